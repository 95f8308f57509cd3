"""A family's a(n) as a sum of programs: one, the terms of Burnside's lemma, or the cases at a seam."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from tilebook.counting.automaton import Automaton, build_automaton
from tilebook.counting.ends import Ends
from tilebook.counting.finite import FiniteBoard
from tilebook.counting.program import Program, compile_loop, compile_program
from tilebook.counting.residues import LARGEST_MODULUS
from tilebook.counting.running import Run, find_bounds, run_exactly
from tilebook.counting.seams import Loop, Seam
from tilebook.counting.symmetric import count_on_square, half_board_automaton, top_bottom_automaton
from tilebook.family import Family
from tilebook.family.symmetries import DIAGONAL, HALF_TURN, LEFT_RIGHT, QUARTER_TURN, TOP_BOTTOM
from tilebook.limits import DEFAULT_LIMITS, Limits

_STEPS_TO_ESTIMATE = 120


class Part(NamedTuple):
    """The program's k-th count belongs to the length first + spacing * k. `counts` says what it counts."""

    counts: str
    program: Program
    first: int
    spacing: int

    def lengths(self, last: int) -> range:
        return range(self.first, last + 1, self.spacing)


class Counter:
    """a(n) = (the sum of the parts at n + corrections.get(n, 0)) / divisor."""

    def __init__(self, family: Family, limits: Limits = DEFAULT_LIMITS) -> None:
        self.family = family
        self.limits = limits
        family.check_length_varies()
        limits.check_size(family)
        self.seam = None if family.kinds.board.seam is None else Seam(family, limits)
        self.ends = Ends(family, limits) if family.grid.outline else None
        source = self.seam or self.ends
        self.automaton = source.automaton if source else build_automaton(family, limits)
        self.symmetries = [s for s in family.kinds.counting.symmetries if not s.diagonal]
        self.divisor = len(self.symmetries)

    @cached_property
    def parts(self) -> list[Part]:
        family, limits = self.family, self.limits
        if self.seam and self.seam.loops:
            return [
                Part(f"tilings, in {_cases(loop)} at the seam", compile_loop(loop, limits), 0, loop.step)
                for loop in self.seam.loops
            ]
        if self.ends:
            lead = self.ends.lead
            return [self._part(f"tilings for n from {lead}" if lead else "all tilings", self.automaton, lead)]
        adjective = family.kinds.counting.adjective
        parts = [
            self._part(f"the {adjective} tilings" if family.is_one_block else "all tilings", self.automaton)
        ]
        if TOP_BOTTOM in self.symmetries:
            parts.append(self._part("tilings with a top-bottom mirror", top_bottom_automaton(family, limits)))
        for symmetry, name in ((LEFT_RIGHT, "a left-right mirror"), (HALF_TURN, "half-turn symmetry")):
            for middle, parity in ((1, "odd"), (2, "even")) if symmetry in self.symmetries else ():
                automaton = half_board_automaton(family, symmetry, middle, limits)
                parts.append(self._part(f"tilings of {parity} length with {name}", automaton, middle, 2))
        return parts

    @cached_property
    def corrections(self) -> dict[int, int]:
        """For the few lengths at which the parts do not give the count."""
        if self.seam:
            return {0: 1 - self._sums(0, 0)[0]}
        if self.ends:
            return {n: FiniteBoard(self.family, n, self.limits).count() for n in range(self.ends.lead)}
        # The empty board has no middle for a symmetry to start from, and a square has more symmetries.
        counting, side = self.family.kinds.counting, self.family.height
        corrections = {0: sum(symmetry.left_right for symmetry in self.symmetries)} if counting.merges else {}
        # Each fixes as many tilings as its mirror image does.
        if turns := [turn for turn in (DIAGONAL, QUARTER_TURN) if turn in counting.symmetries]:
            others = 2 * sum(count_on_square(self.family, turn, self.limits) for turn in turns)
            usual = self._sums(side, side)[0]
            corrections[side] = (usual + others) // 2 - usual
        return corrections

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
        used = self.ends.shapes_used() if self.ends else self.automaton.shapes_used()
        unused = set(family.tile_of_shape) - {family.tile_of_shape[shape] for shape in used}
        return {tile for tile in unused if not self._is_used_early(tile)} if self.ends else unused

    def _is_used_early(self, tile: int) -> bool:
        """By a board of a shape that is too short for the automaton."""
        others = self.family.tiles[:tile] + self.family.tiles[tile + 1 :]
        return any(
            count > (FiniteBoard(replace(self.family, tiles=others), n, self.limits).count() if others else 0)
            for n, count in self.corrections.items()
            if self.family.grid.area(n)
        )

    def bits_per_column(self) -> float:
        """Roughly how fast a(n) grows; 0 unless a short run shows plainly that it is exponential."""
        program, steps = self.parts[0].program, _STEPS_TO_ESTIMATE
        sizes = find_bounds(program, [1] + [0] * steps).counts
        early, middle, late = (sizes[: steps // share + 1].max() for share in (4, 2, 1))
        # From one doubling of the length to the next, a polynomial gains as many bits, and a power twice.
        return (
            (late - middle) / (steps // 2 * program.step) if late - middle > 1.8 * (middle - early) + 1 else 0
        )

    def correction(self, length: int) -> int:
        may_have_one = length in (0, self.family.height) or (self.ends and length < self.ends.lead)
        return self.corrections.get(length, 0) if may_have_one else 0

    def _sums(self, first: int, last: int) -> list[int]:
        sums = [0] * (last + 1 - first)
        for part in self.parts:
            lengths, skipped = part.lengths(last), len(part.lengths(first - 1))
            if len(lengths) > skipped:
                inputs = [1] + [0] * (len(lengths) - 1)
                counts = run_exactly(part.program, inputs, self.limits, "Counting", skipped).counts
                for length, count in zip(lengths[skipped:], counts, strict=True):
                    sums[length - first] += count
        return sums

    def _part(self, counts: str, automaton: Automaton, first: int = 0, columns_per_shift: int = 1) -> Part:
        program = compile_program(automaton, self.limits)
        return Part(counts, program, first, columns_per_shift * program.step)


def _cases(loop: Loop) -> str:
    cases = sum(closing.weight for closings in loop.passes for closing in closings)
    return f"{cases:,} case{'s' * (cases != 1)}"
