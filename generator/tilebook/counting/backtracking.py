"""The compiled search of a packing puzzle, which lists its solutions one by one and keeps none.

Each level has the moves that still fit. It branches on the cell, or the last missing tile, with the fewest.
"""

from typing import Any, NamedTuple

import numpy as np

from tilebook.counting.jit import Array, compiled, helper

TOO_LONG = -1
_SOLVED, _STUCK = -1, -2


class Puzzle(NamedTuple):
    """Items are the cells, then the needs, then the tiles. Move m has items[offsets[m]:offsets[m + 1]]."""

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
    """The last of a move's items is its tile."""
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
