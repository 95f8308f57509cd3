"""The engine against the naive counter, which shares no logic with it."""

from collections import Counter as Tally
from dataclasses import replace
from random import Random

import pytest

import tilebook
from engine.random_families import lengths_within_reach, random_family
from tilebook import Limits, parse_family
from tilebook.counting.counter import counter_for
from tilebook.counting.naive import naive_count, naive_tilings
from tilebook.counting.one_board.single_board import SingleBoard


@pytest.mark.parametrize("seed", range(150))
def test_random_families(seed):
    family = random_family(seed)
    entry = tilebook.derive(family)
    assert list(entry.terms) == counter_for(family).terms(len(entry.terms) - 1)
    for length in lengths_within_reach(family):
        assert entry.terms[length] == naive_count(family, length), (family.key, length)
        assert entry.terms[length] == tilebook.count(family, length=length), (family.key, length)


@pytest.mark.parametrize("rule", ["any", "tatami"])
@pytest.mark.parametrize(
    "tiles, side",
    [("#,##", 3), ("##", 4), ("##*2", 2), ("#,##/##", 4), ("#./##,##", 3), ("tetrominoes", 4), ("#*2", 1)],
)
def test_a_square_has_eight_symmetries(tiles, side, rule):
    family = parse_family(tiles, side, counting="incongruent", rule=rule)
    expected = [naive_count(family, length) for length in range(side + 2)]
    assert list(tilebook.derive(family).terms[: side + 2]) == expected


@pytest.mark.parametrize("seed", range(60))
def test_the_sweep_of_one_board_agrees_with_the_automaton(seed):
    family = replace(random_family(seed, counting=("all", "indivisible")[seed % 2]), height=3 + seed % 3)
    assert [SingleBoard(family, length, Limits()).count() for length in (1, 2, 3)] == counter_for(
        family
    ).terms(3, first=1)


@pytest.mark.parametrize("rule", ["any", "tatami"])
def test_states_wider_than_a_word(rule):
    """At height 13 these bars reach 13 x 11 cells ahead."""
    family = parse_family("11x1", 13, rule=rule)
    assert counter_for(family).terms(23) == [naive_count(family, length) for length in range(24)]


def test_a_column_wider_than_a_word():
    family = parse_family("34x1", 68, orientation="fixed")
    assert counter_for(family, Limits(max_height=68)).terms(3) == [naive_count(family, n) for n in range(4)]


@pytest.mark.parametrize("seed", range(40))
def test_a_gallery_holds_every_tiling(seed):
    family = random_family(seed, counting=("all", "indivisible")[seed % 2])
    gallery = tilebook.derive(family).gallery
    for length in {tiling.length for tiling in gallery if tiling.length * family.height <= 16}:
        shown = [sorted(tiling.pieces) for tiling in gallery if tiling.length == length]
        assert sorted(shown) == sorted(sorted(tiling.pieces) for tiling in naive_tilings(family, length))


@pytest.mark.parametrize(
    "family, length",
    [(parse_family("#,##*2", 1), 4), (parse_family("##", 3), 4), (parse_family("##", 4, rule="tatami"), 8)],
)
def test_a_drawn_tiling_is_uniform(family, length):
    paths, random = counter_for(family).tilings(length), Random(1)
    tilings = {frozenset(tiling.pieces) for tiling in naive_tilings(family, length)}
    drawn = Tally(frozenset(paths.drawn(length, random).pieces) for _ in range(300 * len(tilings)))
    assert set(drawn) == tilings
    assert all(230 < times < 370 for times in drawn.values())


def test_a_drawn_incongruent_tiling_is_uniform_over_the_classes():
    """The 2 x 3 board has three tilings: one alone in its class, and a pair of mirror images."""
    family = parse_family("##", 2, counting="incongruent")
    paths, random = counter_for(family).tilings(3), Random(1)
    upright = sum(len({piece.pose for piece in paths.drawn(3, random).pieces}) == 1 for _ in range(1000))
    assert 440 < upright < 560


def test_a_combination_that_is_not_defined_is_refused():
    with pytest.raises(tilebook.BadInput, match="only for free tiles on a rectangle"):
        tilebook.derive("domino", 3, counting="incongruent", board="cylinder")
