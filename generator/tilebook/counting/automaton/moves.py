"""The moves of the automaton: where tiles can be put, and what putting one does to a state."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from tilebook.counting.automaton.layout import Layout, Span
from tilebook.counting.bitsets import mask
from tilebook.counting.supply import Uses
from tilebook.family import Cube, Piece
from tilebook.family.grid import Grid
from tilebook.limits import Limits

_NO_TILE = Piece(-1, 0, 0)
NO_LINK = -1


class Move(NamedTuple):
    """One move of the automaton: a tile, a tile with its images, one more column of a tile, or a filler.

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
    """How many marked tiles it lays."""
    link: int = NO_LINK
    """The link that it needs if it stretches a tile, as a bit of `met`."""

    @property
    def is_tile(self) -> bool:
        return self.piece != _NO_TILE

    @property
    def first_cell(self) -> int:
        return (self.cells & -self.cells).bit_length() - 1


def bits(grid: Grid, cubes: Iterable[Cube], first_column: int = 0) -> int:
    """The cubes as bits of `covered`, counted from that column."""
    return mask(grid.bit(cube) - first_column * grid.section for cube in cubes)


def pieces(layout: Layout, span: Span) -> Iterator[tuple[Piece, list[Cube]]]:
    """Every way to put one tile with its leftmost cell in the span, with its unrolled cubes."""
    family, grid = layout.family, layout.family.grid
    for column, (index, pose) in product(span.range, enumerate(family.poses)):
        for front, top in product(range(grid.layers - pose.layers + 1), layout.tops(index)):
            cubes = family.cubes_of(piece := Piece(index, front * grid.height + top, column))
            if _fits(grid, cubes, span):
                yield piece._replace(column=column - span.first), cubes


def moves_of(
    layout: Layout, piece: Piece, tiles: Sequence[Collection[Cube]], span: Span, twins: int = 1
) -> Iterator[Move]:
    """The moves that put these tiles down together. There are none if the tiles overlap.

    Whatever lies before the span is left out. With 2 `twins` each tile stands for its mirror image too, in
    the half of the board that is not followed.
    """
    family, grid, origin = layout.family, layout.family.grid, span.first * layout.family.grid.section
    cells = {grid.bit(cube) - origin for tile in tiles for cube in tile}
    if len(cells) < sum(map(len, tiles)):
        return
    met, lasting = list[int](), list[int]()
    for tile in tiles if family.needs else ():
        here, anywhere = layout.met_by(list(tile), span)
        met, lasting = met + here, lasting + anywhere
    pose, copies = family.poses[piece.pose], len(tiles) * twins
    if pose.is_open:
        met.append((piece.column + pose.columns) * layout.met_bits + layout.links[piece[:2]])
    masks = mask(cell for cell in cells if cell >= 0), mask(met), mask(lasting)
    marks = copies if family.splits and family.marked[piece.pose] else 0
    for uses in layout.supply.ways_to_use(piece.pose, copies):
        yield Move(*masks, pose.colours, piece, uses, marks)


def tile_moves(layout: Layout, span: Span, limits: Limits, twins: int = 1) -> list[Move]:
    """The moves that lay one tile with its leftmost cell in the span, or stretch one by a column."""
    family, section = layout.family, layout.family.grid.section
    count, columns = span.columns * section * len(family.poses), span.columns + family.longest
    limits.check_moves(count, columns * section)
    limits.check_needs(count * sum(kind.work(family) for kind in family.needs))
    limits.check_moves(count, (columns + layout.reach) * layout.met_bits)
    laid = (moves_of(layout, piece, [cubes], span, twins) for piece, cubes in pieces(layout, span))
    return [move for moves in laid for move in moves] + list(_stretchings(layout, span))


def filler(layout: Layout, cube: Cube, first_column: int = 0) -> Move:
    """A move that covers one place with no tile, and meets every need that lies on it."""
    return Move(bits(layout.family.grid, [cube], first_column), mask(layout.lying_on(cube, first_column)))


def holes(layout: Layout, span: Span) -> list[Move]:
    """A filler for each place of the span that is no cell. No tile covers such a place."""
    grid = layout.family.grid
    places = grid.places(span.range)
    return [filler(layout, cube, span.first) for cube in places if not grid.has(cube, span.length)]


def _stretchings(layout: Layout, span: Span) -> Iterator[Move]:
    """The moves that make a tile one column longer.

    A new column meets the needs that it would meet as part of a tile two columns long.
    """
    grid = layout.family.grid
    for column, ((pose, top), bit) in product(span.range, layout.links.items()):
        rows, place = range(top, top + layout.family.poses[pose].rows), column - span.first
        if _fits(grid, cubes := [(row, column, 0) for row in rows], span):
            met, _ = layout.met_by(cubes + [(row, column - 1, 0) for row in rows], span)
            link = place * layout.met_bits + bit
            met_or_linked = mask([*met, link + layout.met_bits])
            yield Move(bits(grid, cubes, span.first), met_or_linked, piece=Piece(pose, top, place), link=link)


def _fits(grid: Grid, cubes: Iterable[Cube], span: Span) -> bool:
    return grid.outline is None or all(grid.has(cube, span.length) for cube in cubes)
