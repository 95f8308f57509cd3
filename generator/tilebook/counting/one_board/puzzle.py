"""The puzzle search, for a few tiles of many kinds, where the supply leaves few ways to go on.

A sweep would have to remember which tiles are used, in every state. This remembers nothing, and pays for each
solution instead. Each level has the moves that still fit, and branches on the cell, or the last missing tile,
with the fewest. The work is cut into many small searches, whose first few tell how long all of them will
take.
"""

from collections.abc import Iterator
from functools import cached_property
from math import prod
from random import Random
from typing import Any, NamedTuple

import numpy as np

from tilebook.counting.bitsets import as_words, mask
from tilebook.counting.jit import Array, compiled, helper
from tilebook.counting.one_board.exact_cover import ExactCover
from tilebook.counting.one_board.sweep import pick
from tilebook.family import Family, Piece
from tilebook.limits import Limits
from tilebook.system.cores import in_threads
from tilebook.system.progress import tracked

_MOST_PIECES = 40
_MOST_COLOURINGS = 2**28
_SEARCHES = 4000
_WORK_PER_STATE = 4000
"""How many times the limit on states all the searches may look at, in moves."""
_SEARCHES_PER_ROUND = 32
_SHARE_OF_ONE = 60
"""What that work is divided by, to bound one search."""
_DEEPEST_START = 8
_ALL = 2**62


TOO_LONG = -1
_SOLVED, _STUCK = -1, -2


def most_pieces(family: Family, area: int) -> int:
    """The most tiles that a tiling of so many cells can have.

    Once every tile has its least number, the smallest tiles fill the rest.
    """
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


class PuzzleSearch:
    """The search for the solutions of one board, for a family that `is_puzzle` and is no total."""

    def __init__(self, cover: ExactCover, limits: Limits) -> None:
        self._cover, self._limits = cover, limits
        self._depth = most_pieces(cover.family, len(cover.cubes)) + 1
        family, cells, moves = cover.family, len(cover.cubes), cover.moves
        tiles = [family.tile_of_pose[move.piece.pose] for move in moves]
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
                for item in (*move.items, cover.items + tile)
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
        self._puzzle = Puzzle(covers, *(np.array(one, np.int64) for one in lists), cells, cover.items)  # type: ignore[call-arg, arg-type]

    def row(self) -> list[int]:
        """The counts by the number of marked tiles."""
        return [
            self._factor * sum(counts) for counts in zip(*(row for _, row in self._searches), strict=True)
        ]

    def count(self) -> int:
        return sum(self.row())

    def every(self) -> Iterator[tuple[Piece, ...]]:
        """Every tiling of a board that has few, with each tile in its first colour."""
        for start, row in self._searches:
            yield from dict.fromkeys(self._solution(start, wanted) for wanted in range(sum(row)))

    def drawn(self, random: Random) -> tuple[Piece, ...] | None:
        odds, poses = [sum(row) for _, row in self._searches], self._cover.family.poses
        if not any(odds):
            return None
        chosen = pick(odds, random)
        pieces = self._solution(self._searches[chosen][0], random.randrange(odds[chosen]))
        return tuple(piece._replace(colour=random.randrange(poses[piece.pose].colours)) for piece in pieces)

    @cached_property
    def _searches(self) -> list[tuple[list[int], list[int]]]:
        """The first moves of each small search, and its counts by number."""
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
        """The first moves of the small searches. Every solution begins in exactly one of these ways."""
        waiting: list[list[int]] = [[]]
        solved, branches = [], np.zeros(len(self._cover.moves) + 1, np.int64)
        while 0 < len(waiting) < _SEARCHES:
            start = waiting.pop(0)
            _, found = backtrack(
                self._puzzle, self._path(start), len(start), _ALL, _ALL, branches[:0], branches
            )
            if found < 0:
                solved.append(start)
            waiting += [[*start, move] for move in branches[: max(found, 0)].tolist()]
            if len(solved) >= _SEARCHES or len(start) > _DEEPEST_START:
                break
        return solved + waiting

    def _solution(self, start: list[int], wanted: int) -> tuple[Piece, ...]:
        """The solution at which the weights found after this start pass `wanted`."""
        path = self._path(start)
        _, depth = self._run(path, len(start), wanted, _ALL, np.zeros(self._depth + 1, np.int64))
        return tuple(self._cover.moves[move].piece for move in sorted(path[:depth].tolist()))

    def _path(self, start: list[int]) -> Array:
        return np.array(start + [0] * (self._depth - len(start)), np.int64)

    def _run(self, path: Array, given: int, wanted: int, budget: int, row: Array) -> tuple[int, int]:
        work, depth = backtrack(self._puzzle, path, given, wanted, budget, row, row[:0])
        return work, depth


class Puzzle(NamedTuple):
    """A puzzle as arrays, for the compiled search.

    Here the tiles are items too, numbered after the cells and the needs. Move m has
    items[offsets[m]:offsets[m + 1]], the last of which is its tile.
    """

    covers: Array
    """Each move's cells, as words."""
    offsets: Array
    items: Array
    tiles: Array
    copies: Array
    weights: Array
    marks: Array
    least: Array
    most: Array
    sizes: Array
    cells: int
    first_tile: int


