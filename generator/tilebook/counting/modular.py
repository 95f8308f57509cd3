"""Compiled arithmetic modulo a prime below 2^31, on many polynomials at once."""

import numpy as np
from numba import njit

from tilebook.counting.jit import Array, compiled

_HALF = np.uint64(32)
_LOW = np.uint64(2**32 - 1)
_helper = njit(nogil=True, _nrt=False)


@_helper
def dot(left: Array, right: Array, prime: np.uint64) -> np.uint64:
    low = high = np.uint64(0)
    for index in range(len(left)):
        product = np.uint64(left[index]) * np.uint64(right[index])
        low, high = low + (product & _LOW), high + (product >> _HALF)
    return ((high % prime << _HALF) + low % prime) % prime


@_helper
def add_multiple(target: Array, source: Array, factor: np.uint64, prime: np.uint64) -> None:
    """Shoup's multiplication: one division for the whole array."""
    ratio, factor, prime = (factor << _HALF) // prime & _LOW, factor & _LOW, prime & _LOW
    for index in range(len(source)):
        value = np.uint64(source[index])
        product = np.uint32(value * factor - (value * ratio >> _HALF) * prime)
        total = np.uint32(min(product, np.uint32(product - prime)) + target[index])
        target[index] = min(total, np.uint32(total - prime))


@_helper
def inverse(value: np.uint64, prime: np.uint64) -> np.uint64:
    rest, following = np.int64(prime), np.int64(value)
    inverse, next_inverse = np.int64(0), np.int64(1)
    while following:
        quotient = rest // following
        rest, following = following, rest - quotient * following
        inverse, next_inverse = next_inverse, inverse - quotient * next_inverse
    return np.uint64(inverse % np.int64(prime))


@compiled(allocates=True)
def evaluate(coefficients: Array, first: int, count: int, prime: np.uint64) -> Array:
    """Each column is a polynomial, lowest power first. Gives a row of values for first, first + 1, ..."""
    values = np.zeros((count, coefficients.shape[1]), np.uint32)
    for point in range(count):
        power = np.uint64(1)
        for row in coefficients:
            add_multiple(values[point], row, power, prime)
            power = power * np.uint64(first + point) % prime
    return values


@compiled(allocates=False)
def interpolate(values: Array, first: int, prime: np.uint64) -> None:
    """The way back, in place: Newton's differences, then his form multiplied out."""
    count, one = len(values), np.uint64(1)
    for order in range(1, count):
        for point in range(count - 1, order - 1, -1):
            add_multiple(values[point], values[point - 1], prime - one, prime)
    scale = one
    for order in range(2, count):
        scale = scale * inverse(np.uint64(order), prime) % prime
        for column in range(values.shape[1]):
            values[order, column] = np.uint64(values[order, column]) * scale % prime
    for order in range(count - 2, -1, -1):
        for power in range(order, count - 1):
            add_multiple(values[power], values[power + 1], prime - np.uint64(first + order), prime)
