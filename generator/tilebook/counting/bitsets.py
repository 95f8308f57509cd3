"""Sets of cells and needs as bits: in a Python integer, or in a row of 64-bit words for compiled code."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from tilebook.counting.jit import Array, helper


def mask(bits: Iterable[int]) -> int:
    """The integer that has just these bits.

    >>> mask([0, 3]), list(set_bits(9))
    (9, [0, 3])
    """
    return sum(1 << bit for bit in set(bits))


def set_bits(value: int) -> Iterator[int]:
    """The bits that an integer has, lowest first."""
    while value:
        yield (value & -value).bit_length() - 1
        value &= value - 1


def as_words(items: Iterable[Sequence[int]], widths: Sequence[int]) -> Array:
    """The items as rows of 64-bit words. Each item is some integers, which take `widths` words each."""
    rows = [
        b"".join(plane.to_bytes(8 * width, "little") for plane, width in zip(item, widths, strict=False))
        for item in items
    ]
    return np.frombuffer(b"".join(rows), "<u8").astype(np.uint64).reshape(len(rows), sum(widths))


def as_table(rows: Sequence[Sequence[int]], blank: int = -1) -> Array:
    """Rows of unequal length as an array, with the short ones filled up with the blank."""
    width = max(map(len, rows), default=0)
    return np.array([(*row, *[blank] * (width - len(row))) for row in rows], np.int32).reshape(
        len(rows), width
    )


@helper
def find_slot(states: Array, node: int, table: Array) -> Any:
    """The place in a hash table that holds the node's state, or the empty one where it belongs."""
    digest = np.uint64(0)
    for word in range(states.shape[1]):
        digest = (digest ^ states[node, word]) * np.uint64(0x9E3779B97F4A7C15)
        digest ^= digest >> np.uint64(32)
    digest *= np.uint64(0xD6E8FEB86659FD93)
    slot = np.int64(digest >> np.uint64(32)) & (len(table) - 1)
    while table[slot] >= 0:
        word = 0
        while word < states.shape[1] and states[table[slot], word] == states[node, word]:
            word += 1
        if word == states.shape[1]:
            break
        slot = (slot + 1) & (len(table) - 1)
    return slot
