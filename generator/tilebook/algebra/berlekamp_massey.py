"""The shortest recurrence of a sequence modulo a prime below 2^31.

FLINT's `minpoly` gives the same, and the tests compare the two. But a guess needs hundreds of primes, and
these loops vectorise, take the kernel's arrays as they are, and run in threads.
"""

import numpy as np
from numba import njit

from tilebook.counting.exploring import Array
from tilebook.counting.jit import compiled

_HALF = np.uint64(32)
_LOW = np.uint64(2**32 - 1)

_helper = njit(nogil=True, _nrt=False)


@_helper
def _dot(left: Array, right: Array, prime: np.uint64) -> np.uint64:
    low = high = np.uint64(0)
    for index in range(len(left)):
        product = np.uint64(left[index]) * np.uint64(right[index])
        low, high = low + (product & _LOW), high + (product >> _HALF)
    return ((high % prime << _HALF) + low % prime) % prime


@_helper
def _add_multiple(target: Array, source: Array, factor: np.uint64, prime: np.uint64) -> None:
    """Shoup's multiplication: one division for the whole array."""
    ratio, factor, prime = (factor << _HALF) // prime & _LOW, factor & _LOW, prime & _LOW
    for index in range(len(source)):
        value = np.uint64(source[index])
        product = np.uint32(value * factor - (value * ratio >> _HALF) * prime)
        total = np.uint32(min(product, np.uint32(product - prime)) + target[index])
        target[index] = min(total, np.uint32(total - prime))


@_helper
def _inverse(value: np.uint64, prime: np.uint64) -> np.uint64:
    rest, following = np.int64(prime), np.int64(value)
    inverse, next_inverse = np.int64(0), np.int64(1)
    while following:
        quotient = rest // following
        rest, following = following, rest - quotient * following
        inverse, next_inverse = next_inverse, inverse - quotient * next_inverse
    return np.uint64(inverse % np.int64(prime))


@compiled(allocates=True)
def _berlekamp_massey(backward: Array, prime: np.uint64) -> Array:
    size = len(backward)
    current, earlier = np.zeros(size + 2, np.uint32), np.ones(1, np.uint32)
    current[0], order, gap, inverse = 1, 0, 0, np.uint64(1)
    for n in range(size):
        gap += 1
        error = _dot(current[: order + 1], backward[size - 1 - n :], prime)
        if error:
            before = current[: order + 1].copy()
            _add_multiple(current[gap:], earlier, prime - error * inverse % prime, prime)
            if 2 * order <= n:
                earlier, order, gap, inverse = before, n + 1 - order, 0, _inverse(error, prime)
    return current[: order + 1]


def shortest_recurrence(sequence: Array, prime: int) -> Array:
    """The shortest (1, q1, ..., qL) with s(n) + q1 s(n-1) + ... + qL s(n-L) = 0 for every n >= L.

    >>> shortest_recurrence(np.array([1, 1, 2, 3, 5, 1]), 7).tolist()
    [1, 6, 6]
    """
    return _berlekamp_massey(np.array(sequence[::-1], np.uint32), np.uint64(prime))
