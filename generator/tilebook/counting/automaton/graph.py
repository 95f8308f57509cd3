"""The automaton that fills a board cell by cell, down each column in turn."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tilebook.counting.automaton.compiled_search import (
    NO_CELL,
    SHIFT,
    Moves,
    as_table,
    as_words,
    explore,
    reach,
    trim,
)
from tilebook.counting.automaton.layout import Layout, State, Stretch, mask
from tilebook.counting.automaton.lookahead import Lookahead, build_lookahead
from tilebook.counting.automaton.moves import NO_LINK, Placement, placements
from tilebook.counting.jit import Array
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.system.progress import Forecast

_WORDS_PER_STATE = 6
_EDGES_PER_STATE = 4


@dataclass(frozen=True, eq=False)
class Automaton:
    """Nodes are the states that lie on the way from a start to an end, which is mostly a flat edge.

    A node's moves are the placements that cover its first empty cell or, if its column is full, one shift.
    A tiling of length n is a path from a start, through n shifts, to an `accepting` node.
    """

    cells: int
    """How many one step covers: those of a column, or of a shape's repeated part."""
    placements: Sequence[Placement]
    starts: Mapping[int, int]
    """Each start node's weight. Empty if there is no tiling at all."""
    states: Array
    widths: tuple[int, ...]
    """The words of each plane of a state."""
    rows: Array
    """Each node's first empty cell; `cells` if its column is full."""
    accepting: Array
    offsets: Array
    edges: Array
    """Node i has the (child, index of placement or SHIFT) pairs edges[offsets[i]:offsets[i + 1]]."""
    end_weights: Array | None = None
    """For each node, in how many ways the board ends there. None if that is 1 wherever it accepts."""
    digit_bits: int = 0
    """If not 0, the weights of starts and ends are split by number, into digits of so many bits."""

    def __len__(self) -> int:
        return len(self.rows)

    def state(self, node: int) -> State:
        planes = np.split(self.states[node].astype("<u8"), np.cumsum(self.widths[:2]))
        return State(*(int.from_bytes(plane.tobytes(), "little") for plane in planes))

    def plane(self, number: int) -> Array:
        """Those words of every state."""
        return self.states[:, sum(self.widths[:number]) : sum(self.widths[: number + 1])]

    def moves(self, node: int) -> list[tuple[Placement | None, int]]:
        """(placement, child) pairs. The placement is None for a shift."""
        edges = self.edges[self.offsets[node] : self.offsets[node + 1]].tolist()
        return [(None if move == SHIFT else self.placements[move], child) for child, move in edges]

    def ways_to_end(self, nodes: Array) -> Array:
        """In how many ways the board ends at each of them."""
        return self.accepting[nodes].astype(np.int64) if self.end_weights is None else self.end_weights[nodes]

    def parents(self) -> Array:
        """The node from which each edge leads."""
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.offsets))

    def boundary(self) -> Array:
        """The nodes at which a column begins."""
        begins = np.zeros(len(self), bool)
        begins[list(self.starts)] = begins[self.edges[self.edges[:, 1] == SHIFT, 0]] = True
        return np.flatnonzero(begins)

    def poses_used(self, towards: Array | None = None) -> set[int]:
        """The places in `family.poses` of the tiles on its edges, or on those that lead to marked nodes."""
        edges = self.edges if towards is None else self.edges[towards[self.edges[:, 0]]]
        moves = (self.placements[m] for m in np.flatnonzero(np.bincount(edges[:, 1] - SHIFT)[1:]).tolist())
        return {move.piece.pose for move in moves if move.is_tile}


def build_automaton(
    layout: Layout, limits: Limits = DEFAULT_LIMITS, moves: Sequence[Placement] | None = None
) -> Automaton:
    """The automaton of a board with flat ends. Where tilings are merged, it has them all."""
    moves = placements(layout, Stretch(), limits) if moves is None else moves
    graph = search(layout, moves, {layout.flat_edge: 1}, limits, Stretch())
    if not layout.family.kinds.counting.counts_the_empty_board:
        # Its needs see to it that no tiling comes back to the start.
        graph.accepting[0] = False
    return trimmed(finishing(layout, graph))


def search(
    layout: Layout,
    moves: Sequence[Placement],
    starts: Mapping[State, int],
    limits: Limits,
    stretch: Stretch,
    looks_ahead: bool = True,
    shifts: bool = True,
) -> Automaton:
    """All that the moves reach from the starts, dead ends included.

    With `looks_ahead`, states are dropped and merged by what these moves can do in later steps. That is
    sound only if nothing but such steps, or the end of the board, can follow.
    """
    widths = [_words(max((start[plane] for start in starts), default=0)) for plane in range(3)]
    planes = np.split(as_words(starts, widths), np.cumsum(widths[:2]), axis=1)
    graph = search_from(layout, moves, planes, limits, stretch, looks_ahead and shifts, shifts)
    return replace(graph, starts=dict(enumerate(starts.values())))


