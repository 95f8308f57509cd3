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
"""The significant digits of each number in a `Growth`."""
_ACCURATE_BITS = 90
"""How accurate a ball must be before its digits are printed."""
_FIRST_PRECISION, _LAST_PRECISION = 256, 2**17


class _Leading(NamedTuple):
    """The leading term of one residue class: a(residue + period * k) ~ coefficient * k^power * base^k."""

    residue: int
    period: int
    coefficient: arb
    power: int
    base: arb


class _Inaccurate(Exception):
    """The balls have grown too wide for this precision."""


def find_growth(function: GeneratingFunction, cells: int) -> Growth:
    """How the terms grow, for a board that gains `cells` cells with each step of n.

    Raises NotProved if no precision is enough to certify the digits.

    >>> find_growth(GeneratingFunction((1,), (1, -1, -1)), 2).constant
    '1.6180339887498948482'
    """
    if function.order == 0:
        return Growth("finite" if len(function.numerator) > 1 else "zero", "0", "0", 1, ())
    precision = _FIRST_PRECISION
    while precision <= _LAST_PRECISION:
        try:
            with ctx.workprec(precision):
                leading = list(_leading_terms(*polynomials(function.deflated()), 0, function.stride))
                return _growth(leading, cells)
        except _Inaccurate:
            precision *= 2
    raise NotProved("The growth constant could not be certified.")


def _growth(leading: list[_Leading], cells: int) -> Growth:
    """The growth that the leading terms give. Classes whose terms print alike share one asymptotic."""
    period = lcm(*(term.period for term in leading))
    residues: dict[tuple[str, int, str], list[int]] = defaultdict(list)
    bases = [term.base.root(term.period) for term in leading]
    for term, base in zip(leading, bases, strict=True):
        coefficient = term.coefficient / term.period**term.power / base**term.residue
        residues[_digits(coefficient), term.power, _digits(base)] += range(term.residue, period, term.period)
    asymptotics = [Asymptotic(tuple(sorted(classes)), *key) for key, classes in residues.items()]
    asymptotics.sort(key=lambda asymptotic: asymptotic.residues)
    constant = max(bases, key=arb.mid)
    if constant > 1:
        kind = "exponential"
    else:
        kind = "polynomial" if any(term.power for term in leading) else "bounded"
    return Growth(kind, _digits(constant), _digits(constant.root(cells)), period, tuple(asymptotics))


def _leading_terms(
    numerator: fmpz_poly, denominator: fmpz_poly, residue: int, period: int
) -> Iterator[_Leading]:
    """The leading terms of a(residue + period * k), whose generating function in k is this fraction.

    If several poles are equally small, each residue class of k is taken by itself.
    """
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
    """For each residue class modulo `ways`, the generating function of its terms, in lowest terms."""
    factors = denominator.factor()[1]
    powered = prod((_with_powered_roots(f, ways) ** power for f, power in factors), start=fmpz_poly(1))
    coefficients = (numerator * (powered.inflate(ways) // denominator)).coeffs()
    for offset in range(ways):
        top = fmpz_poly(coefficients[offset::ways])
        shared = top.gcd(powered)
        shared *= shared[0]  # That is 1 or -1, so the denominator keeps the constant term 1.
        yield top // shared, powered // shared


def _with_powered_roots(factor: fmpz_poly, exponent: int) -> fmpz_poly:
    """The polynomial with constant term 1 whose roots are the factor's, raised to the exponent.

    It is found by Newton's identities.
    """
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
    """The certified digits of a positive ball. Raises _Inaccurate if it is too wide."""
    if not value > 0 or value.rel_accuracy_bits() < _ACCURATE_BITS:
        raise _Inaccurate
    return str(value.str(DIGITS, radius=False)).removesuffix("." + "0" * (DIGITS - 1))
