"""Compiled search for the states of an automaton. `place` and `shift` are those of placements.py, on words.

A state is a row of 64-bit words: its planes one after another, `width` words each. A column here is all
that one step covers, and `height` is the number of its cells.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numba import njit
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from tilebook.counting.jit import compiled

Array = np.ndarray[Any, Any]

SHIFT = -1
"""The move that leaves a full column behind."""

_ONE = np.uint64(1)
_WORD = np.uint64(64)
_signed: Any = np.int64

# These allocate nothing, and counting references to their arrays would cost more than their work.
helper = njit(nogil=True, _nrt=False, forceinline=True)


def as_words(items: Sequence[Sequence[int]], planes: int, width: int) -> Array:
    data = b"".join(plane.to_bytes(8 * width, "little") for item in items for plane in item)
    return np.frombuffer(data, "<u8").astype(np.uint64).reshape(len(items), planes, width)


@helper
def _first_empty(states: Array, node: int, height: int) -> int:
    row = 0
    while row < height and (states[node, row >> 6] >> np.uint64(row & 63)) & _ONE:
        row += 1
    return row


@helper
def _place(states: Array, node: int, child: int, moves: Array, move: int, width: int) -> bool:
    for word in range(width):
        if states[node, word] & moves[move, 0, word]:
            return False
        states[child, word] = states[node, word] | moves[move, 0, word]
    if states.shape[1] > width:
        for word in range(width):
            low, high = states[node, width + word], states[node, 2 * width + word]
            for plane in range(1, 3):
                touched = moves[move, plane, word]
                if touched & high & ~low:
                    return False
                counted = touched & ~(low & high)
                low, high = low ^ counted, high | (low & counted)
            states[child, width + word] = low | moves[move, 3, word]
            states[child, 2 * width + word] = high | moves[move, 3, word]
    return True


@helper
def _shift(states: Array, node: int, child: int, height: int, width: int) -> None:
    whole, part = height >> 6, np.uint64(height & 63)
    for plane in range(0, states.shape[1], width):
        for word in range(width):
            value = np.uint64(0)
            if word + whole < width:
                value = states[node, plane + word + whole] >> part
            if part and word + whole + 1 < width:
                value |= states[node, plane + word + whole + 1] << (_WORD - part)
            states[child, plane + word] = value


@helper
def _columns_reached(states: Array, node: int, height: int, width: int) -> int:
    for word in range(width - 1, -1, -1):
        if states[node, word]:
            return (64 * word + 63 - _signed(leading_zeros(states[node, word]))) // height + 1
    return 0


@helper
def _can_cover(states: Array, node: int, cell: int, lookahead: Any) -> bool:
    """Row `node + 1` is scratch."""
    covers, choices, first, shared, _ = lookahead
    width, index = covers.shape[2], first[cell]
    while index < first[cell + 1]:
        taken = np.uint64(0)
        for word in range(width):
            taken |= states[node, word] & shared[index, word]
        if not taken and _place(states, node, node + 1, covers, choices[index], width):
            return True
        index += max(index & -index, 1) if taken else 1
    return False


@helper
def _hopeless(states: Array, parent: int, child: int, move: int, lookahead: Any, height: int) -> bool:
    """Whether the child has an empty cell that no tile can cover any more. See lookahead.py.

    Only columns that some tile has reached are sure to be on the board. Of those, this looks at the cells
    near the last tile and at the columns that it was the first to reach.
    """
    near = lookahead[4]
    if move == SHIFT or not len(near):
        return False
    known = height * _columns_reached(states, parent, height, near.shape[1])
    reached = height * _columns_reached(states, child, height, near.shape[1])
    for word in range(near.shape[1]):
        empty = ~states[child, word] & (near[move, word] if reached == known else ~np.uint64(0))
        while empty:
            cell = 64 * word + _signed(trailing_zeros(empty))
            if cell >= reached:
                return False
            if not _can_cover(states, child, cell, lookahead):
                return True
            empty &= empty - _ONE
    return False


@helper
def find_slot(states: Array, node: int, table: Array) -> int:
    """The slot of the hash table that holds the node's state, or the empty one where it belongs."""
    digest = np.uint64(0)
    for word in range(states.shape[1]):
        digest = (digest ^ states[node, word]) * np.uint64(0x9E3779B97F4A7C15)
        digest ^= digest >> np.uint64(32)
    digest *= np.uint64(0xD6E8FEB86659FD93)
    slot = _signed(digest >> np.uint64(32)) & (len(table) - 1)
    while table[slot] >= 0:
        word = 0
        while word < states.shape[1] and states[table[slot], word] == states[node, word]:
            word += 1
        if word == states.shape[1]:
            break
        slot = (slot + 1) & (len(table) - 1)
    return slot


@compiled(allocates=False)
def explore(
    states: Array,
    rows: Array,
    offsets: Array,
    edges: Array,
    table: Array,
    moves: Array,
    first_move: Array,
    lookahead: Any,
    stop_at_flat: bool,
    shifts: bool,
    done: int,
    found: int,
) -> tuple[int, int]:
    """Expand nodes done, done + 1, ... breadth first, until none is left or an array is nearly full.

    Node i gets the (child, move) pairs edges[offsets[i]:offsets[i + 1]]. Gives the new `done` and `found`.
    `table` is a hash table to fill: all -1, its size a power of two.
    With `stop_at_flat`, node 0 is the left edge and any other flat edge ends the board.
    Without `shifts`, a full column has no move.
    """
    height, width = len(first_move) - 1, moves.shape[2]
    for node in range(1 if stop_at_flat else 0, found):
        table[find_slot(states, node, table)] = node
    while (
        done < found and found + len(moves) + 2 < len(states) and offsets[done] + len(moves) + 1 < len(edges)
    ):
        row, edge = _first_empty(states, done, height), offsets[done]
        rows[done] = row
        first, last = (SHIFT, SHIFT + 1) if row == height else (first_move[row], first_move[row + 1])
        if stop_at_flat and done > 0 and _columns_reached(states, done, height, width) == 0:
            last = first
        if row == height and not shifts:
            last = first
        for move in range(first, last):
            if move == SHIFT:
                _shift(states, done, found, height, width)
            elif not _place(states, done, found, moves, move, width):
                continue
            slot = find_slot(states, found, table)
            if table[slot] < 0:
                if _hopeless(states, done, found, move, lookahead, height):
                    continue
                table[slot] = found
                found += 1
            edges[edge, 0], edges[edge, 1] = table[slot], move
            edge += 1
        done += 1
        offsets[done] = edge
    return done, found


@compiled(allocates=True)
def trim(offsets: Array, edges: Array, live: Array) -> int:
    """Spread `live` from the flat edges to every node that can reach one, and drop the others' edges.

    `offsets` and `edges` are rewritten in place, for the live nodes renumbered. Gives the number of edges.
    """
    # Children mostly come after their parents, so a backward sweep settles nearly all of them.
    changed = True
    while changed:
        changed = False
        for node in range(len(live) - 1, -1, -1):
            if not live[node]:
                for edge in range(offsets[node], offsets[node + 1]):
                    if live[edges[edge, 0]]:
                        live[node] = changed = True
                        break
    number = np.empty(len(live), np.int32)
    kept = 0
    for node in range(len(live)):
        number[node] = kept
        kept += live[node]
    kept = start = 0
    for node in range(len(live)):
        end = offsets[node + 1]
        if live[node]:
            for edge in range(start, end):
                if live[edges[edge, 0]]:
                    edges[kept, 0], edges[kept, 1] = number[edges[edge, 0]], edges[edge, 1]
                    kept += 1
            offsets[number[node] + 1] = kept
        start = end
    return kept
