"""Exactly which lengths have a tiling. See docs/method.md.

The states from which n more columns can end a tiling decide those from which n + 1 can. There are only so
many sets of states, so one comes again, and from there on all repeats.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from tilebook.counting.automaton.graph import SHIFT, Automaton
from tilebook.counting.automaton.seams import Closing
from tilebook.counting.jit import Array, compiled
from tilebook.errors import TooLarge
from tilebook.family.lengths import Lengths, common_period

_MOST_LENGTHS = 100_000
_MOST_MOVES = 20_000_000_000
"""The most edges that the search for a repeat may follow, which takes about a minute."""
_BITS = 64


def lengths_of_paths(
    automaton: Automaton, passes: Sequence[Sequence[Closing]] | None = None
) -> list[Lengths]:
    """The lengths of the paths that the passes count, or of those from a start to an end, as a few sets."""
    if passes is None:
        ends = np.flatnonzero(automaton.accepting).tolist()
        closings = [Closing(start, [] if place else ends, 1) for place, start in enumerate(automaton.starts)]
        passes = [closings] if closings else []
    return [_lengths(automaton, passes[first : first + _BITS]) for first in range(0, len(passes), _BITS)]


def combined_lengths(found: Sequence[Lengths], lead: int, counted: Mapping[int, int]) -> Lengths:
    """The union of the sets, each moved on by `lead`, except at the lengths whose count is given."""
    if common_period(found) > _MOST_LENGTHS:
        raise _too_late()

    def has_a_tiling(n: int) -> object:
        return counted[n] if n in counted else any(n - lead in lengths for lengths in found)

    start = max([lead + one.periodic_from for one in found] + [n + 1 for n in counted], default=0)
    return Lengths.where(has_a_tiling, found, start)


def _lengths(automaton: Automaton, passes: Sequence[Sequence[Closing]]) -> Lengths:
    """The lengths of the paths of up to 64 passes, which each have one bit of every node.

    Brent's method finds the repeat while it keeps just one old set.
    """
    starts, ends = np.zeros((2, len(automaton)), np.uint64)
    for bit, closings in enumerate(passes):
        starts[[closing.start for closing in closings]] |= np.uint64(1 << bit)
        ends[[end for closing in closings for end in closing.ends]] |= np.uint64(1 << bit)
    order = np.argsort(-automaton.first_empty, kind="stable")
    kept, kept_at, has = ends, 0, []
    for n in range(1, min(_MOST_LENGTHS, _MOST_MOVES // (len(automaton.edges) + 1))):
        has.append((starts & ends).any())
        ends, after = np.empty_like(ends), ends
        _step_back(automaton.offsets, automaton.edges, order, after, ends)
        if np.array_equal(ends, kept):
            return Lengths.repeating(has, kept_at)
        if n > 2 * kept_at:
            kept, kept_at = ends, n
    raise _too_late()


@compiled(allocates=False)
def _step_back(offsets: Array, edges: Array, order: Array, after: Array, before: Array) -> None:
    """Find the nodes that one more column leads from to those in `after`.

    `order` lists children before parents.
    """
    for node in order:
        before[node] = 0
        for edge in range(offsets[node], offsets[node + 1]):
            child = edges[edge, 0]
            before[node] |= after[child] if edges[edge, 1] == SHIFT else before[child]


def _too_late() -> TooLarge:
    return TooLarge("The lengths that have a tiling take too long to repeat.")
