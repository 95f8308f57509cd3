"""A family's a(n) as a sum of programs: one, the terms of Burnside's lemma, or the cases at a seam."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from flint import fmpz_poly

from tilebook.counting.additions.program import Program, compile_loop, compile_program, phases_of
from tilebook.counting.additions.residues import LARGEST_MODULUS
from tilebook.counting.additions.runs import Run, find_bounds, run_exactly
from tilebook.counting.additions.runs_by_number import run_split
from tilebook.counting.automaton.ends import Ends
from tilebook.counting.automaton.graph import Automaton, build_automaton, restricted
from tilebook.counting.automaton.halves import half_board_automaton, narrowest_middle, top_bottom_automaton
from tilebook.counting.automaton.layout import Layout
from tilebook.counting.automaton.mirror_states import folded
from tilebook.counting.automaton.seams import Loop, Seam
from tilebook.counting.one_board.single_board import FiniteBoard, can_fill, count_board, largest_area
from tilebook.family import Family
from tilebook.family.options.countings import DIAGONAL, HALF_TURN, LEFT_RIGHT, QUARTER_TURN, TOP_BOTTOM
from tilebook.limits import DEFAULT_LIMITS, Limits

Count = TypeVar("Count", int, fmpz_poly)
_MOST_BOARDS_ALONE = 30
_STEPS_TO_ESTIMATE = 120


class Part(NamedTuple):
    """The program's k-th count belongs to the length first + spacing * k. `counts` says what it counts."""

    counts: str
    program: Program
    first: int
    spacing: int
    states: int
    """Those of the automaton at which a step begins, before equal ones were merged."""
    has_plain_states: bool = True

    def lengths(self, last: int) -> range:
        return range(self.first, last + 1, self.spacing)


