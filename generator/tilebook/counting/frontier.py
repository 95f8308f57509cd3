"""The compiled step of a sweep over one finite board: from the states before a cell to those after it.

A state is a row of 64-bit words, with a bit for each cell and need that is under way. The number of ways to
reach it is exact: a row of 32-bit limbs, lowest first.
"""

from typing import Any

import numpy as np

from tilebook.counting.exploring import find_slot
from tilebook.counting.jit import Array, compiled, helper
from tilebook.counting.supply import take

FULL = -1

_LIMB = np.uint64(32)


@helper
def _choices(states: Array, node: int, step: Any) -> tuple[int, int]:
    """A cell that is covered already has one move, the last of all, which does nothing."""
    covers, _, _, first, last, cell = step[:6]
    if states[node, cell >> 6] >> np.uint64(cell & 63) & np.uint64(1):
        return len(covers) - 1, len(covers)
    return first, last


@helper
def _after(states: Array, node: int, move: int, step: Any, following: Array, child: int) -> bool:
    """False if the move overlaps a tile, misses the last chance to meet a need, or lacks supply."""
    covers, meets, due = step[:3]
    for word in range(len(due)):
        bits = states[node, word] | covers[move, word] | meets[move, word]
        if states[node, word] & covers[move, word] or due[word] & ~bits:
            return False
        following[child, word] = bits & ~due[word]
    return take(following, child, step[6], move, step[7])


@compiled(allocates=False)
def advance(
    states: Array,
    ways: Array,
    limbs: int,
    step: Any,
    weights: Array,
    shifts: Array,
    table: Array,
    following: Array,
    sums: Array,
) -> tuple[int, int]:
    """Gives how many rows of `following` and `sums` it filled, or FULL, and how many limbs they use.

    A move multiplies by its weight, and moves the result up by its shift in limbs. `sums` needs room for
    the greatest shift, and two limbs more than the `limbs` in use in `ways`. `table` is a hash table to fill.
    """
    found, top = 0, 1
    for node in range(len(states)):
        first, last = _choices(states, node, step)
        for move in range(first, last):
            if not _after(states, node, move, step, following, found):
                continue
            slot = find_slot(following, found, table)
            if table[slot] < 0:
                if found + 1 == len(following):
                    return FULL, 0
                for limb in range(sums.shape[1]):
                    sums[found, limb] = 0
                table[slot] = found
                found += 1
            child, carry, limb, shift = table[slot], np.uint64(0), shifts[move], shifts[move]
            while limb < limbs + shift or carry:
                carry += np.uint64(sums[child, limb])
                if limb < limbs + shift:
                    carry += np.uint64(ways[node, limb - shift]) * weights[move]
                sums[child, limb] = np.uint32(carry)
                if limb >= top and sums[child, limb]:
                    top = limb + 1
                carry, limb = carry >> _LIMB, limb + 1
    return found, top


@compiled(allocates=False)
def find_sources(states: Array, step: Any, target: Array, sources: Array) -> int:
    """How many (node, move) pairs lead to the state target[0]. `sources` gets those that it has room for.

    target[1] is scratch.
    """
    found = 0
    for node in range(len(states)):
        first, last = _choices(states, node, step)
        for move in range(first, last):
            same = _after(states, node, move, step, target, 1)
            for word in range(target.shape[1]):
                same = same and target[0, word] == target[1, word]
            if same and found < len(sources):
                sources[found, 0], sources[found, 1] = node, move
            found += same
    return found
