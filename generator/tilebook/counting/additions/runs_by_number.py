"""Run a program whose values are polynomials in y, where the power of y is the number of marked tiles.

It is run at more values of y than their degree, modulo primes whose product exceeds their coefficients.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from tilebook.counting.additions.kernel import LANES, NOTHING, run_degrees
from tilebook.counting.additions.program import Program
from tilebook.counting.additions.residues import Integers, batches_exceeding, evaluate, interpolate, lift
from tilebook.counting.additions.runs import Run, calls, each_batch, find_bounds
from tilebook.counting.jit import Array
from tilebook.errors import TooLarge
from tilebook.limits import Limits
from tilebook.system.progress import tracked

FIRST_Y = 2
_ADDITIONS_PER_RUN = 20_000
"""Setting up one run takes about as long as so many."""
_ADDITIONS_PER_PRODUCT = 30
"""And so does one call of the multiplication with which polynomials are interpolated, for a batch."""


class SplitOutcome(NamedTuple):
    """As `Outcome`, where the run was made at `points` values of y."""

    counts: list[fmpz_poly]
    vanished: bool
    primes: int
    bound_bits: int
    points: int


def find_degree(program: Program, inputs: Sequence[int], start: int = NOTHING) -> tuple[int, int]:
    """From the inputs' degrees, bounds on those of u w after any step and of the last w."""
    degrees, counts = np.full(program.slots, NOTHING), np.empty(len(inputs), np.int64)
    degrees[program.registers], given = (
        start,
        np.array([NOTHING if degree < 0 else degree for degree in inputs]),
    )
    for part in calls(program, len(inputs)):
        run_degrees(program.additions, degrees, given[part], counts[part])
    return int(counts.max(initial=0)), int(degrees[program.registers].max(initial=0))


def work_of(program: Program, steps: int, kept: int, points: int, bits: int) -> int:
    """In additions, for a run of which `kept` counts are interpolated."""
    one_point = max(len(program.passes), 1) * (len(program.additions) * steps + _ADDITIONS_PER_RUN)
    return (bits // (31 * LANES) + 1) * points * (one_point + points * (2 * kept + _ADDITIONS_PER_PRODUCT))


def run_split(
    program: Program,
    inputs: Sequence[fmpz_poly],
    limits: Limits,
    label: str,
    too_much: Callable[[], TooLarge],
    first: int = 0,
) -> SplitOutcome:
    """The counts from step `first` on, and whether the last w is the zero polynomial in every pass."""
    # At y = 1 and with every sign taken as +, a value is the sum of the sizes of its coefficients.
    bounds = find_bounds(program, [int(sum(map(abs, one.coeffs()))) for one in inputs])
    bits = int(np.ceil(max(bounds.counts.max(), bounds.registers)))
    points = max(find_degree(program, [one.degree() for one in inputs])) + 1
    kept, height = len(inputs) - first, max(one.length() for one in inputs)
    if not limits.allows_split(work_of(program, len(inputs), kept, points, bits), bits * kept * points):
        raise too_much()
    given = max(place for place, one in enumerate(inputs) if one) + 1
    integers = Integers([int(one[power]) for power in range(height) for one in inputs[:given]])

    def run_batch(primes: Sequence[int]) -> tuple[Array, bool]:
        residues = integers.modulo(primes).reshape(height, given, LANES)
        values = at_points(residues, primes, FIRST_Y, points)
        counts: Array = np.zeros((points, kept, LANES), np.uint32)
        fed, vanished = np.zeros((len(inputs), LANES), np.uint32), True
        for one_pass in program.each_pass():
            for point in range(points):
                run, fed[:given] = Run(one_pass, primes, FIRST_Y + point), values[point]
                run.feed(fed)
                counts[point] = (counts[point] + run.counts[first:]) % np.array(primes, np.uint32)
                vanished = vanished and run.vanished
        return through_points(counts, primes, FIRST_Y), vanished

    batches = batches_exceeding(bits + 1)
    results = list(
        tracked(each_batch(run_batch, batches, program, len(inputs) * points), label, len(batches))
    )
    primes = [prime for batch in batches for prime in batch]
    counts = lift_polynomials(np.concatenate([residues for residues, _ in results], axis=2), primes)
    return SplitOutcome(counts, all(vanished for _, vanished in results), len(primes), bits, points)


def at_points(coefficients: Array, primes: Sequence[int], first: int, count: int) -> Array:
    """From [power, polynomial, lane] to [point, polynomial, lane], for y = first, first + 1, ..."""
    lanes = (np.ascontiguousarray(coefficients[:, :, lane]) for lane in range(len(primes)))
    return np.stack(
        [evaluate(one, first, count, np.uint64(p)) for one, p in zip(lanes, primes, strict=True)], axis=2
    )


def through_points(values: Array, primes: Sequence[int], first: int) -> Array:
    """The way back."""
    lanes = [values[:, :, lane].copy() for lane in range(len(primes))]
    for one, prime in zip(lanes, primes, strict=True):
        interpolate(one, first, np.uint64(prime))
    return np.stack(lanes, axis=2)


def lift_polynomials(residues: Array, primes: Sequence[int]) -> list[fmpz_poly]:
    """From [power, polynomial, prime], each with the coefficients of least size."""
    found = []
    for one in residues.transpose(1, 0, 2):
        powers = np.flatnonzero(one.any(axis=1))
        found.append(fmpz_poly(lift(one[: powers[-1] + 1], primes) if len(powers) else []))
    return found
