"""Integers and polynomials as their residues modulo primes below 2^31, and the way back."""

from collections.abc import Sequence
from functools import cache
from itertools import islice
from math import prod

import numpy as np
from flint import fmpz, fmpz_mat, fmpz_poly
from numba import njit

from tilebook.counting.additions.kernel import LANES
from tilebook.counting.jit import Array, compiled

LARGEST_MODULUS = 2**31
_LIMBS_PER_SUM = 2**16


@cache
def primes_of_batch(batch: int) -> tuple[int, ...]:
    """The primes below 2^31, from the largest down, 16 to a batch. Ask for the batches in order."""
    above = primes_of_batch(batch - 1)[-1] if batch else LARGEST_MODULUS + 1
    return tuple(islice((n for n in range(above - 2, 2, -2) if fmpz(n).is_prime()), LANES))


def batches_exceeding(bits: int) -> list[tuple[int, ...]]:
    """The fewest batches whose primes have a product above 2^bits."""
    batches: list[tuple[int, ...]] = []
    product = 1
    while product <= 1 << bits:
        batches.append(primes_of_batch(len(batches)))
        product *= prod(batches[-1])
    return batches


class Integers:
    """Integers cut into 16-bit limbs, so that a matrix product reduces them all at once."""

    def __init__(self, values: Sequence[int]) -> None:
        # The inputs of a plain count are 1 and then a great many zeros.
        self._count = len(values)
        values = values[: max((place for place, value in enumerate(values) if value), default=0) + 1]
        width = max(value.bit_length() for value in values) // 16 + 1
        data = b"".join(abs(value).to_bytes(2 * width, "little") for value in values)
        self._limbs = np.frombuffer(data, "<u2").reshape(len(values), width).astype(np.int64)
        self._signs = np.array([[-1 if value < 0 else 1] for value in values])

    def modulo(self, moduli: Sequence[int]) -> Array:
        """A row for each integer, with a column for each modulus."""
        width, lanes = self._limbs.shape[1], np.array(moduli)
        powers = np.ones((1, len(lanes)), np.int64)
        while len(powers) < width:
            powers = np.concatenate([powers, powers * ((powers[-1] << 16) % lanes) % lanes])
        total = np.zeros((len(self._limbs), len(lanes)), np.int64)
        for start in range(0, width, _LIMBS_PER_SUM):
            part = slice(start, min(start + _LIMBS_PER_SUM, width))
            total += self._limbs[:, part] @ powers[part] % lanes
        residues = np.zeros((self._count, len(lanes)), np.uint32)
        residues[: len(total)] = total * self._signs % lanes
        return residues


def lift(residues: Array, primes: Sequence[int]) -> list[int]:
    """For each row, the integer of least size with those residues.

    >>> lift(np.array([[1, 6], [4, 6]]), [5, 7])
    [6, -1]
    """
    product = fmpz(prod(primes))
    others = [product // prime for prime in primes]
    inverses = [pow(int(other % prime), -1, prime) for other, prime in zip(others, primes, strict=True)]
    shares = residues.astype(np.int64) * np.array(inverses) % np.array(primes)
    sums = fmpz_mat(*shares.shape, shares.ravel().tolist()) * fmpz_mat(len(primes), 1, others)
    half = product // 2
    return [int((total + half) % product - half) for total in sums.entries()]


_HALF = np.uint64(32)
_LOW = np.uint64(2**32 - 1)
_helper = njit(nogil=True, _nrt=False)


@_helper
def dot(left: Array, right: Array, prime: np.uint64) -> np.uint64:
    """The dot product of two vectors, modulo a prime."""
    low = high = np.uint64(0)
    for index in range(len(left)):
        product = np.uint64(left[index]) * np.uint64(right[index])
        low, high = low + (product & _LOW), high + (product >> _HALF)
    return ((high % prime << _HALF) + low % prime) % prime


@_helper
def add_multiple(target: Array, source: Array, factor: np.uint64, prime: np.uint64) -> None:
    """Add factor * source to the target, modulo a prime. Shoup's method needs one division for it all."""
    ratio, factor, prime = (factor << _HALF) // prime & _LOW, factor & _LOW, prime & _LOW
    for index in range(len(source)):
        value = np.uint64(source[index])
        product = np.uint32(value * factor - (value * ratio >> _HALF) * prime)
        total = np.uint32(min(product, np.uint32(product - prime)) + target[index])
        target[index] = min(total, np.uint32(total - prime))


@_helper
def inverse(value: np.uint64, prime: np.uint64) -> np.uint64:
    """The inverse of a value modulo a prime."""
    rest, following = np.int64(prime), np.int64(value)
    inverse, next_inverse = np.int64(0), np.int64(1)
    while following:
        quotient = rest // following
        rest, following = following, rest - quotient * following
        inverse, next_inverse = next_inverse, inverse - quotient * next_inverse
    return np.uint64(inverse % np.int64(prime))


@compiled(allocates=True)
def _evaluate(coefficients: Array, first: int, count: int, prime: np.uint64) -> Array:
    """The values of polynomials at `count` points from `first`, a row for each point.

    Each column of `coefficients` is a polynomial, lowest power first.
    """
    values = np.zeros((count, coefficients.shape[1]), np.uint32)
    for point in range(count):
        power = np.uint64(1)
        for row in coefficients:
            add_multiple(values[point], row, power, prime)
            power = power * np.uint64(first + point) % prime
    return values


@compiled(allocates=False)
def _interpolate(values: Array, first: int, prime: np.uint64) -> None:
    """Turn such values back into coefficients, in place, through Newton's differences."""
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


def at_points(coefficients: Array, primes: Sequence[int], first: int, count: int) -> Array:
    """The values of polynomials at y = first, first + 1, ..., modulo the primes.

    The coefficients are indexed by [power, polynomial, lane], and the values by [point, polynomial, lane].
    """
    lanes = (np.ascontiguousarray(coefficients[:, :, lane]) for lane in range(len(primes)))
    return np.stack(
        [_evaluate(one, first, count, np.uint64(p)) for one, p in zip(lanes, primes, strict=True)], axis=2
    )


def through_points(values: Array, primes: Sequence[int], first: int) -> Array:
    """The coefficients of the polynomials that have these values, which undoes `at_points`."""
    lanes = [values[:, :, lane].copy() for lane in range(len(primes))]
    for one, prime in zip(lanes, primes, strict=True):
        _interpolate(one, first, np.uint64(prime))
    return np.stack(lanes, axis=2)


def lift_polynomials(residues: Array, primes: Sequence[int]) -> list[fmpz_poly]:
    """The polynomials with the least coefficients that have these residues, by [power, polynomial, prime]."""
    found = []
    for one in residues.transpose(1, 0, 2):
        powers = np.flatnonzero(one.any(axis=1))
        found.append(fmpz_poly(lift(one[: powers[-1] + 1], primes) if len(powers) else []))
    return found
