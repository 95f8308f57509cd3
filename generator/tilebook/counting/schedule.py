"""The plan of a sweep over one finite board: the order of its cells, and which bit stands for what.

A cell or a need holds a bit only from the first tile that could touch it until its last chance. So the order
decides how wide the states are, and of a few natural orders the narrowest is taken.
"""

import heapq
from collections.abc import Iterator, Sequence, Set
from itertools import chain, permutations, product
from typing import Any

import numpy as np

from tilebook.counting.exploring import Array
from tilebook.family import Cube, Family, Piece
from tilebook.family.needs import Need


class Schedule:
    """`covered` cells are taken already."""

    def __init__(self, family: Family, length: int, covered: Set[Cube], needs: Sequence[Need]) -> None:
        grid = family.grid
        cubes = [cube for cube in grid.cubes(length) if cube not in covered]
        pieces, items = _moves(family, length, cubes, needs)
        owner = np.repeat(np.arange(len(pieces)), list(map(len, items)))
        item = np.fromiter(chain.from_iterable(items), np.int64)
        plans = (_Lives(rank, owner, item, len(needs)) for rank in _orders(cubes, grid.height))
        lives = min(plans, key=lambda plan: np.logaddexp2.reduce(plan.widths))
        bits = lives.bits()

        order = np.argsort(lives.first, kind="stable")
        self.pieces = [pieces[index] for index in order.tolist()]
        self.weights = np.array(
            [family.shapes[piece.shape].colours for piece in self.pieces] + [1], np.uint64
        )
        self.widths: Array = lives.widths
        self.words = int(bits.max(initial=0)) // 64 + 1
        move, is_cell = np.argsort(order)[owner], item < len(cubes)
        self._covers = self._masks(len(pieces) + 1, move[is_cell], bits[item[is_cell]])
        self._meets = self._masks(len(pieces) + 1, move[~is_cell], bits[item[~is_cell]])
        self._due = self._masks(len(cubes) + 1, lives.death, bits)
        self._first = np.searchsorted(lives.first[order], np.arange(len(cubes) + 1)).tolist()
        self._cell = bits[np.argsort(lives.death[: len(cubes)])].tolist()
        self.cells = len(cubes)
        self.is_hopeless = len(set(item.tolist())) < len(cubes) + len(needs)

    def step(self, index: int) -> Any:
        """What the compiled sweep needs to pass that cell."""
        first, last = self._first[index : index + 2]
        return self._covers, self._meets, self._due[index], first, last, self._cell[index]

    def _masks(self, count: int, rows: Array, bits: Array) -> Array:
        masks = np.zeros((count, self.words), np.uint64)
        np.bitwise_or.at(masks, (rows, bits >> 6), np.uint64(1) << (bits & 63).astype(np.uint64))
        return masks


def shapes_that_fit(family: Family, length: int) -> list[int]:
    """The places in `family.shapes` of those that are no larger than the board, where it is not joined."""
    grid = family.grid
    return [
        index
        for index, shape in enumerate(family.shapes)
        if (grid.board.wraps or shape.rows <= grid.height)
        and (grid.board.seam is not None or shape.columns <= grid.columns(length))
        and shape.layers <= grid.layers
    ]


def _moves(
    family: Family, length: int, cubes: list[Cube], needs: Sequence[Need]
) -> tuple[list[Piece], list[set[int]]]:
    """Every way to lay one tile, with the numbers of its cells and of the needs that it meets."""
    grid = family.grid
    cell_number = {cube: number for number, cube in enumerate(cubes)}
    need_number = {need: number for number, need in enumerate(needs, len(cubes))}
    pieces, items = [], []
    for column, row, shape in product(
        range(grid.columns(length)), range(grid.section), shapes_that_fit(family, length)
    ):
        laid = family.cubes_of(piece := Piece(shape, row, column))
        cells = {cell_number.get(grid.home(cube, length), -1) for cube in laid}
        if len(cells) == len(laid) and -1 not in cells:
            met = ((kind, need) for kind in family.needs for need in kind.met_by(grid, length, laid))
            pieces.append(piece)
            items.append(cells | {need_number[need] for need in met if need in need_number})
    return pieces, items


def _orders(cubes: list[Cube], height: int) -> Iterator[Array]:
    """Each cell's rank: along each axis, along a diagonal, or inwards from the top and the bottom at once."""
    rows, columns, layers = np.array(cubes, np.int64).reshape(-1, 3).T
    folded = np.minimum(2 * rows, 2 * (height - rows) - 1)
    axes = [columns, layers, rows] if layers.any() else [columns, rows]
    diagonals = [(columns + rows, rows, layers), (columns - rows, rows, layers)]
    for keys in [*permutations(axes), (folded, columns, layers), *diagonals]:
        yield np.argsort(np.lexsort(keys[::-1]))


class _Lives:
    """For one order, the steps at which each move is tried, and at which each bit is taken and given back."""

    def __init__(self, rank: Array, owner: Array, item: Array, needs: int) -> None:
        cells, is_cell = len(rank), item < len(rank)
        self.first = np.full(owner.max(initial=-1) + 1, cells)
        np.minimum.at(self.first, owner[is_cell], rank[item[is_cell]])
        self.death = np.concatenate([rank, np.zeros(needs, np.int64)])
        np.maximum.at(self.death, item, self.first[owner])
        self.birth = self.death.copy()
        np.minimum.at(self.birth, item, self.first[owner])
        changes = np.bincount(self.birth, minlength=cells + 2) - np.bincount(
            self.death + 1, minlength=cells + 2
        )
        self.widths = np.cumsum(changes)[:cells]

    def bits(self) -> Array:
        bits, births, deaths = [0] * len(self.birth), self.birth.tolist(), self.death.tolist()
        held: list[tuple[int, int]] = []
        for item in np.argsort(self.birth, kind="stable").tolist():
            bits[item] = heapq.heappop(held)[1] if held and held[0][0] < births[item] else len(held)
            heapq.heappush(held, (deaths[item], bits[item]))
        return np.array(bits, np.int64)
