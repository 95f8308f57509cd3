"""What a rule or a counting asks of a tiling: a list of needs, each of which some tile must meet.

A need lies on a few cells, and a board has it if it has them all.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, Protocol

from tilebook.family.grid import FAR, Grid
from tilebook.family.tile import Cube, Tile

Need = tuple[Cube, ...]
"""One need, as the cells on which it lies: in order, and on the unrolled board."""


class Tiled(Protocol):
    """What needs may know of a family."""

    @property
    def grid(self) -> Grid: ...

    @property
    def poses(self) -> Sequence[Tile]: ...


class Needs(NamedTuple):
    """One kind of need, such as the grid points of the tatami rule: where they lie, and which a tile meets.

    A tile that begins to the right of a need never meets it, unless it is `lasting`.
    """

    patterns: Callable[[Tiled], Iterable[Need]]
    """Gives the needs whose last column is column 0. Every other column has the same."""
    met_by: Callable[[Tiled, Sequence[Cube]], Iterable[Need]]
    """Gives the needs that a tile on these cubes meets. It may name some that the board does not have."""
    fault: str
    """What is said of a tiling that leaves one unmet."""
    takes: int = 0
    """How many of a need's cells a tile must cover to meet it. It only lets a search give up sooner."""
    lasting: bool = False
    """Whether the whole board has just the patterns themselves, which a tile in any column may meet."""
    work: Callable[[Tiled], int] = lambda family: 0
    """Gives about how many needs a tile meets, where that can be so many that it is a reason to refuse."""

    def every(self, family: Tiled, length: int) -> Iterator[Need]:
        """All the needs of this kind on the board of a length.

        >>> from tilebook.family import Family
        >>> list(POINTS.every(Family.from_key("## 2 free tatami rectangle all"), 2))
        [((0, 0, 0), (0, 1, 0), (1, 0, 0), (1, 1, 0))]
        """
        grid, patterns = family.grid, self.in_a_column(family)
        for column, pattern in product(range(1 if self.lasting else grid.columns(length)), patterns):
            need = along(pattern, column)
            if all(grid.has(cube, length) for cube in need):
                yield need

    def in_a_column(self, family: Tiled) -> list[Need]:
        """The patterns that lie within the board's rows and layers."""
        grid = family.grid
        inside = (need for need in self.patterns(family) if all(map(grid.has_row_of, need)))
        return list(dict.fromkeys(settled(grid, need) for need in inside))

    def met(self, family: Tiled, cubes: Sequence[Cube], length: int = FAR) -> Iterator[Need]:
        """The needs that a tile on these cubes meets, in the form in which `every` gives them."""
        needs = self.met_by(family, cubes)
        if not family.grid.board.is_joined:
            return iter(needs)
        return (settled(family.grid, need, length) for need in needs)


def last_column(need: Need) -> int:
    return max(column for _, column, _ in need)


def along(need: Need, columns: int) -> Need:
    """The need moved so many columns to the right."""
    return tuple((row, column + columns, layer) for row, column, layer in need)


def settled(grid: Grid, need: Need, length: int = FAR) -> Need:
    """The copy of a need, on the unrolled board, whose last column and top row are on the board itself."""
    if grid.board.seam is not None and length != FAR and (laps := last_column(need) // length):
        twist = grid.board.seam.repeated(laps)
        need = along(tuple(sorted(grid.twisted(cube, twist) for cube in need)), -laps * length)
    up = need[0][0] // grid.height * grid.height if grid.board.wraps else 0
    return tuple((row - up, column, layer) for row, column, layer in need) if up else need


def around(point: Cube) -> Need:
    """The four cells at a grid point, which is named by the one to its lower right."""
    row, column, layer = point
    return (row - 1, column - 1, layer), (row - 1, column, layer), (row, column - 1, layer), point


def corners(grid: Grid, cubes: Iterable[Cube]) -> Counter[Cube]:
    """How many of a tile's cells lie around each grid point that it touches."""
    rows = grid.height if grid.board.tiles_meet_themselves else None
    return Counter(
        ((row + down) % rows if rows else row + down, column + across, layer)
        for row, column, layer in cubes
        for down in (0, 1)
        for across in (0, 1)
    )


POINTS = Needs(
    lambda family: map(around, family.grid.places([0])),
    lambda family, cubes: (
        around(point) for point, cells in corners(family.grid, cubes).items() if cells > 1
    ),
    "has four tiles around a point",
    takes=2,
)
"""The needs of the tatami rule: at each grid point with four cells around it, some tile has two of them."""


def _crossed(cubes: Sequence[Cube], axis: int) -> range:
    """The grid lines that have some of the cubes on each side: horizontal for axis 0, and vertical for 1."""
    places = [cube[axis] for cube in cubes]
    return range(min(places) + 1, max(places) + 1)


def _vertical_line(column: int) -> Need:
    return (0, column - 1, 0), (0, column, 0)


def _horizontal_line(row: int) -> Need:
    return (row - 1, 0, 0), (row, 0, 0)


VERTICAL_LINES = Needs(
    lambda family: [_vertical_line(0)],
    lambda family, cubes: map(_vertical_line, _crossed(cubes, 1)),
    "is split by a vertical line",
)
"""The needs of an indivisible tiling: some tile lies across each line between two columns."""

HORIZONTAL_LINES = Needs(
    lambda family: map(_horizontal_line, range(1, family.grid.height)),
    lambda family, cubes: map(_horizontal_line, _crossed(cubes, 0)),
    "is split by a horizontal line",
    lasting=True,
)
"""The further needs of a fault-free tiling: some tile lies across each line between two rows."""


def _place(pose: Tile, corner: Cube) -> Need:
    """The cells of a pose whose top left front corner lies there."""
    top, left, front = corner
    return tuple((top + row, left + column, front + layer) for row, column, layer in pose.cubes)


def _places(family: Tiled) -> Iterator[Need]:
    """The places that end in column 0 where a tile other than the monomino could lie."""
    for pose in family.poses:
        if len(set(map(family.grid.bit, pose.cubes))) == len(pose.cubes) > 1:
            yield from (_place(pose, corner) for corner in family.grid.places([1 - pose.columns]))


def _places_blocked(family: Tiled, cubes: Sequence[Cube]) -> Iterator[Need]:
    """The places for a tile that share a cell with a tile on these cubes. A monomino blocks none."""
    for pose in family.poses if len(cubes) > 1 else ():
        offsets = {(a - i, b - j, c - k) for (a, b, c), (i, j, k) in product(cubes, pose.cubes)}
        yield from (_place(pose, corner) for corner in offsets)


PLACES = Needs(
    _places,
    _places_blocked,
    "has room for another tile",
    takes=1,
    work=lambda family: sum(len(pose.cells) ** 2 for pose in family.poses),
)
"""The needs of the rule `maximal`: wherever a tile larger than the monomino could lie, one has a cell."""
