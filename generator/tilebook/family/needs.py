"""What a rule or a counting asks of a tiling: a list of needs, each of which some tile must meet."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from tilebook.family.grid import Grid
from tilebook.family.tile import Cube


class Needs(NamedTuple):
    every: Callable[[Grid, int], Iterable[Any]]
    """Those of the board of a length."""
    met_by: Callable[[Grid, int, Sequence[Cube]], Iterable[Any]]
    """Those that a tile on these cubes meets. It may name some that the board does not have."""
    fault: str
    """What is said of a tiling that leaves one unmet."""


Need = tuple[Needs, Any]
"""One of them, with its kind."""


def around(point: Cube) -> list[Cube]:
    """The four cells at a grid point, which is named by the one to its lower right."""
    row, column, layer = point
    return [(row - up, column - left, layer) for up in (1, 0) for left in (1, 0)]


def corners(grid: Grid, cubes: Iterable[Cube]) -> Counter[Cube]:
    """How many of a tile's cells lie around each grid point that it touches."""
    rows = grid.height if grid.board.tiles_meet_themselves else None
    return Counter(
        ((row + down) % rows if rows else row + down, column + across, layer)
        for row, column, layer in cubes
        for down in (0, 1)
        for across in (0, 1)
    )


def _inner_points(grid: Grid, length: int) -> Iterable[Cube]:
    return (point for point in grid.cubes(length) if all(grid.has(cell, length) for cell in around(point)))


def _points_spanned(grid: Grid, length: int, cubes: Sequence[Cube]) -> Iterable[Cube]:
    return (grid.home(point, length, rows=0) for point, cells in corners(grid, cubes).items() if cells > 1)


def _lines_crossed(grid: Grid, length: int, cubes: Sequence[Cube]) -> range:
    columns = [column for _, column, _ in cubes]
    return range(min(columns) + 1, max(columns) + 1)


POINTS = Needs(_inner_points, _points_spanned, "has four tiles around a point")
"""At each grid point with four cells around it, some tile has two of them."""

VERTICAL_LINES = Needs(lambda grid, length: range(1, length), _lines_crossed, "is split by a vertical line")
"""Some tile lies across each line between two columns."""
