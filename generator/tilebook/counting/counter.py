"""The counters: each gives the terms of one kind of family, and `counter_for` picks the one that fits."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import gcd
from typing import NamedTuple, TypeVar

import numpy as np
from flint import fmpz_poly

from tilebook.counting.additions.program import Program, compile_loop, compile_program, phases_of
from tilebook.counting.additions.residues import LARGEST_MODULUS
from tilebook.counting.additions.running import Run, find_bounds, run_exactly
from tilebook.counting.additions.running_by_number import run_by_number
from tilebook.counting.automaton.ends import Ends
from tilebook.counting.automaton.graph import Automaton, restricted
from tilebook.counting.automaton.halves import half_board_automaton, narrowest_middle, top_bottom_automaton
from tilebook.counting.automaton.layout import Layout
from tilebook.counting.automaton.mirror_states import folded
from tilebook.counting.automaton.seams import Seam
from tilebook.counting.automaton.searching import build_automaton
from tilebook.counting.automaton.tileable_lengths import combined_lengths, lengths_of_paths
from tilebook.counting.one_board.single_board import SingleBoard, can_fill, count_board, largest_area
from tilebook.counting.sampling import Tilings, TilingsAcrossTheSeam, TilingsAlongPaths
from tilebook.family import Family
from tilebook.family.lengths import Lengths
from tilebook.family.options.countings import DIAGONAL, HALF_TURN, LEFT_RIGHT, QUARTER_TURN, TOP_BOTTOM
from tilebook.limits import DEFAULT_LIMITS, Limits

Count = TypeVar("Count", int, fmpz_poly)
_MOST_BOARDS_ALONE = 30
_STEPS_TO_ESTIMATE = 120
_SINGLED_OUT = "tilings with one tile singled out"


def counter_for(family: Family, limits: Limits = DEFAULT_LIMITS) -> Counter:
    """The counter of a family, with its automaton built. Raises TooLarge if that is beyond the limits.

    >>> counter_for(Family.from_json({"tiles": ["##"], "height": 3})).terms(6)
    [1, 0, 3, 0, 11, 0, 41]
    """
    family.check_length_varies()
    limits.check_size(family)
    if (lengths := _few_lengths(family)) is not None:
        return FewBoardsCounter(family, limits, lengths)
    if family.kinds.board.seam is not None:
        return JoinedCounter(family, limits)
    if family.grid.outline:
        return ShapeCounter(family, limits)
    return SymmetricCounter(family, limits) if family.kinds.counting.merges else FlatCounter(family, limits)


class Part(NamedTuple):
    """One program whose counts add to a(n). Its k-th count belongs to the length first + spacing * k."""

    counts: str
    """Which tilings it counts, in words, for its certificate."""
    program: Program
    first: int
    spacing: int
    states: int
    """The number of states at which a step begins, before equal ones were merged."""
    has_plain_states: bool = True

    def lengths(self, last: int) -> range:
        return range(self.first, last + 1, self.spacing)


class Counter(ABC):
    """What every counter offers: a(n) = (the sum of its parts at n + correction(n)) / divisor.

    The correction is 0 but at the few lengths in `corrected`, whose boards are counted by themselves.
    """

    automaton: Automaton
    corrected: Sequence[int] = ()
    divisor = 1
    lead = 0
    """How many repeats of a shape are counted with its right end, and not by the automaton."""
    is_exhaustive = False
    """Whether every board that may have a tiling is counted by itself, so that there are no parts."""

    def __init__(self, family: Family, limits: Limits) -> None:
        self.family, self.limits, self.layout = family, limits, Layout(family)
        self._corrections: dict[int, fmpz_poly] = {}

    @cached_property
    def parts(self) -> list[Part]:
        """The programs whose counts add up to a(n). They are compiled when first asked for."""
        return list(self._compile_parts())

    @property
    def step(self) -> int:
        """A number that divides the gap between any two lengths that the parts count."""
        return gcd(*(part.program.step for part in self.parts)) or 1

    def terms(self, last: int, first: int = 0) -> list[int]:
        """a(first), ..., a(last), counted directly, with no recurrence."""
        sums = enumerate(self._sums(first, last), first)
        return [(total + self.correction(n)) // self.divisor for n, total in sums]

    def rows(self, last: int, first: int = 0) -> list[fmpz_poly]:
        """a(first), ..., a(last) by number: in each polynomial, y^k has the coefficient a(n, k)."""
        sums = enumerate(self._sums_by_number(first, last), first)
        return [(total + self.correction_by_number(n)) // self.divisor for n, total in sums]

    def fits_a_lane(self, modulus: int) -> bool:
        """Whether the modulus is small enough for `term_modulo`."""
        return modulus * self.divisor <= LARGEST_MODULUS

    def term_modulo(self, length: int, modulus: int) -> int:
        """a(length) % modulus, counted directly, for a modulus that fits a lane."""
        total = self.correction(length)
        for part in self.parts:
            if length in (lengths := part.lengths(length)):
                part.program.check_work(len(lengths), self.limits)
                for program in part.program.each_pass():
                    run = Run(program, [modulus * self.divisor])
                    run.continue_to(len(lengths))
                    total += int(run.counts[-1, 0])
        return total // self.divisor % modulus

    def correction(self, length: int) -> int:
        """What must be added to the sum of the parts at this length."""
        return int(self.correction_by_number(length)(1))

    def correction_by_number(self, length: int) -> fmpz_poly:
        """The correction as a polynomial in y, which is a constant unless the family counts by number."""
        if length in self.corrected and length not in self._corrections:
            usual = self._sums_by_number(length, length)[0]
            self._corrections[length] = self._counted_alone(length, usual) - usual
        return self._corrections.get(length, fmpz_poly())

    def tilings(self, longest: int, shortest: int = 0) -> Tilings:
        """The tilings themselves, to list or to draw, for the lengths from `shortest` to `longest`."""
        return Tilings(self.family, self.limits)

    def tileable_lengths(self) -> Lengths:
        """Exactly which lengths have a tiling. Raises TooLarge if they take too long to repeat."""
        assert not self.family.kinds.counting.totals, "a total's counter sees only some of the tilings"
        found = self._lengths_of_paths()
        # Where tilings are merged, the automaton has them all, and only their number is corrected.
        counted = {n: self.terms(n, n)[0] for n in self.corrected if self.divisor == 1}
        return combined_lengths(found, self.lead, counted)

    def unused_tiles(self) -> set[int]:
        """The places in `family.tiles` of the tiles that no tiling uses."""
        used = {self.family.tile_of_pose[pose] for pose in self._poses_used()}
        unused = set(range(len(self.family.tiles))) - used
        return {tile for tile in unused if not self._is_used_early(tile)}

    def bits_per_column(self) -> float:
        """Roughly how many bits a(n) gains with each column, or 0 unless it plainly grows exponentially."""
        program, steps = self.parts[0].program, _STEPS_TO_ESTIMATE
        sizes = find_bounds(program, [1] + [0] * steps).counts
        early, middle, late = (sizes[: steps // share + 1].max() for share in (4, 2, 1))
        # From one doubling of the length to the next, a polynomial gains as many bits, and a power twice.
        is_exponential = late - middle > 1.8 * (middle - early) + 1
        return (late - middle) / (steps // 2 * program.step) if is_exponential else 0

    @abstractmethod
    def _compile_parts(self) -> Iterable[Part]: ...

    def _counted_alone(self, length: int, usual: fmpz_poly) -> fmpz_poly:
        """What the parts should add up to at a corrected length, where they add up to `usual`."""
        if not self.family.grid.area(length):
            return fmpz_poly([self.family.empty_count * self.divisor])
        return count_board(self.family, length, self.limits) * self.divisor

    def _lengths_of_paths(self) -> list[Lengths]:
        """The lengths of the automaton's paths from a start to an end, as sets whose union is wanted."""
        return lengths_of_paths(self.automaton)

    def _poses_used(self) -> set[int]:
        return self.automaton.poses_used()

    def _is_used_early(self, index: int) -> bool:
        """Whether a board too short for the automaton, or any board if there is none, has this tile."""
        tile, lengths = self.family.tiles[index], self.corrected if self.is_exhaustive else range(self.lead)
        if tile.quantity.least or not lengths:
            return any(self.terms(n, n)[0] for n in lengths)
        family = replace(self.family.with_every_tiling, by=(tile.plain.picture,))
        return any(SingleBoard(family, n, self.limits).row().degree() > 0 for n in lengths)

    def _part(self, counts: str, automaton: Automaton, first: int = 0, columns_per_shift: int = 1) -> Part:
        program = compile_program(folded(self.layout, automaton), self.limits)
        states = int(np.count_nonzero(phases_of(automaton)[0][automaton.boundary()] == 0))
        spacing = columns_per_shift * program.step
        return Part(counts, program, first, spacing, states, self.family.has_plain_states)

    def _sums_by_number(self, first: int, last: int) -> list[fmpz_poly]:
        if not self.family.splits:
            return [fmpz_poly([total]) for total in self._sums(first, last)]

        def run(program: Program, inputs: list[int], skipped: int) -> list[fmpz_poly]:
            limits, polynomials = self.limits, list(map(fmpz_poly, inputs))
            return run_by_number(
                program, polynomials, limits, "Counting", limits.split_too_large, skipped
            ).counts

        return self._added_up(run, fmpz_poly(), first, last)

    def _sums(self, first: int, last: int) -> list[int]:
        def run(program: Program, inputs: list[int], skipped: int) -> list[int]:
            return run_exactly(program, inputs, self.limits, "Counting", skipped).counts

        return self._added_up(run, 0, first, last)

    def _added_up(
        self, run: Callable[[Program, list[int], int], list[Count]], zero: Count, first: int, last: int
    ) -> list[Count]:
        """For each length, the sum of the parts' counts."""
        sums = [zero] * (last + 1 - first)
        for part in self.parts:
            lengths, skipped = part.lengths(last), len(part.lengths(first - 1))
            if len(lengths) > skipped:
                counts = run(part.program, [1] + [0] * (len(lengths) - 1), skipped)
                for length, count in zip(lengths[skipped:], counts, strict=True):
                    sums[length - first] = sums[length - first] + count
        return sums


