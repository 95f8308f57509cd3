"""Every kind of board, against the naive counter, published counts and theorems."""

import json
import pickle
from collections import Counter as Tally
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import tilebook
from engine.random_families import family_on, lengths_within_reach
from tilebook import Limits, parse_family
from tilebook.algebra import proving
from tilebook.algebra.guessing import guess_annihilator
from tilebook.counting.counter import counter_for
from tilebook.counting.naive import SAME_CELL, naive_count, naive_tilings
from tilebook.counting.one_board.single_board import SingleBoard
from tilebook.counting.sampling import Tilings
from tilebook.entry.rechecking import check_entry
from tilebook.errors import Disagreement, NotProved
from tilebook.family import OPTIONS

DOMINOES = parse_family("all dominoes", 1, orientation="fixed").tiles
FLAT = [*OPTIONS["board"], "shape"]
KINDS = [*FLAT, *(f"deep {kind}" for kind in FLAT)]

# The figures come from the sources that each line names. Those of OEIS are under CC BY-SA 4.0.
PUBLISHED = list(
    map(json.loads, (Path(__file__).parents[1] / "fixtures/boards.jsonl").read_text().splitlines())
)


def test_every_board_has_a_witness():
    assert set(SAME_CELL) == set(OPTIONS["board"])


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("kind", KINDS)
def test_random_families(kind, seed):
    family = family_on(kind, seed)
    entry = tilebook.derive(family)
    assert list(entry.terms[:40]) == counter_for(family).terms(39)
    for length in range(1, 5):
        assert entry.terms[length] == tilebook.count(family, length=length), (family.key, length)
        assert entry.terms[length] == SingleBoard(family, length, Limits()).count(), (family.key, length)
    for length in lengths_within_reach(family, most=600):
        naive = [sorted(tiling.pieces) for tiling in naive_tilings(family, length)]
        assert entry.terms[length] == len(naive), (family.key, length)
        if shown := [sorted(tiling.pieces) for tiling in entry.gallery if tiling.length == length]:
            assert sorted(shown) == sorted(naive)


@pytest.mark.parametrize("rule", ["any", "tatami"])
@pytest.mark.parametrize("board", OPTIONS["board"])
@pytest.mark.parametrize("tiles", ["#, ##*2", "##, #./##", "#, ####", "#, .##/##.", "#*2, #.#/###"])
def test_boards_around_which_a_tile_reaches(tiles, board, rule):
    for height in (1, 2, 3):
        family = parse_family(tiles, height, board=board, rule=rule)
        naive = [naive_count(family, length) for length in (0, 1, 2)]
        assert counter_for(family).terms(2) == tilebook.terms(family, to=2) == naive


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("kind", ["region", "deep region"])
def test_random_regions(kind, seed):
    family = family_on(kind, seed)
    count, tiling = tilebook.count(family), tilebook.draw(family, seed=seed)
    assert (tiling is None) == (count == 0)
    if count < 3000 and family.grid.area(0) <= 24:
        assert count == naive_count(family, 0), family.key


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", [*OPTIONS["board"], "deep rectangle", "deep cylinder", "deep ring"])
def test_a_tall_or_deep_board_has_the_count_of_its_automaton(kind, seed):
    family = family_on(kind, seed)
    family = replace(family, depth=3) if family.depth else replace(family, height=4 + seed % 3)
    family = replace(family, tiles=tuple(tile for tile in family.tiles if len(tile.cells) < 4) or DOMINOES)
    assert [tilebook.count(family, length=n) for n in range(4)] == counter_for(family).terms(3), family.key


@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: row["source"])
def test_published_counts(row):
    family, last = parse_family(**row["family"]), row["values"][-1][0]
    if len(row["values"]) == 1:
        assert str(tilebook.count(family, length=last, mod=row.get("mod"))) == row["values"][0][1]
    else:
        terms = tilebook.terms(family, to=last)
        assert [[n, str(terms[n])] for n, _ in row["values"]] == row["values"]


def test_the_tower_of_project_euler_324():
    # The problem gives f(10^3) and f(10^6) modulo 100000007.
    tower = parse_family("1x1x2", 3, depth=3)
    assert [tilebook.count(tower, length=n, mod=100000007) for n in (10**3, 10**6)] == [24806056, 30808124]
    assert tilebook.count(tower, length="10^10000+1", mod=100000007) == 0


