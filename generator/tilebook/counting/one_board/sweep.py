"""The sweep: one board is passed cell by cell, keeping the number of ways to reach each state.

A state is a row of 64-bit words, with a bit for each cell and need that is under way. The number of ways to
reach it is exact: a row of limbs, lowest first.
"""

from bisect import bisect
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import isqrt
from random import Random
from typing import Any, NamedTuple

import numpy as np

from tilebook.counting.bitsets import find_slot
from tilebook.counting.jit import Array, compiled, helper
from tilebook.counting.one_board.exact_cover import ExactCover
from tilebook.counting.one_board.schedule import Schedule
from tilebook.counting.supply import take
from tilebook.family import Piece
from tilebook.limits import Limits
from tilebook.system.progress import tracked

_STATES_PER_FRONTIER = 4
"""What the limit on states is divided by, to bound one frontier."""
_WORK_PER_STATE = 40
"""How many times the limit on states all the frontiers together may have."""
_LIMBS_PER_STATE = 24
"""How many limbs take as long to add as a state takes to find."""
_STATES_IN_CACHE = 1_000_000
"""The number of states among which finding one takes twice as long."""


FULL = -1
_LIMB = np.uint64(32)


def pick(odds: Sequence[int], random: Random) -> int:
    """A place in `odds`, with exactly those odds. `random.choices` would round them to floats."""
    return bisect(list(accumulate(odds)), random.randrange(sum(odds)))


class _Frontier(NamedTuple):
    """The states before the cell of that rank, and the ways to reach each."""

    cell: int
    states: Array
    ways: Array
    limbs: int

    def ways_to(self, node: int) -> int:
        return int.from_bytes(self.ways[node, : self.limbs].astype("<u4").tobytes(), "little")