class FlatCounter(Counter):
    """The counter for a board with flat ends: a rectangle, a cylinder or a box. It has one part."""

    def __init__(self, family: Family, limits: Limits) -> None:
        super().__init__(family, limits)
        self.automaton = build_automaton(self.layout, limits)

    def tilings(self, longest: int, shortest: int = 0) -> Tilings:
        return TilingsAlongPaths(self.family, self.limits, self.automaton, longest)

    def _compile_parts(self) -> Iterator[Part]:
        counting = self.family.kinds.counting
        every = _SINGLED_OUT if counting.totals else "all tilings"
        yield self._part(f"the {counting.adjective} tilings" if counting.needs else every, self.automaton)


class SymmetricCounter(FlatCounter):
    """The counter for tilings of a rectangle up to symmetry. Its parts are the terms of Burnside's lemma."""

    def __init__(self, family: Family, limits: Limits) -> None:
        super().__init__(family, limits)
        every = family.kinds.counting.symmetries
        self._symmetries = [symmetry for symmetry in every if not symmetry.diagonal]
        self._square_turns = [turn for turn in (DIAGONAL, QUARTER_TURN) if turn in every]
        self._middle, self.divisor = narrowest_middle(family), len(self._symmetries)
        # The shortest boards have no middle for a symmetry to start from, and a square has more symmetries.
        square = [family.height] if self._square_turns else []
        self.corrected = sorted({*range(self._middle), *square})

    @property
    def step(self) -> int:
        # The other parts count some of the first one's tilings.
        return self.parts[0].program.step

    def _compile_parts(self) -> Iterator[Part]:
        yield from super()._compile_parts()
        if TOP_BOTTOM in self._symmetries:
            yield self._part(
                "tilings with a top-bottom mirror", top_bottom_automaton(self.layout, self.limits)
            )
        for symmetry, name in ((LEFT_RIGHT, "a left-right mirror"), (HALF_TURN, "half-turn symmetry")):
            if symmetry in self._symmetries:
                for middle in (self._middle, self._middle + 1):
                    half = half_board_automaton(self.layout, symmetry, middle, self.limits)
                    parity = "odd" if middle % 2 else "even"
                    yield self._part(f"tilings of {parity} length with {name}", half, middle, 2)

    def _counted_alone(self, length: int, usual: fmpz_poly) -> fmpz_poly:
        if length < self._middle:
            return super()._counted_alone(length, usual)
        # The square has twice the symmetries, and each new one keeps as many tilings as its mirror image.
        kept = (
            SingleBoard(self.family, length, self.limits, symmetry=turn).row() for turn in self._square_turns
        )
        return sum((2 * row for row in kept), usual) // 2


