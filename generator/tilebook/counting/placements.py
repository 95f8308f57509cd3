"""The rules of the game: where tiles can be put, and what putting one does to a state.

A cell has the bit that `Grid.bit` gives it, and so has the grid point at its top left corner.

Under the tatami rule a point is spoilt once three tiles each have just one cell at it, for then a fourth
must follow. So a state counts such touches at each point, 0, 1 or 2, in the two bit planes `low` and
`high`; the value 3 says that the point is safe, because some tile has two cells at it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from tilebook.family import Cube, Family, Piece
from tilebook.family.grid import FAR, Grid
from tilebook.family.needs import around, corners
from tilebook.limits import Limits

_NO_TILE = Piece(-1, 0, 0)


class Stretch(NamedTuple):
    """Some columns of the board of a length, which one step covers. Bits count from the `first` of them."""

    first: int = 0
    columns: int = 1
    length: int = FAR

    @property
    def range(self) -> range:
        return range(self.first, self.first + self.columns)


class Placement(NamedTuple):
    """A tile put on the board, a tile together with its images under a symmetry, or a filler."""

    cells: int
    touched: int
    """Points at which one of its tiles has a single cell."""
    touched_twice: int
    """Points at which two of its tiles do."""
    safe: int
    weight: int
    """The number of ways to colour it."""
    piece: Piece

    @property
    def is_tile(self) -> bool:
        return self.piece != _NO_TILE

    @property
    def first_cell(self) -> int:
        return (self.cells & -self.cells).bit_length() - 1


class State(NamedTuple):
    """The cells already covered, from the current column on, and the tatami count at each point."""

    covered: int = 0
    low: int = 0
    high: int = 0


def flat_edge(family: Family) -> State:
    """The state at the board's left edge, whose points are all safe."""
    edge = bits(family.grid, (point for point in family.grid.places([0]) if _is_watched(family, point)))
    return State(0, edge, edge)


def place(state: State, placement: Placement) -> State | None:
    """The state after the placement, or None if it overlaps a tile or breaks the rule."""
    covered, low, high = state
    if covered & placement.cells:
        return None
    for touched in (placement.touched, placement.touched_twice):
        if touched & high & ~low:
            return None
        counted = touched & ~(low & high)
        low, high = low ^ counted, high | (low & counted)
    return State(covered | placement.cells, low | placement.safe, high | placement.safe)


def shift(state: State, cells: int) -> State:
    """Forget full columns, which have so many cells."""
    return State(*(plane >> cells for plane in state))


def bits(grid: Grid, cubes: Iterable[Cube], first_column: int = 0) -> int:
    return sum(1 << grid.bit(cube) - first_column * grid.section for cube in cubes)


def pieces(family: Family, stretch: Stretch) -> Iterator[tuple[Piece, list[Cube]]]:
    """Every way to put one tile with its leftmost cell in the stretch, with its unrolled cubes."""
    grid = family.grid
    for column, (index, shape) in product(stretch.range, enumerate(family.shapes)):
        tops = range(grid.height if grid.board.wraps else grid.height - shape.rows + 1)
        for front, top in product(range(grid.layers - shape.layers + 1), tops):
            cubes = family.cubes_of(piece := Piece(index, front * grid.height + top, column))
            if grid.outline is None or all(grid.has(cube, stretch.length) for cube in cubes):
                yield piece._replace(column=column - stretch.first), cubes


def placement_of(
    family: Family, piece: Piece, tiles: Sequence[Collection[Cube]], stretch: Stretch
) -> Placement | None:
    """The tiles put down together, or None if they overlap or break the rule among themselves."""
    grid, origin = family.grid, stretch.first * family.grid.section
    cells = {grid.bit(cube) - origin for tile in tiles for cube in tile}
    if len(cells) < sum(map(len, tiles)):
        return None
    touches: Counter[int] = Counter()
    safe = set()
    for tile in tiles if family.watches_points else ():
        for point, count in corners(grid, tile).items():
            if not _is_watched(family, point) or not _is_inside(grid, point, stretch):
                continue
            if count > 1:
                safe.add(grid.bit(point) - origin)
            else:
                touches[grid.bit(point) - origin] += 1
    once, twice, thrice = (
        _mask(point for point, count in touches.items() if count >= least and point not in safe)
        for least in (1, 2, 3)
    )
    weight = family.shapes[piece.shape].colours
    return None if thrice else Placement(_mask(cells), once, twice, _mask(safe), weight, piece)


def placements(family: Family, stretch: Stretch, limits: Limits) -> list[Placement]:
    """Every single tile with its leftmost cell in the stretch."""
    cells = stretch.columns * family.grid.section
    limits.check_moves(cells * len(family.shapes), cells + family.longest * family.grid.section)
    return [
        p for piece, cubes in pieces(family, stretch) if (p := placement_of(family, piece, [cubes], stretch))
    ]


def filler(family: Family, cube: Cube, first_column: int = 0) -> Placement:
    """A move that covers one place with no tile, and makes its corners safe."""
    points = {family.grid.bit(point) for point in corners(family.grid, [cube]) if _is_watched(family, point)}
    safe = _mask(points) >> first_column * family.grid.section
    return Placement(bits(family.grid, [cube], first_column), 0, 0, safe, 1, _NO_TILE)


def holes(family: Family, stretch: Stretch) -> list[Placement]:
    """A filler for each place of the stretch that is no cell. No tile covers such a place."""
    places = family.grid.places(stretch.range)
    return [
        filler(family, cube, stretch.first) for cube in places if not family.grid.has(cube, stretch.length)
    ]


def _mask(positions: Iterable[int]) -> int:
    return sum(1 << position for position in positions)


def _is_watched(family: Family, point: Cube) -> bool:
    """Points on a top or bottom edge that is not joined never are."""
    return family.watches_points and (family.kinds.board.wraps or 0 < point[0] < family.height)


def _is_inside(grid: Grid, point: Cube, stretch: Stretch) -> bool:
    """Whether no hole touches the point. One before the stretch does not count: its filler has been there."""
    return all(cell[1] < stretch.first or grid.has(cell, stretch.length) for cell in around(point))
