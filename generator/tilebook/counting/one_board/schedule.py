"""The plan of a sweep over one finite board: the order of its cells, and which bit stands for what.

A cell or a need holds a bit only from the first tile that could touch it until its last chance. So the order
decides how wide the states are, and of a few natural orders the narrowest is taken.
"""

import heapq
from collections.abc import Iterator
from itertools import chain, permutations
from typing import Any

import numpy as np

from tilebook.counting.bitsets import as_table
from tilebook.counting.jit import Array
from tilebook.counting.one_board.exact_cover import ExactCover
from tilebook.family import Cube


class Schedule:
    """The order of the cells, and the moves for each as bits, in the form that the sweep reads.

    The last move does nothing. A state has the bits of the items, and then the words of the supply's tallies.
    """

    def __init__(self, cover: ExactCover) -> None:
        cubes, moves, needs = cover.cubes, cover.moves, cover.items - len(cover.cubes)
        owner = np.repeat(np.arange(len(moves)), [len(move.items) for move in moves])
        item = np.fromiter(chain.from_iterable(move.items for move in moves), np.int64)
        plans = (_Lives(rank, owner, item, needs) for rank in _orders(cubes, cover.family.height))
        lives = min(plans, key=lambda plan: np.logaddexp2.reduce(plan.widths))
        bits = lives.bits()

        order = np.argsort(lives.first, kind="stable")
        moves = [moves[index] for index in order.tolist()]
        self.pieces = [move.piece for move in moves]
        self.weights = np.array([move.weight for move in moves] + [1], np.uint64)
        self.marks = np.array([move.marks for move in moves] + [0], np.int64)
        self.widths: Array = lives.widths
        self.tallies_at = int(bits.max(initial=0)) // 64 + 1
        self.words = self.tallies_at + cover.supply.words
        self._supply = as_table([*(move.uses for move in moves), ()]), cover.supply.table(self.tallies_at)
        move, is_cell = np.argsort(order)[owner], item < len(cubes)
        self._covers = self._masks(len(moves) + 1, move[is_cell], bits[item[is_cell]])
        self._meets = self._masks(len(moves) + 1, move[~is_cell], bits[item[~is_cell]])
        self._due = self._masks(len(cubes) + 1, lives.death, bits)
        self._first = np.searchsorted(lives.first[order], np.arange(len(cubes) + 1)).tolist()
        self._cell = bits[np.argsort(lives.death[: len(cubes)])].tolist()
        self.cells = len(cubes)

    def step(self, index: int) -> Any:
        """What the compiled sweep needs to pass that cell."""
        first, last = self._first[index : index + 2]
        return self._covers, self._meets, self._due[index], first, last, self._cell[index], *self._supply

    def _masks(self, count: int, rows: Array, bits: Array) -> Array:
        masks = np.zeros((count, self.words), np.uint64)
        np.bitwise_or.at(masks, (rows, bits >> 6), np.uint64(1) << (bits & 63).astype(np.uint64))
        return masks


def _orders(cubes: list[Cube], height: int) -> Iterator[Array]:
    """The orders to try, each as a rank for every cell.

    They run along each axis, along a diagonal, or inwards from the top and the bottom at once.
    """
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
        """A bit for each item, such that items that are under way at the same time have different ones."""
        bits, births, deaths = [0] * len(self.birth), self.birth.tolist(), self.death.tolist()
        held: list[tuple[int, int]] = []
        for item in np.argsort(self.birth, kind="stable").tolist():
            bits[item] = heapq.heappop(held)[1] if held and held[0][0] < births[item] else len(held)
            heapq.heappush(held, (deaths[item], bits[item]))
        return np.array(bits, np.int64)
