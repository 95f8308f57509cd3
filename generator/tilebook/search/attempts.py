"""The ways in which a query's numbers are tried, best first."""

from collections.abc import Iterable
from dataclasses import dataclass

from tilebook.search.query import Query


@dataclass(frozen=True)
class Attempt:
    """Look for `wanted`, which comes from the reading called `form`, in the manner `kind`."""

    kind: str
    form: str
    wanted: tuple[str, ...]


def direct_attempts(query: Query) -> list[Attempt]:
    terms, signatures, without_zeros = [], [], []
    for reading in query.readings:
        numbers, non_zero = reading.numbers, _non_zero(reading.numbers)
        terms.append(Attempt("terms", reading.form, numbers))
        if query.signature_only or (len(numbers) > 1 and reading.form != "b-file"):
            signatures.append(Attempt("signature", reading.form, numbers))
        if 3 <= len(non_zero) < len(numbers):
            without_zeros.append(Attempt("zeros-dropped", reading.form, non_zero))
    return signatures if query.signature_only else terms + signatures + without_zeros


def near_attempts(query: Query) -> list[Attempt]:
    """For when nothing matches directly. Each needs enough terms for a match to mean something."""
    attempts = []
    for reading in () if query.signature_only else query.readings:
        numbers, non_zero = reading.numbers, _non_zero(reading.numbers)
        if len(set(non_zero)) >= 3:
            attempts.append(Attempt("common-factor", reading.form, non_zero))
        if len(numbers) >= 3 and is_telling(numbers):
            attempts.append(Attempt("every-second", reading.form, numbers))
        if len(numbers) >= 4:
            attempts.append(Attempt("one-wrong", reading.form, numbers))
        for kind, half in (("odd-places", numbers[::2]), ("even-places", numbers[1::2])):
            if len(half) >= 4 and is_telling(half):
                attempts.append(Attempt(kind, reading.form, half))
    return attempts


def is_telling(numbers: Iterable[str]) -> bool:
    """Whether they say enough about a sequence: nearly every entry has some zeros and ones."""
    return len(set(numbers) - {"0", "1"}) >= 2


def _non_zero(numbers: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(number for number in numbers if number != "0")
