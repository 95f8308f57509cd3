"""Shapes at lengths that the naive counter cannot reach, against the sweep of one board."""

import pytest

from engine.random_families import family_with
from tilebook.counting.counter import Counter
from tilebook.counting.finite import count_board
from tilebook.counting.naive import naive_count
from tilebook.family import Family
from tilebook.limits import DEFAULT_LIMITS


def check_against_the_sweep(family):
    swept = [int(count_board(family, n, DEFAULT_LIMITS)(1)) for n in range(1, 5)]
    assert Counter(family).terms(4, 1) == swept, family.key
    return swept


@pytest.mark.parametrize(
    "key",
    [
        # The board may end at a state that is merged away, and that is also passed inside a column.
        "#-#,#./## 3 free any rectangle all depth=2 shape=(#).#./(.)###/(#)..#",
        # A tile reaches into the next repeat, past a hole at the end of this one.
        "#,### 2 fixed tatami rectangle all shape=##(##)/#.(#.)",
        "##,#-# 3 one-sided tatami rectangle all shape=.(##)/#(#.)/#(##)",
    ],
)
def test_hard_cases(key):
    family = Family.from_key(key)
    assert check_against_the_sweep(family)[:2] == [naive_count(family, n) for n in (1, 2)]


@pytest.mark.parametrize(
    "words", ["shape gaps", "shape tatami", "shape tatami gaps", "shape maximal", "box shape"]
)
def test_seeded_families(words):
    for seed in range(40):
        check_against_the_sweep(family_with(words, seed))
