"""Which boards of a family to draw, and their tilings."""

from collections.abc import Sequence
from random import Random

from tilebook.counting.automaton import Automaton
from tilebook.counting.paths import Paths
from tilebook.family import Family, Tiling

_MOST_BOARDS = 3
_MOST_TILINGS = 42
_MOST_CELLS = 1600
_SAMPLE_LENGTHS = (16, 30)
_LONGEST_SAMPLE = 64
_MOST_FLOATS = 60_000_000


def illustrate(
    family: Family, automaton: Automaton, terms: Sequence[int]
) -> tuple[tuple[Tiling, ...], Tiling | None]:
    """Every tiling of the smallest interesting boards, and a random one of a longer board, all checked."""
    longest = min(_MOST_FLOATS // (len(automaton) + 1), _LONGEST_SAMPLE)
    lengths = [n for n, term in enumerate(terms[: longest + 1]) if n and term]
    if not lengths:
        return (), None
    small = _gallery_lengths(family, terms, lengths)
    wished = min(max(2 * family.height, _SAMPLE_LENGTHS[0]), _SAMPLE_LENGTHS[1])
    larger = [n for n in lengths if n > max(small, default=0)]
    large = min(larger, key=lambda n: (abs(n - wished), -n), default=0)
    paths = Paths(family, automaton, max([large, *small]))
    gallery = tuple(tiling for length in small for tiling in paths.every(length))
    sample = paths.drawn(large, Random(family.key)) if large else None
    for tiling in filter(None, (*gallery, sample)):
        tiling.check()
    return gallery, sample


def _gallery_lengths(family: Family, terms: Sequence[int], lengths: Sequence[int]) -> list[int]:
    """The first boards that fit, passing over those with as many tilings as one that is already shown."""
    chosen: list[int] = []
    for length in lengths:
        trial = [*chosen, length]
        if all(terms[length] != terms[n] for n in chosen) and len(chosen) < _MOST_BOARDS + (
            terms[trial[0]] == 1
        ):
            cells = sum(terms[n] * n * family.height for n in trial)
            if sum(terms[n] for n in trial) > _MOST_TILINGS or cells > _MOST_CELLS:
                break
            chosen = trial
    return chosen
