"""Terms from a generating function: the first few, an endless stream, or one far away."""

import decimal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, repeat
from typing import Any

from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly

from tilebook.algebra.forms import GeneratingFunction
from tilebook.errors import Disagreement
from tilebook.limits import Limits
from tilebook.text.decimals import to_decimals

_QUICKLY_TESTED_BITS = 2048
"""The most bits of a modulus for which FLINT's own modular polynomials are used.

They start by testing whether the modulus is prime, which stalls on a large one.
"""
_BLOCKS = 4
"""The number of parts in which a series is divided out.

This keeps the inverse short and its numbers small.
"""
_EXACT = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX, traps=[decimal.Inexact])
"""Decimal arithmetic that never rounds."""


def polynomials(function: GeneratingFunction) -> tuple[fmpz_poly, fmpz_poly]:
    """The numerator and the denominator as FLINT's polynomials."""
    return fmpz_poly(list(function.numerator)), fmpz_poly(list(function.denominator))


def in_lowest_terms(numerator: fmpz_poly, denominator: fmpz_poly) -> GeneratingFunction:
    """The generating function that equals this fraction.

    Raises Disagreement if some term of its series is not an integer.

    >>> in_lowest_terms(fmpz_poly([2, 2]), fmpz_poly([2, 0, -2]))
    GeneratingFunction(numerator=(1,), denominator=(1, -1))
    """
    shared = numerator.gcd(denominator)
    shared *= 1 if shared[0] * denominator[0] > 0 else -1
    top, bottom = (tuple(map(int, (side // shared).coeffs())) for side in (numerator, denominator))
    if bottom[0] != 1:
        raise Disagreement("the generating function has a term that is not an integer")
    return GeneratingFunction(top or (0,), bottom)


def expand(function: GeneratingFunction, last: int) -> list[int]:
    """The terms a(0), ..., a(last).

    >>> expand(GeneratingFunction((1,), (1, -1, -1)), 6)
    [1, 1, 2, 3, 5, 8, 13]
    """
    stride, deflated = function.stride, function.deflated()
    terms = series(deflated.numerator, deflated.denominator, last // stride + 1)
    return [0 if n % stride else terms[n // stride] for n in range(last + 1)]


def series(
    numerator: Sequence[int], denominator: Sequence[int], size: int, modulus: int | None = None
) -> list[int]:
    """The first `size` coefficients of a fraction whose denominator starts with 1.

    With a modulus, they are only congruent to the true ones.
    """
    ring = _polynomials_modulo(modulus)

    def product(left: Any, right: Any, length: int) -> Any:
        whole = left.mul_low(right, length)
        return whole if modulus is None else ring(whole.coeffs())

    rest, divisor = ring(list(numerator[:size])), ring(list(denominator[:size]))
    inverse, known, block = ring([1]), 1, (size + _BLOCKS - 1) // _BLOCKS
    while known < block:  # Newton's iteration doubles the known part of 1 / divisor.
        known = min(2 * known, block)
        inverse = product(inverse, 2 - product(divisor, inverse, known), known)
    found: list[int] = []
    while left := size - len(found):
        head = product(rest, inverse, min(block, left))
        found += [int(head[power]) for power in range(min(block, left))]
        if left > block:
            rest = (rest - product(divisor, head, left)).right_shift(block)
    return found


def decimal_terms(function: GeneratingFunction) -> Iterator[str]:
    """The endless stream a(0), a(1), ... as decimal text.

    The arithmetic is decimal, so each term's cost is linear in its digits.
    """
    deflated, zeros = function.deflated(), ["0"] * (function.stride - 1)
    signature = [decimal.Decimal(text) for text in to_decimals(-c for c in deflated.denominator[1:])]
    latest: deque[decimal.Decimal] = deque(maxlen=len(signature))
    for term in map(decimal.Decimal, chain(to_decimals(deflated.numerator), repeat("0"))):
        for coefficient, earlier in zip(signature, latest, strict=False):
            if coefficient:
                term = _EXACT.fma(coefficient, earlier, term)
        latest.appendleft(term)
        yield str(term)
        yield from zeros


def far_term(function: GeneratingFunction, length: int, modulus: int | None, limits: Limits) -> int:
    """The one term a(length), or its remainder by the modulus, without the terms before it.

    This is Bostan and Mori's halving. It never divides, so any modulus will do.

    >>> far_term(GeneratingFunction((1,), (1, -1, -1)), 10**18, 1000, Limits())
    501
    """
    index, remainder = divmod(length, function.stride)
    if remainder or modulus == 1:
        return 0
    ring, deflated = _polynomials_modulo(modulus), function.deflated()
    numerator, denominator = ring(list(deflated.numerator)), ring(list(deflated.denominator))
    while index:
        if modulus is not None and isinstance(denominator, fmpz_poly):
            limits.check_bits(denominator.height_bits() * denominator.length())
        # A denominator whose roots all have size 1 keeps its coefficients below 2^degree.
        if modulus is None and (excess := denominator.height_bits() - denominator.degree()) > 64:
            limits.check_bits(excess * index)
        mirrored = ring([-c if power % 2 else c for power, c in enumerate(denominator.coeffs())])
        numerator = ring(_product_to(numerator, mirrored, index)[index % 2 :: 2])
        denominator = ring(_product_to(denominator, mirrored, index - index % 2)[::2])
        index //= 2
    return int(numerator[0]) if modulus is None else int(numerator[0]) % modulus


def _polynomials_modulo(modulus: int | None) -> Callable[[list[Any]], Any]:
    """A function that makes a polynomial from its coefficients, reduced by the modulus if there is one."""
    if modulus is None:
        return fmpz_poly
    if modulus.bit_length() <= _QUICKLY_TESTED_BITS:
        return fmpz_mod_poly_ctx(modulus)
    # Remainders keep their sign, so that small negative coefficients stay small.
    large = fmpz(modulus)
    return lambda coefficients: fmpz_poly([-(-c % large) if c < 0 else c % large for c in coefficients])


def _product_to(left: fmpz_poly, right: fmpz_poly, power: int) -> list[fmpz]:
    """The coefficients of the product, as far as that of x^power."""
    return left.mul_low(right, min(power + 1, left.length() + right.length())).coeffs()
