"""Run a program whose values are polynomials in y, where the power of y is the number of marked tiles.

It is run at more values of y than their degree, modulo primes whose product exceeds their coefficients.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from tilebook.counting.additions.kernel import LANES, NOTHING, run_degrees
from tilebook.counting.additions.program import Program
from tilebook.counting.additions.residues import (
    Integers,
    at_points,
    batches_exceeding,
    lift_polynomials,
    through_points,
)
from tilebook.counting.additions.running import Run, calls, each_batch, find_bounds
from tilebook.counting.jit import Array
from tilebook.errors import TooLarge
from tilebook.limits import Limits
from tilebook.system.progress import tracked

FIRST_Y = 2
_ADDITIONS_PER_RUN = 20_000
"""The cost of setting up one run, in additions."""
_ADDITIONS_PER_PRODUCT = 30
"""The cost, in additions, of one multiplication of a batch while polynomials are interpolated."""


class OutcomeByNumber(NamedTuple):
    """The exact result of a run by number, as in `Outcome`. It was made at `points` values of y."""

    counts: list[fmpz_poly]
    vanished: bool
    primes: int
    bound_bits: int
    points: int


def find_degree(program: Program, inputs: Sequence[int], start: int = NOTHING) -> tuple[int, int]:
    """Bounds on the degree in y of u w after any step, and of the last w, for inputs of these degrees."""
    degrees, counts = np.full(program.slots, NOTHING), np.empty(len(inputs), np.int64)
    degrees[program.registers], given = (
        start,
        np.array([NOTHING if degree < 0 else degree for degree in inputs]),
    )
    for part in calls(program, len(inputs)):
        run_degrees(program.additions, degrees, given[part], counts[part])
    return int(counts.max(initial=0)), int(degrees[program.registers].max(initial=0))


def work_of(program: Program, steps: int, kept: int, points: int, bits: int) -> int:
    """The cost, in additions, of a run by number of which `kept` counts are interpolated."""
    one_point = max(len(program.passes), 1) * (len(program.additions) * steps + _ADDITIONS_PER_RUN)
    return (bits // (31 * LANES) + 1) * points * (one_point + points * (2 * kept + _ADDITIONS_PER_PRODUCT))


def run_by_number(
    program: Program,
    inputs: Sequence[fmpz_poly],
    limits: Limits,
    label: str,
    too_much: Callable[[], TooLarge],
    first: int = 0,
) -> OutcomeByNumber:
    """Run a program on polynomials in y. Gives the counts from step `first` on, and whether w ends as 0."""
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
    return OutcomeByNumber(counts, all(vanished for _, vanished in results), len(primes), bits, points)
