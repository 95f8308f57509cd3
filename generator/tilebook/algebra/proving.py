"""The proof of a generating function. docs/method.md says why it is one.

For any q0, ..., qD put w(j) = T w(j-1) + qj v. Then u w(j) is the coefficient of x^j in Q(x) A(x), where
A(x) is the sum of u T^k v x^k. If w(D) = R(T) v is 0, so is every later w, and Q A is a polynomial.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from flint import fmpz_poly

from tilebook.algebra.expansion import in_lowest_terms
from tilebook.algebra.forms import Certificate, GeneratingFunction, Proof
from tilebook.algebra.guessing import guess_annihilator
from tilebook.counting.additions.running import Outcome
from tilebook.counting.additions.running_by_number import OutcomeByNumber
from tilebook.counting.additions.size_checks import run_confirmed
from tilebook.counting.counter import Counter, Part
from tilebook.errors import NotProved
from tilebook.limits import Limits

METHOD = "annihilator"
ONE_BY_ONE = "exhaustive"
"""The method of an entry whose supply fits only a few boards, each of which was counted."""
_GUESSES = 5

Proved = TypeVar("Proved")


def prove_generating_function(counter: Counter, limits: Limits) -> tuple[GeneratingFunction, Proof]:
    """The family's generating function in lowest terms, and its proof. Each part is guessed and proved.

    >>> from tilebook.counting.counter import counter_for
    >>> from tilebook.family import Family
    >>> counter = counter_for(Family.from_json({"tiles": ["##"], "height": 2}))
    >>> prove_generating_function(counter, Limits())[0]
    GeneratingFunction(numerator=(1,), denominator=(1, -1, -1))
    """
    numerator, denominator, certificates = fmpz_poly(), fmpz_poly(1), []
    for part in counter.parts:
        top, bottom, certificate = first_proved(_guess_and_prove, part, limits)
        top, bottom = top.inflate(part.spacing).left_shift(part.first), bottom.inflate(part.spacing)
        shared = denominator.gcd(bottom)
        numerator = numerator * (bottom // shared) + top * (denominator // shared)
        denominator *= bottom // shared
        certificates.append(certificate)
    for length in counter.corrected:
        numerator += counter.correction(length) * denominator.left_shift(length)
    function = in_lowest_terms(numerator, denominator * counter.divisor)
    if function.order > limits.max_order:
        raise limits.order_too_large()
    return function, Proof(METHOD if certificates else ONE_BY_ONE, tuple(certificates))


def prove(part: Part, coefficients: Sequence[int], limits: Limits) -> tuple[fmpz_poly, Certificate]:
    """The numerator that goes with the denominator of these coefficients. Raises NotProved if none does."""
    outcome = run_confirmed(part.program, coefficients, limits, "Proving")
    return fmpz_poly(outcome.counts), certificate_of(part, coefficients, outcome, "recurrence")


def certificate_of(
    part: Part, coefficients: Sequence[Any], outcome: Outcome | OutcomeByNumber, what: str
) -> Certificate:
    """The certificate of a run on these coefficients. Raises NotProved unless that run proved them."""
    if coefficients[0] != 1 or not outcome.vanished:
        raise NotProved(f"The {what} guessed for {part.counts} failed its proof.")
    step, degree = part.program.step, len(coefficients) - 1
    return Certificate(part.counts, part.states, step, degree, outcome.primes, outcome.bound_bits)


def first_proved(attempt: Callable[[Part, Limits, int], Proved], part: Part, limits: Limits) -> Proved:
    """The result of the first attempt, seed by seed, whose guess passes its proof.

    A random mixture of the states can miss a factor of R. Then the proof fails, and another is tried.
    """
    for seed in range(_GUESSES - 1):
        with suppress(NotProved):
            return attempt(part, limits, seed)
    return attempt(part, limits, _GUESSES - 1)


def _guess_and_prove(part: Part, limits: Limits, seed: int) -> tuple[fmpz_poly, fmpz_poly, Certificate]:
    coefficients = guess_annihilator(part, limits, seed)
    numerator, certificate = prove(part, coefficients, limits)
    return numerator, fmpz_poly(coefficients), certificate
