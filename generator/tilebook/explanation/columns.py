"""The automaton, read a whole column at a time. Unlike one cell, a column looks the same upside down."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from tilebook.explanation.edges import Edge, Placed, laid
from tilebook.family import Family

if TYPE_CHECKING:
    from tilebook.counting.automaton import Automaton

MAX_COVERINGS = 2000
"""Of one column. Even with a cylinder's symmetries, more would be too many pictures to read."""


class TooManyPictures(Exception):
    """The explanation would be too long to read."""


class Covering(NamedTuple):
    """Tiles that fill the first unfinished column. They finish `columns` columns and lead to `node`."""

    pieces: tuple[Placed, ...]
    columns: int
    node: int

    def moved(self, columns: int) -> tuple[Placed, ...]:
        return tuple((shape, row, column + columns) for shape, row, column in self.pieces)


class Columns:
    """The automaton is trimmed, so every covering here can be continued to a straight edge."""

    start = 0

    def __init__(self, family: Family, automaton: Automaton) -> None:
        self.family = family
        self._automaton = automaton
        self._coverings: dict[int, list[Covering]] = {}
        self._edges = {self.start: Edge()}
        self._reached_by: dict[int, tuple[int, Covering]] = {}

    def coverings(self, node: int) -> list[Covering]:
        if node not in self._coverings:
            found = []
            for covering in self._fill(node):
                found.append(covering)
                self._reached_by.setdefault(covering.node, (node, covering))
                if len(found) > MAX_COVERINGS:
                    raise TooManyPictures
            self._coverings[node] = found
        return self._coverings[node]

    def edge(self, node: int) -> Edge:
        """The picture of the start, or of a node to which a covering has led."""
        if node not in self._edges:
            before, covering = self._reached_by[node]
            self._edges[node] = laid(self.family, self.edge(before), covering.pieces).moved(covering.columns)
        return self._edges[node]

    def is_straight(self, node: int) -> bool:
        """Whether the board may end here."""
        return not self.edge(node).covered

    def _fill(self, start: int) -> Iterator[Covering]:
        unfinished = [Covering((), 0, start)] if self._automaton.starts else []
        while unfinished:
            pieces, columns, node = covering = unfinished.pop()
            if columns and self._automaton.rows[node] < self.family.height:
                yield covering
                continue
            for placement, child in reversed(self._automaton.moves(node)):
                if placement is None:
                    unfinished.append(Covering(pieces, columns + 1, child))
                else:
                    unfinished.append(Covering((*pieces, placement.piece[:3]), 0, child))
