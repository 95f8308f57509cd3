"""The two ends of a drawn shape, as the weights u and v around the automaton of its repeated part.

A tile near the right end may reach cells that the repeats lack. So the last few repeats are counted as part
of that end, and the automaton sees only the pure pattern: a(n) = u T^(n - lead) v.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import count

import numpy as np

from tilebook.counting.automaton import Automaton, search, search_from, trimmed
from tilebook.counting.exploring import Array, as_words
from tilebook.counting.placements import (
    Placement,
    State,
    Stretch,
    bits,
    flat_edge,
    holes,
    placements,
    shift,
)
from tilebook.family import Family
from tilebook.family.grid import FAR
from tilebook.limits import Limits


def lead_of(family: Family) -> int:
    """The fewest repeats after which no tile that is laid before them can tell that the board ends."""
    grid = family.grid
    sight = range(grid.first_repeat, grid.first_repeat + family.longest - (not family.watches_points))

    def is_like_the_pattern(length: int) -> bool:
        for cube in grid.places(column for column in sight if column < grid.columns(length)):
            here, pattern = grid.has(cube, length), grid.has(cube, FAR)
            if here != pattern and (here or family.watches_points):
                return False
        return True

    return next(filter(is_like_the_pattern, count()))


class Ends:
    """`automaton` has the ways to cover the left end as its starts, and the right end's as its ends."""

    def __init__(self, family: Family, limits: Limits) -> None:
        grid = family.grid
        self._family, self._limits = family, limits
        self.lead = lead_of(family)
        repeat = Stretch(grid.first_repeat, grid.step)
        self._last = Stretch(repeat.first, grid.columns(self.lead) - repeat.first, self.lead)

        first = Stretch(0, grid.first_repeat)
        self.left = search(family, self._moves(first), {flat_edge(family): 1}, limits, first, shifts=False)
        starts: dict[State, int] = defaultdict(int)
        ways = _forwards(self.left)
        for node, state in self.left_edges.items():
            starts[state] += ways[node]

        # What a tile that overhangs the last repeat leaves empty may not be a cell of a right end.
        looks_ahead = self._last.columns == 0
        middle = search(family, self._moves(repeat), starts, limits, repeat, looks_ahead=looks_ahead)
        self._right, fitting = self._right_end(middle)
        ends = np.zeros(len(middle), object)
        finishes = _backwards(self._right, self._right.rows == self._right.cells)
        ends[fitting], self._finishing = finishes[: len(fitting)], finishes != 0
        self.automaton = trimmed(replace(middle, accepting=ends != 0, end_weights=ends))

    @cached_property
    def left_edges(self) -> dict[int, State]:
        """For each node of `left` at which that end is full, the state with which the first repeat begins."""
        full = np.flatnonzero(self.left.rows == self.left.cells).tolist()
        return {node: shift(self.left.state(node), self.left.cells) for node in full}

    @cached_property
    def start_of(self) -> dict[int, int]:
        """For those of them that lead to a tiling, that state's node in the automaton."""
        nodes = {self.automaton.state(node): node for node in self.automaton.starts}
        return {full: nodes[state] for full, state in self.left_edges.items() if state in nodes}

    @cached_property
    def useful(self) -> Array:
        """Which nodes of `left` lie on the way to a tiling."""
        return _backwards(self.left, np.isin(np.arange(len(self.left)), list(self.start_of))) != 0

    def shapes_used(self) -> set[int]:
        """The places in `family.shapes` of those that some tiling with `lead` repeats or more has."""
        return (
            self.automaton.shapes_used()
            | self.left.shapes_used(self.useful)
            | self._right.shapes_used(self._finishing)
        )

    def _moves(self, stretch: Stretch) -> list[Placement]:
        self._limits.check_cells_of_a_step(stretch.columns * self._family.grid.section)
        return placements(self._family, stretch, self._limits) + holes(self._family, stretch)

    def _right_end(self, middle: Automaton) -> tuple[Automaton, Array]:
        """Its graph, whose first nodes are the states that fit it, and those states' nodes in `middle`."""
        grid, last = self._family.grid, self._last
        cells = (c for c in grid.places(last.range) if grid.has(c, last.length))
        width = middle.states.shape[1] // middle.planes
        room = as_words([[bits(grid, cells, last.first) % 2 ** (64 * width)]], 1, width)[0]
        nodes = middle.boundary()
        fitting = nodes[~(middle.states[nodes, :width] & ~room).any(axis=1)]
        graph = search_from(
            self._family, self._moves(last), middle.states[fitting], self._limits, last, False, False
        )
        return graph, fitting


def _forwards(graph: Automaton) -> Array:
    """In a graph with no shifts, the ways to reach each node from the first."""
    ways = np.zeros(len(graph), object)
    ways[0] = 1
    for parents, children, weights in _levels(graph):
        np.add.at(ways, children, ways[parents] * weights)
    return ways


def _backwards(graph: Automaton, final: Array) -> Array:
    """The ways to reach a final node from each."""
    ways = final.astype(np.int64).astype(object)
    for parents, children, weights in reversed(list(_levels(graph))):
        np.add.at(ways, parents, ways[children] * weights)
    return ways


def _levels(graph: Automaton) -> Iterator[tuple[Array, Array, Array]]:
    """The edges, by the cell that they cover first."""
    parents, weights = graph.parents(), np.array([move.weight for move in graph.placements], object)
    order = np.argsort(graph.rows[parents], kind="stable")
    for level in np.split(order, np.flatnonzero(np.diff(graph.rows[parents[order]])) + 1):
        yield parents[level], graph.edges[level, 0], weights[graph.edges[level, 1]]
