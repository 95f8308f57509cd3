"""How fast a(n) grows, with certified digits.

The terms are never negative, so a pole of least size lies on the positive axis (Pringsheim). If others are
as small, they differ from it by roots of unity, and the residue classes of n are taken one by one.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import lcm, prod
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpz_poly

from tilebook.algebra.expansion import polynomials
from tilebook.algebra.forms import Asymptotic, GeneratingFunction, Growth
from tilebook.algebra.roots import Tie, least_root, turn_between
from tilebook.errors import NotProved

DIGITS = 20
_ACCURATE_BITS = 90
_FIRST_PRECISION, _LAST_PRECISION = 256, 2**17


class _Leading(NamedTuple):
    """The terms at n = residue + period * k are about coefficient * k^power * base^k."""

    residue: int
    period: int
    coefficient: arb
    power: int
    base: arb


class _Inaccurate(Exception):
    """The balls have grown too wide for this precision."""


def find_growth(function: GeneratingFunction, cells: int) -> Growth:
    """
    >>> find_growth(GeneratingFunction((1,), (1, -1, -1)), 2).constant
    '1.6180339887498948482'
    """
    if function.order == 0:
        return Growth("finite" if len(function.numerator) > 1 else "zero", "0", "0", 1, ())
    precision = _FIRST_PRECISION
    while precision <= _LAST_PRECISION:
        try:
            with ctx.workprec(precision):
                return _growth(
                    list(_leading_terms(*polynomials(function.deflated()), 0, function.stride)), cells
                )
        except _Inaccurate:
            precision *= 2
    raise NotProved("The growth constant could not be certified.")


def _growth(leading: list[_Leading], cells: int) -> Growth:
    period = lcm(*(term.period for term in leading))
    residues: dict[tuple[str, int, str], list[int]] = defaultdict(list)
    bases = [term.base.root(term.period) for term in leading]
    for term, base in zip(leading, bases, strict=True):
        coefficient = term.coefficient / term.period**term.power / base**term.residue
        residues[_digits(coefficient), term.power, _digits(base)] += range(term.residue, period, term.period)
    asymptotics = sorted(
        (Asymptotic(tuple(sorted(r)), *key) for key, r in residues.items()), key=lambda a: a.residues
    )
    constant = max(bases, key=arb.mid)
    kind = (
        "exponential" if constant > 1 else "polynomial" if any(term.power for term in leading) else "bounded"
    )
    return Growth(kind, _digits(constant), _digits(constant.root(cells)), period, tuple(asymptotics))


def _leading_terms(
    numerator: fmpz_poly, denominator: fmpz_poly, residue: int, period: int
) -> Iterator[_Leading]:
    if denominator.degree() == 0:
        return
    factors = denominator.factor_squarefree()[1]
    squarefree = prod((factor for factor, _ in factors), start=fmpz_poly(1))
    pole = least_root(squarefree)
    if isinstance(pole, Tie):
        if (ways := turn_between(squarefree, pole)) is None:
            raise _Inaccurate
        for offset, (top, bottom) in enumerate(_sections(numerator, denominator, ways)):
            yield from _leading_terms(top, bottom, residue + period * offset, period * ways)
        return
    if squarefree(1) == 0 and pole.contains(1):
        pole = arb(1)
    powers = [power for factor, power in factors if len(factors) == 1 or arb_poly(factor)(pole).contains(0)]
    if len(powers) != 1:
        raise _Inaccurate
    power, derivative = powers[0], denominator
    for _ in range(power):
        derivative = derivative.derivative()
    coefficient = power * arb_poly(numerator)(pole) / (arb_poly(derivative)(pole) * (-pole) ** power)
    yield _Leading(residue, period, coefficient, power - 1, 1 / pole)


def _sections(
    numerator: fmpz_poly, denominator: fmpz_poly, ways: int
) -> Iterator[tuple[fmpz_poly, fmpz_poly]]:
    """The generating function of the terms in each residue class, in lowest terms."""
    factors = denominator.factor()[1]
    powered = prod((_with_powered_roots(f, ways) ** power for f, power in factors), start=fmpz_poly(1))
    coefficients = (numerator * (powered.inflate(ways) // denominator)).coeffs()
    for offset in range(ways):
        top = fmpz_poly(coefficients[offset::ways])
        shared = top.gcd(powered)
        shared *= shared[0]
        yield top // shared, powered // shared


def _with_powered_roots(factor: fmpz_poly, exponent: int) -> fmpz_poly:
    """Its roots are the factor's to that power, and its constant term is 1. By Newton's identities."""
    degree, factor = factor.degree(), factor * factor[0]
    size = degree * exponent
    # The quotient of x^size c' by the reversed polynomial c holds the power sums of the roots of c.
    backward = fmpz_poly(factor.coeffs()[::-1])
    quotient = backward.derivative().left_shift(size + 1) // backward
    sums = [quotient[size - k * exponent] for k in range(degree + 1)]
    powered = [1]
    for k in range(1, degree + 1):
        powered.append(-sum(sums[j] * powered[k - j] for j in range(1, k + 1)) // k)
    return fmpz_poly(powered)


def _digits(value: arb) -> str:
    if not value > 0 or value.rel_accuracy_bits() < _ACCURATE_BITS:
        raise _Inaccurate
    return str(value.str(DIGITS, radius=False)).removesuffix("." + "0" * (DIGITS - 1))
