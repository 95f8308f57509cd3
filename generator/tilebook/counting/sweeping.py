"""Cover the cells of one finite board in any order, in plain Python.

This serves the few boards that the automaton does not: the middle of a symmetric board, a square with a
diagonal or a quarter turn, and a tall board that cannot be turned on its side.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product

from tilebook.counting.placements import Placement, State, bits, flat_edge, place, placements
from tilebook.family import Cell, Family
from tilebook.limits import Limits

_COST_OF_A_STATE = 32
"""A state here takes about as long as this many in the compiled search."""
_BITS_PER_STATE = 2000


def empty_board(family: Family, length: int) -> State:
    """No cell is covered, and the points on the left and right edges are safe."""
    edges = flat_edge(family).low * (1 | 1 << family.height * length)
    return State(0, edges, edges)


def sweep(
    family: Family, start: State, moves: Iterable[Placement], cells: Sequence[Cell], limits: Limits
) -> dict[tuple[State, int], int]:
    """The number of ways to cover `cells`, by the state that they leave and the lines that they cross.

    Bit c of the second says that some tile crosses the line after column c. It is 0 unless that matters.
    """
    height = family.height
    rank = {column * height + row: index for index, (row, column) in enumerate(cells)}
    moves_at = defaultdict(list)
    for move in moves:
        if covered := [rank[cell] for cell in _positions(move.cells) if cell in rank]:
            lines = (1 << family.shapes[move.piece.shape].columns - 1) - 1 << move.piece.column
            moves_at[min(covered)].append((move, lines if family.is_one_block else 0))
    most = limits.max_states // (_COST_OF_A_STATE + len(cells) // _BITS_PER_STATE)
    ways = {(start, 0): 1}
    for cell, index in rank.items():
        following: dict[tuple[State, int], int] = defaultdict(int)
        for (state, crossed), count in ways.items():
            if state.covered >> cell & 1:
                following[state, crossed] += count
                continue
            for move, lines in moves_at[index]:
                if not state.covered & move.cells and (after := place(state, move)):
                    following[after, crossed | lines] += count * move.weight
            if len(following) > most:
                raise limits.too_many_states()
        ways = following
    return ways


def count_by_rows(family: Family, length: int, limits: Limits) -> int:
    """a(length) for a length of at least 1, sweeping along the rows. Not for incongruent tilings."""
    limits.check_tile_size(family.largest_tile)
    limits.check_height(length)
    limits.check_cells(family.height * length)
    cells = list(product(range(family.height), range(length)))
    board = bits(cells, family.height)
    moves = (move for column in range(length) for move in placements(family, column) if move.cells <= board)
    every_line = (1 << length - 1) - 1 if family.is_one_block else 0
    ways = sweep(family, empty_board(family, length), moves, cells, limits)
    return sum(count for (_, crossed), count in ways.items() if crossed == every_line)


def _positions(mask: int) -> Iterable[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
