"""The shortest recurrence of a sequence modulo a prime below 2^31.

FLINT's `minpoly` gives the same, and the tests compare the two. But a guess needs hundreds of primes, and
these loops vectorise, take the kernel's arrays as they are, and run in threads.
"""

import numpy as np

from tilebook.counting.additions.residues import add_multiple, dot, inverse
from tilebook.counting.jit import Array, compiled


@compiled(allocates=True)
def _berlekamp_massey(backward: Array, prime: np.uint64) -> Array:
    """The compiled loop of `shortest_recurrence`. It takes the sequence with its last term first."""
    size = len(backward)
    current, earlier = np.zeros(size + 2, np.uint32), np.ones(1, np.uint32)
    current[0], order, gap, scale = 1, 0, 0, np.uint64(1)
    for n in range(size):
        gap += 1
        error = dot(current[: order + 1], backward[size - 1 - n :], prime)
        if error:
            before = current[: order + 1].copy()
            add_multiple(current[gap:], earlier, prime - error * scale % prime, prime)
            if 2 * order <= n:
                earlier, order, gap, scale = before, n + 1 - order, 0, inverse(error, prime)
    return current[: order + 1]


def shortest_recurrence(sequence: Array, prime: int) -> Array:
    """The shortest (1, q1, ..., qL) with s(n) + q1 s(n-1) + ... + qL s(n-L) = 0 for every n >= L.

    >>> shortest_recurrence(np.array([1, 1, 2, 3, 5, 1]), 7).tolist()
    [1, 6, 6]
    """
    return _berlekamp_massey(np.array(sequence[::-1], np.uint32), np.uint64(prime))
