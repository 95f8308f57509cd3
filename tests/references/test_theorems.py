"""The published theorems: which families each covers, and its test against proved rows."""

from dataclasses import replace
from itertools import islice

import pytest
from flint import fmpz_poly

from tilebook.algebra.forms import GeneratingFunction
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.references.literature import all_theorems, check_theorem, theorems_of
from tilebook.references.predictions import FORMULAS, domino_product

KEYS = list(all_theorems())


@pytest.fixture(scope="module")
def rows(database):
    """For each theorem, the stored entries that list it."""
    entries = [database.entry(id) for id in database.ids()]
    return {key: [e for e in entries if key in [theorem.key for theorem in e.theorems]] for key in KEYS}


def test_every_theorem_has_one_formula():
    assert sorted(FORMULAS) == sorted(KEYS)


@pytest.mark.parametrize(
    ("tiles", "height", "options", "keys"),
    [
        (["##"], 1, {}, ["domino-product"]),
        (["##"], 2, {}, ["domino-product", "bars-own-height"]),
        (["##"], 3, {}, ["domino-product", "bars-below-double-height", "bars-sum"]),
        (["##"], 20, {"orientation": "one-sided"}, ["domino-product"]),
        (["####"], 3, {}, []),
        (["####"], 7, {}, ["bars-below-double-height"]),
        (["####"], 8, {}, []),
        (["##"], 2, {"rule": "tatami"}, []),
        (["##"], 3, {"rule": "tatami"}, ["tatami-odd"]),
        (["##"], 16, {"rule": "tatami"}, ["tatami-even"]),
        (["###"], 3, {"rule": "tatami"}, []),
        (["##"], 4, {"orientation": "fixed"}, []),
        (["##"], 4, {"board": "cylinder"}, []),
        (["##"], 4, {"counting": "indivisible"}, []),
        (["##*2"], 2, {}, []),
        (["#"], 1, {}, []),
        (["#./##"], 3, {}, []),
        (["##", "###"], 2, {}, []),
    ],
)
def test_a_theorem_covers_only_its_range(tiles, height, options, keys):
    family = Family.from_json({"tiles": tiles, "height": height, **options})
    assert [theorem.key for theorem in theorems_of(family)] == keys


@pytest.mark.parametrize("key", KEYS)
def test_the_theorem_agrees_with_each_proved_row(rows, key):
    assert len(rows[key]) >= 3
    for entry in rows[key]:
        assert entry.status == "proved"
        check_theorem(all_theorems()[key][0], entry)


@pytest.mark.parametrize("key", KEYS)
def test_a_wrong_term_is_rejected(rows, key):
    entry = rows[key][-1]
    wrong = replace(entry, terms=(*entry.terms[:-1], entry.terms[-1] + 1))
    with pytest.raises(Disagreement, match=rf"another a\({len(entry.terms) - 1}\)"):
        check_theorem(all_theorems()[key][0], wrong)


@pytest.mark.parametrize("key", KEYS)
def test_a_function_that_goes_wrong_only_after_the_stored_terms_is_rejected(rows, key):
    entry = rows[key][-1]
    function = entry.generating_function
    error = fmpz_poly(list(function.denominator)).left_shift(len(entry.terms) + 50)
    numerator = tuple(map(int, (fmpz_poly(list(function.numerator)) + error).coeffs()))
    wrong = replace(entry, generating_function=GeneratingFunction(numerator, function.denominator))
    with pytest.raises(Disagreement, match="another generating function"):
        check_theorem(all_theorems()[key][0], wrong)


def test_a_theorem_is_refused_outside_its_range_or_without_terms_to_compare(stored):
    theorem, _ = all_theorems()["tatami-odd"]
    with pytest.raises(Disagreement, match="known to cover"):
        check_theorem(theorem, stored(["##"], 5))
    entry = stored(["##"], 5, rule="tatami")
    with pytest.raises(Disagreement, match="too few terms"):
        check_theorem(theorem, replace(entry, terms=entry.terms[:5]))


def test_the_product_is_exact_where_floating_point_is_not():
    """The 12 x 12 board, from OEIS A028474."""
    assert list(islice(domino_product(2, 12).terms, 13))[12] == 53060477521960000


def test_the_tatami_formula_is_claimed_only_for_long_boards(stored):
    entry, prediction = stored(["##"], 7, rule="tatami"), FORMULAS["tatami-odd"](2, 7)
    predicted = tuple(islice(prediction.terms, 30))
    assert prediction.start == 7
    assert predicted[:7] != entry.terms[:7]
    assert predicted[7:] == entry.terms[7:30]
    assert entry.terms[10] == 0
