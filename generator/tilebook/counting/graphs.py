"""The ways through a stretch that is covered once: an end of a shape, or the middle of a symmetric board."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from tilebook.counting.automaton import Automaton
from tilebook.counting.jit import Array
from tilebook.counting.layout import Layout, State
from tilebook.family import Family
from tilebook.limits import Limits

_PACKED_PER_DIGIT = 20
"""These numbers are only added, so they may hold this many times the limit on digits."""


def digit_bits(family: Family, columns: int) -> int:
    """Enough for the ways to cover so many columns, if the count is split by number. Otherwise 0."""
    choices = family.grid.section * sum(shape.colours + 1 for shape in family.shapes) + 1
    return family.splits * (columns * family.grid.section * choices.bit_length() + 1)


def check_room(graph: Automaton, digit: int, limits: Limits) -> None:
    """Refuse a stretch whose counts by number would not fit in memory, with one of them at every node."""
    sizes = [move.cells.bit_count() // move.marks for move in graph.placements if move.marks]
    bits = int(graph.rows.sum(dtype=np.int64)) // max(min(sizes, default=graph.cells), 1) * digit
    if not limits.allows_split(0, bits // _PACKED_PER_DIGIT):
        raise limits.split_too_large()


def exits(layout: Layout, graph: Automaton) -> dict[int, State]:
    """For each node at which the stretch is done, the state with which the next one begins."""
    columns = graph.cells // layout.family.grid.section
    return {
        node: layout.shifted(graph.state(node), columns) for node in np.flatnonzero(graph.accepting).tolist()
    }


def ways_out(layout: Layout, graph: Automaton, digit: int) -> dict[State, int]:
    """The ways to reach each of those states from the first node. A mark multiplies by 2^digit."""
    ways = np.zeros(len(graph), object)
    ways[0] = 1
    for parents, children, weights in _levels(graph, digit):
        np.add.at(ways, children, ways[parents] * weights)
    found: dict[State, int] = defaultdict(int)
    for node, state in exits(layout, graph).items():
        found[state] += ways[node]
    return found


def ways_to(graph: Automaton, final: Array, digit: int = 0) -> Array:
    """The ways to reach a final node from each."""
    ways = final.astype(np.int64).astype(object)
    for parents, children, weights in reversed(list(_levels(graph, digit))):
        np.add.at(ways, parents, ways[children] * weights)
    return ways


def _levels(graph: Automaton, digit: int) -> Iterator[tuple[Array, Array, Array]]:
    """The edges, by the cell that they cover first."""
    parents = graph.parents()
    weights = np.array([move.weight << digit * move.marks for move in graph.placements], object)
    order = np.argsort(graph.rows[parents], kind="stable")
    for level in np.split(order, np.flatnonzero(np.diff(graph.rows[parents[order]])) + 1):
        yield parents[level], graph.edges[level, 0], weights[graph.edges[level, 1]]
