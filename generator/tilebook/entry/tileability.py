"""Which boards have a tiling at all: the lengths, the smallest and the prime rectangles, and unused tiles."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from tilebook.counting.counter import Counter, counter_for
from tilebook.counting.one_board.single_board import can_fill
from tilebook.entry.record import Entry
from tilebook.errors import Disagreement, TooLarge
from tilebook.family import Family
from tilebook.family.lengths import Lengths, Rectangles
from tilebook.limits import Limits


def with_tileability(entry: Entry, counter: Counter) -> Entry:
    """The entry with its tileable lengths, its smallest and prime rectangles, and its unused tiles.

    What is beyond the limits stays None, since the counts do not depend on it.
    """
    family, limits = entry.family, counter.limits
    entry = replace(entry, lengths=None, rectangles=None, unused_tiles=None)
    with suppress(TooLarge):
        if family.kinds.counting.totals:
            counter = counter_for(family.underlying, limits)
        unused = tuple(family.pictures[place] for place in sorted(counter.unused_tiles()))
        entry = replace(entry, unused_tiles=unused)
        lengths = counter.tileable_lengths()
        _check_against_terms(lengths, entry)
        entry = replace(entry, lengths=lengths)
        # With no tiling here to go by, each lower height of a packing puzzle would have to be solved.
        if family.grid.is_rectangle and (lengths.shortest or not counter.is_exhaustive):
            plain = family.with_every_tiling
            rectangles = Rectangles(_smallest(plain, lengths, limits), _primes(plain, lengths, limits))
            entry = replace(entry, rectangles=rectangles)
    return entry


def _check_against_terms(lengths: Lengths, entry: Entry) -> None:
    for n, term in enumerate(entry.terms):
        if bool(term) != (n in lengths) and (term or not entry.family.kinds.counting.totals):
            raise Disagreement(f"the lengths that have a tiling disagree with a({n})")


@lru_cache(maxsize=1024)
def _lengths_at(family: Family, height: int, limits: Limits) -> Lengths:
    return counter_for(replace(family, height=height), limits).tileable_lengths()


def _smallest(family: Family, lengths: Lengths, limits: Limits) -> tuple[int, int] | None:
    """The (height, length) of the tileable rectangle with the fewest cells, up to the family's height."""
    best = None if lengths.shortest is None else (family.height, lengths.shortest)
    for height in range(1, family.height):
        if best and not _may_have_fewer_cells(family, height, best[0] * best[1]):
            continue
        length = _lengths_at(family, height, limits).shortest
        if length and (best is None or height * length < best[0] * best[1]):
            best = height, length
    return best


def _may_have_fewer_cells(family: Family, height: int, cells: int) -> bool:
    return any(can_fill(family, area) for area in range(height, cells, height))


def _primes(family: Family, lengths: Lengths, limits: Limits) -> tuple[int, ...] | None:
    """The lengths of the prime rectangles of this height. None if the family has needs or quantities."""
    if family.needs or family.has_quantities:
        return None
    # Any longer one loses the shortest and is still in the periodic part.
    last = lengths.periodic_from + (lengths.shortest or 0)
    uncut: list[int] = []
    for n in (n for n in range(1, last + 1) if n in lengths):
        if not any(n - part in lengths for part in uncut):
            uncut.append(n)
    return tuple(n for n in uncut if not _can_be_cut_across(family, n, limits))


def _can_be_cut_across(family: Family, length: int, limits: Limits) -> bool:
    """Whether the rectangle can be cut into two lower ones that have tilings.

    A height needs its automaton only if it is not made of two lower ones.
    """
    heights: set[int] = set()

    def is_made_of_two(height: int) -> bool:
        return any(height - part in heights for part in heights)

    for height in range(1, family.height):
        if is_made_of_two(height) or (
            can_fill(family, height * length) and length in _lengths_at(family, height, limits)
        ):
            heights.add(height)
    return is_made_of_two(family.height)
