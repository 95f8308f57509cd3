"""A board whose ends are joined: its tilings are the closed paths of the automaton. See docs/method.md.

a(n) is the sum, over the states s, of the paths of n columns to s from the state that the seam makes of s.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import prod
from typing import NamedTuple

import numpy as np

from tilebook.counting.automaton.graph import SHIFT, Automaton, reachable, restricted, trimmed
from tilebook.counting.automaton.layout import Layout, Span
from tilebook.counting.automaton.mirror_states import MISSING, images
from tilebook.counting.automaton.moves import filler, tile_moves
from tilebook.counting.automaton.searching import search
from tilebook.counting.jit import Array, compiled
from tilebook.counting.supply import Supply, Uses
from tilebook.family.board import Twist
from tilebook.limits import Limits

_FEW_STATES = 32
"""The size below which a component is not worth a program of its own."""
_NODES_PER_STATE = 250
"""How many times the limit on states all the passes together may go through, for each column."""


class Closing(NamedTuple):
    """One case at the seam: the paths from `start` to any of `ends`, each counted `weight` times."""

    start: int
    ends: Sequence[int]
    weight: int


class Loop(NamedTuple):
    """Some components of the automaton, whose tilings' lengths are all multiples of `step`.

    A component is a largest set of nodes that all lead to each other. No path joins two of them, so one pass
    serves a closing of each.
    """

    automaton: Automaton
    phases: Array
    step: int
    passes: list[list[Closing]]


class Seam:
    """The automaton of a board whose ends are joined, and the cases at its seam.

    `automaton` has just the states and moves that some tiling has, and neither starts nor ends. It leaves out
    the supply, since a tally does not come back to 0 on the way round. The loops have it.
    """

    def __init__(self, layout: Layout, limits: Limits) -> None:
        family = layout.family
        assert family.kinds.board.seam is not None
        self._family, self._layout, self._limits = family, layout, limits
        cyclic, component, column = _on_cycles(layout, limits)
        nodes = cyclic.boundary()
        self._check_size(component, nodes)
        joined = nodes[_images(layout, cyclic, nodes, family.kinds.board.seam)]
        closes = np.isin(component, component[nodes[component[joined] == component[nodes]]])
        self.automaton = restricted(cyclic, closes)
        self._component, self._column = component[closes], column[closes]
        number = np.cumsum(closes) - 1
        self.cases: Array = number[nodes[closes[nodes]]]
        """The cases at the seam, which are the nodes at which a column begins."""
        self.joined: Array = number[joined[closes[nodes]]]
        """For each case at the right edge, the node that it is at the left edge."""

    @cached_property
    def loops(self) -> list[Loop]:
        """The loops whose counts add up to a(n). The largest is first, so that a refusal comes early."""
        steps, sizes = self._steps(), np.bincount(self._component[self.cases]).tolist()
        groups: dict[tuple[int, int], dict[int, list[Closing]]] = {}
        for closing in self._closings(steps):
            component = int(self._component[closing.start])
            key = max(sizes[component], _FEW_STATES - 1).bit_length(), int(steps[component])
            groups.setdefault(key, {}).setdefault(component, []).append(closing)
        loops = (self._loop(groups[key], key[1]) for key in sorted(groups, reverse=True))
        return [loop for loop in loops if loop.passes]

    def poses_used(self) -> set[int]:
        """The places in `family.poses` of the tiles on closed paths, up to a twist of the board."""
        used: set[int] = set()
        for loop in self.loops:
            possible = loop.automaton.poses_used()
            if not self._layout.supply:
                used |= possible
            # With tallies, a move may lie only on paths from one case to the end of another.
            for closings in loop.passes:
                if not possible <= used:
                    paths = reachable(closed(loop, closings))
                    used |= trimmed(replace(paths, starts={})).poses_used()
        return used

    def _steps(self) -> Array:
        """For each component, the gcd of the lengths of its tilings."""
        (children, moves), parents, column = self.automaton.edges.T, self.automaton.parents(), self._column
        gaps = column[parents] + (moves == SHIFT) - column[children]
        steps = np.zeros(self._component.max(initial=0) + 1, np.int32)
        np.gcd.at(steps, self._component[parents[gaps != 0]], gaps[gaps != 0])
        np.gcd.at(steps, self._component[self.cases], column[self.cases] - column[self.joined])
        return steps

    def _closings(self, steps: Array) -> list[Closing]:
        """A closing for each set of cases that have equal counts.

        Moving the seam by a column takes the cases of one phase to those of the next, and a twist of the
        whole board takes a case to its image.
        """
        images = [_images(self._layout, self.automaton, self.cases, twist) for twist in self._family.twists]
        components = self._component[self.cases]
        chosen = np.flatnonzero(self._column[self.cases] % steps[components] == 0)
        chosen = chosen[np.argsort(components[chosen], kind="stable")]
        _, first, orbit = np.unique(np.min(images, axis=0)[chosen], return_index=True, return_inverse=True)
        weights = np.zeros(len(first), np.int64)
        np.add.at(weights, orbit, steps[components[chosen]])
        columns = (self.joined[chosen[first]], self.cases[chosen[first], None], weights)
        return list(map(Closing, *(values.tolist() for values in columns)))

    def _loop(self, closings: dict[int, list[Closing]], step: int) -> Loop:
        kept = np.isin(self._component, list(closings))
        number = (np.cumsum(kept) - 1).tolist()
        passes: list[list[Closing]] = [[] for _ in range(max(map(len, closings.values())))]
        for some in closings.values():
            for one_pass, (start, (end,), weight) in zip(passes, some, strict=False):
                one_pass.append(Closing(number[start], [number[end]], weight))
        loop = Loop(restricted(self.automaton, kept), self._column[kept] % step, step, passes)
        return self._with_supply(loop) if self._layout.supply else loop

    def _with_supply(self, loop: Loop) -> Loop:
        """The loop with tallies: a case starts with nothing used, and ends with any that meet the supply."""
        ends = [closing.ends[0] for closings in loop.passes for closing in closings]
        tallied = _Tallied(loop.automaton, ends, self._layout.supply, self._limits)
        passes = (
            [
                Closing(first, tallied.ends_at(end), weight)
                for start, (end,), weight in closings
                if (first := tallied.start_at(start)) is not None
            ]
            for closings in loop.passes
        )
        return Loop(tallied.automaton, loop.phases[tallied.origin], loop.step, list(filter(None, passes)))

    def _check_size(self, component: Array, nodes: Array) -> None:
        size = np.bincount(component)
        work = int(size @ np.bincount(component[nodes], minlength=len(size))) // len(self._family.twists)
        if (
            work * prod(top + 1 for top in self._layout.supply.tops)
            > self._limits.max_states * _NODES_PER_STATE
        ):
            raise self._limits.too_many_cases()


def closed(loop: Loop, closings: list[Closing]) -> Automaton:
    """The automaton of one pass, with its closings as the starts and the ends."""
    accepting = np.isin(np.arange(len(loop.automaton)), [end for closing in closings for end in closing.ends])
    return replace(loop.automaton, starts={c.start: c.weight for c in closings}, accepting=accepting)


def _on_cycles(layout: Layout, limits: Limits) -> tuple[Automaton, Array, Array]:
    """The nodes and moves that lie on a cycle, with each node's component and column.

    A flat edge need not lead to them all. It does once any cell may be filled without a tile, since that can
    stand for whatever lies further left. These fillers are then taken away again.
    """
    column = Span()
    moves = tile_moves(layout, column, limits) + [
        filler(layout, cube) for cube in layout.family.grid.places([0])
    ]
    moves.sort(key=lambda move: move.first_cell)
    endless = [move._replace(uses=()) for move in moves]
    graph = replace(
        search(layout, endless, {layout.flat_edge: 1}, limits, column, looks_ahead=False), moves=moves
    )
    is_tile = np.array([move.is_tile for move in graph.moves] + [True])
    graph = restricted(graph, np.ones(len(graph), bool), is_tile[graph.edges[:, 1]])
    component, columns = _find_components(graph.offsets, graph.edges)
    parents = graph.parents()
    inner = component[parents] == component[graph.edges[:, 0]]
    kept = np.zeros(len(graph), bool)
    kept[parents[inner]] = True
    return restricted(graph, kept, inner), np.unique(component[kept], return_inverse=True)[1], columns[kept]


def _images(layout: Layout, automaton: Automaton, nodes: Array, twist: Twist) -> Array:
    places = images(layout, automaton, nodes, twist)
    assert MISSING not in places, "the image of a state on a cycle lies on one too"
    return places


class _Tallied:
    """An automaton that was searched with an endless supply, copied for each value of the tallies.

    `automaton` keeps the nodes that lead to one of the `ends` with the supply met.
    """

    def __init__(self, graph: Automaton, ends: Sequence[int], supply: Supply, limits: Limits) -> None:
        sizes, self._size = [top + 1 for top in supply.tops], len(graph)
        if prod(sizes) * len(graph.edges) > limits.max_states:
            raise limits.too_many_states()
        tallies = np.indices(sizes).reshape(len(sizes), -1)
        self._met = np.flatnonzero(([least for least, _ in supply.quantities] <= tallies.T).all(axis=1))
        kinds = list(dict.fromkeys([(), *(move.uses for move in graph.moves)]))
        kind_of = np.array([kinds.index(move.uses) for move in graph.moves] + [0])
        after = np.stack([_after(tallies, uses, supply) for uses in kinds], axis=1)[
            :, kind_of[graph.edges[:, 1]]
        ]
        before, edge = np.nonzero(after >= 0)
        edges = graph.edges[edge]
        edges[:, 0] += (after[before, edge] * len(graph)).astype(np.int32)
        nodes = np.arange(prod(sizes) * len(graph))
        offsets = np.searchsorted(before * len(graph) + graph.parents()[edge], np.append(nodes, len(nodes)))
        # Its states are just the numbers of the nodes, which then survive the trimming.
        whole = replace(
            graph,
            states=nodes[:, None],
            first_empty=graph.first_empty[nodes % len(graph)],
            accepting=np.isin(nodes, self._met[:, None] * len(graph) + ends),
            offsets=offsets.astype(np.int32),
            edges=edges,
        )
        self.automaton = trimmed(whole)
        self._kept = self.automaton.states[:, 0]
        self.origin: Array = self._kept % len(graph)
        """For each node, the one of the graph that it is a copy of."""

    def start_at(self, node: int) -> int | None:
        """The copy of a node in which nothing is used yet, or None if it leads nowhere."""
        place = int(np.searchsorted(self._kept, node))
        return place if node in self._kept[place : place + 1] else None

    def ends_at(self, node: int) -> list[int]:
        """The copies of a node in which the supply is met."""
        return np.searchsorted(self._kept, self._met * self._size + node).tolist()


def _after(tallies: Array, uses: Uses, supply: Supply) -> Array:
    """For each column of tallies, the place of those that a move makes of it, or -1 if it is not possible."""
    after = tallies + np.bincount(np.array(uses, int), minlength=len(tallies))[:, None]
    fits = np.ones(tallies.shape[1], bool)
    for row, (_, most) in zip(after, supply.quantities, strict=True):
        fits &= most is None or row <= most
    return np.where(
        fits, np.ravel_multi_index(tuple(after), [top + 1 for top in supply.tops], mode="clip"), -1
    )


@compiled(allocates=True)
def _find_components(offsets: Array, edges: Array) -> tuple[Array, Array]:
    """Each node's strongly connected component, by Tarjan's method, and its column.

    Within one component, the difference of two columns is the number of shifts on some path between them,
    with those that it takes backwards counted as negative.
    """
    size = len(offsets) - 1
    component, column = np.full(size, -1, np.int32), np.zeros(size, np.int32)
    order, low = np.full(size, -1, np.int32), np.zeros(size, np.int32)
    path, waiting, following = np.empty(size, np.int32), np.empty(size, np.int32), offsets.copy()
    seen = waits = components = 0
    for root in range(size):
        depth = 1 if order[root] < 0 else 0
        path[0] = root
        while depth:
            node = path[depth - 1]
            if order[node] < 0:
                order[node] = low[node] = seen
                waiting[waits] = node
                seen, waits = seen + 1, waits + 1
            if following[node] < offsets[node + 1]:
                child, move = edges[following[node], 0], edges[following[node], 1]
                following[node] += 1
                if order[child] < 0:
                    column[child], path[depth] = column[node] + (move == SHIFT), child
                    depth += 1
                elif component[child] < 0:
                    low[node] = min(low[node], order[child])
                continue
            depth -= 1
            if low[node] < order[node]:
                low[path[depth - 1]] = min(low[path[depth - 1]], low[node])
                continue
            while component[node] < 0:
                waits -= 1
                component[waiting[waits]] = components
            components += 1
    return component, column
