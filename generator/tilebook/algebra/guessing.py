"""Guess the polynomial R with R(T) v = 0. Nothing here is trusted: proving.py checks it."""

from collections.abc import Sequence
from itertools import count

import numpy as np

from tilebook.algebra.berlekamp_massey import shortest_recurrence
from tilebook.counting.counter import Part
from tilebook.counting.jit import Array
from tilebook.counting.kernel import SLOTS_IN_CACHE
from tilebook.counting.program import Program
from tilebook.counting.residues import lift, primes_of_batch
from tilebook.counting.running import Run, each_batch, is_long
from tilebook.limits import Limits
from tilebook.system.cores import available_cores
from tilebook.system.progress import tracked

SPARE_TERMS = 8
SPARE_BITS = 30
_DEGREE_PER_BATCH = 100
"""A proof takes a batch of primes for about so many steps."""
_MOST_DEGREE_PER_ORDER = 4
"""R serves every state, so it can be longer than the recurrence of the start."""


def guess_annihilator(part: Part, limits: Limits, seed: int = 0) -> list[int]:
    """The coefficients of R, highest power first, from the sequence r T^k v for a random r."""
    program = part.program.with_mixture(seed)
    first, spare = primes_of_batch(0), SPARE_TERMS << seed
    if program.slots > SLOTS_IN_CACHE:
        # If the order is too large, as it mostly is here, one lane finds that out several times sooner.
        probe_order(program, first[:1], part, limits, spare)
    probe, steps = probe_order(program, first, part, limits, spare)
    found = _recurrences(probe.mixtures[:steps], first)

    def run_batch(primes: Sequence[int]) -> dict[int, Array]:
        run = Run(program, primes)
        run.continue_to(steps)
        return _recurrences(run.mixtures, primes)

    at_once = available_cores() if is_long(program, steps) else 1
    for done in tracked(count(1, at_once), "Guessing"):
        # Modulo an unlucky prime the recurrence is shorter.
        longest = max(map(len, found.values()))
        primes = [prime for prime, recurrence in found.items() if len(recurrence) == longest]
        coefficients = lift(np.stack([found[prime] for prime in primes], axis=1), primes)
        bits = max(coefficient.bit_length() for coefficient in coefficients)
        if bits + SPARE_BITS < sum(map(np.log2, primes)):
            break
        limits.check_bits(bits * longest)
        batches = [primes_of_batch(batch) for batch in range(done, done + at_once)]
        for recurrences in each_batch(run_batch, batches, program, steps):
            found |= recurrences
    return coefficients


def probe_order(
    program: Program, primes: Sequence[int], part: Part, limits: Limits, spare: int, y: int = 1
) -> tuple[Run, int]:
    """Run until the mixture's recurrence has held for `spare` terms. Gives the steps to take."""
    run, steps, most = Run(program, primes, y), 4 * spare, limits.max_order // part.spacing + 1
    for _ in tracked(count(), "Finding the order"):
        if not part.has_plain_states:
            limits.check_search_for_order(len(program.additions) * steps)
        run.continue_to(steps)
        degree = max(map(len, _recurrences(run.mixtures, primes[:2]).values())) - 1
        if not limits.allows_work(program.work(degree * (degree // _DEGREE_PER_BATCH + 1))):
            raise limits.proof_too_large()
        if degree > most:
            order = len(shortest_recurrence(run.counts[:, 0], primes[0])) - 1
            if order > most + spare or degree > _MOST_DEGREE_PER_ORDER * (most + spare):
                raise limits.order_too_large()
        if steps >= 2 * degree + spare:
            break
        enough_to_refuse = 2 * (most + spare + 1)
        steps, before = steps * 5 // 4 + spare, steps
        if before < enough_to_refuse:
            steps = min(steps, enough_to_refuse)
    return run, 2 * degree + 2


def _recurrences(sequences: Array, primes: Sequence[int]) -> dict[int, Array]:
    return {prime: shortest_recurrence(sequences[:, lane], prime) for lane, prime in enumerate(primes)}
