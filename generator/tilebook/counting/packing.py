"""One board as a packing puzzle: a few tiles of many kinds, where the supply leaves few ways to go on.

A sweep would have to remember which tiles are used, for every edge. This remembers nothing, and pays for each
solution instead. It is cut into many small searches, whose first few tell how long all of them will take.
"""

from collections.abc import Iterator
from functools import cached_property
from math import prod
from random import Random

import numpy as np

from tilebook.counting.backtracking import TOO_LONG, Puzzle, backtrack
from tilebook.counting.exploring import as_words
from tilebook.counting.jit import Array
from tilebook.counting.laying import Layings
from tilebook.counting.layout import mask
from tilebook.counting.sweeping import pick
from tilebook.family import Family, Piece
from tilebook.limits import Limits
from tilebook.system.cores import in_threads
from tilebook.system.progress import tracked

_MOST_PIECES = 40
_MOST_COLOURINGS = 2**28
_SEARCHES = 4000
_WORK_PER_STATE = 4000
"""All the searches may look at this many times the limit on states, in moves."""
_SEARCHES_PER_ROUND = 32
_SHARE_OF_ONE = 60
"""One search may take this share of that work."""
_DEEPEST_START = 8
_ALL = 2**62


def most_pieces(family: Family, area: int) -> int:
    """Once every tile has its least number, the smallest tiles fill the rest."""
    pieces = sum(tile.quantity.least for tile in family.tiles)
    spare = area - family.smallest_area
    for tile in family.tiles:
        least, most = tile.quantity
        more = max(min(spare // len(tile.cells), area if most is None else most - least), 0)
        pieces, spare = pieces + more, spare - more * len(tile.cells)
    return pieces


def is_puzzle(family: Family, area: int) -> bool:
    """Whether the solutions may be few enough to list, and their colourings fit a machine word."""
    pieces = most_pieces(family, area)
    colours = max(
        (tile.colours for tile in family.tiles if tile.quantity.least != tile.quantity.most), default=1
    )
    return (
        family.has_quantities
        and not family.has_ranges
        and pieces <= _MOST_PIECES
        and colours**pieces <= _MOST_COLOURINGS
    )


class Packing:
    """For a family that `is_puzzle`, and is no total."""

    def __init__(self, layings: Layings, limits: Limits) -> None:
        self._layings, self._limits = layings, limits
        self._depth = most_pieces(layings.family, len(layings.cubes)) + 1
        family, cells, moves = layings.family, len(layings.cubes), layings.moves
        tiles = [family.tile_of_shape[move.piece.shape] for move in moves]
        covered = [[item for item in move.items if item < cells] for move in moves]
        sizes = [len(tile.cells) for tile in family.tiles]
        copies = [len(some) // sizes[tile] for some, tile in zip(covered, tiles, strict=True)]
        # The colourings of a tile with an exact quantity are the same for every solution.
        is_exact = [t.quantity.least == t.quantity.most and max(copies, default=1) == 1 for t in family.tiles]
        self._factor = prod(
            t.colours**t.quantity.least for t, exact in zip(family.tiles, is_exact, strict=True) if exact
        )
        weights = [1 if is_exact[tile] else move.weight for move, tile in zip(moves, tiles, strict=True)]
        if max(weights, default=1) ** (self._depth - 1) > _MOST_COLOURINGS:
            raise limits.board_too_large()
        lists = [
            np.cumsum([0] + [len(move.items) + 1 for move in moves]),
            [
                item
                for move, tile in zip(moves, tiles, strict=True)
                for item in (*move.items, layings.items + tile)
            ],
            tiles,
            copies,
            weights,
            [move.marks for move in moves],
            [tile.quantity.least for tile in family.tiles],
            [cells if tile.quantity.most is None else tile.quantity.most for tile in family.tiles],
            sizes,
        ]
        covers = as_words(zip(map(mask, [*covered, []])), [cells // 64 + 1])
        self._puzzle = Puzzle(covers, *(np.array(one, np.int64) for one in lists), cells, layings.items)  # type: ignore[call-arg, arg-type]

    def row(self) -> list[int]:
        """By the number of marked tiles."""
        return [
            self._factor * sum(counts) for counts in zip(*(row for _, row in self._searches), strict=True)
        ]

    def count(self) -> int:
        return sum(self.row())

    def every(self) -> Iterator[tuple[Piece, ...]]:
        """Each tiling in its first colours. For a board with few."""
        for start, row in self._searches:
            yield from dict.fromkeys(self._solution(start, wanted) for wanted in range(sum(row)))

    def drawn(self, random: Random) -> tuple[Piece, ...] | None:
        odds, shapes = [sum(row) for _, row in self._searches], self._layings.family.shapes
        if not any(odds):
            return None
        chosen = pick(odds, random)
        pieces = self._solution(self._searches[chosen][0], random.randrange(odds[chosen]))
        return tuple(piece._replace(colour=random.randrange(shapes[piece.shape].colours)) for piece in pieces)

    @cached_property
    def _searches(self) -> list[tuple[list[int], list[int]]]:
        """The first moves of each search, and its row."""
        starts, allowed = self._starts(), self._limits.max_states * _WORK_PER_STATE
        Random(0).shuffle(starts)

        def search(start: list[int]) -> tuple[int, list[int]]:
            row = np.zeros(self._depth + 1, np.int64)
            work, _ = self._run(self._path(start), len(start), _ALL, allowed // _SHARE_OF_ONE, row)
            return work, row.tolist()

        rows: list[list[int]] = []
        spent = 0
        for first in tracked(rounds := range(0, len(starts), _SEARCHES_PER_ROUND), "Searching", len(rounds)):
            for work, row in in_threads(search, starts[first : first + _SEARCHES_PER_ROUND]):
                rows.append(row)
                spent += work
                # The first few may be unlucky, so they are believed only once they have cost something.
                if work == TOO_LONG or (
                    spent > allowed // _SHARE_OF_ONE and spent * len(starts) > allowed * len(rows)
                ):
                    raise self._limits.board_too_large()
        return list(zip(starts, rows, strict=True))

    def _starts(self) -> list[list[int]]:
        """Every solution begins in exactly one of these ways."""
        waiting: list[list[int]] = [[]]
        solved, branches = [], np.zeros(len(self._layings.moves) + 1, np.int64)
        while 0 < len(waiting) < _SEARCHES:
            start = waiting.pop(0)
            _, found = backtrack(
                self._puzzle, self._path(start), len(start), _ALL, _ALL, branches[:0], branches
            )
            solved += [start] * (found < 0)
            waiting += [[*start, move] for move in branches[: max(found, 0)].tolist()]
            if len(solved) >= _SEARCHES or len(start) > _DEEPEST_START:
                break
        return solved + waiting

    def _solution(self, start: list[int], wanted: int) -> tuple[Piece, ...]:
        path = self._path(start)
        _, depth = self._run(path, len(start), wanted, _ALL, np.zeros(self._depth + 1, np.int64))
        return tuple(self._layings.moves[move].piece for move in sorted(path[:depth].tolist()))

    def _path(self, start: list[int]) -> Array:
        return np.array(start + [0] * (self._depth - len(start)), np.int64)

    def _run(self, path: Array, given: int, wanted: int, budget: int, row: Array) -> tuple[int, int]:
        work, depth = backtrack(self._puzzle, path, given, wanted, budget, row, row[:0])
        return work, depth
