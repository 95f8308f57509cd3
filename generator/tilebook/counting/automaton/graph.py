"""The automaton as a graph in arrays, and the ways to cut away the nodes that no tiling passes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tilebook.counting.automaton.layout import State
from tilebook.counting.automaton.moves import Move
from tilebook.counting.jit import Array, compiled

SHIFT = -1
"""The move that leaves a full column behind."""


@dataclass(frozen=True, eq=False)
class Automaton:
    """The states that lie on the way from a start to an end, and the moves between them.

    A node's moves are those that cover its first empty cell or, if its column is full, one shift. A tiling of
    length n is a path from a start, through n shifts, to an `accepting` node.
    """

    cells: int
    """How many cells one step covers: those of a column, or of a shape's repeated part."""
    moves: Sequence[Move]
    starts: Mapping[int, int]
    """Each start node's weight. Empty if there is no tiling at all."""
    states: Array
    widths: tuple[int, ...]
    """How many words each plane of a state takes."""
    first_empty: Array
    """Each node's first empty cell; `cells` if its column is full."""
    accepting: Array
    offsets: Array
    edges: Array
    """The (child, index of move or SHIFT) pairs. Node i has edges[offsets[i]:offsets[i + 1]]."""
    end_weights: Array | None = None
    """For each node, in how many ways the board ends there. None if that is 1 wherever it accepts."""
    digit_bits: int = 0
    """How many bits each power of y takes in the weights of starts and ends, or 0 if they have no y."""

    def __len__(self) -> int:
        return len(self.first_empty)

    def state(self, node: int) -> State:
        planes = np.split(self.states[node].astype("<u8"), np.cumsum(self.widths[:2]))
        return State(*(int.from_bytes(plane.tobytes(), "little") for plane in planes))

    def plane(self, number: int) -> Array:
        """The words of that plane, for every state."""
        return self.states[:, sum(self.widths[:number]) : sum(self.widths[: number + 1])]

    def moves_from(self, node: int) -> list[tuple[Move | None, int]]:
        """The (move, child) pairs of a node. The move is None for a shift."""
        edges = self.edges[self.offsets[node] : self.offsets[node + 1]].tolist()
        return [(None if move == SHIFT else self.moves[move], child) for child, move in edges]

    def ways_to_end(self, nodes: Array) -> Array:
        """In how many ways the board ends at each of these nodes."""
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
        """The numbers of the poses on its edges, or on those edges that lead `towards` some nodes."""
        edges = self.edges if towards is None else self.edges[towards[self.edges[:, 0]]]
        moves = (self.moves[m] for m in np.flatnonzero(np.bincount(edges[:, 1] - SHIFT)[1:]).tolist())
        return {move.piece.pose for move in moves if move.is_tile}


def trimmed(graph: Automaton) -> Automaton:
    """The automaton without the nodes that lead to no accepting one. It overwrites the graph's edges."""
    live = graph.accepting.copy()
    kept = _trim(graph.offsets, graph.edges, live)
    return replace(
        _with_nodes(graph, live),
        starts=dict(enumerate(weight for node, weight in graph.starts.items() if live[node])),
        offsets=graph.offsets[: np.count_nonzero(live) + 1].copy(),
        edges=graph.edges[:kept].copy(),
    )


def reachable(graph: Automaton) -> Automaton:
    """The automaton without the nodes that no start leads to."""
    reached = _reach(graph.offsets, graph.edges, np.array(list(graph.starts), np.int32))
    number = np.cumsum(reached) - 1
    starts = {int(number[node]): weight for node, weight in graph.starts.items()}
    return replace(restricted(graph, reached), starts=starts)


def restricted(graph: Automaton, nodes: Array, edges: Array | None = None) -> Automaton:
    """The part of an automaton that has the chosen nodes and the chosen edges between them, and no starts."""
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
        first_empty=graph.first_empty[nodes],
        accepting=graph.accepting[nodes],
        end_weights=ends,
    )


@compiled(allocates=True)
def _trim(offsets: Array, edges: Array, live: Array) -> int:
    """Spread `live` from the accepting nodes to every node that can reach one, and drop the others' edges.

    `offsets` and `edges` are rewritten in place, for the live nodes renumbered. Gives the number of edges.
    """
    # Children mostly come after their parents, so a backward round settles nearly all of them.
    changed = True
    while changed:
        changed = False
        for node in range(len(live) - 1, -1, -1):
            if not live[node]:
                for edge in range(offsets[node], offsets[node + 1]):
                    if live[edges[edge, 0]]:
                        live[node] = changed = True
                        break
    number = np.empty(len(live), np.int32)
    kept = 0
    for node in range(len(live)):
        number[node] = kept
        kept += live[node]
    kept = start = 0
    for node in range(len(live)):
        end = offsets[node + 1]
        if live[node]:
            for edge in range(start, end):
                if live[edges[edge, 0]]:
                    edges[kept, 0], edges[kept, 1] = number[edges[edge, 0]], edges[edge, 1]
                    kept += 1
            offsets[number[node] + 1] = kept
        start = end
    return kept


@compiled(allocates=True)
def _reach(offsets: Array, edges: Array, starts: Array) -> Array:
    """Which nodes the starts lead to."""
    reached, queue, found = np.zeros(len(offsets) - 1, np.bool_), np.empty(len(offsets), np.int32), 0
    for node in starts:
        reached[node], queue[found] = True, node
        found += 1
    done = 0
    while done < found:
        for edge in range(offsets[queue[done]], offsets[queue[done] + 1]):
            if not reached[edges[edge, 0]]:
                reached[edges[edge, 0]], queue[found] = True, edges[edge, 0]
                found += 1
        done += 1
    return reached