class ShapeCounter(Counter):
    """The counter for a shape: the automaton of its repeated part, between its two ends."""

    def __init__(self, family: Family, limits: Limits) -> None:
        super().__init__(family, limits)
        self.ends = Ends(self.layout, limits)
        self.automaton, self.lead, self.corrected = self.ends.automaton, self.ends.lead, range(self.ends.lead)

    def _compile_parts(self) -> Iterator[Part]:
        every = _SINGLED_OUT if self.family.kinds.counting.totals else "all tilings"
        counts = f"{every.removeprefix('all ')} for n from {self.lead}" if self.lead else every
        yield self._part(counts, self.automaton, self.lead)

    def _poses_used(self) -> set[int]:
        return self.ends.poses_used()


class JoinedCounter(Counter):
    """The counter for a board whose ends are joined. It has a part for each loop of cases at the seam."""

    corrected = (0,)

    def __init__(self, family: Family, limits: Limits) -> None:
        super().__init__(family, limits)
        self.seam = Seam(self.layout, limits)
        self.automaton = self.seam.automaton

    def tilings(self, longest: int, shortest: int = 0) -> Tilings:
        programs, lengths = [part.program for part in self.parts], range(shortest, longest + 1)
        return TilingsAcrossTheSeam(self.family, self.limits, self.seam.loops, programs, lengths)

    def _compile_parts(self) -> Iterator[Part]:
        for loop in self.seam.loops:
            program = compile_loop(loop, self.limits)
            cases = sum(closing.weight for closings in loop.passes for closing in closings)
            counts = f"tilings, in {cases:,} {'case' if cases == 1 else 'cases'} at the seam"
            yield Part(counts, program, 0, program.step, program.states)
        if not self.seam.loops:
            yield self._part("all tilings", restricted(self.automaton, np.zeros(len(self.automaton), bool)))

    def _lengths_of_paths(self) -> list[Lengths]:
        return [
            lengths for loop in self.seam.loops for lengths in lengths_of_paths(loop.automaton, loop.passes)
        ]

    def _poses_used(self) -> set[int]:
        return self.seam.poses_used()


class FewBoardsCounter(Counter):
    """The counter for a supply that fits only a few boards, as in a puzzle. Its automaton is empty."""

    is_exhaustive = True

    def __init__(self, family: Family, limits: Limits, lengths: Sequence[int]) -> None:
        super().__init__(family, limits)
        self.automaton, self.corrected = build_automaton(self.layout, limits, moves=[]), lengths

    def _compile_parts(self) -> list[Part]:
        return []

    def _lengths_of_paths(self) -> list[Lengths]:
        return []


def _few_lengths(family: Family) -> list[int] | None:
    """The lengths whose area the supply can fill, or None if there are many to consider."""
    if (largest := largest_area(family)) is None:
        return None
    grid = family.grid
    first, last = ((area - grid.area(0)) // grid.cells_per_step for area in (family.smallest_area, largest))
    if last - first >= _MOST_BOARDS_ALONE:
        return None
    return [n for n in range(max(first, 0), last + 1) if can_fill(family, grid.area(n))]