def search_from(
    layout: Layout,
    moves: Sequence[Placement],
    planes: Sequence[Array],
    limits: Limits,
    stretch: Stretch,
    looks_ahead: bool,
    shifts: bool,
) -> Automaton:
    """The same from states whose planes are words already. They are its first nodes, and have no weights.

    Flat edges accept, or without `shifts` the states in which the stretch is done.
    """
    cells, stride = stretch.columns * layout.family.grid.section, stretch.columns * layout.stride
    moves = sorted(moves, key=lambda move: move.first_cell)
    widths = (
        _width(planes[0], (move.cells for move in moves), max(cells, 1)),
        _width(planes[1], (move.met for move in moves), max(stride, 1)) if layout.stride else 0,
        max(layout.supply.words, _words(mask(layout.lasting_needs.values()))),
    )
    if len(planes[0]) * sum(widths) > limits.max_states * _WORDS_PER_STATE:
        raise limits.too_many_states()
    padded = (
        np.pad(plane[:, :w], ((0, 0), (0, max(w - plane.shape[1], 0))))
        for plane, w in zip(planes, widths, strict=True)
    )
    table = _table(layout, moves, stretch, widths, looks_ahead)
    lookahead = build_lookahead(layout.family, moves if looks_ahead else [], cells, widths[0])
    states, rows, offsets, edges = _explore_all(np.hstack(list(padded)), table, lookahead, shifts, limits)
    graph = Automaton(cells, moves, {}, states, widths, rows, rows == cells, offsets, edges[: offsets[-1]])
    if shifts:
        accepting = np.logical_not(graph.plane(0).any(axis=1))
    else:
        accepting = graph.accepting & ~(table.due[cells] & ~graph.plane(1)).any(axis=1)
    return replace(graph, accepting=accepting)


def finishing(layout: Layout, graph: Automaton) -> Automaton:
    """Only those nodes still accept at which the supply and the needs of the whole board are met."""
    if not graph.widths[2]:
        return graph
    lasting, wanted = graph.plane(2), as_words([[mask(layout.lasting_needs.values())]], graph.widths[2:])
    is_met = layout.supply.is_met(lasting) & ~(wanted & ~lasting).any(axis=1)
    return replace(graph, accepting=graph.accepting & is_met)


def _words(value: int) -> int:
    return -(-value.bit_length() // 64)


def _width(plane: Array, masks: Iterable[int], step: int) -> int:
    """Enough words for whole steps, as far as any state or move reaches."""
    taken = int.from_bytes(np.bitwise_or.reduce(plane, axis=0).astype("<u8").tobytes(), "little")
    return -(-step * -(-max([1, taken, *masks]).bit_length() // step) // 64)


def _table(
    layout: Layout, moves: Sequence[Placement], stretch: Stretch, widths: Sequence[int], looks_ahead: bool
) -> Moves:
    cells, columns = stretch.columns * layout.family.grid.section, range(stretch.columns)
    first = np.searchsorted([move.first_cell for move in moves], np.arange(cells + 1))
    due, spent = (
        [mask(column * layout.stride + bit for column in columns for bit in bits.values())] * (cells + 1)
        for bits in (layout.needs, layout.links)
    )
    for cell in reversed(range(cells) if layout.stride else ()):
        due[cell], spent[cell] = due[cell + 1], spent[cell + 1]
        for move in moves[first[cell] : first[cell + 1]]:
            due[cell] &= ~move.met
            spent[cell] &= ~(0 if move.link == NO_LINK else 1 << move.link)
    risks = [list(layout.risks(move.cells, move.met, stretch)) for move in moves]
    bits = as_words((move[:3] for move in moves), widths)
    return Moves(
        bits,
        bits[:, 0].copy(),
        np.zeros(len(moves) + 1, np.int64),
        np.array([move.link for move in moves], np.int64),
        as_table([move.uses for move in moves]),
        first,
        layout.supply.table(widths[0] + widths[1]),
        as_table([risk for some in risks for risk in some], NO_CELL),
        np.cumsum([0, *map(len, risks)]),
        as_words(zip(due), widths[1:2]),
        as_words(zip(spent), widths[1:2]),
        widths[0],
        stretch.columns * layout.stride,
        looks_ahead,
    )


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


def reachable(graph: Automaton) -> Automaton:
    """Without the nodes that no start leads to."""
    reached = reach(graph.offsets, graph.edges, np.array(list(graph.starts), np.int32))
    number = np.cumsum(reached) - 1
    starts = {int(number[node]): weight for node, weight in graph.starts.items()}
    return replace(restricted(graph, reached), starts=starts)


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


def _explore_all(
    states: Array, moves: Moves, lookahead: Lookahead, shifts: bool, limits: Limits
) -> tuple[Array, Array, Array, Array]:
    """Run `explore` from the given states, enlarging its arrays until it ends or meets the limit."""
    # The limit is there to bound memory, so very wide states, and very many edges, count for more.
    most_states = min(limits.max_states * _WORDS_PER_STATE // max(_WORDS_PER_STATE, states.shape[1]), 2**30)
    most_edges = min(limits.max_states * _EDGES_PER_STATE, 2**31 - 2**20)
    spare = len(moves.bits) + 3
    rows, offsets, edges = np.zeros(0, np.int32), np.zeros(1, np.int32), np.zeros((0, 2), np.int32)
    done, found = 0, len(states)
    forecast = Forecast("Building the automaton may take {} more, and it may turn out to be too large.")
    while done < found:
        if found >= most_states or offsets[done] >= most_edges:
            raise limits.too_many_states()
        room = min(4 * found + 4096, most_states) + spare
        states, rows, offsets = _resized(states, room), _resized(rows, room), _resized(offsets, room + 1)
        edges = _resized(edges, min(4 * int(offsets[done]) + 4 * room, most_edges) + spare)
        table = np.full(1 << (3 * room // 2).bit_length(), -1, np.int32)
        before, entered = -1, 0
        # Between calls, Python notices Ctrl-C.
        while before < done < found:
            before = done
            done, found = explore(
                states, rows, offsets, edges, table, moves, lookahead, shifts, done, found, entered
            )
            entered = found
            forecast.after(max(found / most_states, offsets[done] / most_edges))
    return states[:found], rows[:found], offsets[: found + 1], edges


def _resized(array: Array, length: int) -> Array:
    if length <= len(array):
        return array
    larger = np.zeros((length, *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger
