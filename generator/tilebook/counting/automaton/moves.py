"""The moves of the automaton: where tiles can be put, and what putting one does to a state."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from tilebook.counting.automaton.layout import Layout, Stretch, mask
from tilebook.counting.supply import Uses
from tilebook.family import Cube, Piece
from tilebook.family.grid import Grid
from tilebook.limits import Limits

_NO_TILE = Piece(-1, 0, 0)
NO_LINK = -1


class Placement(NamedTuple):
    """A tile, a tile with its images under a symmetry, one more column of a tile, or a filler.

    Its first three fields are the bits that it sets in a state.
    """

    cells: int
    met: int
    lasting: int = 0
    weight: int = 1
    """The number of ways to colour it."""
    piece: Piece = _NO_TILE
    uses: Uses = ()
    marks: int = 0
    """What it adds to the number by which the count is split."""
    link: int = NO_LINK
    """If it stretches a tile, the bit of `met` which says that the tile has come so far."""

    @property
    def is_tile(self) -> bool:
        return self.piece != _NO_TILE

    @property
    def first_cell(self) -> int:
        return (self.cells & -self.cells).bit_length() - 1


def bits(grid: Grid, cubes: Iterable[Cube], first_column: int = 0) -> int:
    return mask(grid.bit(cube) - first_column * grid.section for cube in cubes)


def pieces(layout: Layout, stretch: Stretch) -> Iterator[tuple[Piece, list[Cube]]]:
    """Every way to put one tile with its leftmost cell in the stretch, with its unrolled cubes."""
    family, grid = layout.family, layout.family.grid
    for column, (index, shape) in product(stretch.range, enumerate(family.poses)):
        for front, top in product(range(grid.layers - shape.layers + 1), layout.tops(index)):
            cubes = family.cubes_of(piece := Piece(index, front * grid.height + top, column))
            if _fits(grid, cubes, stretch):
                yield piece._replace(column=column - stretch.first), cubes


def placements_of(
    layout: Layout, piece: Piece, tiles: Sequence[Collection[Cube]], stretch: Stretch, twins: int = 1
) -> Iterator[Placement]:
    """The tiles put down together, unless they overlap. Whatever lies before the stretch is left out.

    With 2 `twins` each stands for its mirror image too, in the half of the board that is not followed.
    """
    family, grid, origin = layout.family, layout.family.grid, stretch.first * layout.family.grid.section
    cells = {grid.bit(cube) - origin for tile in tiles for cube in tile}
    if len(cells) < sum(map(len, tiles)):
        return
    met, lasting = list[int](), list[int]()
    for tile in tiles if family.needs else ():
        here, anywhere = layout.met_by(list(tile), stretch)
        met, lasting = met + here, lasting + anywhere
    shape, copies = family.poses[piece.pose], len(tiles) * twins
    if shape.is_open:
        met.append((piece.column + shape.columns) * layout.stride + layout.links[piece[:2]])
    masks = mask(cell for cell in cells if cell >= 0), mask(met), mask(lasting)
    marks = copies * (family.splits and family.marked[piece.pose])
    for uses in layout.supply.ways_to_use(piece.pose, copies):
        yield Placement(*masks, shape.colours, piece, uses, marks)


def placements(layout: Layout, stretch: Stretch, limits: Limits, twins: int = 1) -> list[Placement]:
    """Every single tile with its leftmost cell in the stretch, and every column more of a tile."""
    family, section = layout.family, layout.family.grid.section
    count, columns = stretch.columns * section * len(family.poses), stretch.columns + family.longest
    limits.check_moves(count, columns * section)
    limits.check_needs(count * sum(kind.work(family) for kind in family.needs))
    limits.check_moves(count, (columns + layout.reach) * layout.stride)
    laid = (placements_of(layout, piece, [cubes], stretch, twins) for piece, cubes in pieces(layout, stretch))
    return [move for moves in laid for move in moves] + list(_stretchings(layout, stretch))


def filler(layout: Layout, cube: Cube, first_column: int = 0) -> Placement:
    """A move that covers one place with no tile, and meets every need that lies on it."""
    return Placement(
        bits(layout.family.grid, [cube], first_column), mask(layout.lying_on(cube, first_column))
    )


def holes(layout: Layout, stretch: Stretch) -> list[Placement]:
    """A filler for each place of the stretch that is no cell. No tile covers such a place."""
    grid = layout.family.grid
    places = grid.places(stretch.range)
    return [filler(layout, cube, stretch.first) for cube in places if not grid.has(cube, stretch.length)]


def _stretchings(layout: Layout, stretch: Stretch) -> Iterator[Placement]:
    """A new column meets the needs that it would meet as part of a tile two columns long."""
    grid = layout.family.grid
    for column, ((shape, top), bit) in product(stretch.range, layout.links.items()):
        rows, place = range(top, top + layout.family.poses[shape].rows), column - stretch.first
        if _fits(grid, cubes := [(row, column, 0) for row in rows], stretch):
            met, _ = layout.met_by(cubes + [(row, column - 1, 0) for row in rows], stretch)
            link = place * layout.stride + bit
            met_or_linked = mask([*met, link + layout.stride])
            yield Placement(
                bits(grid, cubes, stretch.first), met_or_linked, piece=Piece(shape, top, place), link=link
            )


def _fits(grid: Grid, cubes: Iterable[Cube], stretch: Stretch) -> bool:
    return grid.outline is None or all(grid.has(cube, stretch.length) for cube in cubes)
