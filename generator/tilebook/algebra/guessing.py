"""Guess the polynomial R with R(T) v = 0. Nothing here is trusted: proving.py checks it."""

from collections.abc import Sequence
from functools import partial
from itertools import count
from random import Random

import numpy as np

from tilebook.algebra.berlekamp_massey import shortest_recurrence
from tilebook.counting.additions.kernel import SLOTS_IN_CACHE
from tilebook.counting.additions.residues import lift, primes_of_batch
from tilebook.counting.additions.running import Run, each_batch, is_long
from tilebook.counting.counter import Part
from tilebook.counting.jit import Array
from tilebook.limits import Limits
from tilebook.system.cores import available_cores
from tilebook.system.progress import Forecast, tracked

SPARE_TERMS = 8
SPARE_BITS = 30
_DEGREE_PER_BATCH = 400
"""About how many steps of a proof need one more batch of primes."""
_MOST_DEGREE_PER_ORDER = 4
"""How many times the limit on the order the degree of R may be.

R serves every state, so it can be longer than the family's own recurrence.
"""


def guess_annihilator(part: Part, limits: Limits, seed: int = 0) -> list[int]:
    """The coefficients of R, highest power first, from the sequence r T^k v for a random r."""
    program, spare = part.program.with_mixture(seed), SPARE_TERMS << seed
    batches = map(primes_of_batch, count())
    at_once = available_cores() if is_long(program, program.states) else 1
    if program.slots > SLOTS_IN_CACHE and program.states * part.spacing > limits.max_order:
        # If the order is too large, as it mostly is here, one lane finds that out sooner.
        runs, probes = [], [Run(program, primes_of_batch(0)[seed : seed + 1])]
    else:
        runs = probes = [Run(program, next(batches)) for _ in range(min(at_once, 2))]
    steps = probe_order(probes, part, limits, spare)

    def finish(run: Run) -> dict[int, Array]:
        run.continue_to(steps)
        return _recurrences(run.mixtures[:steps], run.moduli)

    found: dict[int, Array] = {}
    for _ in tracked(count(), "Guessing"):
        runs = runs or [Run(program, next(batches)) for _ in range(at_once)]
        for recurrences in each_batch(finish, runs, program, steps):
            found |= recurrences
        runs = probes = []  # Their memory is free for the next ones.
        # Modulo an unlucky prime the recurrence is shorter.
        longest = max(map(len, found.values()))
        primes = [prime for prime, recurrence in found.items() if len(recurrence) == longest]
        residues = np.stack([found[prime] for prime in primes], axis=1)
        # A random blend of the coefficients is small once they all are.
        weights = np.frombuffer(Random(seed).randbytes(longest), np.uint8).astype(np.int64) + 1
        bits = lift((weights @ residues)[None] % np.array(primes), primes)[0].bit_length()
        if bits + SPARE_BITS < sum(map(np.log2, primes)):
            break
        limits.check_bits(bits * longest)
    return lift(residues, primes)


def probe_order(runs: Sequence[Run], part: Part, limits: Limits, spare: int) -> int:
    """Run until the first mixture's recurrence has held for `spare` terms. Gives the steps to take."""
    program, primes = part.program, runs[0].moduli
    steps, most = 4 * spare, limits.max_order // part.spacing + 1
    enough_to_refuse, always_enough = 2 * (most + spare + 1), 2 * program.states + spare
    forecast = Forecast(
        "Finding the order may take {} more, and it may turn out to be above the limit. "
        "If it is not, the proof follows, which can take 20 times as long."
    )
    for _ in tracked(count(), "Finding the order"):
        if not part.has_plain_states:
            limits.check_search_for_order(len(program.additions) * steps)
        list(each_batch(partial(Run.continue_to, steps=steps), runs, program, steps - runs[0].steps))
        degree = max(map(len, _recurrences(runs[0].mixtures, primes[:2]).values())) - 1
        if not limits.allows_work(program.work(degree * (degree // _DEGREE_PER_BATCH + 1))):
            raise limits.proof_too_large()
        if degree > most:
            order = len(shortest_recurrence(runs[0].counts[:, 0], primes[0])) - 1
            if order > most + spare or degree > _MOST_DEGREE_PER_ORDER * (most + spare):
                raise limits.order_too_large()
        if steps >= 2 * degree + spare:
            break
        forecast.after(steps / min(enough_to_refuse, always_enough))
        steps = min([steps * 5 // 4 + spare, *(n for n in (enough_to_refuse, always_enough) if n > steps)])
    return 2 * degree + 2


def _recurrences(sequences: Array, primes: Sequence[int]) -> dict[int, Array]:
    return {prime: shortest_recurrence(sequences[:, lane], prime) for lane, prime in enumerate(primes)}
