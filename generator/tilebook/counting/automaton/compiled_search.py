"""The compiled inner loop of the search for states.

A state is a row of 64-bit words: the planes of layout.py, one after another. A column here is all that one
step covers, and `cells` is the number of its cells.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from tilebook.counting.automaton.graph import SHIFT
from tilebook.counting.bitsets import find_slot
from tilebook.counting.jit import Array, compiled, helper
from tilebook.counting.supply import take

NO_CELL = -(2**30)
_MOVES_PER_CALL = 100_000_000
_ONE = np.uint64(1)
_WORD = np.uint64(64)
_signed: Any = np.int64


class MoveTable(NamedTuple):
    """The moves as arrays. Those that cover the cell c first are the rows first[c]:first[c + 1]."""

    bits: Array
    fronts: Array
    """The first word of each row of `bits`, side by side. It alone rules out most moves."""
    candidates: Array
    """Room for the search to list the moves that `fronts` does not rule out."""
    links: Array
    uses: Array
    first: Array
    tallies: Array
    risks: Array
    """The `Layout.risks` of move m, in the rows first_risk[m]:first_risk[m + 1], filled up with NO_CELL."""
    first_risk: Array
    due: Array
    """For each first empty cell, the words of `met` with the needs that no move can meet any more."""
    spent: Array
    """For each first empty cell, the links that no move can ask for any more.

    They are set, so that states that differ only in them merge.
    """
    width: int
    """How many words `covered` takes."""
    met_bits: int
    """How many bits of `met` each column takes."""
    looks_ahead: bool
    """Whether a state that tiles stick out of is sure to be followed by a whole column of these moves."""


@helper
def _first_empty_cell(states: Array, node: int, cells: int) -> int:
    cell = 0
    while cell < cells and (states[node, cell >> 6] >> np.uint64(cell & 63)) & _ONE:
        cell += 1
    return cell


@helper
def _overlaps(states: Array, node: int, bits: Array, move: int, width: int) -> bool:
    for word in range(width):  # noqa: SIM110 (numba has no generators here)
        if states[node, word] & bits[move, word]:
            return True
    return False


@helper
def _is_set(states: Array, node: int, bit: int, first_word: int, words: int) -> bool:
    return bool(bit < 64 * words and states[node, first_word + (bit >> 6)] >> np.uint64(bit & 63) & _ONE)


@helper
def _spoils(states: Array, node: int, moves: Any, move: int, steps: int) -> bool:
    """Whether the move, so many steps further on, would leave an unmet need too few empty cells."""
    risks, ahead = moves.risks, steps * (len(moves.first) - 1)
    for risk in range(moves.first_risk[move], moves.first_risk[move + 1]):
        missing = risks[risk, 1]
        for place in range(2, risks.shape[1]):
            cell = risks[risk, place] + ahead
            missing -= cell >= 0 and not _is_set(states, node, cell, 0, moves.width)
        need = risks[risk, 0] + steps * moves.met_bits
        if missing > 0 and not _is_set(states, node, need, moves.width, moves.due.shape[1]):
            return True
    return False


@helper
def _place(states: Array, node: int, child: int, moves: Any, move: int) -> bool:
    """Write the state after a move to the row `child`. False if the move cannot be made."""
    if _overlaps(states, node, moves.bits, move, moves.width):
        return False
    link = moves.links[move]
    if link >= 0 and not _is_set(states, node, link, moves.width, moves.due.shape[1]):
        return False
    if _spoils(states, node, moves, move, 0):
        return False
    for word in range(states.shape[1]):
        states[child, word] = states[node, word] | moves.bits[move, word]
    return take(states, child, moves.uses, move, moves.tallies)


@helper
def _shift_plane(states: Array, node: int, child: int, start: int, end: int, bits: int) -> None:
    whole, part = bits >> 6, np.uint64(bits & 63)
    for word in range(start, end):
        value = np.uint64(0)
        if word + whole < end:
            value = states[node, word + whole] >> part
        if part and word + whole + 1 < end:
            value |= states[node, word + whole + 1] << (_WORD - part)
        states[child, word] = value


@helper
def _shift(states: Array, node: int, child: int, moves: Any, cells: int) -> None:
    """Write the state after a shift to the row `child`."""
    lasting = moves.width + moves.due.shape[1]
    _shift_plane(states, node, child, 0, moves.width, cells)
    _shift_plane(states, node, child, moves.width, lasting, moves.met_bits)
    for word in range(lasting, states.shape[1]):
        states[child, word] = states[node, word]


@helper
def _is_overdue(states: Array, node: int, moves: Any, cell: int) -> bool:
    """Whether a need is unmet that no move can meet any more."""
    for word in range(moves.due.shape[1]):
        if moves.due[cell, word] & ~states[node, moves.width + word]:
            return True
    return False


@helper
def _settle(states: Array, node: int, moves: Any, cells: int) -> bool:
    """Set the links that are spent. False if a need is overdue, unless the board may end here."""
    cell = _first_empty_cell(states, node, cells)
    for word in range(moves.due.shape[1]):
        states[node, moves.width + word] |= moves.spent[cell, word]
    return not (_is_overdue(states, node, moves, cell) and _columns_reached(states, node, cells, moves.width))


@helper
def _columns_reached(states: Array, node: int, cells: int, width: int) -> int:
    """How many columns there are up to the last that has a covered cell."""
    for word in range(width - 1, -1, -1):
        if states[node, word]:
            return (64 * word + 63 - _signed(leading_zeros(states[node, word]))) // cells + 1
    return 0


@helper
def _fits(states: Array, node: int, choice: int, moves: Any, lookahead: Any) -> bool:
    """Whether a cover of the lookahead could still be laid. It overwrites the row `node + 1`."""
    if _overlaps(states, node, lookahead.covers, choice, moves.width):
        return False
    steps, move = lookahead.moves[choice, 0], lookahead.moves[choice, 1]
    if _spoils(states, node, moves, move, steps):
        return False
    for tally in range(len(moves.tallies)):
        states[node + 1, moves.tallies[tally, 0]] = states[node, moves.tallies[tally, 0]]
    return take(states, node + 1, moves.uses, move, moves.tallies)


@helper
def _is_in_a_pocket(taken: np.uint64, cell: int, lookahead: Any) -> bool:
    """Whether the empty cells joined to a cell are too few for any tile. `taken` is the cell's word."""
    seen = waiting = _ONE << np.uint64(cell & 63)
    for _ in range(lookahead.fewest - 1):
        beside = lookahead.beside[np.uint64(cell & ~63) + trailing_zeros(waiting)]
        if not beside:
            return False
        waiting, seen = waiting & waiting - _ONE | beside & ~(taken | seen), seen | beside
        if not waiting:
            return True
    return False


