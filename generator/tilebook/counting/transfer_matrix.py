"""The transfer matrix written out, for other programs. The engine itself never forms it."""

from dataclasses import dataclass, field

import numpy as np

from tilebook.counting.automaton.graph import SHIFT, Automaton
from tilebook.counting.counter import FlatCounter, ShapeCounter
from tilebook.counting.one_board.single_board import count_board
from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.limits import Limits

_Row = dict[int, int]


@dataclass(frozen=True)
class Matrix:
    """A transfer matrix T with its vectors, such that a(n) = start T^n end for every n from 0.

    States are numbered from 0, and zeros are left out.
    """

    size: int
    entries: tuple[tuple[int, int, int], ...] = field(repr=False)
    """The (row, column, weight) of each entry of T, by row and then by column."""
    start: tuple[tuple[int, int], ...] = field(repr=False)
    """The (state, weight) of each entry of the vector. `end` has the same form."""
    end: tuple[tuple[int, int], ...] = field(repr=False)


def transfer_matrix(family: Family, limits: Limits) -> Matrix:
    """The transfer matrix of a family. Raises BadInput if its count is not one product start T^n end.

    >>> transfer_matrix(Family.from_json({"tiles": ["#", "##"], "height": 1}), Limits()).entries
    ((0, 0, 1), (0, 1, 1), (1, 0, 1))
    """
    _check_is_one_product(family)
    limits.check_size(family)
    counter = ShapeCounter(family, limits) if family.grid.outline else FlatCounter(family, limits)
    automaton, lead = counter.automaton, counter.lead
    nodes = automaton.boundary()
    state = {node: number for number, node in enumerate(nodes.tolist(), lead)}
    start = {state[node]: weight for node, weight in automaton.starts.items()}
    rows = _rows(automaton, state, limits)
    # The shortest boards of a shape may be counted by themselves. Each gets a state that leads to the next.
    for length in reversed(range(lead)):
        rows, start = [start, *rows], {length: 1}
    end = [int(count_board(family, length, limits)[0]) for length in range(lead)]
    end += map(int, automaton.ways_to_end(nodes))
    entries = ((number, *entry) for number, row in enumerate(rows) for entry in sorted(row.items()))
    # With no tiling at all there is no state, and few programs take a matrix of size 0.
    return Matrix(
        max(len(rows), 1),
        tuple(entries),
        tuple(sorted(start.items())),
        tuple((number, weight) for number, weight in enumerate(end) if weight),
    )


def _check_is_one_product(family: Family) -> None:
    family.check_length_varies()
    board, counting = family.kinds.board, family.kinds.counting
    if board.seam is not None:
        reason = f"the board {board.name}: its count is a sum over the states at its seam"
    elif counting.merges:
        reason = f"the counting {counting.name}: its count is a mean over the board's symmetries"
    elif family.splits:
        reason = "--by, unless the counting is total: the weights would be polynomials"
    else:
        return
    raise BadInput(f"One product start T^n end does not combine with {reason}. Try `tilebook derive`.")


def _rows(automaton: Automaton, state: dict[int, int], limits: Limits) -> list[_Row]:
    """The rows of T: each state's ways to reach each next state, found from a column's last cell back."""
    offsets, edges = automaton.offsets, automaton.edges
    readers = np.bincount(edges[edges[:, 1] != SHIFT, 0], minlength=len(automaton))
    readers[list(state)] += 1
    limits.check_entries(_most_entries(automaton))
    rows: dict[int, _Row] = {}
    for node in np.argsort(-automaton.first_empty, kind="stable").tolist():
        row = rows[node] = {}
        for child, move in edges[offsets[node] : offsets[node + 1]].tolist():
            if move == SHIFT:
                row[state[child]] = 1
                continue
            weight = automaton.moves[move].weight
            for column, ways in rows[child].items():
                row[column] = row.get(column, 0) + weight * ways
            readers[child] -= 1
            if not readers[child]:
                del rows[child]
    return [rows[node] for node in state]


def _most_entries(automaton: Automaton) -> int:
    """An upper bound on the number of entries of T.

    A node's row has no more entries than its children's together, nor than there are states.
    """
    boundary, parents, (children, moves) = automaton.boundary(), automaton.parents(), automaton.edges.T
    sizes, rows = np.zeros(len(automaton), np.int64), automaton.first_empty[parents]
    order = np.argsort(-rows, kind="stable")
    for level in np.split(order, np.flatnonzero(np.diff(rows[order])) + 1):
        np.add.at(sizes, parents[level], np.where(moves[level] == SHIFT, 1, sizes[children[level]]))
        sizes[parents[level]] = np.minimum(sizes[parents[level]], len(boundary))
    return int(sizes[boundary].sum())
