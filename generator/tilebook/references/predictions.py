"""The published formulas for k x 1 bars at height m, in exact arithmetic. Dominoes are k = 2."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from math import comb
from typing import NamedTuple

from flint import fmpz_poly

X = fmpz_poly([0, 1])


class Prediction(NamedTuple):
    """The terms a(0), a(1), ... that a published formula gives. It claims them only from a(start).

    They are the coefficients of a fraction P/Q with deg P < size and deg Q <= size.
    """

    terms: Iterator[int]
    size: int
    start: int = 0


class Quotient(NamedTuple):
    """A published generating function, in which a(stride * j) is the coefficient of x^j from a(start) on.

    No other length has a tiling.
    """

    numerator: fmpz_poly
    denominator: fmpz_poly
    stride: int = 1
    start: int = 0


def domino_product(k: int, m: int) -> Prediction:
    """The domino tilings at height m, by the product of cosines of Kasteleyn, Temperley and Fisher.

    It is computed as a(n)^2 = |Res(p_m, q_n)|, where p_m and q_n have the cosines of each side as their
    roots, up to constant factors. In floating point it is wrong at 12 x 12.
    """
    before, p = fmpz_poly([1]), X
    for _ in range(m - 1):
        before, p = p, X * p - before

    def terms() -> Iterator[int]:
        # p is monic, so the resultant depends only on q_n modulo p, which stays small.
        q, following = fmpz_poly([1]), X % p
        for n in count():
            # Each is a polynomial in x^2, times x if its index is odd. Their resultant is a(n) itself.
            yield 0 if m * n % 2 else abs(int(_in_squares(p, m).resultant(_in_squares(q, n))))
            q, following = following, (X * following + q) % p

    return Prediction(terms(), 2 ** ((m + 1) // 2))


def _in_squares(polynomial: fmpz_poly, index: int) -> fmpz_poly:
    """The f for which the polynomial is f(x^2), or x f(x^2) if `index` is odd."""
    return fmpz_poly(polynomial.coeffs()[index % 2 :: 2])


def bars_at_own_height(k: int, m: int) -> Quotient:
    """The generating function of k x 1 bars at height k."""
    return Quotient(fmpz_poly([1]), 1 - X - X**k)


def bars_below_double_height(k: int, m: int) -> Quotient:
    """The generating function of k x 1 bars at a height m with k < m < 2k."""
    return Quotient((1 - X) ** (k - 1), (1 - X) ** k - (m - k + 1) * X, stride=k)


def bars_sum(k: int, m: int) -> Prediction:
    """The tilings by k x 1 bars at height k + 1, as a sum over the first line that no tile crosses."""

    def terms() -> Iterator[int]:
        b = [1]  # b[p] is a(pk)
        for p in count(1):
            yield from [b[-1]] + [0] * (k - 1)
            b.append(b[-1] + 2 * sum(comb(k + j - 3, j - 1) * b[p - j] for j in range(1, p + 1)))

    # With y = x^k the binomials sum to y / (1 - y)^(k - 1), so the denominator has degree k in y.
    return Prediction(terms(), k * k)


def tatami_odd(k: int, m: int) -> Quotient:
    """The generating function of tatami dominoes at an odd height m >= 3. It holds for n >= m."""
    return Quotient(1 + X ** (m - 1) + X ** (m + 1), 1 - X ** (m - 1) - X ** (m + 1), start=m)


def tatami_even(k: int, m: int) -> Quotient:
    """The generating function of tatami dominoes at an even height m >= 4. It holds for n >= m."""
    return Quotient((1 + X) * (1 + X ** (m - 2) + X**m), 1 - X ** (m - 1) - X ** (m + 1), start=m)


QUOTIENTS: dict[str, Callable[[int, int], Quotient]] = {
    "bars-own-height": bars_at_own_height,
    "bars-below-double-height": bars_below_double_height,
    "tatami-odd": tatami_odd,
    "tatami-even": tatami_even,
}
"""The theorems that give a fraction, by their keys in `data/literature/theorems.toml`."""


def _by_long_division(key: str, k: int, m: int) -> Prediction:
    """The prediction for k x 1 bars at height m, from a theorem that gives their generating function.

    `key` names the theorem in QUOTIENTS. The terms are divided out one at a time.
    """
    numerator, denominator, stride, start = QUOTIENTS[key](k, m)
    numerator, denominator = numerator.inflate(stride), denominator.inflate(stride)

    def terms() -> Iterator[int]:
        rest = numerator
        while True:
            yield int(rest[0])
            rest = (rest - rest[0] * denominator).right_shift(1)

    return Prediction(terms(), max(numerator.degree() + 1, denominator.degree()), start)


FORMULAS: dict[str, Callable[[int, int], Prediction]] = {
    "domino-product": domino_product,
    "bars-sum": bars_sum,
    **{key: partial(_by_long_division, key) for key in QUOTIENTS},
}
"""The formula of every theorem, by its key. Each takes k and m."""
