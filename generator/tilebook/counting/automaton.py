"""The automaton that fills a board cell by cell, down each column in turn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tilebook.counting.exploring import SHIFT, Array, as_words, explore, trim
from tilebook.counting.lookahead import build_lookahead
from tilebook.counting.placements import Placement, State, Stretch, flat_edge, placements
from tilebook.family import Family
from tilebook.limits import DEFAULT_LIMITS, Limits

_WORDS_PER_STATE = 6
_EDGES_PER_STATE = 4


@dataclass(frozen=True, eq=False)
class Automaton:
    """Nodes are the states that lie on the way from a start to an end, which is mostly a flat edge.

    A node's moves are the placements that cover its first empty cell or, if its column is full, one shift.
    A tiling of length n is a path from a start, through n shifts, to an `accepting` node.
    For indivisible tilings node 0 is the start and does not accept, and accepting nodes have no moves.
    """

    cells: int
    """How many one step covers: those of a column, or of a shape's repeated part."""
    placements: Sequence[Placement]
    starts: Mapping[int, int]
    """Each start node's weight. Empty if there is no tiling at all."""
    states: Array
    planes: int
    rows: Array
    """Each node's first empty cell; `cells` if its column is full."""
    accepting: Array
    offsets: Array
    edges: Array
    """Node i has the (child, index of placement or SHIFT) pairs edges[offsets[i]:offsets[i + 1]]."""
    end_weights: Array | None = None
    """For each node, in how many ways the board ends there. None if that is 1 wherever it accepts."""

    def __len__(self) -> int:
        return len(self.rows)

    def state(self, node: int) -> State:
        planes = self.states[node].astype("<u8").reshape(self.planes, -1)
        return State(*(int.from_bytes(plane.tobytes(), "little") for plane in planes))

    def moves(self, node: int) -> list[tuple[Placement | None, int]]:
        """(placement, child) pairs. The placement is None for a shift."""
        edges = self.edges[self.offsets[node] : self.offsets[node + 1]].tolist()
        return [(None if move == SHIFT else self.placements[move], child) for child, move in edges]

    def parents(self) -> Array:
        """The node from which each edge leads."""
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.offsets))

    def boundary(self) -> Array:
        """The nodes at which a column begins."""
        begins = np.zeros(len(self), bool)
        begins[list(self.starts)] = begins[self.edges[self.edges[:, 1] == SHIFT, 0]] = True
        return np.flatnonzero(begins)

    def shapes_used(self, towards: Array | None = None) -> set[int]:
        """The places in `family.shapes` of the tiles on its edges, or on those that lead to marked nodes."""
        edges = self.edges if towards is None else self.edges[towards[self.edges[:, 0]]]
        moves = (self.placements[m] for m in np.flatnonzero(np.bincount(edges[:, 1] - SHIFT)[1:]).tolist())
        return {move.piece.shape for move in moves if move.is_tile}


def build_automaton(
    family: Family,
    limits: Limits = DEFAULT_LIMITS,
    allowed: Sequence[Placement] | None = None,
    starts: Mapping[State, int] | None = None,
) -> Automaton:
    """The automaton of a board with flat ends; for incongruent tilings, that of all tilings.

    Symmetric tilings are counted by giving other `allowed` placements, or other weighted `starts`.
    """
    moves = placements(family, Stretch(), limits) if allowed is None else allowed
    return trimmed(
        search(family, moves, {flat_edge(family): 1} if starts is None else starts, limits, Stretch())
    )


def search(
    family: Family,
    moves: Sequence[Placement],
    starts: Mapping[State, int],
    limits: Limits,
    stretch: Stretch,
    looks_ahead: bool = True,
    shifts: bool = True,
) -> Automaton:
    """All that the moves reach from the starts, dead ends included. Flat edges accept."""
    planes = 3 if family.watches_points else 1
    width = max([1, *(mask for start in starts for mask in start)]).bit_length() // 64 + 1
    states = as_words([start[:planes] for start in starts], planes, width).reshape(
        len(starts), planes * width
    )
    graph = search_from(family, moves, states, limits, stretch, looks_ahead and shifts, shifts)
    return replace(graph, starts=dict(enumerate(starts.values())))