@helper
def _apply(puzzle: Any, used: Array, move: int, sign: int) -> None:
    """Count a move's cells, needs and copies of its tile as `used`, or with the sign -1 take them back."""
    for place in range(puzzle.offsets[move], puzzle.offsets[move + 1] - 1):
        used[puzzle.items[place]] += sign
    used[puzzle.first_tile + puzzle.tiles[move]] += sign * puzzle.copies[move]


@helper
def _narrow(
    puzzle: Any, used: Array, room: Array, options: Array, alive: Array, start: int, end: int, move: int
) -> tuple[int, int]:
    """Copy the moves of alive[start:end] that fit beside `move` to alive[end:]. Gives their end, and an item.

    Cells that the missing tiles will not need are all that is left for tiles beyond their least number.
    """
    spare = 0
    for item in range(len(options)):
        options[item] = 0
        spare += item < puzzle.cells and used[item] == 0
    is_full = spare == 0
    for tile in range(len(room)):
        spare -= max(puzzle.least[tile] - used[puzzle.first_tile + tile], 0) * puzzle.sizes[tile]
    if spare < 0:
        return end, _STUCK
    for tile in range(len(room)):
        count = used[puzzle.first_tile + tile]
        room[tile] = min(
            puzzle.most[tile] - count, max(puzzle.least[tile] - count, 0) + spare // puzzle.sizes[tile]
        )
    kept = end
    for place in range(start, end):
        other, clash = alive[place], np.uint64(0)
        for word in range(puzzle.covers.shape[1]):
            clash |= puzzle.covers[other, word] & puzzle.covers[move, word]
        if not clash and puzzle.copies[other] <= room[puzzle.tiles[other]]:
            alive[kept] = other
            kept += 1
            for index in range(puzzle.offsets[other], puzzle.offsets[other + 1]):
                options[puzzle.items[index]] += 1
    best = _SOLVED if is_full else _STUCK
    for item in range(len(options)):
        tile = item - puzzle.first_tile
        if used[item] >= (puzzle.least[tile] if tile >= 0 else 1):
            continue
        if options[item] == 0:
            return kept, _STUCK
        # Two moves may meet one need, or be two copies of one tile, so those would not part the solutions.
        if (item < puzzle.cells or (tile >= 0 and room[tile] == 1)) and (
            best < 0 or options[item] < options[best]
        ):
            best = item
    return kept, best


@helper
def _has(puzzle: Any, move: int, item: int) -> bool:
    if item >= puzzle.first_tile:
        return bool(puzzle.tiles[move] == item - puzzle.first_tile)
    return bool(puzzle.covers[move, item >> 6] >> np.uint64(item & 63) & np.uint64(1))


@compiled(allocates=True)
def backtrack(
    puzzle: Any, path: Array, given: int, wanted: int, budget: int, row: Array, branches: Array
) -> tuple[int, int]:
    """Add to row[marks] the weight of each solution that begins path[:given]. Gives the work, or TOO_LONG.

    It stops once more weight than `wanted` is found, and gives too how many moves of `path` made that one.
    With room in `branches` it only lists the moves that can come next, and gives how many, or -1 if solved.
    """
    moves, levels = len(puzzle.tiles), len(path) + 1
    used = np.zeros(puzzle.first_tile + len(puzzle.least), np.int64)
    options, room = np.zeros(len(used), np.int32), np.zeros(len(puzzle.least), np.int64)
    alive = np.empty(moves * (levels + 1), np.int32)
    for move in range(moves):
        alive[move] = move
    ends, items, tried = (
        np.zeros(levels + 2, np.int64),
        np.zeros(levels, np.int64),
        np.zeros(levels, np.int64),
    )
    ends[1], depth, work, found = moves, 0, 0, 0
    while True:
        last = path[depth - 1] if depth else moves
        ends[depth + 2], items[depth] = _narrow(
            puzzle, used, room, options, alive, ends[depth], ends[depth + 1], last
        )
        tried[depth] = ends[depth + 1] if items[depth] >= 0 else ends[depth + 2]
        work += ends[depth + 1] - ends[depth] + len(used)
        if work > budget:
            return TOO_LONG, 0
        if depth == given and len(branches):
            for place in range(tried[depth], ends[depth + 2]):
                branches[found] = alive[place]
                found += _has(puzzle, alive[place], items[depth])
            return work, -1 if items[depth] == _SOLVED else found
        if items[depth] == _SOLVED:
            weight, marks = 1, 0
            for move in path[:depth]:
                weight, marks = weight * puzzle.weights[move], marks + puzzle.marks[move]
            row[marks] += weight
            found += weight
            if found > wanted:
                return work, depth
        while depth >= given:
            while tried[depth] < ends[depth + 2] and not _has(puzzle, alive[tried[depth]], items[depth]):
                tried[depth] += 1
            if tried[depth] < ends[depth + 2]:
                path[depth] = alive[tried[depth]]
                tried[depth] += 1
                break
            if depth == given:
                return work, 0
            depth -= 1
            _apply(puzzle, used, path[depth], -1)
        _apply(puzzle, used, path[depth], 1)
        depth += 1
