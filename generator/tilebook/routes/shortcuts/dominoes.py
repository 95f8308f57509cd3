"""Dominoes on any rectangle, by the product formula. docs/shortcuts.md derives both of its forms here.

With c(j) = cos(j pi / (m + 1)), a(n) is the product of q(n, 2 c(j)) over j = 1, ..., ceil(m / 2), where
q(0, x) = 1, q(1, x) = x and q(n + 1, x) = x q(n, x) + q(n - 1, x).
"""

from itertools import count
from math import asinh, cos, exp, log, log1p, pi

from flint import arb, arb_poly, ctx, fmpq, fmpz, fmpz_poly

from tilebook.algebra.expansion import in_lowest_terms
from tilebook.algebra.forms import GeneratingFunction
from tilebook.limits import Limits

_CELLS_PER_BIT = 2
"""The cells for each bit of a count: a board has fewer than 2^(cells / 2) tilings."""
_LONG_PER_HEIGHT = 1500
"""How many times its height a board must be long for subresultants to beat FLINT's many primes."""
_SPARE_BITS = 256


def count_dominoes(height: int, length: int, modulus: int | None, limits: Limits) -> int:
    """The number of domino tilings of a rectangle, as a resultant of integer polynomials in y = x^2.

    With a modulus, the result is only congruent to it.

    >>> count_dominoes(8, 8, None, Limits())
    12988816
    """
    (m, n), bits = sorted((height, length)), height * length // _CELLS_PER_BIT
    if m * n % 2 or m == 1:
        return 1 - m * n % 2
    if modulus is not None and m * modulus.bit_length() < bits:
        bits = m * modulus.bit_length()
    else:
        modulus = None
    limits.check_bits(m // 2 * bits, modulus is not None)

    def small(polynomial: fmpz_poly) -> fmpz_poly:
        return polynomial if modulus is None else fmpz_poly([c % modulus for c in polynomial.coeffs()])

    # It is monic, with the roots 4 c(j)^2. So the resultant is a polynomial in all the other coefficients.
    roots = small(fmpz_poly([(-1) ** j * fmpz.bin_uiui(m - j, j) for j in range(m // 2, -1, -1)]))
    # q(2k + 1, x) / x for k and for k - 1, by doubling k.
    now, before, step = fmpz_poly([1]), fmpz_poly(), fmpz_poly([2, 1])
    for bit in f"{n // 2:b}":
        now, before = (now - before) * (now + before), before * (2 * now - step * before)
        if bit == "1":
            now, before = step * now - before, now
        now, before = small(now % roots), small(before % roots)
    # For an odd n the height is even, and then the product of the 2 c(j) is 1.
    values = now if n % 2 else now - before
    is_long = modulus is None and n > _LONG_PER_HEIGHT * m
    return int(_resultant_size(roots, values) if is_long else roots.resultant(values))


def _resultant_size(higher: fmpz_poly, lower: fmpz_poly) -> fmpz:
    """The absolute value of the resultant of two polynomials with no common root, by subresultants."""
    lead = scale = fmpz(1)
    while lower.degree() > 0:
        gap = higher.degree() - lower.degree()
        rest = higher * lower.leading_coefficient() ** (gap + 1) % lower
        higher, lower = lower, rest // (lead * scale**gap)
        lead = higher.leading_coefficient()
        scale = lead**gap // scale ** (gap - 1)
    return abs(lower[0] ** higher.degree() // scale ** (higher.degree() - 1))


def domino_function(height: int, limits: Limits) -> GeneratingFunction:
    """The generating function for dominoes at this height, from the product formula.

    >>> domino_function(3, Limits())
    GeneratingFunction(numerator=(1, 0, -1), denominator=(1, 0, -4, 0, 1))
    """
    limits.check_height(height)
    factors = range(1, (height + 1) // 2 + 1)
    limits.check_order_of_a_product(2 ** len(factors))
    sizes = [0.0]
    for j in factors:
        sizes = [size + sign * asinh(cos(j * pi / (height + 1))) for size in sizes for sign in (1, -1)]
    bits = int(sum(max(size, 0) + log1p(exp(-abs(size))) for size in sizes) / log(2))
    limits.check_bits(bits * len(sizes))
    for doublings in count():
        with ctx.workprec(bits + _SPARE_BITS << doublings):
            fraction = [arb(1)], [arb(1), arb(-1)]
            for j in factors:
                fraction = _times_a_factor(*fraction, arb.cos_pi_fmpq(fmpq(j, height + 1)))
            numerator, denominator = ([c.unique_fmpz() for c in side] for side in fraction)
        if all(c is not None for c in numerator + denominator):
            break
    return in_lowest_terms(fmpz_poly(numerator), fmpz_poly(denominator))


def _times_a_factor(numerator: list[arb], denominator: list[arb], c: arb) -> tuple[list[arb], list[arb]]:
    """Multiply each a(n) by q(n, 2c) = (r^(n+1) - s^(n+1)) / (r - s), with r, s = c +- sqrt(c^2 + 1)."""
    r, s = (c + sign * (c * c + 1).sqrt() for sign in (1, -1))
    at_r, at_s = _scaled(denominator, r, arb(1)), _scaled(denominator, s, arb(1))
    top = _scaled(numerator, r, r / (r - s)) * at_s - _scaled(numerator, s, s / (r - s)) * at_r
    return top.coeffs(), (at_r * at_s).coeffs()


def _scaled(coefficients: list[arb], ratio: arb, factor: arb) -> arb_poly:
    """The coefficients of p(x), turned into the polynomial factor * p(ratio * x)."""
    scaled = []
    for coefficient in coefficients:
        scaled.append(coefficient * factor)
        factor *= ratio
    return arb_poly(scaled)
