"""The tilings that an entry's page shows: a gallery of the smallest boards, and a sample of a longer one."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from tilebook.counting.automaton.paths import MOST_FLOATS
from tilebook.counting.counter import Counter, counter_for
from tilebook.counting.sampling import Tilings
from tilebook.errors import TooLarge
from tilebook.family import Family, Tiling

_MOST_BOARDS = 3
_MOST_TILINGS = 42
_MOST_CELLS = 1600
_SAMPLE_LENGTHS = (16, 30)
_LONGEST_SAMPLE = 64
_MOST_DRAWS = 12


def illustrate(counter: Counter, terms: Sequence[int]) -> tuple[tuple[Tiling, ...], Tiling | None]:
    """Every tiling of the smallest interesting boards, and a random one of a longer board, all checked."""
    family, grid = counter.family, counter.family.grid
    if family.kinds.counting.totals:
        counter = counter_for(family.underlying, counter.limits)
        gallery, sample = illustrate(counter, counter.terms(_LONGEST_SAMPLE))
        return tuple(replace(t, family=family) for t in gallery), sample and replace(sample, family=family)
    longest = min(MOST_FLOATS // (len(counter.automaton) + 1), _LONGEST_SAMPLE)
    lengths = [n for n, term in enumerate(terms[: longest + 1]) if term and grid.area(n)]
    if not lengths:
        return (), None
    small = _gallery_lengths(family, terms, lengths)
    wished = min(max(2 * family.height, _SAMPLE_LENGTHS[0]), _SAMPLE_LENGTHS[1])
    larger = [n for n in lengths if n > max(small, default=0)]
    large = min(larger, key=lambda n: (abs(grid.columns(n) - wished), -n), default=0)
    tilings = counter.tilings(max([large, *small]))
    gallery, sample = (), None
    # An entry that is proved is not refused for want of a picture.
    with suppress(TooLarge):
        gallery = tuple(tiling for length in small for tiling in tilings.every(length))
        sample = _sample(tilings, large) if large else None
    for tiling in filter(None, (*gallery, sample)):
        tiling.check()
    return gallery, sample


def _sample(tilings: Tilings, length: int) -> Tiling | None:
    """A random tiling. Where the ends are joined, it is the first of a few with a tile across the seam."""
    family, random = tilings.family, Random(tilings.family.key)
    for _ in range(1 if family.kinds.board.seam is None else _MOST_DRAWS):
        tiling = tilings.drawn(length, random)
        if tiling is None or any(p.column + family.pose_at(p.pose).columns > length for p in tiling.pieces):
            break
    return tiling


def _gallery_lengths(family: Family, terms: Sequence[int], lengths: Sequence[int]) -> list[int]:
    """The first boards that fit, passing over those with as many tilings as one that is already shown."""
    chosen: list[int] = []
    for length in lengths:
        trial = [*chosen, length]
        if all(terms[length] != terms[n] for n in chosen) and len(chosen) < _MOST_BOARDS + (
            terms[trial[0]] == 1
        ):
            cells = sum(terms[n] * family.grid.area(n) for n in trial)
            if sum(terms[n] for n in trial) > _MOST_TILINGS or cells > _MOST_CELLS:
                break
            chosen = trial
    return chosen
