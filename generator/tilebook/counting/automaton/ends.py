"""The two ends of a shape, as the weights u and v around the automaton of its repeated part.

A tile near the right end may reach cells that the repeats lack. So the last few repeats are counted as part
of that end, and the automaton sees only the pure pattern: a(n) = u T^(n - lead) v.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import count

import numpy as np

from tilebook.counting.automaton.graph import Automaton, trimmed
from tilebook.counting.automaton.layout import Layout, Span, State
from tilebook.counting.automaton.moves import Move, bits, holes, tile_moves
from tilebook.counting.automaton.searching import finishing, search, search_from
from tilebook.counting.bitsets import as_words
from tilebook.counting.jit import Array
from tilebook.family import Family
from tilebook.family.grid import FAR
from tilebook.limits import Limits

_PACKED_PER_DIGIT = 20
"""How many times the limit on digits the counts of a span may hold. They are only ever added."""


def digit_bits(family: Family, columns: int) -> int:
    """How many bits hold the ways to cover so many columns, if the count is by number. Otherwise 0."""
    choices = family.grid.section * sum(pose.colours + 1 for pose in family.poses) + 1
    return columns * family.grid.section * choices.bit_length() + 1 if family.splits else 0


def check_room(graph: Automaton, digit: int, limits: Limits) -> None:
    """Refuse a span whose counts by number would not fit in memory, with one of them at every node."""
    sizes = [move.cells.bit_count() // move.marks for move in graph.moves if move.marks]
    bits = int(graph.first_empty.sum(dtype=np.int64)) // max(min(sizes, default=graph.cells), 1) * digit
    if not limits.allows_split(0, bits // _PACKED_PER_DIGIT):
        raise limits.split_too_large()


def exits(layout: Layout, graph: Automaton) -> dict[int, State]:
    """For each node at which the span is done, the state with which the next one begins."""
    columns = graph.cells // layout.family.grid.section
    return {
        node: layout.shifted(graph.state(node), columns) for node in np.flatnonzero(graph.accepting).tolist()
    }


def ways_out(layout: Layout, graph: Automaton, digit: int) -> dict[State, int]:
    """The ways to cover a span, for each state that they leave. A marked tile multiplies by 2^digit."""
    ways = np.zeros(len(graph), object)
    ways[0] = 1
    for parents, children, weights in _levels(graph, digit):
        np.add.at(ways, children, ways[parents] * weights)
    found: dict[State, int] = defaultdict(int)
    for node, state in exits(layout, graph).items():
        found[state] += ways[node]
    return found


def ways_to(graph: Automaton, final: Array, digit: int = 0) -> Array:
    """The ways to reach a `final` node from each node of a span."""
    ways = final.astype(np.int64).astype(object)
    for parents, children, weights in reversed(list(_levels(graph, digit))):
        np.add.at(ways, parents, ways[children] * weights)
    return ways


def _levels(graph: Automaton, digit: int) -> Iterator[tuple[Array, Array, Array]]:
    """The (parents, children, weights) of the edges, grouped by the cell that they cover first."""
    parents = graph.parents()
    weights = np.array([move.weight << digit * move.marks for move in graph.moves], object)
    order = np.argsort(graph.first_empty[parents], kind="stable")
    for level in np.split(order, np.flatnonzero(np.diff(graph.first_empty[parents[order]])) + 1):
        yield parents[level], graph.edges[level, 0], weights[graph.edges[level, 1]]


def lead_of(family: Family) -> int:
    """The fewest repeats after which no tile that is laid before them can tell that the board ends."""
    grid = family.grid
    sight = range(grid.first_repeat, grid.first_repeat + family.longest - 1 + Layout(family).reach)

    def is_like_the_pattern(length: int) -> bool:
        for cube in grid.places(column for column in sight if column < grid.columns(length)):
            here, pattern = grid.has(cube, length), grid.has(cube, FAR)
            if here != pattern and (here or family.needs):
                return False
        return True

    return next(filter(is_like_the_pattern, count()))


class Ends:
    """The automaton of a shape, with the ways to cover its left end as starts and its right end as ends."""

    def __init__(self, layout: Layout, limits: Limits) -> None:
        family, grid = layout.family, layout.family.grid
        self._layout, self._limits = layout, limits
        first, repeat = Span(0, grid.first_repeat), Span(grid.first_repeat, grid.step)
        moves = self._moves(first)
        self.lead = lead_of(family)
        self._last = Span(repeat.first, grid.columns(self.lead) - repeat.first, self.lead)
        digit = digit_bits(family, max(first.columns, self._last.columns))
        self.left = search(layout, moves, {layout.flat_edge: 1}, limits, first, shifts=False)
        # A right end has other cells and moves than a repeat, so no state may be judged by the next repeat.
        looks_ahead = self._last.columns == 0
        check_room(self.left, digit, limits)
        starts = ways_out(layout, self.left, digit)
        middle = search(layout, self._moves(repeat), starts, limits, repeat, looks_ahead=looks_ahead)
        self._right, fitting = self._right_end(middle)
        check_room(self._right, digit, limits)
        ends = np.zeros(len(middle), object)
        finishes = ways_to(self._right, self._right.accepting, digit)
        ends[fitting], self._finishing = finishes[: len(fitting)], finishes != 0
        self.automaton = trimmed(replace(middle, accepting=ends != 0, end_weights=ends, digit_bits=digit))

    @cached_property
    def start_of(self) -> dict[int, int]:
        """For each node of `left` at which that end is done and a tiling can follow, the automaton's node."""
        nodes = {self.automaton.state(node): node for node in self.automaton.starts}
        return {
            full: nodes[state] for full, state in exits(self._layout, self.left).items() if state in nodes
        }

    @cached_property
    def useful(self) -> Array:
        """Which nodes of `left` lie on the way to a tiling."""
        return ways_to(self.left, np.isin(np.arange(len(self.left)), list(self.start_of))) != 0

    def poses_used(self) -> set[int]:
        """The places in `family.poses` of the tiles that some tiling with `lead` repeats or more has."""
        return (
            self.automaton.poses_used()
            | self.left.poses_used(self.useful)
            | self._right.poses_used(self._finishing)
        )

    def _moves(self, span: Span) -> list[Move]:
        self._limits.check_cells_of_a_step(span.columns * self._layout.family.grid.section)
        return tile_moves(self._layout, span, self._limits) + holes(self._layout, span)

    def _right_end(self, middle: Automaton) -> tuple[Automaton, Array]:
        """The right end's graph, which begins with the states that fit it, and their nodes in `middle`."""
        grid, last = self._layout.family.grid, self._last
        cells = (c for c in grid.places(last.range) if grid.has(c, last.length))
        width = middle.widths[0]
        room = as_words([[bits(grid, cells, last.first) % 2 ** (64 * width)]], [width])
        nodes = middle.boundary()
        fitting = nodes[~(middle.plane(0)[nodes] & ~room).any(axis=1)]
        planes = [middle.plane(number)[fitting] for number in range(3)]
        graph = search_from(self._layout, self._moves(last), planes, self._limits, last, False, False)
        return finishing(self._layout, graph), fitting
