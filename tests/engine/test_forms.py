"""Closed forms against SymPy and mpmath, and growth against the terms themselves."""

import math
from random import Random

import mpmath
import pytest
import sympy
from flint import fmpz_poly

import tilebook
from engine.random_families import random_family
from tilebook.algebra.closed_form import find_closed_form
from tilebook.algebra.evaluation import check_closed_form
from tilebook.algebra.expansion import expand, in_lowest_terms
from tilebook.algebra.expression import parse, to_sympy
from tilebook.algebra.forms import ClosedForm, GeneratingFunction
from tilebook.algebra.growth import find_growth
from tilebook.errors import Disagreement

N = sympy.Symbol("n")


def evaluated(text, n):
    """As a user would: read it with sympify, and sum over numerical roots."""

    def over_roots(polynomial, function, *_):
        return sum(function(root).subs(N, n) for root in sympy.Poly(polynomial).nroots(n=60, maxsteps=500))

    value = sympy.sympify(text, locals={"RootSum": over_roots}).subs(N, n)
    return complex(sympy.N(value, 60))


def fraction(numerator, *factors):
    return in_lowest_terms(fmpz_poly(numerator), math.prod(map(fmpz_poly, factors), start=fmpz_poly(1)))


def test_bars_of_six_have_a_closed_form():
    entry = tilebook.derive("6x1", 6)
    assert sympy.sympify(entry.closed_form.expression).has(sympy.RootSum)
    assert [round(evaluated(entry.closed_form.expression, n).real) for n in range(25)] == list(
        entry.terms[:25]
    )


@pytest.mark.parametrize("seed", range(30))
def test_random_fractions_with_repeated_factors_and_strides(seed):
    random = Random(seed)
    pool = [
        [1, -1],
        [1, 1],
        [1, -3],
        [1, -1, -1],
        [1, 1, 1],
        [1, 0, 1],
        [1, -1, 0, -1],
        [1, -1, -5, -1, 1],
        [1, -1, -3, 1, 1],
    ]
    factors = [factor for factor in random.sample(pool, 2) for _ in range(random.choice([1, 1, 2, 3]))]
    stride, numerator = (
        random.choice([1, 1, 2, 3]),
        [1, *(random.randint(-3, 3) for _ in range(random.randint(0, 9)))],
    )
    function = fraction(*(fmpz_poly(side).inflate(stride).coeffs() for side in [numerator, *factors]))
    terms = expand(function, 80)
    form = find_closed_form(function, terms)
    for n in (form.valid_from, form.valid_from + 7 * stride):
        assert evaluated(form.expression, n) == pytest.approx(terms[n], abs=1e-9, rel=1e-12)


def test_a_long_repeated_factor():
    long = [1, *[0] * 18, -1, -1]
    function = fraction([1, 2], long, long, [1, -2])
    terms = expand(function, 150)
    form = find_closed_form(function, terms)
    check_closed_form(form, terms, range(151))
    assert evaluated(form.expression, 45) == pytest.approx(terms[45], rel=1e-12)


def test_sympify_reads_a_long_closed_form():
    entry = tilebook.derive("#,##", 8)
    assert entry.recurrence.order > 100
    assert sympy.sympify(entry.closed_form.expression).free_symbols == {N}


@pytest.mark.parametrize("tile, height", [("##", 2), ("##", 4), ("###", 4), ("#./##", 3)])
def test_our_parser_reads_what_sympify_reads(tile, height):
    text = tilebook.derive(tile, height).closed_form.expression
    ours, theirs = to_sympy(parse(text)), sympy.sympify(text)
    assert ours == theirs or sympy.simplify(ours - theirs) == 0


@pytest.mark.parametrize(
    "text",
    [
        "2**n + 1",
        "2**n + 1/10**30*sqrt(2)",
        "2**(n/2)",
        "2**n/0",
        "x",
        "9**(9**(9**9))",
        "RootSum(x - 3, Lambda(x, x**n))",
        "RootSum(1, Lambda(x, x**n))",
        "RootSum(x - 2, Lambda(x, x**n/(x - 2)))",
        "__import__('os').getcwd()",
        "(" * 5000 + "n",
        "2**n)",
        "",
    ],
    ids=lambda text: text[:30],
)
def test_a_wrong_or_unreadable_closed_form_fails_its_check(text):
    check_closed_form(ClosedForm("RootSum(x - 2, Lambda(x, x**n))", 0), [1, 2, 4], range(3))
    with pytest.raises(Disagreement):
        check_closed_form(ClosedForm(text, 0), [1, 2, 4], range(3))


@pytest.mark.parametrize(
    "function, kind, constant, asymptotics",
    [
        (GeneratingFunction((0,), (1,)), "zero", "0", []),
        (fraction([1]), "zero", "0", []),
        (fraction([1, 0, 3]), "finite", "0", []),
        (fraction([1], [1, 0, -1]), "bounded", "1", [((0,), 1, 0, 1)]),
        (fraction([3, 2], [1, 0, -1]), "bounded", "1", [((0,), 3, 0, 1), ((1,), 2, 0, 1)]),
        (fraction([1], *[[1, -1]] * 3), "polynomial", "1", [((0,), 1 / 2, 2, 1)]),
        (fraction([1], [1, 0, -1], [1, 0, 0, -1]), "polynomial", "1", [(tuple(range(6)), 1 / 6, 1, 1)]),
        (fraction([1], [1, -2], [1, -2]), "exponential", "2", [((0,), 1, 1, 2)]),
        # 2^n at even n, and 1 at odd n.
        (
            fraction([1, 1, -1, -4], [1, 0, -4], [1, 0, -1]),
            "exponential",
            "2",
            [((0,), 1, 0, 2), ((1,), 1, 0, 1)],
        ),
    ],
)
def test_kinds_of_growth(function, kind, constant, asymptotics):
    growth = find_growth(function, 1)
    assert (growth.kind, growth.constant) == (kind, constant)
    found = [(a.residues, float(a.coefficient), a.power, float(a.base)) for a in growth.asymptotics]
    assert found == asymptotics


def test_roots_of_nearly_equal_size_are_told_apart():
    big = 10**15
    growth = find_growth(fraction([1], [1, -big - 1], [1, big]), 1)
    assert (growth.period, mpmath.mpf(growth.constant)) == (1, big + 1)


@pytest.mark.parametrize("seed", range(60))
def test_the_leading_term_approaches_the_terms(seed):
    entry = tilebook.derive(random_family(seed))
    growth, far = entry.growth, 2000 * entry.growth.period
    classes = {residue: asymptotic for asymptotic in growth.asymptotics for residue in asymptotic.residues}
    with mpmath.workdps(30):
        for residue in range(growth.period):
            term, n = tilebook.count(entry.family, length=far + residue), far + residue
            if leading := classes.get(residue):
                predicted = mpmath.mpf(leading.coefficient) * n**leading.power * mpmath.mpf(leading.base) ** n
                assert abs(predicted / term - 1) < (0.02 if leading.power else 1e-6)
            else:
                assert term == 0


def test_the_digits_of_the_growth_constant():
    with mpmath.workdps(40):
        root = mpmath.sqrt(29)
        exact = (1 + root + mpmath.sqrt(14 + 2 * root)) / 4
        growth = tilebook.derive("domino", 4).growth
        assert abs(mpmath.mpf(growth.constant) - exact) < 1e-19
        assert abs(mpmath.mpf(growth.per_cell) - mpmath.root(exact, 4)) < 1e-19
