"""An automaton as a program: one step w <- T w + input * v, written as additions alone.

The vector w has a register for each state at a column boundary, or for several that are always equal.
v weights the ends and u the starts. After each step the program leaves u w in the slot COUNT, so the
inputs 1, 0, 0, ... give u T^k v.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from random import Random

import numpy as np

from tilebook.counting.additions.compiling import assign_slots, find_phases, list_sums, merged
from tilebook.counting.additions.kernel import (
    COUNT,
    FIRST_REGISTER,
    INPUT,
    MIXTURE,
    POWER,
    SPARE,
    TIMES_Y,
    ZERO,
)
from tilebook.counting.automaton.graph import Automaton
from tilebook.counting.automaton.seams import Closing, Loop
from tilebook.counting.jit import Array
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.system.cores import available_cores

_MOST_WEIGHTS = 512
_LARGEST_BLEND = 2**30


@dataclass(frozen=True, eq=False)
class Program:
    """The additions that make one step, on `slots` numbered slots."""

    additions: Array
    slots: int
    states: int
    """The number of registers."""
    step: int
    """How many columns T advances. Only multiples of this length have a tiling."""
    passes: Sequence[Array] = ()
    """For a sum of several u T^k v, the additions that feed each v and read each u.

    One of them takes the place of all that follows the first `advancing` additions. The program itself then
    has a blend of them all, whose values bound theirs and whose recurrence serves them.
    """
    advancing: int = 0
    """How many of the additions compute T w, and so are shared by all the passes."""

    @property
    def registers(self) -> slice:
        return slice(FIRST_REGISTER, FIRST_REGISTER + self.states)

    @property
    def shares(self) -> int:
        """Among how many cores its passes are shared out."""
        return min(len(self.passes), available_cores()) or 1

    def each_pass(self, share: int = 0, shares: int = 1) -> Iterator[Program]:
        """The programs whose counts add up to the one that is wanted, or every so many of them."""
        if not self.passes:
            yield self
        for tail in self.passes[share::shares]:
            yield Program(
                np.concatenate([self.additions[: self.advancing], tail]), self.slots, self.states, self.step
            )

    def work(self, steps: int) -> int:
        """How many additions the passes take. It is 0 for a single pass, which the limit on states bounds."""
        return len(self.passes) * self.advancing * steps

    def check_work(self, steps: int, limits: Limits) -> None:
        if not limits.allows_work(self.work(steps)):
            raise limits.too_many_cases()

    def with_mixture(self, seed: int) -> Program:
        """A program that also leaves r w in the slot MIXTURE, for a random vector r of powers of two."""
        count = min(self.states + 16, _MOST_WEIGHTS)
        buckets = self.slots + np.arange(count)
        chosen = buckets[np.frombuffer(Random(seed).randbytes(4 * self.states), "<u4") % count]
        horner = np.full((count, 2, 3), MIXTURE)
        horner[:, 1, 2] = buckets
        parts = [
            self.additions,
            _additions(np.append(buckets, MIXTURE), ZERO, ZERO),
            _additions(chosen, chosen, FIRST_REGISTER + np.arange(self.states)),
            horner.reshape(-1, 3),
        ]
        return replace(self, additions=np.concatenate(parts, dtype=np.int32), slots=self.slots + count)


def compile_program(automaton: Automaton, limits: Limits = DEFAULT_LIMITS) -> Program:
    """The program that counts the paths of an automaton from its starts to its ends."""
    ends = np.flatnonzero(automaton.accepting)
    weights = automaton.ways_to_end(ends).tolist()
    kinds, numbers = np.zeros(len(automaton), np.int32), dict[int, int]()
    kinds[ends] = [numbers.setdefault(weight, len(numbers) + 1) for weight in weights]
    program, register = _advancing(automaton, *phases_of(automaton), limits, kinds)
    assert ZERO not in register[ends], "a board ends only where a column begins"
    # Ends that share a register are fed once.
    feeds = dict(zip(register[ends].tolist(), weights, strict=True))
    fed, read = (_digits(some.values(), automaton.digit_bits) for some in (feeds, automaton.starts))
    limits.check_additions(sum(weight.bit_length() for digits in fed + read for weight in digits))
    tail = _feeding(np.array(list(feeds), np.int32), fed) + _reading(register[list(automaton.starts)], read)
    return replace(program, additions=np.concatenate([program.additions, *tail], dtype=np.int32))


def phases_of(automaton: Automaton) -> tuple[Array, int]:
    """Each node's column modulo the gcd of the lengths that have a tiling, and that gcd."""
    starts = np.array(list(automaton.starts), np.int32)
    return find_phases(automaton.offsets, automaton.edges, automaton.accepting, starts)