def search_from(
    family: Family,
    moves: Sequence[Placement],
    states: Array,
    limits: Limits,
    stretch: Stretch,
    looks_ahead: bool,
    shifts: bool,
) -> Automaton:
    """The same from states that are words already. They are its first nodes, and have no weights."""
    planes, cells = 3 if family.watches_points else 1, stretch.columns * family.grid.section
    moves = sorted(moves, key=lambda move: move.first_cell)
    given = states.reshape(len(states), planes, states.shape[1] // planes)
    taken = int.from_bytes(np.bitwise_or.reduce(given, axis=(0, 1)).astype("<u8").tobytes(), "little")
    highest = max([1, taken, *(mask for move in moves for mask in move[:4])]).bit_length()
    width = -(-max(cells, 1) * -(-highest // max(cells, 1)) // 64)
    if len(given) * width * planes > limits.max_states * _WORDS_PER_STATE:
        raise limits.too_many_states()
    states = np.zeros((len(given), planes, width), np.uint64)
    states[:, :, : given.shape[2]] = given[:, :, :width]
    rules = (
        as_words([move[:4] for move in moves], 4, width),
        np.searchsorted([move.first_cell for move in moves], np.arange(cells + 1)),
        tuple(build_lookahead(family, moves if looks_ahead else [], cells, width)),
        family.is_one_block,
        shifts,
    )
    states, rows, offsets, edges = _explore_all(states.reshape(len(given), planes * width), rules, limits)
    accepting: Array = np.logical_not(states[:, :width].any(axis=1))
    if family.is_one_block:
        accepting[0] = False
    return Automaton(cells, moves, {}, states, planes, rows, accepting, offsets, edges[: offsets[-1]])


def trimmed(graph: Automaton) -> Automaton:
    """Without the nodes from which no accepting one can be reached. It uses up the graph's edges."""
    live = graph.accepting.copy()
    kept = trim(graph.offsets, graph.edges, live)
    return replace(
        _with_nodes(graph, live),
        starts=dict(enumerate(weight for node, weight in graph.starts.items() if live[node])),
        offsets=graph.offsets[: np.count_nonzero(live) + 1].copy(),
        edges=graph.edges[:kept].copy(),
    )


def restricted(graph: Automaton, nodes: Array, edges: Array | None = None) -> Automaton:
    """The marked nodes with the marked edges between them, and no starts."""
    parents = graph.parents()
    kept = nodes[parents] & nodes[graph.edges[:, 0]] & (True if edges is None else edges)
    number, remaining = np.cumsum(nodes, dtype=np.int32) - 1, graph.edges[kept]
    remaining[:, 0] = number[remaining[:, 0]]
    offsets = np.cumsum(np.append(0, np.bincount(parents[kept], minlength=len(graph))[nodes]), dtype=np.int32)
    return replace(_with_nodes(graph, nodes), starts={}, offsets=offsets, edges=remaining)


def _with_nodes(graph: Automaton, nodes: Array) -> Automaton:
    ends = None if graph.end_weights is None else graph.end_weights[nodes]
    return replace(
        graph,
        states=graph.states[nodes],
        rows=graph.rows[nodes],
        accepting=graph.accepting[nodes],
        end_weights=ends,
    )


def _explore_all(states: Array, rules: tuple[Any, ...], limits: Limits) -> tuple[Array, Array, Array, Array]:
    """Run `explore` from the given states, enlarging its arrays until it ends or meets the limit."""
    # The limit is there to bound memory, so very wide states, and very many edges, count for more.
    most_states = min(limits.max_states * _WORDS_PER_STATE // max(_WORDS_PER_STATE, states.shape[1]), 2**30)
    most_edges = min(limits.max_states * _EDGES_PER_STATE, 2**31 - 2**20)
    spare = len(rules[0]) + 3
    rows, offsets, edges = np.zeros(0, np.int32), np.zeros(1, np.int32), np.zeros((0, 2), np.int32)
    done, found = 0, len(states)
    while done < found:
        if found >= most_states or offsets[done] >= most_edges:
            raise limits.too_many_states()
        room = min(4 * found + 4096, most_states) + spare
        states, rows, offsets = _resized(states, room), _resized(rows, room), _resized(offsets, room + 1)
        edges = _resized(edges, min(4 * int(offsets[done]) + 4 * room, most_edges) + spare)
        table = np.full(1 << (3 * room // 2).bit_length(), -1, np.int32)
        done, found = explore(states, rows, offsets, edges, table, *rules, done, found)
    return states[:found], rows[:found], offsets[: found + 1], edges


def _resized(array: Array, length: int) -> Array:
    if length <= len(array):
        return array
    larger = np.zeros((length, *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger
