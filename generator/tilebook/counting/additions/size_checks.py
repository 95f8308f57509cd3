"""The exact run of a proof, whose values stay far smaller than any bound that is known beforehand.

It uses the primes that the inputs need and a few more. Every so many steps it confirms that w is still small,
and in between w cannot grow past the primes. docs/method.md has the argument.
"""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from functools import partial
from itertools import accumulate, takewhile
from math import prod

import numpy as np

from tilebook.counting.additions.kernel import LANES, NOTHING, UNITS_PER_BIT, run_bounds
from tilebook.counting.additions.program import Program
from tilebook.counting.additions.residues import Integers, batches_exceeding, dot, lift
from tilebook.counting.additions.running import Outcome, Run, each_batch, run_exactly
from tilebook.counting.jit import Array, compiled
from tilebook.limits import Limits
from tilebook.system.cores import using_cores
from tilebook.system.progress import tracked

_SPARE_BITS = 32
"""How much larger than the inputs w may be at first.

If R is right, w holds numerators, which are seldom much larger than its coefficients.
"""
_FEWEST_STEPS = 8
"""The fewest steps between checks. Closer ones would cost more than another batch of primes."""
_REGISTERS_AT_ONCE = 1024


class SizeCheck:
    """A test, on residues alone, that an integer is small.

    It passes every integer that is at most 2^wanted in size, and only the residues of one up to 2^`bits`.
    """

    def __init__(self, wanted: int) -> None:
        primes = [prime for batch in batches_exceeding(wanted + 2) for prime in batch]
        count = next(k for k in range(len(primes) + 1) if prod(primes[:k]).bit_length() > wanted + 2)
        self._base, self._product = primes[:count], prod(primes[:count])
        self.bits = (count * self._product).bit_length()

    def tables(self, primes: Sequence[int]) -> tuple[Array, Array, Array]:
        """The arguments of `are_small` for these primes, which must begin with the check's own."""
        others = [self._product // prime for prime in self._base]
        inverses = [pow(other, -1, prime) for other, prime in zip(others, self._base, strict=True)]
        ratios = [(inverse << 32) // prime for inverse, prime in zip(inverses, self._base, strict=True)]
        factors = np.array([inverses, ratios, [2**62 // prime for prime in self._base]], np.uint32)
        weights = Integers([*others, -self._product]).modulo(primes[len(self._base) :])
        return np.array(primes, np.uint32), factors, np.ascontiguousarray(weights.T)


@compiled(allocates=True)
def are_small(residues: Array, primes: Array, factors: Array, weights: Array) -> bool:
    """Whether each row is the residues of the integer that its first k columns give.

    With N the product of those k primes, that integer is the sum of shares[i] N / primes[i], less `laps` N.
    Each share is below its prime and `laps` is at most k, so its size is at most k N however that is rounded.
    """
    base, half = factors.shape[1], np.uint64(32)
    shares = np.empty(base + 1, np.uint32)
    for row in residues:
        fractions = np.uint64(2**31)
        for i in range(base):
            value, prime = np.uint64(row[i]), np.uint64(primes[i])
            share = np.uint32(
                value * np.uint64(factors[0, i]) - (value * np.uint64(factors[1, i]) >> half) * prime
            )
            shares[i] = min(share, np.uint32(share - prime))
            fractions += np.uint64(shares[i]) * np.uint64(factors[2, i]) >> np.uint64(30)
        shares[base] = fractions >> half
        for other in range(base, len(primes)):
            if dot(shares, weights[other - base], np.uint64(primes[other])) != row[other]:
                return False
    return True


def run_confirmed(program: Program, inputs: Sequence[int], limits: Limits, label: str) -> Outcome:
    """Run a program over the integers with few primes, checking the sizes on the way.

    The outcome is as `run_exactly` gives it, but its counts mean nothing unless the last w has vanished.
    """
    wanted = max(value.bit_length() for value in inputs) + _SPARE_BITS
    while True:
        check = SizeCheck(wanted)
        gains = _gains(program)
        early = [next(gains) for _ in range(_FEWEST_STEPS)]
        batches = batches_exceeding(check.bits + early[-1] + 1)
        room = prod(map(prod, batches)).bit_length() - check.bits - 2
        later = takewhile(room.__ge__, gains)
        allowed = early + [gain for _, gain in zip(inputs[_FEWEST_STEPS:], later, strict=False)]
        if len(allowed) >= len(inputs):
            return run_exactly(program, inputs, limits, label, too_much=limits.proof_too_large)
        bits = check.bits + allowed[-1]
        limits.check_bits(bits * len(inputs))
        if not limits.allows_work(program.work(len(inputs) * len(batches))):
            raise limits.proof_too_large()
        counts, vanished, confirmed = _run(program, inputs, batches, check, len(allowed), label)
        if confirmed or not vanished:
            return Outcome(counts, vanished, LANES * len(batches), bits)
        wanted *= 2


def _gains(program: Program) -> Iterator[int]:
    """By how many bits w and u w can outgrow a bound on w and the inputs, within 1, 2, ... steps."""

    def after_each_step() -> Iterator[int]:
        bounds, count = np.full(program.slots, NOTHING), np.zeros(1, np.int64)
        bounds[program.registers] = 0
        while True:
            run_bounds(program.additions, bounds, np.zeros(1, np.int64), count)
            yield -(-int(max(count[0], bounds[program.registers].max(initial=0))) // UNITS_PER_BIT)

    return accumulate(after_each_step(), max)


def _run(
    program: Program,
    inputs: Sequence[int],
    batches: Sequence[Sequence[int]],
    check: SizeCheck,
    interval: int,
    label: str,
) -> tuple[list[int], bool, bool]:
    """Run with a check after each interval. Gives the counts, whether w ended as 0, and whether all held."""
    primes, integers = [prime for batch in batches for prime in batch], Integers(inputs)
    residues, tables = [integers.modulo(batch) for batch in batches], check.tables(primes)
    shares = program.shares
    starts = range(0, len(inputs), interval)

    def run_pass(one_pass: Program) -> tuple[Array, bool, bool]:
        runs, confirmed = [Run(one_pass, batch) for batch in batches], True

        def feed(start: int, batch: int) -> None:
            runs[batch].feed(residues[batch][start : start + interval])

        def is_small(first: int) -> bool:
            rows = np.hstack([run.registers[first : first + _REGISTERS_AT_ONCE] for run in runs])
            return bool(are_small(rows, *tables))

        firsts, steps = range(0, program.states, _REGISTERS_AT_ONCE), interval * len(batches)
        for start in starts if program.passes else tracked(starts, label, len(starts)):
            confirmed = confirmed and all(list(each_batch(is_small, firsts, program, steps)))
            list(each_batch(partial(feed, start), range(len(batches)), program, steps))
        return np.hstack([run.counts for run in runs]), all(run.vanished for run in runs), confirmed

    def run_share(share: int) -> tuple[Array, bool, bool]:
        counts, vanished, confirmed = np.zeros((len(inputs), len(primes)), np.int64), True, True
        with using_cores(1) if shares > 1 else nullcontext():
            passes = program.each_pass(share, shares)
            is_shown = program.passes and not share
            for one_pass in tracked(passes, label, len(program.passes[::shares])) if is_shown else passes:
                some, is_zero, has_held = run_pass(one_pass)
                counts, vanished, confirmed = counts + some, vanished and is_zero, confirmed and has_held
        return counts, vanished, confirmed

    steps = len(inputs) * len(batches) * len(program.passes)
    counts, vanished, confirmed = zip(*each_batch(run_share, range(shares), program, steps), strict=True)
    is_proved = all(vanished) and all(confirmed)
    return lift(sum(counts) % np.array(primes), primes) if is_proved else [], all(vanished), all(confirmed)
