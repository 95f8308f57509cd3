"""The two ends of a drawn shape, as the weights u and v around the automaton of its repeated part.

A tile near the right end may reach cells that the repeats lack. So the last few repeats are counted as part
of that end, and the automaton sees only the pure pattern: a(n) = u T^(n - lead) v.
"""

from dataclasses import replace
from functools import cached_property
from itertools import count

import numpy as np

from tilebook.counting.automaton import Automaton, finishing, search, search_from, trimmed
from tilebook.counting.exploring import as_words
from tilebook.counting.graphs import check_room, digit_bits, exits, ways_out, ways_to
from tilebook.counting.jit import Array
from tilebook.counting.layout import Layout, Stretch
from tilebook.counting.placements import Placement, bits, holes, placements
from tilebook.family import Family
from tilebook.family.grid import FAR
from tilebook.limits import Limits


def lead_of(family: Family) -> int:
    """The fewest repeats after which no tile that is laid before them can tell that the board ends."""
    grid = family.grid
    sight = range(grid.first_repeat, grid.first_repeat + family.longest - 1 + Layout(family).reach)

    def is_like_the_pattern(length: int) -> bool:
        for cube in grid.places(column for column in sight if column < grid.columns(length)):
            here, pattern = grid.has(cube, length), grid.has(cube, FAR)
            if here != pattern and (here or family.needs):
                return False
        return True

    return next(filter(is_like_the_pattern, count()))


class Ends:
    """`automaton` has the ways to cover the left end as its starts, and the right end's as its ends."""

    def __init__(self, layout: Layout, limits: Limits) -> None:
        family, grid = layout.family, layout.family.grid
        self._layout, self._limits = layout, limits
        first, repeat = Stretch(0, grid.first_repeat), Stretch(grid.first_repeat, grid.step)
        moves = self._moves(first)
        self.lead = lead_of(family)
        self._last = Stretch(repeat.first, grid.columns(self.lead) - repeat.first, self.lead)
        digit = digit_bits(family, max(first.columns, self._last.columns))
        self.left = search(layout, moves, {layout.flat_edge: 1}, limits, first, shifts=False)
        # A right end has other cells and moves than a repeat, so no state may be judged by the next repeat.
        looks_ahead = self._last.columns == 0
        check_room(self.left, digit, limits)
        starts = ways_out(layout, self.left, digit)
        middle = search(layout, self._moves(repeat), starts, limits, repeat, looks_ahead=looks_ahead)
        self._right, fitting = self._right_end(middle)
        check_room(self._right, digit, limits)
        ends = np.zeros(len(middle), object)
        finishes = ways_to(self._right, self._right.accepting, digit)
        ends[fitting], self._finishing = finishes[: len(fitting)], finishes != 0
        self.automaton = trimmed(replace(middle, accepting=ends != 0, end_weights=ends, digit_bits=digit))

    @cached_property
    def start_of(self) -> dict[int, int]:
        """For each node of `left` at which that end is done and a tiling can follow, the automaton's node."""
        nodes = {self.automaton.state(node): node for node in self.automaton.starts}
        return {
            full: nodes[state] for full, state in exits(self._layout, self.left).items() if state in nodes
        }

    @cached_property
    def useful(self) -> Array:
        """Which nodes of `left` lie on the way to a tiling."""
        return ways_to(self.left, np.isin(np.arange(len(self.left)), list(self.start_of))) != 0

    def shapes_used(self) -> set[int]:
        """The places in `family.shapes` of those that some tiling with `lead` repeats or more has."""
        return (
            self.automaton.shapes_used()
            | self.left.shapes_used(self.useful)
            | self._right.shapes_used(self._finishing)
        )

    def _moves(self, stretch: Stretch) -> list[Placement]:
        self._limits.check_cells_of_a_step(stretch.columns * self._layout.family.grid.section)
        return placements(self._layout, stretch, self._limits) + holes(self._layout, stretch)

    def _right_end(self, middle: Automaton) -> tuple[Automaton, Array]:
        """Its graph, whose first nodes are the states that fit it, and those states' nodes in `middle`."""
        grid, last = self._layout.family.grid, self._last
        cells = (c for c in grid.places(last.range) if grid.has(c, last.length))
        width = middle.widths[0]
        room = as_words([[bits(grid, cells, last.first) % 2 ** (64 * width)]], [width])
        nodes = middle.boundary()
        fitting = nodes[~(middle.plane(0)[nodes] & ~room).any(axis=1)]
        planes = [middle.plane(number)[fitting] for number in range(3)]
        graph = search_from(self._layout, self._moves(last), planes, self._limits, last, False, False)
        return finishing(self._layout, graph), fitting
