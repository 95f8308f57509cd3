"""What changes the count, alone and in pairs, against the naive counter."""

from dataclasses import replace
from functools import cache
from itertools import takewhile
from random import Random

import pytest

import tilebook
from engine.random_families import family_with
from tilebook import Family, Limits
from tilebook.algebra.two_variables import expand_rows
from tilebook.counting.counter import Counter
from tilebook.counting.finite import count_board
from tilebook.counting.laying import Layings
from tilebook.counting.naive import naive_count, naive_row
from tilebook.counting.packing import Packing, is_puzzle
from tilebook.entry.rechecking import check_entry
from tilebook.entry.serialising import entry_from_json
from tilebook.family import Quantity

FLAT = ["rectangle", "cylinder", "ring", "torus", "moebius", "klein", "shape", "region"]
BOARDS = [*FLAT, "box", "box ring", "box shape"]
WHOLE = ["fault-free", "incongruent", "up-to-reversal", "up-to-rotation"]
MUST_COMBINE = [
    *(f"{feature} {board}" for feature in ("gaps", "quantities", "by", "total") for board in BOARDS),
    *(f"gaps quantities colours tatami {kind} {board}" for kind in ("by", "total") for board in FLAT),
    *(f"maximal {board}" for board in ("rectangle", "shape", "region")),
    *(f"ranges {other}" for other in ("all", "indivisible", "by", "indivisible by", "colours")),
    *(
        f"indivisible {other} {board}"
        for other in ("gaps", "quantities by")
        for board in ("rectangle", "cylinder", "box")
    ),
    *(
        f"{counting} {rule} {other}"
        for counting in WHOLE
        for rule in ("any", "tatami")
        for other in ("colours", "quantities")
    ),
]
ALSO_COMBINE = [
    *(
        f"maximal {other}"
        for other in ("cylinder", "box", "gaps", "quantities by", "total", "fault-free", "gaps shape")
    ),
    *(
        f"ranges {other}"
        for other in ("tatami", "maximal", "fault-free", "total", "quantities", "cylinder", "region")
    ),
    *(f"ranges {other}" for other in ("shape by", "shape tatami", "cylinder tatami", "torus", "incongruent")),
    *(f"{counting} {other}" for counting in WHOLE for other in ("gaps", "by", "gaps quantities tatami by")),
]
SEEDS = range(4)


def lengths_within_reach(family, most=600):
    if family.grid.is_region:
        return [0] * (family.grid.area(0) <= 14 and coverings(family, 0) <= most)
    short = (n for n in range(8) if family.grid.area(n) <= 18)
    return list(takewhile(lambda n: coverings(family, n) <= most, short))


@cache
def coverings(family, length):
    tiles = [tile.altered(quantity=Quantity()) for tile in family.tiles]
    plain = replace(family, tiles=tiles, rule="any", counting="all", by=())
    return int(count_board(plain, length, Limits())[0])


def naive(family, length):
    return dict(sorted(naive_row(family, length).items())) if family.splits else naive_count(family, length)


def as_given(family, polynomial):
    return (
        {k: int(c) for k, c in enumerate(polynomial.coeffs()) if c} if family.splits else int(polynomial[0])
    )


def compare(family):
    """Gives how many boards with a tiling it compared."""
    lengths = lengths_within_reach(family)
    expected = [naive(family, n) for n in lengths]
    alone = [as_given(family, count_board(family, n, Limits())) for n in lengths]
    assert alone == expected, family.key
    for n in lengths:
        length = None if family.grid.is_region else n
        assert tilebook.count(family, length=length) == expected[n], (family.key, n)
        tiling = tilebook.draw(family, length=length, seed=n)
        assert (tiling is not None) == bool(naive_count(family.underlying, n)), (family.key, n)
        if (
            is_puzzle(family, family.grid.area(n))
            and n
            and not (family.kinds.counting.merges or family.kinds.counting.totals)
        ):
            assert Packing(Layings(family, n, Limits()), Limits()).count() == naive_count(family, n), (
                family.key,
                n,
            )
    if lengths and not family.grid.is_region:
        rows = Counter(family).rows(lengths[-1])
        assert [as_given(family, row) for row in rows] == expected, family.key
        assert tilebook.terms(family, to=lengths[-1]) == expected, family.key
    return sum(map(bool, expected))


@pytest.mark.parametrize("words", MUST_COMBINE + ALSO_COMBINE)
def test_every_way_to_count_agrees_with_the_naive_counter(words):
    compared = sum(compare(family_with(words, seed)) for seed in SEEDS)
    for seed in range(len(SEEDS), 60):
        if compared >= 3:
            break
        compared += compare(family_with(words, seed))
    assert compared >= 3


def check_proved(family, limits):
    entry = tilebook.derive(family, limits=limits)
    counter, last = Counter(family), 14
    assert list(entry.terms[: last + 1]) == counter.terms(last), family.key
    if family.splits:
        assert expand_rows(entry.by_number.numerator, entry.by_number.denominator, last) == counter.rows(last)
    assert entry_from_json(entry.to_json()) == entry
    assert Family.from_key(family.key) == family
    check_entry(entry, limits)
    return entry


@pytest.mark.parametrize("words", [words for words in MUST_COMBINE + ALSO_COMBINE if "region" not in words])
def test_each_gets_a_proved_entry_that_verifies(words):
    families = (family_with(words, seed) for seed in Random(words).sample(range(100), 30))
    small = (f for f in families if f.grid.section <= 2 and f.longest <= 3)
    assert check_proved(next(small), Limits()).status == "proved"
