"""Run a program: modulo one batch of primes, on bounds, or exactly."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeVar

import numpy as np

from tilebook.counting.additions.kernel import (
    LANES,
    NOTHING,
    UNITS_PER_BIT,
    run_at_y,
    run_bounds,
    run_modular,
    run_one_lane,
)
from tilebook.counting.additions.program import Program
from tilebook.counting.additions.residues import Integers, batches_exceeding, lift
from tilebook.counting.jit import Array
from tilebook.errors import TooLarge
from tilebook.limits import Limits
from tilebook.system.cores import in_threads
from tilebook.system.progress import tracked

Batch = TypeVar("Batch")
Result = TypeVar("Result")

_ADDITIONS_PER_CALL = 50_000_000
"""The most additions in one call of the kernel. Python notices Ctrl-C only between calls."""
_ADDITIONS_WORTH_A_THREAD = 2_000_000
_CACHE_LINE = 64


class Run:
    """A program under way from w = 0, modulo 16 numbers or just one. With just one, `y` must be 1."""

    def __init__(self, program: Program, moduli: Sequence[int], y: int = 1) -> None:
        self._program, self._y, self.moduli = program, y, moduli
        self._moduli, lanes = np.array(moduli, np.uint32), len(moduli)
        memory = np.zeros(program.slots * lanes + LANES, np.uint32)
        skip = -memory.ctypes.data % _CACHE_LINE // memory.itemsize
        self._values = memory[skip : skip + program.slots * lanes].reshape(-1, lanes)
        self._outputs, self.steps = [np.zeros((0, 2, lanes), np.uint32)], 0

    @property
    def counts(self) -> Array:
        """The value of u w after each step so far, with a column for each modulus."""
        return np.concatenate([outputs[:, 0] for outputs in self._outputs])

    @property
    def mixtures(self) -> Array:
        """The mixture after each step so far, with a column for each modulus."""
        return np.concatenate([outputs[:, 1] for outputs in self._outputs])

    @property
    def registers(self) -> Array:
        """The vector w, with a column for each modulus."""
        return self._values[self._program.registers]

    @property
    def vanished(self) -> bool:
        """Whether w is now 0 modulo every modulus."""
        return not self.registers.any()

    def feed(self, inputs: Array) -> None:
        """Take a step for each row of inputs, which has a residue for each modulus."""
        outputs = np.empty((len(inputs), 2, len(self._moduli)), np.uint32)
        additions = self._program.additions
        for part in calls(self._program, len(inputs)):
            if self._y != 1:
                run_at_y(additions, self._values, self._moduli, self._y, inputs[part], outputs[part])
            elif len(self._moduli) == LANES:
                run_modular(additions, self._values, self._moduli, inputs[part], outputs[part])
            else:
                run_one_lane(
                    additions, self._values.ravel(), self._moduli.item(), inputs[part], outputs[part]
                )
        self._outputs.append(outputs)
        self.steps += len(inputs)

    def continue_to(self, steps: int) -> None:
        """Go on with the inputs 1, 0, 0, ..., which make w = T^k v, until there have been `steps`."""
        inputs = np.zeros((steps, len(self._moduli)), np.uint32)
        inputs[0] = 1 % self._moduli
        self.feed(inputs[self.steps :])


class Bounds(NamedTuple):
    """Proven bounds, as powers of two, on u w after each step and on every entry of the last w."""

    counts: Array
    registers: float


def find_bounds(program: Program, inputs: Sequence[int]) -> Bounds:
    """Upper bounds for a run on these inputs.

    T, u and v have no negative entry, so the run on the inputs' sizes bounds the run on the inputs.
    """
    sizes = np.array([value.bit_length() * UNITS_PER_BIT if value else NOTHING for value in inputs])
    slots, counts = np.full(program.slots, NOTHING), np.empty(len(inputs), np.int64)
    for part in calls(program, len(inputs)):
        run_bounds(program.additions, slots, sizes[part], counts[part])
    return Bounds(
        np.maximum(counts, 0) / UNITS_PER_BIT, slots[program.registers].max(initial=0) / UNITS_PER_BIT
    )


class Outcome(NamedTuple):
    """The exact result of a run, found modulo `primes` primes whose product is above 2 * 2^bound_bits."""

    counts: list[int]
    vanished: bool
    primes: int
    bound_bits: int


def run_exactly(
    program: Program,
    inputs: Sequence[int],
    limits: Limits,
    label: str,
    first: int = 0,
    too_much: Callable[[], TooLarge] | None = None,
) -> Outcome:
    """Run a program over the integers. Gives the counts from step `first` on, and whether w ends as 0.

    `label` is for the progress bar, and `too_much` makes the error if the passes are too much work.
    """
    bounds = find_bounds(program, inputs)
    bits = int(np.ceil(max(bounds.counts.max(), bounds.registers)))
    limits.check_bits(bits * (len(inputs) - first))
    batches, integers = batches_exceeding(bits + 1), Integers(inputs)

    if not limits.allows_work(program.work(len(inputs) * len(batches))):
        raise (too_much or limits.too_many_cases)()
    shares = program.shares

    def run_share(work: tuple[Sequence[int], int]) -> tuple[Array, bool]:
        primes, share = work
        residues, vanished = integers.modulo(primes), True
        counts: Array = np.zeros((len(inputs) - first, len(primes)), np.uint64)
        for one_pass in program.each_pass(share, shares):
            run = Run(one_pass, primes)
            run.feed(residues)
            counts, vanished = counts + run.counts[first:], vanished and run.vanished
        return (counts % np.array(primes, np.uint64)).astype(np.uint32), vanished

    work, steps = list(product(batches, range(shares))), len(inputs) * max(len(program.passes), 1)
    results = list(tracked(each_batch(run_share, work, program, steps), label, len(work)))
    primes = [prime for batch in batches for prime in batch]
    parts = [np.hstack([counts for counts, _ in results[share::shares]]) for share in range(shares)]
    counts = lift(
        parts[0] if shares == 1 else np.sum(parts, axis=0, dtype=np.int64) % np.array(primes), primes
    )
    return Outcome(counts, all(vanished for _, vanished in results), len(primes), bits)


def each_batch(
    work: Callable[[Batch], Result], batches: Sequence[Batch], program: Program, steps: int
) -> Iterable[Result]:
    """The work for each batch of primes, in threads if it is long enough to pay for them."""
    return in_threads(work, batches) if is_long(program, steps) else map(work, batches)


def is_long(program: Program, steps: int) -> bool:
    """Whether so many steps take long enough to be worth a thread."""
    return len(program.additions) * steps > _ADDITIONS_WORTH_A_THREAD


def calls(program: Program, steps: int) -> Iterator[slice]:
    """The steps of a run, cut into slices that are each one call of the kernel."""
    size = _ADDITIONS_PER_CALL // len(program.additions) + 1
    return (slice(start, start + size) for start in range(0, steps, size))