class Counter:
    """a(n) = (the sum of the parts at n + correction(n)) / divisor.

    A supply that fits only a few boards needs no automaton and no parts: those `boards` are counted alone.
    """

    def __init__(self, family: Family, limits: Limits = DEFAULT_LIMITS) -> None:
        self.family, self.limits, self.layout = family, limits, Layout(family)
        family.check_length_varies()
        limits.check_size(family)
        self.boards = _only_lengths(family)
        is_searched, has_seam = self.boards is None, family.kinds.board.seam is not None
        self.seam = Seam(self.layout, limits) if is_searched and has_seam else None
        self.ends = Ends(self.layout, limits) if is_searched and family.grid.outline else None
        source = self.seam or self.ends
        self.automaton = (
            source.automaton if source else build_automaton(self.layout, limits, None if is_searched else [])
        )
        self.symmetries = [s for s in family.kinds.counting.symmetries if not s.diagonal]
        self.divisor = len(self.symmetries)
        self._corrections: dict[int, fmpz_poly] = {}

    @cached_property
    def parts(self) -> list[Part]:
        family, layout, limits = self.family, self.layout, self.limits
        if self.boards is not None:
            return []
        if self.seam and self.seam.loops:
            loops = ((_cases(loop), compile_loop(loop, limits)) for loop in self.seam.loops)
            return [Part(f"tilings, in {cases} at the seam", p, 0, p.step, p.states) for cases, p in loops]
        if self.seam:
            return [
                self._part("all tilings", restricted(self.automaton, np.zeros(len(self.automaton), bool)))
            ]
        counting = family.kinds.counting
        every = "tilings with one tile singled out" if counting.totals else "all tilings"
        if self.ends:
            lead = self.ends.lead
            return [
                self._part(
                    f"{every.removeprefix('all ')} for n from {lead}" if lead else every, self.automaton, lead
                )
            ]
        parts = [self._part(f"the {counting.adjective} tilings" if counting.needs else every, self.automaton)]
        if TOP_BOTTOM in self.symmetries:
            parts.append(self._part("tilings with a top-bottom mirror", top_bottom_automaton(layout, limits)))
        for symmetry, name in ((LEFT_RIGHT, "a left-right mirror"), (HALF_TURN, "half-turn symmetry")):
            for middle in (self._middle, self._middle + 1) if symmetry in self.symmetries else ():
                automaton, parity = (
                    half_board_automaton(layout, symmetry, middle, limits),
                    ("even", "odd")[middle % 2],
                )
                parts.append(self._part(f"tilings of {parity} length with {name}", automaton, middle, 2))
        return parts

    @cached_property
    def corrected(self) -> list[int]:
        """The few lengths at which the parts do not give the count."""
        if self.boards is not None:
            return self.boards
        if self.ends:
            return list(range(self.ends.lead))
        # The shortest boards have no middle for a symmetry to start from, and a square has more symmetries.
        counting = self.family.kinds.counting
        short = range(self._middle if counting.merges else bool(self.seam))
        return sorted({*short, *[self.family.height] * (len(counting.symmetries) > self.divisor)})

    def correction(self, length: int) -> int:
        return int(self.split_correction(length)(1))

    def split_correction(self, length: int) -> fmpz_poly:
        """By number, or as a constant if the family does not split its counts."""
        if length in self.corrected and length not in self._corrections:
            family, usual = self.family, self._split_sums(length, length)[0]
            if not family.grid.area(length):
                whole = fmpz_poly([family.empty_count * self.divisor])
            elif self.boards is not None or self.ends or length < self._middle:
                whole = count_board(family, length, self.limits) * self.divisor
            else:
                # Each fixes as many tilings as its mirror image does.
                turns = (
                    turn for turn in (DIAGONAL, QUARTER_TURN) if turn in family.kinds.counting.symmetries
                )
                whole = (
                    sum(
                        (2 * FiniteBoard(family, length, self.limits, symmetry=t).row() for t in turns), usual
                    )
                    // 2
                )
            self._corrections[length] = whole - usual
        return self._corrections.get(length, fmpz_poly())

    def rows(self, last: int, first: int = 0) -> list[fmpz_poly]:
        """The same as `terms`, by number."""
        sums = enumerate(self._split_sums(first, last), first)
        return [(total + self.split_correction(n)) // self.divisor for n, total in sums]

    def terms(self, last: int, first: int = 0) -> list[int]:
        """a(first), ..., a(last), counted directly."""
        sums = enumerate(self._sums(first, last), first)
        return [(total + self.correction(n)) // self.divisor for n, total in sums]

    def fits_a_lane(self, modulus: int) -> bool:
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

    def unused_tiles(self) -> set[int]:
        """The places in `family.tiles` of the tiles that no tiling uses."""
        family = self.family
        used = {family.tile_of_pose[s] for s in (self.seam or self.ends or self.automaton).poses_used()}
        unused = set(range(len(family.tiles))) - used
        is_all_seen = self.boards is None and not self.ends
        return unused if is_all_seen else {tile for tile in unused if not self._is_used_early(tile)}

    def _is_used_early(self, index: int) -> bool:
        """By a board that is counted by itself: then its count by the number of that tile is no constant."""
        tile = self.family.tiles[index]
        if tile.quantity.least:
            return any(self.terms(n, n)[0] for n in self.corrected)
        family = replace(self.family.with_every_tiling, by=(tile.plain.picture,))
        return any(FiniteBoard(family, n, self.limits).row().degree() > 0 for n in self.corrected)

    def bits_per_column(self) -> float:
        """Roughly how fast a(n) grows; 0 unless a short run shows plainly that it is exponential."""
        program, steps = self.parts[0].program, _STEPS_TO_ESTIMATE
        sizes = find_bounds(program, [1] + [0] * steps).counts
        early, middle, late = (sizes[: steps // share + 1].max() for share in (4, 2, 1))
        # From one doubling of the length to the next, a polynomial gains as many bits, and a power twice.
        return (
            (late - middle) / (steps // 2 * program.step) if late - middle > 1.8 * (middle - early) + 1 else 0
        )

    @cached_property
    def _middle(self) -> int:
        return narrowest_middle(self.family)

    def _split_sums(self, first: int, last: int) -> list[fmpz_poly]:
        if not self.family.splits:
            return [fmpz_poly([total]) for total in self._sums(first, last)]
        limits = self.limits

        def run(program: Program, inputs: list[int], skipped: int) -> list[fmpz_poly]:
            polynomials = list(map(fmpz_poly, inputs))
            return run_split(program, polynomials, limits, "Counting", limits.split_too_large, skipped).counts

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

    def _part(self, counts: str, automaton: Automaton, first: int = 0, columns_per_shift: int = 1) -> Part:
        program = compile_program(folded(self.layout, automaton), self.limits)
        states = int(np.count_nonzero(phases_of(automaton)[0][automaton.boundary()] == 0))
        spacing = columns_per_shift * program.step
        return Part(counts, program, first, spacing, states, self.family.has_plain_states)


def _only_lengths(family: Family) -> list[int] | None:
    """Those whose area the supply can fill, if they are few."""
    if (largest := largest_area(family)) is None:
        return None
    grid, smallest = family.grid, family.smallest_area
    first, last = ((area - grid.area(0)) // grid.cells_per_step for area in (smallest, largest))
    lengths = range(max(first, 0), last + 1)
    return (
        None if last - first >= _MOST_BOARDS_ALONE else [n for n in lengths if can_fill(family, grid.area(n))]
    )


def _cases(loop: Loop) -> str:
    cases = sum(closing.weight for closings in loop.passes for closing in closings)
    return f"{cases:,} case{'s' * (cases != 1)}"