class Sweep:
    """The sweep of one board, which counts, lists or draws its tilings."""

    def __init__(self, cover: ExactCover, limits: Limits) -> None:
        self._limits, self._supply, self._schedule = limits, cover.supply, Schedule(cover)

    def count(self, digit: int = 0) -> int:
        """The number of tilings. With a `digit`, each marked tile multiplies by 2^(32 digit)."""
        (last,) = deque(self._sweep(digit), maxlen=1)
        return sum(map(last.ways_to, self._ends(last)))

    def row(self) -> list[int]:
        """The counts by the number of marked tiles.

        No count exceeds their sum, so they are all found at once, each in a digit of that size.
        """
        digit = self.count().bit_length() // 32 + 1
        data = (packed := self.count(digit)).to_bytes(packed.bit_length() // 8 + 1, "little")
        return [int.from_bytes(data[at : at + 4 * digit], "little") for at in range(0, len(data), 4 * digit)]

    def every(self) -> Iterator[tuple[Piece, ...]]:
        """Every tiling of a small board, with each tile in its first colour."""
        frontiers = list(self._sweep())
        unfinished = [(len(frontiers) - 1, node, tuple[Piece, ...]()) for node in self._ends(frontiers[-1])]
        while unfinished:
            index, node, pieces = unfinished.pop()
            if index == 0:
                yield pieces
                continue
            for parent, move in reversed(self._sources(frontiers[index - 1], frontiers[index].states[node])):
                unfinished.append((index - 1, parent, (*self._schedule.pieces[move : move + 1], *pieces)))

    def drawn(self, random: Random) -> tuple[Piece, ...] | None:
        """A random tiling, each exactly as likely as any other. None if there is none.

        It walks back from the end, and makes the frontiers again from a few that it kept.
        """
        gap = isqrt(self._schedule.cells) + 1
        kept = []
        for last in self._sweep():
            if last.cell % gap == 0:
                kept.append(last)
        if not (ends := self._ends(last)):
            return None
        end = ends[pick(list(map(last.ways_to, ends)), random)] if len(ends) > 1 else ends[0]
        state, pieces = last.states[end], []
        while kept:
            start = kept.pop()
            frontiers = self._frontiers(start, min(start.cell + gap, self._schedule.cells) - 1)
            for frontier in reversed(
                [frontier for frontier in frontiers if frontier.cell < self._schedule.cells]
            ):
                node, move = self._chosen(frontier, state, random)
                state = frontier.states[node].copy()
                for piece in self._schedule.pieces[move : move + 1]:
                    pieces.append(piece._replace(colour=random.randrange(int(self._schedule.weights[move]))))
        return tuple(reversed(pieces))

    def _ends(self, last: _Frontier) -> list[int]:
        """The states of the last frontier that meet the supply."""
        return np.flatnonzero(self._supply.is_met(last.states[:, self._schedule.tallies_at :])).tolist()

    def _chosen(self, frontier: _Frontier, target: Array, random: Random) -> list[int]:
        sources = self._sources(frontier, target)
        odds = [frontier.ways_to(node) * int(self._schedule.weights[move]) for node, move in sources]
        return sources[pick(odds, random)]

    def _sources(self, frontier: _Frontier, target: Array, room: int = 64) -> list[list[int]]:
        """The (node, move) pairs of a frontier that lead to the target state."""
        sources = np.empty((room, 2), np.int64)
        found = find_sources(
            frontier.states, self._schedule.step(frontier.cell), np.stack([target, target]), sources
        )
        return sources[:found].tolist() if found <= room else self._sources(frontier, target, found)

    def _sweep(self, digit: int = 0) -> Iterator[_Frontier]:
        """Each frontier in turn, to the last or to an empty one.

        Work that is too large is refused on the way.
        """
        schedule = self._schedule
        start = _Frontier(0, np.zeros((1, schedule.words), np.uint64), np.ones((1, 1), np.uint32), 1)
        allowed = self._limits.max_states * _WORK_PER_STATE
        for frontier in tracked(
            self._frontiers(start, schedule.cells, digit), "Counting", schedule.cells + 1
        ):
            states = len(frontier.states)
            for_limbs = states * frontier.limbs / _LIMBS_PER_STATE
            work = for_limbs + states * (schedule.words + states / _STATES_IN_CACHE)
            allowed -= int(work)
            if frontier.limbs > _LIMBS_PER_STATE:
                # Long numbers go on growing as they have so far.
                work += for_limbs * (schedule.cells - frontier.cell) / (2 * frontier.cell)
            # The cells to come at which the sweep is as wide will mostly have as many states.
            ahead = schedule.widths[frontier.cell :]
            if (work > 10_000 and work * np.count_nonzero(ahead >= ahead[:1]) > allowed) or allowed < 0:
                raise self._limits.board_too_large()
            yield frontier

    def _frontiers(self, frontier: _Frontier, last: int, digit: int = 0) -> Iterator[_Frontier]:
        yield frontier
        while frontier.cell < last and len(frontier.states):
            yield (frontier := self._next(frontier, digit))

    def _next(self, frontier: _Frontier, digit: int) -> _Frontier:
        schedule, (index, states, ways, limbs) = self._schedule, frontier
        shifts = schedule.marks * digit
        wider = limbs + int(shifts.max()) + 2
        size = max(schedule.words + wider // 2 - 1, 8) // 8
        most, room = self._limits.max_states // (_STATES_PER_FRONTIER * size) + 2, 2 * len(states) + 16
        while True:
            room = min(room, most)
            following, sums = (
                np.empty((room, schedule.words), np.uint64),
                np.empty((room, wider), np.uint32),
            )
            table = np.full(1 << (5 * room // 4).bit_length(), -1, np.int32)
            found, used = advance(
                states, ways, limbs, schedule.step(index), schedule.weights, shifts, table, following, sums
            )
            if found != FULL:
                return _Frontier(index + 1, following[:found], sums[:found], used)
            if room == most:
                raise self._limits.board_too_large()
            room *= 4


@helper
def _choices(states: Array, node: int, step: Any) -> tuple[int, int]:
    """The range of the moves to try from a state.

    A cell that is covered already has one move, the last of all, which does nothing.
    """
    covers, _, _, first, last, cell = step[:6]
    if states[node, cell >> 6] >> np.uint64(cell & 63) & np.uint64(1):
        return len(covers) - 1, len(covers)
    return first, last


@helper
def _after(states: Array, node: int, move: int, step: Any, following: Array, child: int) -> bool:
    """Write the state after a move to following[child].

    False if the move overlaps a tile, misses the last chance to meet a need, or lacks supply.
    """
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
    """Pass one cell: write the next states to `following`, and the ways to reach them to `sums`.

    Gives how many rows it filled, or FULL, and how many limbs they use. A move multiplies by its weight, and
    moves the result up by its shift in limbs. `sums` needs room for the greatest shift, and two limbs more
    than the `limbs` in use in `ways`. `table` is a hash table to fill.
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
