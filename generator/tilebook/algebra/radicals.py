"""Roots in radicals, where that is short: quadratics, and quartics whose roots pair up as r and ±1/r.

Such a quartic is a quadratic in y = r ± 1/r, and each y gives r = (y ± sqrt(y^2 ∓ 4))/2.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from flint import fmpq, fmpq_poly

from tilebook.algebra.printing import power_text, product_text, sum_text

_X = fmpq_poly([0, 1])
_LARGEST_COEFFICIENT = 10**12


def has_radicals(factor: fmpq_poly) -> bool:
    """Whether the roots of a monic irreducible polynomial can be written here in square roots."""
    short = all(abs(coefficient) < _LARGEST_COEFFICIENT for coefficient in factor.coeffs())
    return short and (factor.degree() == 2 or _pairing(factor) != 0)


def radical_size(factor: fmpq_poly, weights: Sequence[fmpq_poly]) -> int:
    """About how long `radical_text` would be, at a fraction of its cost."""
    parts = [part for weight in weights for part in _split(factor, weight)]
    quadratic = _quadratic(factor)
    numbers = (number for part in parts for number in _surd(quadratic, part))
    return sum(8 + len(str(abs(number))) for number in numbers if number)


def radical_text(factor: fmpq_poly, weights: Sequence[fmpq_poly], exponent: str) -> str:
    """The sum of (weights[0](r) + weights[1](r) n + ...) r^exponent over the roots r, in radicals."""
    signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)] if factor.degree() == 4 else [(1, 1), (-1, 1)]
    terms = []
    for sign in signs:
        parts = [
            product_text([_number(factor, w, *sign), power_text("n", str(j))]) for j, w in enumerate(weights)
        ]
        terms.append((sum_text(reversed(parts)), power_text(_number(factor, _X, *sign), exponent)))
    shared = terms[0][0].removeprefix("-")
    differ_only_in_sign = all(weight.removeprefix("-") == shared for weight, _ in terms)
    # A weight that all the roots share, and that is no sum, goes in front of a bracket.
    if len(weights) == 1 and differ_only_in_sign and " " not in shared:
        powers = sum_text("-" + power if weight[0] == "-" else power for weight, power in terms)
        top, _, bottom = shared.partition("/")
        return powers if shared == "1" else product_text([top, powers], [bottom or "1"])
    return sum_text(product_text([weight, power]) for weight, power in terms)


def largest_root_text(factor: fmpq_poly) -> str:
    """The largest real root in radicals, for a factor that `has_radicals` and a real root.

    >>> largest_root_text(fmpq_poly([1, -4, 1]))
    '2 + sqrt(3)'
    """
    return _number(factor, _X, 1, 1)


def _pairing(factor: fmpq_poly) -> int:
    """The e, 1 or -1, for which r -> e/r permutes the roots of a quartic; 0 if there is none."""
    if factor.degree() != 4 or factor[0] != 1:
        return 0
    return next((sign for sign in (1, -1) if factor[1] == sign * factor[3]), 0)


def _quadratic(factor: fmpq_poly) -> fmpq_poly:
    """The quadratic in y that a quartic comes down to. A quadratic factor is given back as it is."""
    return factor if factor.degree() == 2 else fmpq_poly([factor[2] - 2 * _pairing(factor), factor[3], 1])


def _split(factor: fmpq_poly, value: fmpq_poly) -> list[fmpq_poly]:
    """The U and V with value(r) = U(y) + V(y) (2r - y) at the roots r of a quartic.

    For a quadratic factor, the list has only the value itself.
    """
    if factor.degree() == 2:
        return [value]
    constant = linear = fmpq_poly()
    for coefficient in reversed(value.coeffs()):
        constant, linear = coefficient - _pairing(factor) * linear, constant + _X * linear
    return [constant + linear * _X / 2, linear / 2]


def _surd(quadratic: fmpq_poly, value: fmpq_poly) -> tuple[fmpq, fmpq]:
    """The a and b with value(r) = a + b sqrt(discriminant) at a root r of the monic quadratic."""
    value %= quadratic
    return value[0] - value[1] * quadratic[1] / 2, value[1] / 2


def _number(factor: fmpq_poly, value: fmpq_poly, first: int, second: int) -> str:
    """The text of value(r), at the root r whose inner and outer square roots have these signs."""
    quadratic = _quadratic(factor)
    discriminant = int((quadratic[1] ** 2 - 4 * quadratic[0]).p)
    parts = _split(factor, value)
    if factor.degree() == 4:
        parts[1:] = [second * parts[1], _X**2 - 4 * _pairing(factor)]
    surds = (_surd(quadratic, part) for part in parts)
    return _printed(discriminant, *(f"{a} {first * b}" for a, b in surds))


@lru_cache(maxsize=4096)
def _printed(discriminant: int, *surds: str) -> str:
    """The text of A + B sqrt(C) over one denominator, or of A alone if only one surd is given.

    Each of A, B and C comes as the text "a b", which stands for a + b sqrt(discriminant).
    """
    import sympy

    def surd(text: str) -> Any:
        a, b = map(sympy.Rational, text.split())
        return a + b * sympy.sqrt(discriminant)

    def written(value: Any) -> str:
        terms = sorted(
            sympy.Add.make_args(value), key=lambda term: (bool(term.free_symbols), not term.is_Rational)
        )
        return sum_text(map(sympy.sstr, terms))

    value, *others = map(surd, surds)
    if others:
        scale, radicand = others[1].as_content_primitive()
        outside, inside = sympy.sqrt(scale).as_coeff_Mul()
        root = sympy.Symbol(f"sqrt({written(sympy.expand(radicand * inside**2))})")
        value += sympy.factor_terms(others[0] * outside) * root
    top, bottom = value.as_numer_denom()
    return product_text([written(top)], [str(bottom)])
