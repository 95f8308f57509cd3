"""The tables with which the search notices early that some empty cell can no longer be covered.

Without them such a cell is noticed only when the sweep gets there, and all that can be built in between is
explored for nothing. They only save time: dead ends that they miss are trimmed afterwards.
"""

from collections.abc import Sequence
from itertools import product
from operator import mul
from typing import NamedTuple

import numpy as np

from tilebook.counting.exploring import Array, as_words
from tilebook.counting.placements import Placement
from tilebook.family import Family

_MOST_WORDS = 30_000_000
_NEIGHBOURS = 40


class Lookahead(NamedTuple):
    """Cell c can be covered by covers[choices[i]] for i in range(first[c], first[c + 1]).

    Similar choices are neighbours. All those from i to i + (the lowest bit of i) have the cells `shared[i]`,
    so if one of these is taken, the search skips them together.
    """

    covers: Array
    choices: Array
    first: Array
    shared: Array
    near: Array
    """For each move, the cells around it. Empty if there is no looking ahead."""


def build_lookahead(family: Family, moves: Sequence[Placement], height: int, width: int) -> Lookahead:
    """`height` is the number of cells that a step covers. With no `moves` there is no looking ahead."""
    grid, window = family.grid, (1 << 64 * width) - 1
    strides = (1, grid.height, grid.section) if grid.is_box else (1, grid.section)
    columns = range(64 * width // max(height, 1) + 1)
    # Tiles of up to two cells strand no cell that the next move would not notice.
    needless = not family.watches_points and len(family.tiles[0].cells) <= 2
    if needless or len(moves) * len(columns) * family.largest_tile * width > _MOST_WORDS:
        moves = []
    shifted = (
        tuple(mask << column * height & window for mask in move[:4]) for column in columns for move in moves
    )
    covers = as_words(list(dict.fromkeys(shifted)), 4, width)
    cells, choices = _choices(covers[:, 0], strides)
    near = as_words([[_around(move.cells, strides) & window] for move in moves], 1, width)
    first = np.searchsorted(cells, np.arange(64 * width + 1))
    return Lookahead(covers, choices, first, _shared(covers[choices, 0]), near[:, 0].copy())


def _choices(covers: Array, strides: tuple[int, ...]) -> tuple[Array, Array]:
    """Each (cell, cover of it), by cell and then with the covers that are likeliest to fit first."""
    margin = 3 * sum(strides)
    has = np.unpackbits(covers.astype("<u8").view(np.uint8), axis=1, bitorder="little")
    choices, cells = np.nonzero(has)
    has = np.pad(has, ((0, 0), (margin, margin)))
    places, keys = choices * has.shape[1] + cells + margin, cells.copy()
    for offset in _nearest(strides) if len(cells) else ():
        keys = 2 * keys + has.take(places + offset)
    order = np.argsort(keys, kind="stable")
    return cells[order], choices[order]


def _shared(covers: Array) -> Array:
    shared, blocks, size = covers.copy(), covers, 1
    while len(blocks) > 2:
        blocks, size = np.bitwise_and.reduceat(blocks, np.arange(0, len(blocks), 2)), 2 * size
        shared[size :: 2 * size] = blocks[1::2]
    return shared


def _nearest(strides: tuple[int, ...]) -> list[int]:
    """A cell's neighbours as offsets, nearest first and then leftmost: the likeliest to be taken first."""
    steps = sorted(
        product(range(-3, 4), repeat=len(strides)), key=lambda step: (sum(map(abs, step)), step[::-1])
    )
    return [sum(map(mul, step, strides)) for step in steps[1 : _NEIGHBOURS + 1]]


def _around(cells: int, strides: tuple[int, ...]) -> int:
    for stride in strides:
        cells |= cells << stride | cells << 2 * stride
    return cells >> sum(strides)
