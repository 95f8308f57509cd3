"""Cover some cells of a rectangle in plain Python, with moves that put down several tiles at once.

This serves the middle of a symmetric board, and a square with a diagonal or a quarter turn.
"""

from collections import defaultdict
from collections.abc import Iterable

from tilebook.counting.placements import Placement, State, flat_edge, place
from tilebook.family import Family
from tilebook.limits import Limits

_COST_OF_A_STATE = 32
"""A state here takes about as long as this many in the compiled search."""
_BITS_PER_STATE = 2000


def empty_board(family: Family, length: int) -> State:
    """No cell is covered, and the points on the left and right edges are safe."""
    edges = flat_edge(family).low * (1 | 1 << family.height * length)
    return State(0, edges, edges)


def sweep(
    family: Family, start: State, moves: Iterable[Placement], columns: range, limits: Limits
) -> dict[State, int]:
    """The number of ways to cover the columns, by the state that they leave."""
    cells = range(columns.start * family.height, columns.stop * family.height)
    moves_at = defaultdict(list)
    for move in moves:
        if ahead := move.cells >> cells.start:
            moves_at[cells.start + (ahead & -ahead).bit_length() - 1].append(move)
    most = limits.max_states // (_COST_OF_A_STATE + len(cells) // _BITS_PER_STATE)
    ways = {start: 1}
    for cell in cells:
        following: dict[State, int] = defaultdict(int)
        for state, count in ways.items():
            if state.covered >> cell & 1:
                following[state] += count
                continue
            for move in moves_at[cell]:
                if not state.covered & move.cells and (after := place(state, move)):
                    following[after] += count * move.weight
            if len(following) > most:
                raise limits.too_many_states()
        ways = following
    return ways
