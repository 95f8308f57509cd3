"""The rules of the game: where tiles can be put, and what putting one does to a state.

Cell (row, column) is bit `column * height + row`, and so is the grid point at its top left corner.

Under the tatami rule a point is spoilt once three tiles each have just one cell at it, for then a fourth
must follow. So a state counts such touches at each point, 0, 1 or 2, in the two bit planes `low` and
`high`; the value 3 says that the point is safe, because some tile has two cells at it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tilebook.family import Cell, Family, Piece


class Placement(NamedTuple):
    """A tile put on the board, or a tile together with its images under a symmetry."""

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
    def first_cell(self) -> int:
        return (self.cells & -self.cells).bit_length() - 1


class State(NamedTuple):
    """The cells already covered, from the current column on, and the tatami count at each point."""

    covered: int = 0
    low: int = 0
    high: int = 0

    @property
    def first_empty_cell(self) -> int:
        return (~self.covered & (self.covered + 1)).bit_length() - 1


def flat_edge(family: Family) -> State:
    """The state at the board's left edge, whose points are all safe."""
    edge = bits(((row, 0) for row in _rows_of_points(family)), family.height)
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


def shift(state: State, height: int, columns: int = 1) -> State:
    """Forget full columns."""
    return State(*(plane >> (height * columns) for plane in state))


def bits(cells: Iterable[Cell], height: int) -> int:
    return sum(1 << (column * height + row) for row, column in cells)


def pieces(family: Family, column: int = 0) -> list[tuple[Piece, frozenset[Cell]]]:
    """Every way to put one tile with its leftmost cell in `column`, with the cells that it covers."""
    height = family.height
    found: list[tuple[Piece, frozenset[Cell]]] = []
    for index, shape in enumerate(family.shapes):
        for top in range(height if family.kinds.board.wraps else height - shape.rows + 1):
            cells = frozenset(((top + row) % height, column + across) for row, across in shape.cells)
            if len(cells) == len(shape.cells):
                found.append((Piece(index, top, column), cells))
    return found


def placement_of(family: Family, piece: Piece, tiles: Sequence[frozenset[Cell]]) -> Placement | None:
    """The tiles put down together, or None if they overlap or break the rule among themselves."""
    height, cells = family.height, frozenset().union(*tiles)
    if len(cells) < sum(map(len, tiles)):
        return None
    touches: Counter[Cell] = Counter()
    safe = set()
    if family.watches_points:
        for tile in tiles:
            for point, around in _corners(family, tile).items():
                if around > 1:
                    safe.add(point)
                else:
                    touches[point] += 1
    once, twice, thrice = (
        bits((point for point, count in touches.items() if count >= least and point not in safe), height)
        for least in (1, 2, 3)
    )
    weight = family.shapes[piece.shape].colours
    return None if thrice else Placement(bits(cells, height), once, twice, bits(safe, height), weight, piece)


def placements(family: Family, column: int = 0) -> list[Placement]:
    """Every single tile with its leftmost cell in `column`."""
    return [p for piece, cells in pieces(family, column) if (p := placement_of(family, piece, [cells]))]


def _rows_of_points(family: Family) -> range:
    """Only the tatami rule watches points, and not those on a rectangle's top and bottom edges."""
    if not family.watches_points:
        return range(0)
    return range(0 if family.kinds.board.wraps else 1, family.height)


def _corners(family: Family, tile: frozenset[Cell]) -> Counter[Cell]:
    """How many of the tile's cells lie around each watched point."""
    watched = _rows_of_points(family)
    corners = (
        ((row + down) % family.height, column + across)
        for row, column in tile
        for down in (0, 1)
        for across in (0, 1)
    )
    return Counter(point for point in corners if point[0] in watched)