@helper
def _cover_of(states: Array, node: int, cell: int, moves: Any, lookahead: Any) -> int:
    """A cover of the cell that still fits, or -1.

    The last that did is tried first, since one state is much like the one before.
    """
    if lookahead.latest[cell] >= 0 and _fits(states, node, lookahead.latest[cell], moves, lookahead):
        return lookahead.latest[cell]
    index, end, taken = lookahead.first[cell], lookahead.first[cell + 1], states[node, cell >> 6]
    if _is_in_a_pocket(taken, cell, lookahead):
        return -1
    while index < end:
        if taken & lookahead.shared[np.uint64(index)]:
            index += max(index & -index, 1)
            continue
        if not taken & lookahead.own[np.uint64(index)] and _fits(
            states, node, lookahead.choices[index], moves, lookahead
        ):
            lookahead.latest[cell] = lookahead.choices[index]
            return lookahead.choices[index]
        index += 1
    return -1


@helper
def _hopeless(
    states: Array, parent: int, child: int, move: int, moves: Any, lookahead: Any, cells: int
) -> bool:
    """Whether the child has an empty cell that no tile can cover any more. See lookahead.py.

    Only columns that some tile has reached are sure to be on the board. Of those, this looks at the cells
    near the last tile and at the columns that it was the first to reach.
    """
    near, width = lookahead.near, moves.width
    if move == SHIFT or not len(near):
        return False
    known = cells * _columns_reached(states, parent, cells, width)
    reached = cells * _columns_reached(states, child, cells, width)
    for word in range(width):
        empty = ~states[child, word] & (near[move, word] if reached == known else ~np.uint64(0))
        while empty:
            cell = 64 * word + _signed(trailing_zeros(empty))
            if cell >= reached:
                return False
            cover = _cover_of(states, child, cell, moves, lookahead)
            if cover < 0:
                return True
            empty &= ~lookahead.covers[cover, word]
    return False


@compiled(allocates=False)
def explore(
    states: Array,
    first_empty: Array,
    offsets: Array,
    edges: Array,
    table: Array,
    moves: Any,
    lookahead: Any,
    shifts: bool,
    done: int,
    found: int,
    entered: int,
) -> tuple[int, int]:
    """Expand nodes done, done + 1, ... breadth first, for a while or until an array is nearly full.

    Node i gets the (child, move) pairs edges[offsets[i]:offsets[i + 1]]. Gives the new `done` and `found`.
    `table` is a hash table, its size a power of two. It has the first `entered` nodes, and -1 elsewhere.
    Without `shifts`, a full column has no move.
    """
    cells, most = len(moves.first) - 1, len(moves.bits)
    for node in range(entered, found):
        table[find_slot(states, node, table)] = node
    candidates, known, hopeless = moves.candidates, 0, 0
    pause = done + _MOVES_PER_CALL // (most + 100) + 1
    while (
        done < min(found, pause) and found + most + 2 < len(states) and offsets[done] + most + 1 < len(edges)
    ):
        cell, edge = _first_empty_cell(states, done, cells), offsets[done]
        first_empty[done] = cell
        first, last = (SHIFT, SHIFT + 1) if cell == cells else (moves.first[cell], moves.first[cell + 1])
        if (cell == cells and not shifts) or _is_overdue(states, done, moves, cell):
            last = first
        front, fitting, candidates[0] = states[done, 0], np.uint64(first == SHIFT and first < last), SHIFT
        for index in range(np.uint64(max(first, 0)), np.uint64(max(last, 0))):
            candidates[fitting] = index
            fitting += np.uint64(front & moves.fronts[index] == 0)
        for place in range(fitting):
            move = candidates[place]
            if move == SHIFT:
                _shift(states, done, found, moves, cells)
            elif not _place(states, done, found, moves, move):
                continue
            # After a shift, `due` and `spent` speak of the next column, which a right end may replace.
            is_judged = moves.met_bits and (move != SHIFT or moves.looks_ahead)
            if is_judged and not _settle(states, found, moves, cells):
                continue
            # The table is slow to reach. So where more children are hopeless than known, it comes second.
            slot = find_slot(states, found, table) if known >= hopeless else -1
            if (slot < 0 or table[slot] < 0) and _hopeless(
                states, done, found, move, moves, lookahead, cells
            ):
                hopeless += 1
                continue
            slot = find_slot(states, found, table) if slot < 0 else slot
            known += table[slot] >= 0
            if table[slot] < 0:
                table[slot] = found
                found += 1
            edges[edge, 0], edges[edge, 1] = table[slot], move
            edge += 1
        done += 1
        offsets[done] = edge
    return done, found