def test_a_bracelet_far_out_has_a_lucas_number():
    def lucas(n, modulus):
        """By doubling: (L(n), L(n + 1))."""
        if n == 0:
            return 2, 1
        (a, b), sign = lucas(n // 2, modulus), (-1) ** (n // 2 % 2)
        even, odd = (a * a - 2 * sign) % modulus, (a * b - sign) % modulus
        return (odd, (even + odd) % modulus) if n % 2 else (even, odd)

    for n, modulus in [(150, 97), (5000, 10**9 + 7), (10**100, 2**64)]:
        assert tilebook.count("#, ##", 1, board="ring", length=n, mod=modulus) == lucas(n, modulus)[0]


@pytest.mark.parametrize("board", ["ring", "torus", "moebius", "klein"])
def test_counting_modulo_a_number_agrees_with_counting_exactly(board):
    counter = counter_for(parse_family("#, ##", 4, board=board))
    assert [counter.term_modulo(n, 1009) for n in range(30)] == [term % 1009 for term in counter.terms(29)]


@pytest.mark.parametrize("order", [1, 2, 7, 12])
def test_an_aztec_diamond_has_a_power_of_two(order):
    # Elkies, Kuperberg, Larsen and Propp, 1992.
    half = [("##" * row).center(2 * order, ".") for row in range(1, order + 1)]
    assert tilebook.count("domino", shape=half + half[::-1]) == 2 ** (order * (order + 1) // 2)


def test_a_region_agrees_with_the_automaton_in_large_numbers():
    tiles = "#*999999999, ##*7"
    assert tilebook.count(tiles, shape="7x40") == tilebook.count(tiles, 7, length=40) > 10**2500


def test_a_region_wider_than_a_word():
    assert tilebook.count("1x10", shape="11x50", engine=True) == tilebook.count("1x10", 11, length=50) > 1


def test_a_chessboard_without_opposite_corners_has_no_tiling():
    shape = [".#######", *["########"] * 6, "#######."]
    assert (tilebook.count("domino", shape=shape), tilebook.draw("domino", shape=shape)) == (0, None)


def test_a_recurrence_that_serves_only_some_cases_at_the_seam_is_rejected():
    (part,) = counter_for(parse_family("domino", 2, board="torus", rule="tatami")).parts[:1]
    proving.prove(part, guess_annihilator(part, Limits()), Limits())
    (part,) = counter_for(parse_family("#, ##", 2, board="ring")).parts
    # The flat edge sees only the part of T that is the same upside down.
    rectangle = list(tilebook.derive("#, ##", 2).generating_function.denominator)
    proving.prove(part._replace(program=next(part.program.each_pass())), rectangle, Limits())
    with pytest.raises(NotProved):
        proving.prove(part, rectangle, Limits())


SMALL_BOARDS = [
    (parse_family("##", 2, board="ring"), 4),
    (parse_family("#, ##*2", 1, board="ring"), 4),
    (parse_family("##", 3, board="torus"), 2),
    (parse_family("##", 2, board="moebius"), 5),
    (parse_family("##", 2, board="klein"), 3),
    (parse_family("1x3", 3, board="ring"), 3),
    (parse_family("1x1x2", 2, depth=2), 2),
    (parse_family("#, ##*2", shape=".(#)/#(#)"), 1),
    (parse_family("#, ##", shape="##./###", rule="tatami"), 0),
]


@pytest.mark.parametrize("family, length", SMALL_BOARDS, ids=lambda value: getattr(value, "key", value))
def test_a_drawn_tiling_is_uniform(family, length):
    tilings, random = {frozenset(tiling.pieces) for tiling in naive_tilings(family, length)}, Random(1)
    swept = SingleBoard(family, length, Limits())
    ways = [swept.drawn]
    if not family.shape:
        along = counter_for(family).tilings(length)
        ways.append(lambda random: along.drawn(length, random))
    for draw in ways:
        drawn = Tally(frozenset(draw(random).pieces) for _ in range(100 * len(tilings)))
        assert set(drawn) == tilings
        assert all(62 < times < 138 for times in drawn.values())


def test_a_tall_board_is_drawn_uniformly_up_to_symmetry():
    tilings, random = Tilings(parse_family("##", 3, counting="incongruent"), Limits()), Random(1)
    alike = sum(len({piece.pose for piece in tilings.drawn(2, random).pieces}) == 1 for _ in range(400))
    assert 160 < alike < 240


@pytest.mark.parametrize("family, length", SMALL_BOARDS[:-1], ids=lambda value: getattr(value, "key", value))
def test_an_entry_passes_its_check_and_an_altered_one_fails(family, length):
    entry = pickle.loads(pickle.dumps(tilebook.derive(family)))
    check_entry(entry, Limits())
    moved = replace(
        entry.sample, pieces=(entry.sample.pieces[0]._replace(column=5), *entry.sample.pieces[1:])
    )
    for change in ({"terms": (2, *entry.terms[1:])}, {"sample": moved}):
        with pytest.raises(Disagreement):
            check_entry(replace(entry, **change), Limits())


@pytest.mark.parametrize(
    "tiles, options, unused",
    [
        ("#, ##/##", {"shape": "##(#)/##(.)"}, set()),
        ("#, ##/##", {"shape": "(#)##/(.)##"}, set()),
        ("#, ##/##", {"shape": "#(#)#/#(.)#"}, set()),
        ("#, ##/##", {"shape": "#(#)/#(.)"}, {1}),
        ("##, ##/##", {"height": 1, "board": "ring"}, {1}),
    ],
)
def test_a_tile_is_unused_only_if_no_board_uses_it(tiles, options, unused):
    assert counter_for(parse_family(tiles, **options)).unused_tiles() == unused
