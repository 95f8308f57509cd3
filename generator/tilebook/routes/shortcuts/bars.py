"""One count from a theorem that gives a fraction: tatami dominoes, and bars on a low board."""

from flint import fmpz

from tilebook.algebra.expansion import far_term
from tilebook.algebra.forms import GeneratingFunction
from tilebook.limits import Limits
from tilebook.references.predictions import QUOTIENTS

_HIGHEST_EXPANDED = 10_000
"""The height above which the tatami fraction is too long to write out, and its binomials are summed."""


def count_by_fraction(key: str, k: int, m: int, n: int, modulus: int | None, limits: Limits) -> int:
    """The count for k x 1 bars on m x n, from the generating function of the theorem with that key."""
    limits.check_bits(k * k, modulus is not None)
    numerator, denominator, stride, _ = QUOTIENTS[key](k, m)
    function = GeneratingFunction(*(tuple(map(int, side.coeffs())) for side in (numerator, denominator)))
    return 0 if n % stride else far_term(function, n // stride, modulus, limits)


def count_tatami(key: str, k: int, m: int, n: int, modulus: int | None, limits: Limits) -> int:
    """The count of tatami tilings of m x n by dominoes, or a number congruent to it."""
    if m <= _HIGHEST_EXPANDED:
        return count_by_fraction(key, k, m, n, modulus, limits)
    limits.check_bits((2 * n // m**2 + 1) * (n // m), modulus is not None)
    return tatami_by_binomials(m, n)


def tatami_by_binomials(m: int, n: int) -> int:
    """The count of tatami tilings of m x n by dominoes, as a sum of binomials.

    Each power in the numerator leaves a length to be cut into parts of m - 1 and m + 1.
    """
    powers = (0, m - 1, m + 1) if m % 2 else (0, 1, m - 2, m - 1, m, m + 1)
    total = fmpz(0)
    for rest in (n - power for power in powers if power <= n):
        for parts in range(-(-rest // (m + 1)), rest // (m - 1) + 1):
            longer, odd = divmod(rest - parts * (m - 1), 2)
            total += 0 if odd else fmpz.bin_uiui(parts, longer)
    return int(total)
