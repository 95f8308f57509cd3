"""Which boards of a family to draw, and their tilings. And a random tiling of any one board."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from tilebook.counting.counter import Counter
from tilebook.counting.one_board.single_board import can_fill, is_better_alone, largest_area, within_area
from tilebook.counting.sampling import Tilings, tilings_of
from tilebook.errors import TooLarge
from tilebook.family import Family, Tiling
from tilebook.limits import Limits
from tilebook.routes.by_engine import count
from tilebook.routes.turning import is_tall, laid_flat

_MOST_BOARDS = 3
_MOST_TILINGS = 42
_MOST_CELLS = 1600
_SAMPLE_LENGTHS = (16, 30)
_LONGEST_SAMPLE = 64
_MOST_DRAWS = 12
_MOST_FLOATS = 60_000_000


def random_tiling(family: Family, length: int, random: Random, limits: Limits) -> Tiling | None:
    """Each tiling is as likely as any other, and the one that is drawn is checked. None if there is none."""
    grid = family.grid
    limits.check_cells(grid.section * grid.columns(length))
    limits.check_tiles(family)
    if not grid.area(length):
        return Tiling(family, length, ()) if family.underlying.empty_count else None
    if family.has_quantities and not can_fill(family, grid.area(length)):
        return None
    if tiling := _drawn(within_area(family.underlying, grid.area(length)), length, random, limits):
        (tiling := replace(tiling, family=family)).check()
    return tiling


def _drawn(family: Family, length: int, random: Random, limits: Limits) -> Tiling | None:
    is_alone = family.grid.outline or largest_area(family) is not None or is_better_alone(family, length)
    if not (is_alone or laid_flat(family, length) or is_tall(family, length)):
        counter = Counter(family, limits)
        if length * len(counter.automaton) <= _MOST_FLOATS:
            with suppress(TooLarge):
                tiling = tilings_of(counter, length, shortest=length).drawn(length, random)
                # Tiny floats can lose the last tilings, so only an exact count says "none".
                if tiling or count(family, length, None, limits) == 0:
                    return tiling
    return Tilings(family, limits).drawn(length, random)


def illustrate(counter: Counter, terms: Sequence[int]) -> tuple[tuple[Tiling, ...], Tiling | None]:
    """Every tiling of the smallest interesting boards, and a random one of a longer board, all checked."""
    family, grid = counter.family, counter.family.grid
    if family.kinds.counting.totals:
        counter = Counter(family.underlying, counter.limits)
        gallery, sample = illustrate(counter, counter.terms(_LONGEST_SAMPLE))
        return tuple(replace(t, family=family) for t in gallery), sample and replace(sample, family=family)
    longest = min(_MOST_FLOATS // (len(counter.automaton) + 1), _LONGEST_SAMPLE)
    lengths = [n for n, term in enumerate(terms[: longest + 1]) if term and grid.area(n)]
    if not lengths:
        return (), None
    small = _gallery_lengths(family, terms, lengths)
    wished = min(max(2 * family.height, _SAMPLE_LENGTHS[0]), _SAMPLE_LENGTHS[1])
    larger = [n for n in lengths if n > max(small, default=0)]
    large = min(larger, key=lambda n: (abs(grid.columns(n) - wished), -n), default=0)
    tilings = tilings_of(counter, max([large, *small]))
    gallery, sample = (), None
    # An entry that is proved is not refused for want of a picture.
    with suppress(TooLarge):
        gallery = tuple(tiling for length in small for tiling in tilings.every(length))
        sample = _sample(tilings, large) if large else None
    for tiling in filter(None, (*gallery, sample)):
        tiling.check()
    return gallery, sample


def _sample(tilings: Tilings, length: int) -> Tiling | None:
    """Where the ends are joined, the first of a few in which a tile shows that by lying across them."""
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
