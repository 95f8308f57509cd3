"""Each shortcut agrees with the engine wherever both reach, and is taken only within its range."""

import json
import logging
from itertools import product
from math import isqrt
from random import Random

import pytest

import tilebook
from tilebook import Limits, parse_family
from tilebook.counting.counter import counter_for
from tilebook.publishing.pages.entries.standalone import standalone_page
from tilebook.routes.shortcuts import dominoes
from tilebook.routes.shortcuts.bars import tatami_by_binomials
from tilebook.routes.shortcuts.conditions import shortcut_for

MODULI = (1, 2, 12, 10**9 + 7, 2**64, 3**1400)


def agrees(family, lengths, moduli=()):
    """The number of those lengths that have a shortcut."""
    terms = counter_for(family).terms(max(lengths))
    for n in lengths:
        assert tilebook.count(family, length=n) == terms[n], (family.key, n)
        for modulus in moduli:
            assert tilebook.count(family, length=n, mod=modulus) == terms[n] % modulus, (
                family.key,
                n,
                modulus,
            )
    return sum(shortcut_for(family, n) is not None for n in lengths)


@pytest.mark.parametrize("height", range(1, 15))
def test_dominoes(height):
    assert agrees(parse_family("domino", height), [*range(1, 20), 150, 151], MODULI) == 21


@pytest.mark.parametrize("height", range(2, 12))
def test_dominoes_on_a_long_board(height, monkeypatch):
    monkeypatch.setattr(dominoes, "_LONG_PER_HEIGHT", 0)
    assert agrees(parse_family("domino", height), range(1, 40)) == 39
    far = {tilebook.count("domino", height, length=10**18, mod=10**12, engine=e) for e in (True, False)}
    assert len(far) == 1


@pytest.mark.parametrize("height", range(3, 17))
def test_tatami_dominoes(height):
    family = parse_family("domino", height, rule="tatami")
    assert agrees(family, range(3, 120), [6]) == 117
    terms = counter_for(family).terms(200)
    assert [tatami_by_binomials(height, n) for n in range(height, 201)] == terms[height:]


@pytest.mark.parametrize("k", range(3, 9))
def test_bars_below_twice_their_length(k):
    for height in range(1, 2 * k):
        assert agrees(parse_family(f"1x{k}", height), range(1, 7 * k), [1000]) == 7 * k - 1
    # At twice their length, only the boards that are short enough to be turned have a shortcut.
    assert agrees(parse_family(f"1x{k}", 2 * k), range(1, 3 * k)) == 2 * k - 1


@pytest.mark.parametrize(
    ("tiles", "options"),
    [
        ("domino*3", {}),
        ("domino*2", {"rule": "tatami"}),
        ("1x3*2", {"orientation": "one-sided"}),
        ("##, #/#", {"orientation": "fixed"}),
    ],
)
def test_bars_in_colours_and_other_spellings(tiles, options):
    assert all(agrees(parse_family(tiles, m, **options), range(3, 13), [97]) == 10 for m in (3, 4, 5))


@pytest.mark.parametrize("seed", range(40))
def test_independent_rows(seed):
    random = Random(seed)
    tiles = random.sample(["#", "##", "###*2", "#-#", "##-#", "1x5.."], random.randint(1, 3))
    options = random.choice(
        [{}, {"board": "cylinder"}, {"board": "ring"}, {"board": "torus"}, {"depth": 2}]
        + [{"counting": "indivisible", **more} for more in ({}, {}, {"board": "cylinder"}, {"depth": 2})]
    )
    if options.keys() - {"counting"}:
        tiles = [tile.rstrip(".") for tile in tiles]
    family = parse_family(tiles, 2 if options.keys() - {"counting"} else 3, orientation="fixed", **options)
    assert agrees(family, range(1, 14), MODULI) == 13


def test_independent_columns():
    assert agrees(parse_family("#, #/#*2, 3..x1", 5, orientation="fixed"), range(2, 9), [10]) == 7


@pytest.mark.parametrize(
    ("tiles", "options"),
    [
        ("domino", {"board": "cylinder"}),
        ("domino", {"depth": 2}),
        ("domino", {"counting": "indivisible"}),
        ("domino", {"counting": "incongruent"}),
        ("domino", {"counting": "total", "by": "all"}),
        ("domino=8", {}),
        ("#-#", {}),
        ("1x2..", {}),
        ("##*2, #/#", {"orientation": "fixed"}),
        ("1x3", {"rule": "tatami"}),
        ("#, ##", {"orientation": "fixed", "rule": "tatami"}),
        ("#, ##", {"orientation": "fixed", "rule": "maximal"}),
        ("#, ##", {"orientation": "fixed", "board": "moebius"}),
        ("#, ##", {"orientation": "fixed", "counting": "fault-free"}),
        ("#, ##", {"orientation": "fixed", "counting": "up-to-reversal"}),
        ("#, #/#", {"orientation": "fixed", "counting": "indivisible"}),
        ("#, ##=2", {"orientation": "fixed"}),
        ("squares", {"orientation": "fixed"}),
        ("2..x1, #", {}),
    ],
)
def test_what_only_looks_alike_has_no_shortcut(tiles, options):
    assert shortcut_for(parse_family(tiles, 4, **options), 4) is None


