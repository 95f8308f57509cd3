"""Explanations against a brute-force count of ragged boards, and their check against altered copies."""

import copy
import json
import random

import pytest

from explanation.ragged_boards import FAMILIES, LONGER_THAN_MINIMAL, count_ragged, derived
from tilebook.errors import Disagreement
from tilebook.explanation.checking import check_explanation
from tilebook.explanation.equations import right_side
from tilebook.explanation.explaining import explain
from tilebook.family import OPTIONS
from tilebook.family.parsing import parse_family

A, B, C = range(3)


def explanation_of(family):
    entry = derived(family)
    return explain(family, entry.generating_function, entry.terms)


def assert_agrees_with_brute_force(family, explanation, cells):
    check_explanation(family, explanation, derived(family).terms)
    edges, lengths = explanation["shapes"], range(cells // family.height + 1)
    counts = [[count_ragged(family, e["covered"], e["dots"], n) for n in lengths] for e in edges]
    for edge, counted in zip(edges, counts, strict=True):
        assert edge["values"][: len(counted)] == [str(count) for count in counted[: len(edge["values"])]]
        for n in lengths[edge["holds_from"] :]:
            assert counted[n] == sum(c * counts[other][n - k] for (other, k), c in right_side(edge).items())


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.key)
def test_each_ragged_edge_counts_what_brute_force_counts(family):
    explanation = explanation_of(family)
    assert json.loads(json.dumps(explanation)) == explanation == derived(family).explanation
    assert_agrees_with_brute_force(
        family, explanation, cells=min(24, 8 * family.height) if len(family.tiles) == 1 else 14
    )


def test_random_families_agree_with_brute_force():
    rng = random.Random(5)
    pictures = ["#*2", "##", "###", "#./##", "##/##", "#../###", ".#./###", ".##/##.", "#.#/###"]
    ragged = 0
    for _ in range(150):
        options = {option: rng.choice(values[:2]) for option, values in OPTIONS.items()}
        options["orientation"] = rng.choice(OPTIONS["orientation"])
        family = parse_family(rng.sample(pictures, 2), rng.choice([2, 3]), **options)
        if explanation := explanation_of(family):
            assert_agrees_with_brute_force(family, explanation, cells=12)
            if len(explanation["shapes"]) > 1:
                ragged += 1
    assert ragged >= 30


@pytest.mark.parametrize(
    ("tile", "height", "rule", "equations"),
    [
        ("domino", 2, "any", [{(A, 1): 1, (A, 2): 1}]),
        ("1x3", 3, "any", [{(A, 1): 1, (A, 3): 1}]),
        ("domino", 2, "tatami", [{(A, 1): 1, (A, 3): 1}]),
        ("domino", 3, "any", [{(A, 2): 1, (B, 1): 2}, {(A, 1): 1, (B, 2): 1}]),
        ("domino", 3, "tatami", [{(B, 1): 2}, {(B, 2): 1, (B, 4): 1}]),
        ("1x3", 4, "any", [{(A, 3): 1, (B, 1): 2}, {(B, 3): 1, (C, 1): 1}, {(A, 1): 1, (C, 3): 1}]),
    ],
)
def test_forced_tiles_and_mirror_images_leave_the_equations_of_a_pencil_solution(
    tile, height, rule, equations
):
    edges = explanation_of(parse_family(tile, height, rule=rule))["shapes"]
    assert [right_side(edge) for edge in edges] == equations


def test_a_tatami_board_may_end_before_a_forced_tile():
    (edge,) = explanation_of(parse_family("domino", 2, rule="tatami"))["shapes"]
    cases = [
        (len(case["tiles"]), len(case["forced"]), case["columns"], case["next"]) for case in edge["cases"]
    ]
    assert cases == [(1, 0, 1, A), (2, 1, 3, A), (2, 0, 2, None)]
    assert edge["holds_from"] == 3


def test_blocks_are_those_of_the_paper():
    # arXiv:2108.08909, sections III.1 and III.2.
    dominoes, trominoes = (explanation_of(parse_family(*given)) for given in [("domino", 3), ("1x3", 4)])
    assert dominoes["blocks"]["counts"][2:10:2] == ["3", "2", "2", "2"]
    assert trominoes["blocks"]["counts"][3:15:3] == ["3", "4", "6", "8"]
    drawn = [sum(p["copies"] for p in group["pictures"]) for group in trominoes["blocks"]["first"]]
    assert drawn == [3, 4, 6, 8]
    assert explanation_of(parse_family("domino", 3, rule="tatami"))["blocks"] is None


def test_an_elimination_can_be_longer_than_the_minimal_recurrence():
    elimination = explanation_of(LONGER_THAN_MINIMAL)["elimination"]
    assert elimination["factor"] == ["1", "0", "1"]
    assert len(elimination["recurrence"]) - 1 == derived(LONGER_THAN_MINIMAL).recurrence.order + 2


@pytest.mark.parametrize(
    "family", [parse_family("domino", 8), parse_family("domino", 2, counting="incongruent")], ids=str
)
def test_large_and_incongruent_families_get_none(family):
    assert explanation_of(family) is None


def numbers_in(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from numbers_in(item, (*path, key))
    elif value is not None:
        yield path


def assert_no_number_can_change(family, by):
    entry = derived(family)
    for *path, last in numbers_in(entry.explanation):
        place = altered = copy.deepcopy(entry.explanation)
        for key in path:
            place = place[key]
        place[last] = type(place[last])(int(place[last]) + by)
        with pytest.raises(Disagreement):
            check_explanation(family, altered, entry.terms)


@pytest.mark.parametrize(
    "family", [parse_family("domino", 3), parse_family("domino", 4, rule="tatami"), LONGER_THAN_MINIMAL]
)
def test_changing_any_one_number_fails_the_check(family):
    assert_no_number_can_change(family, by=1)


def test_a_missing_case_a_wrong_term_and_rubbish_fail_the_check():
    entry = derived(parse_family("domino", 4))
    lacking = copy.deepcopy(entry.explanation)
    del lacking["shapes"][B]["cases"][0]
    wrong_terms = (*entry.terms[:-1], entry.terms[-1] + 1)
    for explanation, terms in [
        (lacking, entry.terms),
        (entry.explanation | {"blocks": None}, entry.terms),
        (entry.explanation, wrong_terms),
        ({"format": 1, "shapes": [None]}, entry.terms),
    ]:
        with pytest.raises(Disagreement):
            check_explanation(entry.family, explanation, terms)
