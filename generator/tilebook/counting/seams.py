"""A board whose ends are joined: its tilings are the closed paths of the automaton. See docs/method.md.

a(n) is the sum, over the states s, of the paths of n columns to s from the state that the seam makes of s.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import prod
from typing import NamedTuple

import numpy as np

from tilebook.counting.automaton import Automaton, reachable, restricted, search, trimmed
from tilebook.counting.cycles import find_components
from tilebook.counting.exploring import SHIFT
from tilebook.counting.folding import MISSING, images
from tilebook.counting.jit import Array
from tilebook.counting.layout import Layout, Stretch
from tilebook.counting.placements import filler, placements
from tilebook.counting.tallying import Tallied
from tilebook.family.board import Twist
from tilebook.limits import Limits

_FEW_STATES = 32
"""Components below this size are too small to be worth a program of their own."""
_NODES_PER_STATE = 250
"""All the passes together may go through this many times the limit on states, for each column."""


class Closing(NamedTuple):
    """One case at the seam: the paths from `start` to any of `ends`, each counted `weight` times."""

    start: int
    ends: Sequence[int]
    weight: int


class Loop(NamedTuple):
    """Components whose tilings' lengths are multiples of `step`. `phases` has each node's column modulo it.

    No path joins two components, so one pass of the automaton serves a closing of each.
    """

    automaton: Automaton
    phases: Array
    step: int
    passes: list[list[Closing]]


class Seam:
    """`automaton` has just the states and moves that some tiling has, and neither starts nor ends.

    It leaves out the supply, since a tally does not come back to 0 on the way round. The loops have it.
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
        self.edges: Array = number[nodes[closes[nodes]]]
        """The nodes at a column boundary."""
        self.joined: Array = number[joined[closes[nodes]]]
        """For each of them at the right edge, the node that it is at the left edge."""

    @cached_property
    def loops(self) -> list[Loop]:
        """The largest first, so that a refusal comes before the work."""
        steps, sizes = self._steps(), np.bincount(self._component[self.edges]).tolist()
        groups: dict[tuple[int, int], dict[int, list[Closing]]] = {}
        for closing in self._closings(steps):
            component = int(self._component[closing.start])
            key = max(sizes[component], _FEW_STATES - 1).bit_length(), int(steps[component])
            groups.setdefault(key, {}).setdefault(component, []).append(closing)
        loops = (self._loop(groups[key], key[1]) for key in sorted(groups, reverse=True))
        return [loop for loop in loops if loop.passes]

    def shapes_used(self) -> set[int]:
        """The places in `family.shapes` of the tiles on closed paths, up to a twist of the board."""
        used: set[int] = set()
        for loop in self.loops:
            possible = loop.automaton.shapes_used()
            if not self._layout.supply:
                used |= possible
            # With tallies, a move may lie only on paths from one case to the end of another.
            for closings in loop.passes:
                if not possible <= used:
                    paths = reachable(closed(loop, closings))
                    used |= trimmed(replace(paths, starts={})).shapes_used()
        return used

    def _steps(self) -> Array:
        """For each component, the gcd of the lengths of its tilings."""
        (children, moves), parents, column = self.automaton.edges.T, self.automaton.parents(), self._column
        gaps = column[parents] + (moves == SHIFT) - column[children]
        steps = np.zeros(self._component.max(initial=0) + 1, np.int32)
        np.gcd.at(steps, self._component[parents[gaps != 0]], gaps[gaps != 0])
        np.gcd.at(steps, self._component[self.edges], column[self.edges] - column[self.joined])
        return steps

    def _closings(self, steps: Array) -> list[Closing]:
        """One for each set of cases that have equal counts.

        Moving the seam by a column takes the cases of one phase to those of the next, and a twist of the
        whole board takes a case to its image.
        """
        images = [_images(self._layout, self.automaton, self.edges, twist) for twist in self._family.twists]
        components = self._component[self.edges]
        chosen = np.flatnonzero(self._column[self.edges] % steps[components] == 0)
        chosen = chosen[np.argsort(components[chosen], kind="stable")]
        _, first, orbit = np.unique(np.min(images, axis=0)[chosen], return_index=True, return_inverse=True)
        weights = np.zeros(len(first), np.int64)
        np.add.at(weights, orbit, steps[components[chosen]])
        columns = (self.joined[chosen[first]], self.edges[chosen[first], None], weights)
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
        """A case now starts with nothing used, and ends with any tallies that meet the supply."""
        ends = [closing.ends[0] for closings in loop.passes for closing in closings]
        tallied = Tallied(loop.automaton, ends, self._layout.supply, self._limits)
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
    """The automaton of one pass."""
    accepting = np.isin(np.arange(len(loop.automaton)), [end for closing in closings for end in closing.ends])
    return replace(loop.automaton, starts={c.start: c.weight for c in closings}, accepting=accepting)


def _on_cycles(layout: Layout, limits: Limits) -> tuple[Automaton, Array, Array]:
    """The nodes and moves that lie on a cycle, with each node's component and column.

    A flat edge need not lead to them all. It does once any cell may be filled without a tile, since that can
    stand for whatever lies further left. These fillers are then taken away again.
    """
    column = Stretch()
    moves = placements(layout, column, limits) + [
        filler(layout, cube) for cube in layout.family.grid.places([0])
    ]
    moves.sort(key=lambda move: move.first_cell)
    endless = [move._replace(uses=()) for move in moves]
    graph = replace(
        search(layout, endless, {layout.flat_edge: 1}, limits, column, looks_ahead=False), placements=moves
    )
    is_tile = np.array([move.is_tile for move in graph.placements] + [True])
    graph = restricted(graph, np.ones(len(graph), bool), is_tile[graph.edges[:, 1]])
    component, columns = find_components(graph.offsets, graph.edges)
    parents = graph.parents()
    inner = component[parents] == component[graph.edges[:, 0]]
    kept = np.zeros(len(graph), bool)
    kept[parents[inner]] = True
    return restricted(graph, kept, inner), np.unique(component[kept], return_inverse=True)[1], columns[kept]


def _images(layout: Layout, automaton: Automaton, nodes: Array, twist: Twist) -> Array:
    places = images(layout, automaton, nodes, twist)
    assert MISSING not in places, "the image of a state on a cycle lies on one too"
    return places
