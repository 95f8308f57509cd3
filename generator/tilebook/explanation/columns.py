"""The automaton, read a whole column at a time. Unlike one cell, a column looks the same upside down."""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from tilebook.counting.automaton.layout import State
from tilebook.counting.automaton.moves import Move
from tilebook.counting.counter import Counter, ShapeCounter
from tilebook.explanation.edges import Edge, PlacedTiles, cell_of, is_on_board
from tilebook.family import Cell
from tilebook.family.options.needs import POINTS, along

MAX_COVERINGS = 2000
"""The most ways to cover one column.

Even with a cylinder's symmetries, more would be too many pictures to read.
"""

LEFT_END = -1
"""The number that stands for a node at the start of a drawn board that has columns before its repeats."""


class TooManyPictures(Exception):
    """The explanation would be too long to read."""


class Covering(NamedTuple):
    """Tiles that fill the first unfinished column. They finish `columns` columns and lead to `node`."""

    pieces: PlacedTiles
    columns: int
    node: int

    def moved(self, columns: int) -> PlacedTiles:
        """The pieces, moved so many columns to the right."""
        return tuple((pose, row, column + columns) for pose, row, column in self.pieces)


class Columns:
    """A family's automaton as ragged edges, and the ways to fill the next column from each.

    The automaton is trimmed, so every covering here can be continued to a tiling. On a drawn board, a column
    here is one whole repeat.
    """

    def __init__(self, counter: Counter) -> None:
        self.family = counter.family
        self._counter, self._automaton = counter, counter.automaton
        self.start = LEFT_END if self.family.grid.first_repeat else 0
        self._coverings: dict[int, list[Covering]] = {}
        self._edges = {LEFT_END: Edge()}

    def coverings(self, node: int) -> list[Covering]:
        """The ways to fill the first unfinished column at a node.

        Raises TooManyPictures above MAX_COVERINGS.
        """
        if node not in self._coverings:
            every = self._cover_left_end() if node == LEFT_END else self._fill(node)
            found = list(islice(every, MAX_COVERINGS + 1))
            if len(found) > MAX_COVERINGS:
                raise TooManyPictures
            self._coverings[node] = found
        return self._coverings[node]

    def edge(self, node: int) -> Edge:
        """The ragged edge at the start, or at a node at which a column begins."""
        if node not in self._edges:
            state = self._automaton.state(node) if len(self._automaton) else State()
            covered = self._cells(state.covered)
            self._edges[node] = Edge(
                covered, frozenset(self._dots(covered, state.met) if len(self._automaton) else ())
            )
        return self._edges[node]

    def _dots(self, covered: frozenset[Cell], met: int) -> Iterator[Cell]:
        """The dots of an edge: the grid points with two covered cells around them, and no tile across."""
        family, layout = self.family, self._counter.layout
        points = [(need, bit) for (kind, need), bit in layout.needs.items() if family.needs[kind] == POINTS]
        for column, (need, bit) in product(range(max((c for _, c in covered), default=0) + 2), points):
            cubes, is_met = along(need, column), met >> column * layout.met_bits + bit & 1
            taken = sum(cube[1] < 0 or cell_of(family, cube) in covered for cube in cubes)
            if taken == 2 and not is_met and all(cube[1] < 0 or is_on_board(family, cube) for cube in cubes):
                yield cell_of(family, cubes[-1])

    def is_flat(self, node: int) -> bool:
        """Whether the board may end at this node, with no more tiles.

        A drawn board never may, since it has an end of its own.
        """
        return self.family.grid.has_flat_ends and not self.edge(node).covered

    def _cells(self, mask: int) -> frozenset[Cell]:
        """The cells whose bits are set in a state's mask."""
        bits = (bit for bit in range(mask.bit_length()) if mask >> bit & 1)
        return frozenset(divmod(bit, self.family.grid.section)[::-1] for bit in bits)

    def _fill(self, start: int) -> Iterator[Covering]:
        """The coverings from a node, by following the automaton to the end of the column.

        Where the ends are flat, a covering also takes in the later columns that its tiles have filled.
        """
        automaton, may_skip = self._automaton, self.family.grid.has_flat_ends
        unfinished = [Covering((), 0, start)] if len(automaton) else []
        while unfinished:
            pieces, columns, node = covering = unfinished.pop()
            if columns and not (may_skip and automaton.first_empty[node] == automaton.cells):
                yield covering
                continue
            for move, child in reversed(automaton.moves_from(node)):
                if move is None:
                    unfinished.append(Covering(pieces, columns + 1, child))
                else:
                    unfinished.append(Covering(pieces + _tile(move), 0, child))

    def _cover_left_end(self) -> Iterator[Covering]:
        """The ways to cover the left end of a drawn board. They finish no repeat."""
        assert isinstance(self._counter, ShapeCounter)
        ends = self._counter.ends
        unfinished = [Covering((), 0, 0)] if ends.useful[0] else []
        while unfinished:
            pieces, _, node = covering = unfinished.pop()
            if node in ends.start_of:
                yield Covering(covering.moved(-self.family.grid.first_repeat), 0, ends.start_of[node])
            for move, child in reversed(ends.left.moves_from(node)):
                if move and ends.useful[child]:
                    unfinished.append(Covering(pieces + _tile(move), 0, child))


def _tile(move: Move) -> PlacedTiles:
    """The tile that a move of the automaton lays, or nothing if it lays none."""
    return (move.piece[:3],) if move.is_tile else ()