def compile_loop(loop: Loop, limits: Limits) -> Program:
    """The program that counts the closed paths of a loop, with its passes."""
    program, register = _advancing(loop.automaton, loop.phases, loop.step, limits)

    def tail(closings: Sequence[Closing], fed: Iterable[int]) -> Array:
        starts, ends, weights = map(list, zip(*closings, strict=True))
        each = [weight for some, weight in zip(ends, fed, strict=True) for _ in some]
        parts = _feeding(register[list(chain(*ends))], [each]) + _reading(register[starts], [weights])
        return np.concatenate(parts, dtype=np.int32)

    passes = [tail(closings, [1] * len(closings)) for closings in loop.passes]
    if len(passes) == 1:
        return replace(program, additions=np.concatenate([program.additions, *passes]))
    every, random = [closing for closings in loop.passes for closing in closings], Random(0)
    blend = tail(every, [random.randrange(1, _LARGEST_BLEND) for _ in every])
    additions = np.concatenate([program.additions, blend])
    return replace(program, additions=additions, passes=passes, advancing=len(program.additions))


def _advancing(
    automaton: Automaton, phases: Array, step: int, limits: Limits, kinds: Array | None = None
) -> tuple[Program, Array]:
    """The program of w <- T w alone, and each node's register, or ZERO if it has none.

    With `kinds`, nodes of one kind will be fed alike, and those that are always equal share a register.
    """
    offsets, edges, nodes = automaton.offsets, automaton.edges, automaton.boundary()
    nodes = nodes[phases[nodes] == 0]
    register = np.full(len(automaton), ZERO, np.int32)
    register[nodes] = FIRST_REGISTER + np.arange(len(nodes))

    weights = [(move.weight, move.marks) for move in automaton.moves]
    most_sums = np.array(
        [weight.bit_length() + weight.bit_count() - 1 + marks for weight, marks in weights] + [0]
    )
    room = int(most_sums[edges[:, 1]].sum())
    limits.check_additions(room)
    sums = np.empty((room, 2), np.int32)
    order = np.argsort(
        -(phases.astype(np.int64) * (automaton.cells + 1) + automaton.first_empty), kind="stable"
    )
    values, made = list_sums(
        offsets,
        edges,
        np.array(weights, np.int64).reshape(-1, 2),
        order,
        register,
        FIRST_REGISTER + len(nodes),
        sums,
    )
    sums, results = sums[:made], values[nodes]
    if kinds is not None:
        sums, results, places = merged(sums, results, kinds[nodes])
        register[nodes] = FIRST_REGISTER + places
    additions, slots = assign_slots(sums, results)
    return Program(additions, slots, len(results), step), register


def _digits(weights: Iterable[int], bits: int) -> list[list[int]]:
    """For each power of y, every weight's coefficient. See `Automaton.digit_bits`."""
    values = list(weights)
    shifts = range(0, max(values, default=0).bit_length(), bits) if bits else ()
    return [[value >> shift & (1 << bits) - 1 for value in values] for shift in shifts] or [values]


def _feeding(registers: Array, digits: Sequence[Sequence[int]]) -> list[Array]:
    """The additions that add its multiple of INPUT to each register, by doubling."""
    parts, power = [], INPUT
    for exponent, weights in enumerate(digits):
        if exponent:
            parts.append(np.array([[POWER, power, TIMES_Y]]))
            power = POWER
        for bit, chosen in enumerate(_by_bit(registers, weights)):
            if bit:
                parts.append(np.array([[SPARE, *[SPARE if bit > 1 else power] * 2]]))
            parts.append(_additions(chosen, chosen, SPARE if bit else power))
    return parts


def _reading(registers: Array, digits: Sequence[Sequence[int]]) -> list[Array]:
    """The additions that leave u w in COUNT, by Horner's rule in base 2 and then in y."""
    parts = []
    for exponent, weights in enumerate(reversed(digits)):
        total = SPARE if exponent else COUNT
        parts.append(np.array([[total, ZERO, ZERO]]))
        for bit, chosen in enumerate(reversed(_by_bit(registers, weights))):
            if bit:
                parts.append(np.array([[total, total, total]]))
            parts.append(_additions(np.full(len(chosen), total), total, chosen))
        if exponent:
            parts.append(np.array([[COUNT, COUNT, TIMES_Y], [COUNT, COUNT, SPARE]]))
    return parts


def _by_bit(registers: Array, weights: Iterable[int]) -> list[Array]:
    """For each bit, the registers whose weight has it."""
    values = np.array(list(weights), object)
    return [
        registers[(values >> bit & 1).astype(bool)] for bit in range(int(values.max(initial=0)).bit_length())
    ]


def _additions(targets: Array, lefts: Array | int, rights: Array | int) -> Array:
    """An array of additions. A single slot stands for the same one in each."""
    return np.stack(np.broadcast_arrays(targets, lefts, rights), axis=1)
