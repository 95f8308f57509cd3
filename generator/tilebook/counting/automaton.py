"""The automaton that fills a board cell by cell, down each column in turn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from tilebook.counting.exploring import SHIFT, Array, as_words, explore, trim
from tilebook.counting.lookahead import build_lookahead
from tilebook.counting.placements import Placement, State, flat_edge, placements
from tilebook.family import Family
from tilebook.limits import DEFAULT_LIMITS, Limits

_WORDS_PER_STATE = 6
_EDGES_PER_STATE = 4


@dataclass(frozen=True, eq=False)
class Automaton:
    """Nodes are the states that lie on the way from a start to a flat edge.

    A node's moves are the placements that cover its first empty cell or, if its column is full, one shift.
    A tiling of length n is a path from a start, through n shifts, to an `accepting` node.
    For indivisible tilings node 0 is the start and does not accept, and accepting nodes have no moves.
    """

    height: int
    placements: Sequence[Placement]
    starts: Mapping[int, int]
    """Each start node's weight. Empty if there is no tiling at all."""
    states: Array
    planes: int
    rows: Array
    """The row of each node's first empty cell; the height if its column is full."""
    accepting: Array
    offsets: Array
    edges: Array
    """Node i has the (child, index of placement or SHIFT) pairs edges[offsets[i]:offsets[i + 1]]."""

    def __len__(self) -> int:
        return len(self.rows)

    def state(self, node: int) -> State:
        planes = self.states[node].astype("<u8").reshape(self.planes, -1)
        return State(*(int.from_bytes(plane.tobytes(), "little") for plane in planes))

    def moves(self, node: int) -> list[tuple[Placement | None, int]]:
        """(placement, child) pairs. The placement is None for a shift."""
        edges = self.edges[self.offsets[node] : self.offsets[node + 1]].tolist()
        return [(None if move == SHIFT else self.placements[move], child) for child, move in edges]

    def unused_tiles(self, family: Family) -> set[int]:
        """The places in `family.tiles` of the tiles that no tiling uses."""
        moves = np.flatnonzero(np.bincount(self.edges[:, 1] - SHIFT)[1:]).tolist()
        return set(family.tile_of_shape) - {
            family.tile_of_shape[self.placements[m].piece.shape] for m in moves
        }


def build_automaton(
    family: Family,
    limits: Limits = DEFAULT_LIMITS,
    allowed: Sequence[Placement] | None = None,
    starts: Mapping[State, int] | None = None,
) -> Automaton:
    """The family's automaton; for incongruent tilings, that of all tilings.

    Symmetric tilings are counted by giving other `allowed` placements, or other weighted `starts`.
    """
    limits.check_tile_size(family.largest_tile)
    limits.check_height(family.height)
    moves = sorted(placements(family) if allowed is None else allowed, key=lambda move: move.first_cell)
    starts = {flat_edge(family): 1} if starts is None else starts
    planes = 3 if family.watches_points else 1
    masks = [mask for move in moves for mask in move[:4]] + [mask for start in starts for mask in start]
    columns = (max([1, *masks]).bit_length() - 1) // family.height + 1
    width = -(-columns * family.height // 64)
    states = as_words([start[:planes] for start in starts], planes, width).reshape(
        len(starts), planes * width
    )
    states, rows, offsets, edges = _explore_all(family, states, moves, width, limits)

    accepting: Array = np.logical_not(states[:, :width].any(axis=1))
    if family.is_one_block:
        accepting[0] = False
    live = accepting.copy()
    kept = trim(offsets, edges, live)
    weights = [weight for weight, alive in zip(starts.values(), live, strict=False) if alive]
    return Automaton(
        height=family.height,
        placements=moves,
        starts=dict(enumerate(weights)),
        states=states[live],
        planes=planes,
        rows=rows[live],
        accepting=accepting[live],
        offsets=offsets[: np.count_nonzero(live) + 1].copy(),
        edges=edges[:kept].copy(),
    )


def _explore_all(
    family: Family, states: Array, moves: Sequence[Placement], width: int, limits: Limits
) -> tuple[Array, Array, Array, Array]:
    """Run `explore` from the given states, enlarging its arrays until it ends or meets the limit."""
    rules = (
        as_words([move[:4] for move in moves], 4, width),
        np.searchsorted([move.first_cell for move in moves], np.arange(family.height + 1)),
        tuple(build_lookahead(family, moves, width)),
        family.is_one_block,
    )
    # The limit is there to bound memory, so very wide states, and very many edges, count for more.
    most_states = min(limits.max_states * _WORDS_PER_STATE // max(_WORDS_PER_STATE, states.shape[1]), 2**30)
    most_edges = min(limits.max_states * _EDGES_PER_STATE, 2**31 - 2**20)
    spare = len(moves) + 3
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
