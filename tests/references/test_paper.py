"""Our entries against the tables and formulas of the paper.

paper_tables.jsonl and the formulas here are from Le Viet Hung, Tan Yiming, Huang Keyi and Jin Qingyang,
"A Simple Approach to the Tiling Problem Using Recursive Sequence", arXiv:2108.08909 (CC BY 4.0).
"""

import json
from math import comb
from pathlib import Path

import pytest
import sympy
from flint import fmpz_poly
from sympy import sqrt

from tilebook.references.paper import paper_cases

TABLES = [
    json.loads(line) for line in Path(__file__).with_name("paper_tables.jsonl").read_text().splitlines()
]
RECURRENCES = [case for case in paper_cases("solved") if case.signature]
X = fmpz_poly([0, 1])
n, x = sympy.symbols("n x")


def closed_forms():
    """For dominoes, by height: sections II.1, III.1 and IV.1."""
    r3, r5, r29 = sqrt(3), sqrt(5), sqrt(29)
    a, b = sqrt(7 + 2 * r5) + sqrt(7 - 2 * r5), sqrt(7 + 2 * r5) - sqrt(7 - 2 * r5)
    c, d, e, f, g = 1 + r29, 1 - r29, (29 + 7 * r29) / 58, (29 - 7 * r29) / 58, r29 / 116
    return {
        2: (5 + r5) / 10 * ((1 + r5) / 2) ** n + (5 - r5) / 10 * ((1 - r5) / 2) ** n,
        3: (3 + r3) / 6 * (2 + r3) ** (n / 2) + (3 - r3) / 6 * (2 - r3) ** (n / 2),
        4: (c * g + e / a) * ((a + c) / 4) ** n
        + (c * g - e / a) * ((c - a) / 4) ** n
        + (-d * g + f / b) * ((b + d) / 4) ** n
        + (-d * g - f / b) * ((d - b) / 4) ** n,
    }


CLOSED_FORMS = closed_forms()


def fraction(entry):
    function = entry.generating_function
    return fmpz_poly(list(function.numerator)), fmpz_poly(list(function.denominator))


def holds_for_every_n(entry, signature, valid_from):
    """A recurrence holds from n = N just if its polynomial times P/Q is a polynomial of degree below N."""
    numerator, denominator = fraction(entry)
    product, remainder = divmod(fmpz_poly([1, *(-c for c in signature)]) * numerator, denominator)
    return remainder == 0 and product.degree() < valid_from


def is_zero(number):
    """Exactly, for a number in radicals."""
    return sympy.minimal_polynomial(number, x, compose=False) == x


def equals_for_every_n(expression, entry):
    """Whether a sum of exponentials in n is a(n) at every multiple of the stride.

    It is if each ratio is a root of the entry's recurrence, and the sum starts with the initial values.
    """
    function = entry.generating_function.deflated()
    characteristic = sympy.Poly(function.denominator, x)
    powers = [power for power in expression.atoms(sympy.Pow) if power.has(n)]
    unknowns = [sympy.Dummy() for _ in powers]
    linear = expression.xreplace(dict(zip(powers, unknowns, strict=True)))
    assert not linear.has(n) and all(sum(term) == 1 for term in sympy.Poly(linear, *unknowns).monoms())
    assert all(power.exp.diff(n).is_number and power.base.is_number for power in powers)
    ratios = [power.base ** (power.exp.diff(n) * entry.stride) for power in powers]
    lengths = range(0, function.valid_from * entry.stride, entry.stride)
    return all(
        characteristic.rem(sympy.minimal_polynomial(r, x, polys=True)).is_zero for r in ratios
    ) and all(is_zero(expression.subs(n, length) - entry.terms[length]) for length in lengths)


def test_the_database_has_all_239_values_of_the_tables(database, stored):
    compared = 0
    for row in TABLES:
        id = stored(**row["family"]).id
        ours = dict(database.query(f"SELECT n, value FROM term WHERE sequence_id = '{id}'")[1])
        for index, value in enumerate(row["terms"], row["first_index"]):
            assert ours[row["stride"] * index + row["shift"]] == value, (row["family"], index)
            compared += 1
    assert compared == 239


def test_the_map_has_the_recurrence_of_each_single_board():
    sections = ["II.1", "II.2", "III.1", "III.2", "IV.1", "V.2", "V.3", "V.4"]
    assert [case.section for case in RECURRENCES] == sections


@pytest.mark.parametrize("case", RECURRENCES, ids=lambda case: case.section)
def test_a_recurrence_of_the_paper_is_ours_and_holds_for_every_n(database, case):
    (id,) = [row.id for row in database.summaries() if case.range.covers(row.family)]
    entry = database.entry(id)
    assert entry.recurrence.signature == case.signature
    assert holds_for_every_n(entry, case.signature, case.valid_from)


def test_a_wrong_recurrence_or_range_does_not_hold(stored):
    entry = stored(["##"], 4, rule="tatami")
    assert holds_for_every_n(entry, (0, 0, 1, 0, 1), 9)
    assert not holds_for_every_n(entry, (0, 0, 1, 0, 1), 8)
    assert not holds_for_every_n(entry, (0, 0, 1, 1), 50)


@pytest.mark.parametrize("k", range(2, 11))
def test_the_recurrence_for_bars_at_their_own_height_holds_for_every_n(stored, k):
    """Section II.3."""
    entry = stored(["#" * k], k)
    assert entry.terms[1 : k + 1] == (1,) * (k - 1) + (2,)
    assert holds_for_every_n(entry, (1, *[0] * (k - 2), 1), k + 1)


@pytest.mark.parametrize("k", range(2, 8))
def test_the_sum_for_bars_at_height_k_plus_1_holds_for_every_n(stored, k):
    """Section III.3, whose sums for k = 2 and 3 are also those of III.1 and III.2."""
    entry = stored(["#" * k], k + 1)
    b = entry.terms[::k]
    assert entry.stride == k and len(b) >= 30
    for p in range(1, len(b)):
        assert b[p] == b[p - 1] + 2 * sum(comb(k + j - 3, j - 1) * b[p - j] for j in range(1, p + 1))
    # With y = x^k the sum says A = 1 + y A + 2 y A / (1 - y)^(k - 1). Here A = P/Q, cleared of fractions.
    (top, bottom), y = fraction(entry), X**k
    assert (top - bottom - y * top) * (1 - y) ** (k - 1) == 2 * y * top


def test_the_long_sum_for_dominoes_at_height_4_holds_for_every_n(stored):
    """Section IV.1: a(n) = a(n-1) + 4 a(n-2) + 2 a(n-3) + 3 a(n-4) + 2 a(n-5) + ..., down to a(0)."""
    top, bottom = fraction(stored(["##"], 4))
    weights = (X + 4 * X**2) * (1 - X**2) + 2 * X**3 + 3 * X**4
    assert (top - bottom) * (1 - X**2) == weights * top


@pytest.mark.parametrize("height", CLOSED_FORMS)
def test_a_closed_form_of_the_paper_and_ours_are_equal_for_every_n(stored, height):
    entry = stored(["##"], height)
    assert entry.closed_form.valid_from == 0
    assert equals_for_every_n(CLOSED_FORMS[height], entry)
    assert equals_for_every_n(sympy.sympify(entry.closed_form.expression), entry)


def test_a_wrong_closed_form_is_not_equal(stored):
    assert not equals_for_every_n(CLOSED_FORMS[2].subs(n, n + 1), stored(["##"], 2))
    assert not equals_for_every_n(sympy.Pow(3, n / 2), stored(["##"], 3))


@pytest.mark.parametrize("height", CLOSED_FORMS)
def test_our_closed_form_is_in_radicals_and_no_longer_than_the_paper_s(stored, height):
    ours = sympy.sympify(stored(["##"], height).closed_form.expression)
    arithmetic = sympy.Add | sympy.Mul | sympy.Pow | sympy.Rational | sympy.Symbol
    assert all(isinstance(part, arithmetic) for part in sympy.preorder_traversal(ours))
    assert sympy.count_ops(ours) <= sympy.count_ops(CLOSED_FORMS[height])
    assert len(str(ours)) <= len(str(CLOSED_FORMS[height]))


def test_the_slip_the_closed_form_at_height_3_fails_at_odd_lengths(stored):
    assert [case.section for case in paper_cases("solved") if case.slip] == ["III.1"]
    assert stored(["##"], 3).terms[1] == 0
    assert not is_zero(CLOSED_FORMS[3].subs(n, 1))
