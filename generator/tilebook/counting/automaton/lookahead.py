"""The tables with which the search notices early that some empty cell can no longer be covered.

Without them such a cell is noticed only when the search gets there, and all that can be built in between is
explored for nothing. They only save time: dead ends that they miss are trimmed afterwards.
"""

from collections.abc import Sequence
from itertools import product
from operator import mul
from typing import NamedTuple

import numpy as np

from tilebook.counting.automaton.moves import Move
from tilebook.counting.bitsets import as_words, mask
from tilebook.counting.jit import Array
from tilebook.family import Family
from tilebook.family.grid import Grid
from tilebook.family.tile import beside, components

_MOST_WORDS = 30_000_000
_NEIGHBOURS = 40


class Lookahead(NamedTuple):
    """For each cell ahead, the ways in which it could be covered.

    A cover is the cells of a move, in this step or a later one. Cell c has covers[choices[i]] for i in
    range(first[c], first[c + 1]). Similar choices are neighbours: all those from i to i + (the lowest bit of
    i) have the cells `shared[i]`, so if one of these is taken, the search skips them together.
    """

    covers: Array
    moves: Array
    """For each of `covers`, how many steps further on it lies than the move that it copies, and that move."""
    choices: Array
    first: Array
    own: Array
    """For each choice, the word of its cover that has the cell. `shared` has that word too, and no other."""
    shared: Array
    latest: Array
    """For each cell, the cover that last fitted, or -1. The search writes it."""
    beside: Array
    """For each cell, its neighbours in its word. 0 if it has one in another word."""
    fewest: int
    """The fewest cells that any connected piece of a move has."""
    near: Array
    """For each move, the cells around it. Empty if there is no looking ahead."""


def build_lookahead(family: Family, moves: Sequence[Move], cells_of_a_step: int, width: int) -> Lookahead:
    """The tables for these moves and states of `width` words. With no `moves` there is no looking ahead."""
    grid, window = family.grid, (1 << 64 * width) - 1
    gaps = (1, grid.height, grid.section) if grid.is_box else (1, grid.section)
    steps = range(64 * width // max(cells_of_a_step, 1) + 1)
    # An endless supply of tiles of up to two cells strands no cell that the next move would not notice.
    has_small = any(len(tile.cells) <= 2 and tile.quantity.most is None for tile in family.tiles)
    needless = has_small and not family.kinds.rule.needs
    if (
        needless
        or len(moves) * len(steps) * max((m.cells.bit_count() for m in moves), default=0) * width
        > _MOST_WORDS
    ):
        moves = []
    copies = list(product(steps, range(len(moves))))
    covers = as_words(
        ([moves[move].cells << step * cells_of_a_step & window] for step, move in copies), [width]
    )
    cells, choices = _choices(covers, gaps)
    near = as_words(([_around(move.cells, gaps) & window] for move in moves), [width])
    first = np.searchsorted(cells, np.arange(64 * width + 1))
    own, latest = covers[choices, cells >> 6], np.full(64 * width, -1)
    places = np.array(copies, np.int64).reshape(-1, 2)
    parts = [len(part) for tile in family.tiles for part in components(tile.cubes)] if moves else [1]
    fewest = min(parts + [move.cells.bit_count() for move in moves])
    neighbours = _neighbours(grid, 64 * width if fewest > 1 else 0)
    return Lookahead(covers, places, choices, first, own, _shared(own), latest, neighbours, fewest, near)


def _neighbours(grid: Grid, cells: int) -> Array:
    """The table `beside`: each cell's neighbours as bits of its word."""
    words = []
    for cell, cube in zip(range(cells), grid.places(range(cells // grid.section + 1)), strict=False):
        bits = [grid.bit(other) for other in beside(cube) if grid.has_row_of(other) and other[1] >= 0]
        in_one_word = all(bit >> 6 == cell >> 6 for bit in bits)
        words.append(mask(bit & 63 for bit in bits) if in_one_word else 0)
    return np.array(words, np.uint64)


def _choices(covers: Array, gaps: tuple[int, ...]) -> tuple[Array, Array]:
    """Each (cell, cover of it), by cell and then with the covers that are likeliest to fit first."""
    margin = 3 * sum(gaps)
    has = np.unpackbits(covers.astype("<u8").view(np.uint8), axis=1, bitorder="little")
    choices, cells = np.nonzero(has)
    has = np.pad(has, ((0, 0), (margin, margin)))
    places, keys = choices * has.shape[1] + cells + margin, cells.copy()
    for offset in _nearest(gaps) if len(cells) else ():
        keys = 2 * keys + has.take(places + offset)
    order = np.argsort(keys, kind="stable")
    return cells[order], choices[order]


def _shared(covers: Array) -> Array:
    """The table `shared`: the cells that each block of neighbouring choices has in common."""
    shared, blocks, size = covers.copy(), covers, 1
    while len(blocks) > 2:
        blocks, size = np.bitwise_and.reduceat(blocks, np.arange(0, len(blocks), 2)), 2 * size
        shared[size :: 2 * size] = blocks[1::2]
    return shared


def _nearest(gaps: tuple[int, ...]) -> list[int]:
    """A cell's neighbours as offsets, nearest first and then leftmost: the likeliest to be taken first."""
    steps = sorted(
        product(range(-3, 4), repeat=len(gaps)), key=lambda step: (sum(map(abs, step)), step[::-1])
    )
    return [sum(map(mul, step, gaps)) for step in steps[1 : _NEIGHBOURS + 1]]


def _around(cells: int, gaps: tuple[int, ...]) -> int:
    """The cells with those beside them.

    `gaps` are the distances, in bits, to the next cell along each axis.
    """
    for gap in gaps:
        cells |= cells << gap | cells << 2 * gap
    return cells >> sum(gaps)
