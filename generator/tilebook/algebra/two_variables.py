"""The generating function by number, in x and y: its guess and its proof. docs/method.md says why it is one.

It is the proof of proving.py, where each qj is a polynomial in y.
"""

from collections.abc import Iterable, Sequence
from itertools import count
from math import prod
from typing import Any

import numpy as np
from flint import fmpz_mpoly_ctx, fmpz_poly

from tilebook.algebra.berlekamp_massey import shortest_recurrence
from tilebook.algebra.forms import ByNumber, Certificate, Rows
from tilebook.algebra.guessing import SPARE_BITS, SPARE_TERMS, probe_order
from tilebook.algebra.proving import certificate_of, first_proved
from tilebook.counting.additions.kernel import LANES
from tilebook.counting.additions.residues import lift_polynomials, primes_of_batch, through_points
from tilebook.counting.additions.running import Run, each_batch, find_bounds, is_long
from tilebook.counting.additions.running_by_number import find_degree, run_by_number, work_of
from tilebook.counting.counter import Counter, Part
from tilebook.counting.jit import Array
from tilebook.errors import Disagreement
from tilebook.limits import Limits
from tilebook.system.cores import available_cores
from tilebook.system.progress import tracked

_RING = fmpz_mpoly_ctx.get(("x", "y"), "lex")
_FIRST_Y = 1_000_003
"""The first y at which R is guessed, far from the small values at which it tends to be shorter."""


def prove_by_number(counter: Counter, limits: Limits) -> ByNumber:
    """Prove the generating function in x and y. The rows of the triangle are filled in later."""
    numerator, denominator, certificates, points = _RING.constant(0), _RING.constant(1), [], []
    for part in counter.parts:
        tops, bottoms, certificate, checked = first_proved(_guess_and_prove, part, limits)
        top, bottom = _joined(tops, part.first, part.spacing), _joined(bottoms, 0, part.spacing)
        shared = denominator.gcd(bottom)
        numerator = numerator * (bottom / shared) + top * (denominator / shared)
        denominator *= bottom / shared
        certificates.append(certificate)
        points.append(checked)
    for length in counter.corrected:
        numerator += _joined([counter.correction_by_number(length)], length, 1) * denominator
    shared = numerator.gcd(denominator := denominator * counter.divisor)
    shared *= 1 if shared(0, 0) * denominator(0, 0) > 0 else -1
    top_rows, bottom_rows = _rows(numerator / shared), _rows(denominator / shared)
    if bottom_rows[0] != (1,):
        raise Disagreement("the generating function by number has a term that is not an integer")
    return ByNumber((), top_rows, bottom_rows, tuple(certificates), tuple(points))


def prove_split(
    part: Part, coefficients: Sequence[fmpz_poly], limits: Limits
) -> tuple[list[fmpz_poly], Certificate, int]:
    """The numerator that goes with this denominator, and how many y were checked. Or raises NotProved."""
    outcome = run_by_number(part.program, coefficients, limits, "Proving", limits.split_proof_too_large)
    return outcome.counts, certificate_of(part, coefficients, outcome, "recurrence by number"), outcome.points


def guess_split(part: Part, limits: Limits, seed: int = 0) -> list[fmpz_poly]:
    """The coefficients of R, highest power first: guessed at each of enough values of y, and interpolated."""
    program, first = part.program.with_mixture(seed), _FIRST_Y << seed
    steps = probe_order([Run(program, primes_of_batch(0), first)], part, limits, SPARE_TERMS << seed)
    order = steps // 2 - 1
    # The roots of R are eigenvalues of T, so no coefficient has a higher degree than an entry of T^order.
    points = find_degree(program, [-1] * order, start=0)[1] + 1
    bits = int(find_bounds(part.program, [1] + [0] * order).registers)
    if not limits.allows_split(work_of(part.program, order, order, points, bits), bits * order * points):
        raise limits.split_proof_too_large()

    def run_batch(primes: Sequence[int]) -> dict[int, Array]:
        values, lucky = np.zeros((points, order + 1, LANES), np.uint32), set(primes)
        for point in range(points):
            run = Run(program, primes, first + point)
            run.continue_to(steps)
            for lane, prime in enumerate(primes):
                if len(found := shortest_recurrence(run.mixtures[:, lane], prime)) == order + 1:
                    values[point, :, lane] = found
                else:
                    lucky.discard(prime)
        residues = through_points(values, primes, first)
        return {prime: residues[:, :, lane] for lane, prime in enumerate(primes) if prime in lucky}

    found: dict[int, Array] = {}
    at_once = available_cores() if bits > 31 * LANES and is_long(program, steps * points) else 1
    for done in tracked(count(0, at_once), "Guessing"):
        batches = [primes_of_batch(batch) for batch in range(done, done + at_once)]
        for residues in each_batch(run_batch, batches, program, steps * points):
            found |= residues
        if not found:
            return [fmpz_poly(1)]
        coefficients = lift_polynomials(np.stack(list(found.values()), axis=2), list(found))
        largest = max(one.height_bits() for one in coefficients)
        # No true coefficient is far beyond the bound, so past it more primes would not help.
        if largest + SPARE_BITS < prod(found).bit_length() or largest > 4 * (bits + order + 31 * LANES):
            break
    return coefficients


def expand_rows(numerator: Rows, denominator: Rows, last: int) -> list[fmpz_poly]:
    """The rows 0 to `last` of the triangle, from its generating function in x and y.

    >>> [row.coeffs() for row in expand_rows(((1,),), ((1,), (-1, -1)), 2)]
    [[1], [1, 1], [1, 2, 1]]
    """
    lags = [(lag, fmpz_poly(list(q))) for lag, q in enumerate(denominator) if lag and any(q)]
    rows: list[fmpz_poly] = []
    for n in range(last + 1):
        given = fmpz_poly(list(numerator[n]) if n < len(numerator) else [])
        rows.append(given - sum(q * rows[n - lag] for lag, q in lags if lag <= n))
    return rows


def as_rows(polynomials: Iterable[fmpz_poly]) -> Rows:
    """Polynomials in y as tuples of their coefficients."""
    return tuple(tuple(map(int, one.coeffs())) or (0,) for one in polynomials)


def _guess_and_prove(
    part: Part, limits: Limits, seed: int
) -> tuple[list[fmpz_poly], list[fmpz_poly], Certificate, int]:
    coefficients = guess_split(part, limits, seed)
    numerator, certificate, points = prove_split(part, coefficients, limits)
    return numerator, coefficients, certificate, points


def _joined(polynomials: Sequence[fmpz_poly], first: int, spacing: int) -> Any:
    """The polynomial in x and y in which the j-th of these goes with x^(first + spacing j)."""
    powers = ((first + spacing * j, one) for j, one in enumerate(polynomials))
    return _RING.from_dict({(n, k): c for n, one in powers for k, c in enumerate(one.coeffs()) if c})


def _rows(polynomial: Any) -> Rows:
    """A polynomial in x and y as the coefficients of y's powers, for each power of x."""
    rows = [fmpz_poly() for _ in range(max(polynomial.degrees()[0], 0) + 1)]
    for (n, k), coefficient in polynomial.terms():
        rows[n][k] = coefficient
    return as_rows(rows)
