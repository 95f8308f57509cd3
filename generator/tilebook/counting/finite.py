"""Count, list or draw the tilings of one board, with no automaton and no recurrence.

This serves a region, a board that is far higher than long, and the shortest boards of a shape.
"""

from bisect import bisect
from collections import deque
from collections.abc import Iterator, Sequence, Set
from itertools import accumulate
from math import gcd, isqrt
from random import Random
from typing import NamedTuple

import numpy as np

from tilebook.counting.exploring import Array
from tilebook.counting.frontier import FULL, advance, find_sources
from tilebook.counting.schedule import Schedule, shapes_that_fit
from tilebook.family import Cube, Family, Piece, Tiling
from tilebook.family.needs import Need
from tilebook.limits import Limits
from tilebook.system.progress import tracked

_STATES_PER_LAYER = 4
"""One cell may have this share of the limit on states."""
_WORK_PER_STATE = 40
"""All the cells together may have this many times the limit."""
_LIMBS_PER_STATE = 24
"""So many limbs take as long as finding a state does."""
_STATES_IN_CACHE = 1_000_000
"""Among so many, finding one takes twice as long."""
_WAYS_PER_STATE = 3
"""The limit on states, divided by this, bounds the cells of all the ways to lay a tile."""


def pick(odds: Sequence[int], random: Random) -> int:
    """A place in `odds`, with exactly those odds. `random.choices` would round them to floats."""
    return bisect(list(accumulate(odds)), random.randrange(sum(odds)))


class _Layer(NamedTuple):
    """The states before the cell of that rank, and the ways to reach each."""

    cell: int
    states: Array
    ways: Array
    limbs: int

    def ways_to(self, node: int) -> int:
        return int.from_bytes(self.ways[node, : self.limbs].astype("<u4").tobytes(), "little")


class FiniteBoard:
    """Tilings that a counting merges are taken one by one here.

    For what is left of a board, give the cells that are `covered` already, and the `needs` still unmet.
    """

    def __init__(
        self,
        family: Family,
        length: int,
        limits: Limits,
        covered: Set[Cube] = frozenset(),
        needs: Sequence[Need] | None = None,
    ) -> None:
        limits.check_tiles(family)
        self._family, self._length, self._limits = family, length, limits
        places = family.grid.section * family.grid.columns(length)
        limits.check_cells(places)
        cells = sum(len(family.shapes[shape].cells) for shape in shapes_that_fit(family, length))
        if places * cells > limits.max_states // _WAYS_PER_STATE:
            raise limits.board_too_large()
        if needs is None:
            needs = [(kind, need) for kind in family.needs for need in kind.every(family.grid, length)]
        self._schedule = Schedule(family, length, covered, needs)

    def count(self) -> int:
        (last,) = deque(self._sweep(), maxlen=1)
        return last.ways_to(0) if len(last.states) else 0

    def every(self) -> Iterator[tuple[Piece, ...]]:
        """Each tiling in its first colours. For a small board."""
        layers = list(self._sweep())
        unfinished: list[tuple[int, int, tuple[Piece, ...]]] = [(len(layers) - 1, 0, ())] * len(
            layers[-1].states
        )
        while unfinished:
            index, node, pieces = unfinished.pop()
            if index == 0:
                yield pieces
                continue
            for parent, move in reversed(self._sources(layers[index - 1], layers[index].states[node])):
                unfinished.append((index - 1, parent, (*self._schedule.pieces[move : move + 1], *pieces)))

    def drawn(self, random: Random) -> Tiling | None:
        """Exactly uniform. It walks back from the end, and makes the layers again from a few that it kept."""
        gap = isqrt(self._schedule.cells) + 1
        kept = []
        for last in self._sweep():
            kept += [last] if last.cell % gap == 0 else []
        if not len(last.states):
            return None
        state, pieces = last.states[0], []
        while kept:
            start = kept.pop()
            layers = self._layers(start, min(start.cell + gap, self._schedule.cells) - 1)
            for layer in reversed([layer for layer in layers if layer.cell < self._schedule.cells]):
                node, move = self._chosen(layer, state, random)
                state = layer.states[node].copy()
                for piece in self._schedule.pieces[move : move + 1]:
                    pieces.append(piece._replace(colour=random.randrange(int(self._schedule.weights[move]))))
        return Tiling(self._family, self._length, tuple(reversed(pieces)))

    def _chosen(self, layer: _Layer, target: Array, random: Random) -> list[int]:
        sources = self._sources(layer, target)
        odds = [layer.ways_to(node) * int(self._schedule.weights[move]) for node, move in sources]
        return sources[pick(odds, random)]

    def _sources(self, layer: _Layer, target: Array, room: int = 64) -> list[list[int]]:
        sources = np.empty((room, 2), np.int64)
        found = find_sources(
            layer.states, self._schedule.step(layer.cell), np.stack([target, target]), sources
        )
        return sources[:found].tolist() if found <= room else self._sources(layer, target, found)

    def _sweep(self) -> Iterator[_Layer]:
        """To the end, or to the first layer with no state. Work that is too large is refused on the way."""
        schedule = self._schedule
        possible = schedule.cells % gcd(*(len(tile.cells) for tile in self._family.tiles)) == 0
        count = int(possible and not schedule.is_hopeless)
        start = _Layer(0, np.zeros((count, schedule.words), np.uint64), np.ones((count, 1), np.uint32), 1)
        allowed = self._limits.max_states * _WORK_PER_STATE
        for layer in tracked(self._layers(start, schedule.cells), "Counting", schedule.cells + 1):
            work = len(layer.states) * (
                schedule.words + layer.limbs / _LIMBS_PER_STATE + len(layer.states) / _STATES_IN_CACHE
            )
            allowed -= int(work)
            # The cells to come at which the sweep is as wide will mostly have as many states.
            ahead = schedule.widths[layer.cell :]
            if (work > 10_000 and work * np.count_nonzero(ahead >= ahead[:1]) > allowed) or allowed < 0:
                raise self._limits.board_too_large()
            yield layer

    def _layers(self, layer: _Layer, last: int) -> Iterator[_Layer]:
        yield layer
        while layer.cell < last and len(layer.states):
            yield (layer := self._next(layer))

    def _next(self, layer: _Layer) -> _Layer:
        schedule, (index, states, ways, limbs) = self._schedule, layer
        size = max(schedule.words + limbs // 2, 8) // 8
        most, room = self._limits.max_states // (_STATES_PER_LAYER * size) + 2, 2 * len(states) + 16
        while True:
            room = min(room, most)
            following, sums = (
                np.empty((room, schedule.words), np.uint64),
                np.empty((room, limbs + 2), np.uint32),
            )
            table = np.full(1 << (5 * room // 4).bit_length(), -1, np.int32)
            found, used = advance(
                states, ways, limbs, schedule.step(index), schedule.weights, table, following, sums
            )
            if found != FULL:
                return _Layer(index + 1, following[:found], sums[:found], used)
            if room == most:
                raise self._limits.board_too_large()
            room *= 4
