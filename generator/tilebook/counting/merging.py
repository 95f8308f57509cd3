"""Registers that are equal after every step, found exactly, and the sums that they then share."""

import numpy as np

from tilebook.counting.jit import Array, compiled
from tilebook.counting.kernel import FIRST_REGISTER

_MOST_ROUNDS = 64
"""A long tally is told apart one value in each round, and leaves nothing to merge."""


def merged(sums: Array, results: Array, kinds: Array) -> tuple[Array, Array, Array]:
    """Fewer sums and results, as `list_sums` makes them, and each register's place among the new ones.

    Registers of one kind are fed alike. Their classes are split until all in a class get the same sum of
    classes. Then they are equal after a step if they were before it, and they all start from 0.
    """
    classes = _numbered(kinds)
    for _ in range(_MOST_ROUNDS):
        shared, values = _shared_sums(sums, results, classes)
        finer = _numbered(classes.astype(np.int64) << 32 | values)
        if (finer == classes).all():
            return shared, values[np.unique(classes, return_index=True)[1]], classes
        classes = finer
    classes = np.arange(len(results), dtype=np.int32)
    return *_shared_sums(sums, results, classes), classes


def _numbered(keys: Array) -> Array:
    """Equal keys get one number, in the order in which they first come."""
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first)).astype(np.int32)[inverse]


def _shared_sums(sums: Array, results: Array, classes: Array) -> tuple[Array, Array]:
    """Each different sum of the classes once, and the results among those."""
    fixed, shared = np.arange(FIRST_REGISTER, dtype=np.int32), np.empty_like(sums)
    names = np.concatenate([fixed, FIRST_REGISTER + classes, np.empty(len(sums), np.int32)])
    table = np.full(1 << (3 * len(sums) // 2).bit_length(), -1, np.int32)
    made = _name_sums(sums, names, FIRST_REGISTER + int(classes.max(initial=-1)) + 1, table, shared)
    return shared[:made], names[results]


@compiled(allocates=False)
def _name_sums(sums: Array, names: Array, inputs: int, table: Array, shared: Array) -> int:
    """`table` is a hash table to fill: all -1, its size a power of two. The terms keep their order."""
    made, first = 0, len(names) - len(sums)
    for index in range(len(sums)):
        left, right = names[sums[index, 0]], names[sums[index, 1]]
        digest = (np.uint64(left) * np.uint64(right) + np.uint64(left) + np.uint64(right)) * np.uint64(
            0x9E3779B97F4A7C15
        )
        slot = np.int64(digest >> np.uint64(32)) & (len(table) - 1)
        while table[slot] >= 0:
            one, other = shared[table[slot], 0], shared[table[slot], 1]
            if (one == left and other == right) or (one == right and other == left):
                break
            slot = (slot + 1) & (len(table) - 1)
        if table[slot] < 0:
            table[slot], shared[made, 0], shared[made, 1] = made, left, right
            made += 1
        names[first + index] = inputs + table[slot]
    return made
