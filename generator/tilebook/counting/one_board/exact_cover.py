"""Every way to lay a tile on one finite board, with its cells and the needs that it meets, by number."""

from collections.abc import Iterator, Sequence, Set
from itertools import product
from typing import NamedTuple

from tilebook.counting.supply import Supply, Uses
from tilebook.family import Cube, Family, Piece
from tilebook.family.options.countings import IDENTITY, Symmetry
from tilebook.family.options.needs import Need, Needs
from tilebook.limits import Limits

_WAYS_PER_STATE = 3
"""The limit on states, divided by this, bounds the cells of all the ways to lay a tile."""


class Laying(NamedTuple):
    """Under a symmetry, `piece` is laid together with its images."""

    piece: Piece
    items: set[int]
    weight: int
    uses: Uses
    marks: int


class Layings:
    """The items are the `cubes` that are still to be covered, and then the needs that are still to be met."""

    def __init__(
        self,
        family: Family,
        length: int,
        limits: Limits,
        covered: Set[Cube] = frozenset(),
        needs: Sequence[tuple[Needs, Need]] | None = None,
        symmetry: Symmetry = IDENTITY,
    ) -> None:
        self.family, self.length, self.supply, grid = family, length, Supply(family), family.grid
        limits.check_tiles(family)
        limits.check_cells(places := grid.section * grid.columns(length))
        shapes, cells = [], 0
        for index in _shapes_that_fit(family, length):
            shapes.append(index)
            if (
                places * (cells := cells + len(family.pose_at(index).cells))
                > limits.max_states // _WAYS_PER_STATE
            ):
                raise limits.board_too_large()
        limits.check_needs(places * len(shapes) * sum(kind.work(family) for kind in family.needs))
        if needs is None:
            needs = [(kind, need) for kind in family.needs for need in kind.every(family, length)]
        self.cubes = [cube for cube in grid.cubes(length) if cube not in covered]
        self.items = len(self.cubes) + len(needs)
        self.moves = list(self._moves(shapes, needs, symmetry))

    @property
    def is_hopeless(self) -> bool:
        return len({item for move in self.moves for item in move.items}) < self.items

    def _moves(
        self, shapes: Sequence[int], needs: Sequence[tuple[Needs, Need]], symmetry: Symmetry
    ) -> Iterator[Laying]:
        family, grid, length = self.family, self.family.grid, self.length
        cell_number = {cube: number for number, cube in enumerate(self.cubes)}
        need_numbers: dict[Needs, dict[Need, int]] = {}
        for number, (kind, need) in enumerate(needs, len(self.cubes)):
            need_numbers.setdefault(kind, {})[need] = number
        seen: set[frozenset[Cube]] = set()
        corners = {shape: family.pose_at(shape).cubes for shape in shapes}
        for column, (front, top), shape in product(
            range(grid.columns(length)), product(range(grid.layers), range(grid.height)), shapes
        ):
            laid = [(top + r, column + c, front + k) for r, c, k in corners[shape]]
            cells = {cell_number.get(grid.home(cube, length), -1) for cube in laid}
            if len(cells) < len(laid) or -1 in cells or frozenset(laid) in seen:
                continue
            orbit = symmetry.orbit(laid, grid.height, length)
            seen.update(orbit[1:])
            cells.update(cell_number[cube] for image in orbit[1:] for cube in image)
            if len(cells) < len(orbit) * len(laid):
                continue
            for (kind, numbers), image in product(need_numbers.items(), orbit):
                cells.update(
                    numbers[need] for need in kind.met(family, list(image), length) if need in numbers
                )
            place, piece = shape % len(family.poses), Piece(shape, front * grid.height + top, column)
            for uses in self.supply.ways_to_use(shape, len(orbit)):
                marks = len(orbit) * (family.splits and family.marked[place])
                yield Laying(piece, cells, family.poses[place].colours, uses, marks)


def _shapes_that_fit(family: Family, length: int) -> Iterator[int]:
    """The numbers of those that are no larger than the board, where it is not joined."""
    grid = family.grid
    for index, shape in enumerate(family.poses):
        spare = grid.columns(length) - shape.columns if grid.board.seam is None else 0
        if (grid.board.wraps or shape.rows <= grid.height) and spare >= 0 and shape.layers <= grid.layers:
            yield from range(index, index + spare * shape.is_open * len(family.poses) + 1, len(family.poses))
