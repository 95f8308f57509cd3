"""Exactly which lengths have a tiling. See docs/method.md.

The states from which n more columns can end a tiling decide those from which n + 1 can. There are only so
many sets of states, so one comes again, and from there on all repeats.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from tilebook.counting.automaton.compiled_search import SHIFT
from tilebook.counting.automaton.graph import Automaton
from tilebook.counting.automaton.seams import Closing
from tilebook.counting.counter import Counter
from tilebook.counting.jit import Array, compiled
from tilebook.errors import TooLarge
from tilebook.family.lengths import Lengths, common_period

_MOST_LENGTHS = 100_000
_MOST_MOVES = 20_000_000_000
"""About a minute."""
_BITS = 64


def tileable_lengths(counter: Counter) -> Lengths:
    """Raises TooLarge if they take too long to repeat. A total's counter sees only some of the tilings."""
    assert not counter.family.kinds.counting.totals
    found = [_lengths(automaton, passes) for automaton, passes in _paths(counter)]
    if common_period(found) > _MOST_LENGTHS:
        raise _too_late()
    lead = counter.ends.lead if counter.ends else 0
    # Where tilings are merged, the automaton has them all, and only their number is corrected.
    alone = [] if counter.family.kinds.counting.merges and counter.boards is None else counter.corrected
    counted = {n: counter.terms(n, n)[0] for n in alone}

    def has_a_tiling(n: int) -> object:
        return counted[n] if n in counted else any(n - lead in lengths for lengths in found)

    start = max([lead + one.periodic_from for one in found] + [n + 1 for n in counted], default=0)
    return Lengths.where(has_a_tiling, found, start)


def _paths(counter: Counter) -> Iterator[tuple[Automaton, Sequence[Sequence[Closing]]]]:
    """Each automaton with its passes: in each, a tiling leads from the start of a closing to its ends."""
    if counter.seam:
        for loop in counter.seam.loops:
            for first in range(0, len(loop.passes), _BITS):
                yield loop.automaton, loop.passes[first : first + _BITS]
    elif counter.boards is None and (starts := list((automaton := counter.automaton).starts)):
        ends = np.flatnonzero(automaton.accepting).tolist()
        yield automaton, [[Closing(start, ends if start == starts[0] else [], 1) for start in starts]]


def _lengths(automaton: Automaton, passes: Sequence[Sequence[Closing]]) -> Lengths:
    """Each pass has a bit of every node. Brent's method finds the repeat while it keeps just one old set."""
    starts, ends = np.zeros((2, len(automaton)), np.uint64)
    for bit, closings in enumerate(passes):
        starts[[closing.start for closing in closings]] |= np.uint64(1 << bit)
        ends[[end for closing in closings for end in closing.ends]] |= np.uint64(1 << bit)
    order = np.argsort(-automaton.rows, kind="stable")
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
    """`order` lists children before parents."""
    for node in order:
        before[node] = 0
        for edge in range(offsets[node], offsets[node + 1]):
            child = edges[edge, 0]
            before[node] |= after[child] if edges[edge, 1] == SHIFT else before[child]


def _too_late() -> TooLarge:
    return TooLarge("The lengths that have a tiling take too long to repeat.")