def test_boards_that_only_a_shortcut_reaches():
    assert tilebook.count("domino", shape="30x30") == tilebook.count("domino", 30, length=30) > 10**110
    # A square of side 2j has 2^j times an odd square.
    odd = tilebook.count("domino", 300, length=300) >> 150
    assert odd % 2 and odd == isqrt(odd) ** 2
    assert tilebook.count("domino", 10**9, length=10**9, rule="tatami") == 2
    assert tilebook.count("1x200", 300, length=200) == 102
    assert tilebook.count("1x200", 10**9, length=150) == 1
    # Of the 2^(n-1) ways to cut each row, the indivisible walls have no cut that all rows share.
    walls = tilebook.count("bars", 1000, length=1000, orientation="fixed", counting="indivisible", mod=10**9)
    assert walls == pow(2**1000 - 1, 999, 10**9)


def test_count_says_which_shortcut_it_took(run):
    board = ["--tile", "domino", "--height", 8, "--length", 8]
    short, long = run("count", *board), run("count", *board, "--engine")
    assert short.stdout == long.stdout == "12988816\n"
    assert "product formula" in short.stderr and long.stderr == ""


def test_a_shortcut_that_is_too_large_leaves_the_board_to_the_engine(caplog):
    family = parse_family("#, ##", 2, orientation="fixed", counting="indivisible")
    with caplog.at_level(logging.INFO, "tilebook"):
        assert tilebook.count(family, length=10**18, mod=1000) == 2
    assert not caplog.messages


def test_terms_take_a_shortcut_where_the_engine_refuses():
    tight = Limits(max_states=300)
    for rule, height in product(["any", "tatami"], [9, 10]):
        with pytest.raises(tilebook.TooLarge):
            tilebook.terms("domino", height, rule=rule, to=30, limits=tight, engine=True)
        found = tilebook.terms("domino", height, rule=rule, to=30, limits=tight)
        assert found == tilebook.terms("domino", height, rule=rule, to=30)


@pytest.mark.parametrize("height", range(1, 17))
def test_the_product_formula_gives_the_minimal_recurrence(height):
    assert dominoes.domino_function(height, Limits()) == tilebook.derive("domino", height).generating_function


def test_derive_says_that_its_proof_rests_on_the_theorem(run):
    family = ["--tile", "domino", "--height", 13, "--max-states", 1000]
    result = run("derive", *family, "--json")
    entry, proved = json.loads(result.stdout), tilebook.derive("domino", 13).to_json()
    assert "rests on that theorem" in result.stderr
    assert entry["proof"] == {"method": "domino-product", "certificates": []}
    same = ("terms", "signature", "initial_values", "closed_form", "growth", "oeis_links")
    assert [entry[key] for key in same] == [proved[key] for key in same]
    assert "rests on the product formula" in run("derive", *family).stdout
    assert "--max-states" in run("derive", *family, "--engine", code=2).stderr
    page = standalone_page(tilebook.derive("domino", 13, limits=Limits(max_states=1000)))
    assert "rests on the product formula" in page and "An automaton fills" not in page


def test_a_catalogue_takes_no_shortcut(tmp_path):
    (tmp_path / "tall.toml").write_text('collection = "tall"\n[[family]]\ntiles = ["##"]\nheight = 13\n')
    with pytest.raises(tilebook.TooLarge):
        tilebook.generate(tmp_path, catalog=tmp_path / "tall.toml", jobs=1, limits=Limits(max_states=1000))


def test_sizes_with_a_common_factor_are_divided():
    large = ("9x9, 18x18, 27x27", 27)
    assert tilebook.count(*large, length=81) == tilebook.count("squares", 3, length=9, engine=True) == 595
    assert tilebook.count(*large, length=80) == tilebook.count(large[0], 28, length=81) == 0
    assert tilebook.terms(large[0], 28, to=9) == [1] + [0] * 9
    assert tilebook.terms(*large, to=19) == [{0: 1, 9: 1, 18: 3}.get(n, 0) for n in range(20)]
    assert tilebook.count(*large, length=18, by="18x18") == {0: 1, 1: 2}
    assert tilebook.count("20x40", 160, length=160) == 12988816
    with pytest.raises(tilebook.TooLarge, match="dividing every size by 9"):
        tilebook.derive(*large)


@pytest.mark.parametrize("options", [{"rule": "tatami"}, {"counting": "fault-free"}, {"board": "cylinder"}])
def test_dividing_the_sizes_keeps_the_count(options):
    counts = {tilebook.count("2x2, 2x4", 6, length=8, engine=engine, **options) for engine in (True, False)}
    assert len(counts) == 1 and 0 not in counts
