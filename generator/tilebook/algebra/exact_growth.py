"""The growth constant as an algebraic number, where that is short."""

from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpq_poly, fmpz_poly

from tilebook.algebra.forms import GeneratingFunction, Growth
from tilebook.algebra.radicals import has_radicals, largest_root_text

_HIGHEST_ORDER = 300
"""The highest deflated order at which the denominator is factored.

Longer ones are slow to factor, and seldom have a short factor that sets the growth.
"""
_HIGHEST_DEGREE = 6
_LARGEST_COEFFICIENT = 10**6
_LONGEST_RADICAL = 60


class ExactGrowth(NamedTuple):
    """A growth constant in exact terms: raised to `power`, it is the largest real root of `polynomial`."""

    power: int
    polynomial: tuple[int, ...]
    """The coefficients, lowest power first. It is irreducible and monic."""
    radical: str | None
    """The text of the root, if it is an integer or is short in square roots."""


def exact_growth(function: GeneratingFunction, growth: Growth) -> ExactGrowth | None:
    """The growth constant as an algebraic number.

    None if the growth is not exponential, or if no short polynomial for it is found.

    >>> from tilebook.algebra.growth import find_growth
    >>> function = GeneratingFunction((1, 0, -1), (1, 0, -4, 0, 1))
    >>> exact_growth(function, find_growth(function, 3))
    ExactGrowth(power=2, polynomial=(1, -4, 1), radical='2 + sqrt(3)')
    """
    deflated = function.deflated()
    if growth.kind != "exponential" or deflated.order > _HIGHEST_ORDER:
        return None
    factors = [factor for factor, _ in fmpz_poly(list(deflated.denominator)).factor()[1]]
    # The terms are never negative, so this ball holds a pole. If only one factor can vanish on it, that does.
    with ctx.workprec(200):
        pole = 1 / (arb(growth.constant) * arb(1, 1e-18)) ** function.stride
        vanishing = [factor for factor in factors if arb_poly(factor)(pole).contains(0)]
    if len(vanishing) != 1:
        return None
    factor, power = (vanishing[0] * vanishing[0][0]).deflation()
    polynomial = tuple(int(coefficient) for coefficient in reversed(factor.coeffs()))
    if factor.degree() > _HIGHEST_DEGREE or max(map(abs, polynomial)) > _LARGEST_COEFFICIENT:
        return None
    return ExactGrowth(function.stride * int(power), polynomial, _radical(polynomial))


def _radical(polynomial: tuple[int, ...]) -> str | None:
    """The largest real root as an integer or in square roots, or None if it has no such short text."""
    if len(polynomial) == 2:
        return str(-polynomial[0])
    if not has_radicals(rational := fmpq_poly(list(polynomial))):
        return None
    text = largest_root_text(rational)
    return text if len(text) <= _LONGEST_RADICAL else None
