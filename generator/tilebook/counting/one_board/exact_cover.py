"""One board as an exact cover: every placement of a tile, with the cells and the needs that it covers."""

from collections.abc import Iterator, Sequence, Set
from itertools import product
from typing import NamedTuple

from tilebook.counting.supply import Supply, Uses
from tilebook.family import Cube, Family, Piece
from tilebook.family.options.countings import IDENTITY, Symmetry
from tilebook.family.options.needs import Need, Needs
from tilebook.limits import Limits

_WAYS_PER_STATE = 3
"""What the limit on states is divided by, to bound the cells of all the placements."""


class Placement(NamedTuple):
    """One way to lay a tile. Under a symmetry, `piece` is laid together with its images."""

    piece: Piece
    items: set[int]
    weight: int
    uses: Uses
    marks: int


class ExactCover:
    """The items of one board, and the `moves` that cover them.

    The items are the `cubes` that are still to be covered, and then the needs that are still to be met.
    """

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
        poses, cells = [], 0
        for index in _poses_that_fit(family, length):
            poses.append(index)
            cells += len(family.pose_at(index).cells)
            if places * cells > limits.max_states // _WAYS_PER_STATE:
                raise limits.board_too_large()
        limits.check_needs(places * len(poses) * sum(kind.work(family) for kind in family.needs))
        if needs is None:
            needs = [(kind, need) for kind in family.needs for need in kind.every(family, length)]
        self.cubes = [cube for cube in grid.cubes(length) if cube not in covered]
        self.items = len(self.cubes) + len(needs)
        self.moves = list(self._moves(poses, needs, symmetry))

    @property
    def is_hopeless(self) -> bool:
        """Whether some item is in no placement, so that there is no tiling."""
        return len({item for move in self.moves for item in move.items}) < self.items

    def _moves(
        self, poses: Sequence[int], needs: Sequence[tuple[Needs, Need]], symmetry: Symmetry
    ) -> Iterator[Placement]:
        family, grid, length = self.family, self.family.grid, self.length
        cell_number = {cube: number for number, cube in enumerate(self.cubes)}
        need_numbers: dict[Needs, dict[Need, int]] = {}
        for number, (kind, need) in enumerate(needs, len(self.cubes)):
            need_numbers.setdefault(kind, {})[need] = number
        seen: set[frozenset[Cube]] = set()
        corners = {pose: family.pose_at(pose).cubes for pose in poses}
        for column, (front, top), pose in product(
            range(grid.columns(length)), product(range(grid.layers), range(grid.height)), poses
        ):
            laid = [(top + r, column + c, front + k) for r, c, k in corners[pose]]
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
            place, piece = pose % len(family.poses), Piece(pose, front * grid.height + top, column)
            for uses in self.supply.ways_to_use(pose, len(orbit)):
                marks = len(orbit) if family.splits and family.marked[place] else 0
                yield Placement(piece, cells, family.poses[place].colours, uses, marks)


def _poses_that_fit(family: Family, length: int) -> Iterator[int]:
    """The numbers of the poses that are no larger than the board, on the sides where it is not joined."""
    grid = family.grid
    for index, pose in enumerate(family.poses):
        spare = grid.columns(length) - pose.columns if grid.board.seam is None else 0
        if (grid.board.wraps or pose.rows <= grid.height) and spare >= 0 and pose.layers <= grid.layers:
            longest = spare if pose.is_open else 0
            yield from (index + longer * len(family.poses) for longer in range(longest + 1))
