"""The ways in which a query's numbers are tried, best first."""

from collections.abc import Sequence

from tilebook.search.language import SIZES
from tilebook.search.lists import MISSING
from tilebook.search.query import Query
from tilebook.search.runs import Attempt, is_telling


def direct_attempts(query: Query) -> list[Attempt]:
    """The attempts that take the query's numbers as they are, zeros aside, best first."""
    if query.signature_only:
        return [Attempt("signature", reading.form, reading.numbers) for reading in query.readings]
    exact, terms, signatures, without_zeros, triangles, tables, late = [], [], [], [], [], [], []
    for reading in query.readings:
        form, numbers, non_zero = reading.form, reading.numbers, _non_zero(reading.numbers)
        terms.append(Attempt("terms", form, numbers))
        late.append(Attempt("late-terms", form, numbers))
        if form in ("list", "thousands") and 1 < len(numbers) <= SIZES["short_signature"]:
            signatures.append(Attempt("signature", form, numbers))
        if 3 <= len(non_zero) < len(numbers):
            without_zeros.append(Attempt("zeros-dropped", form, non_zero))
        if len(non_zero) >= 4 and is_telling(non_zero) and not query.formula:
            triangles.append(Attempt("triangle", form, non_zero))
        if is_telling(non_zero, 2 if len(non_zero) >= 4 else 3) and not query.formula:
            tables.append(Attempt("table", form, non_zero))
    if query.formula and query.formula.fraction:
        exact.append(Attempt("generating-function", "list", query.readings[0].numbers))
    if query.formula and query.formula.signature is not None:
        return [*terms, *late, Attempt("signature", "list", query.formula.signature)]
    return exact + terms + signatures + without_zeros + triangles + tables + late


def near_attempts(query: Query) -> list[Attempt]:
    """The attempts that allow a change to the query's numbers, for when nothing matches directly.

    Each needs enough terms for a match to mean something.
    """
    attempts = []
    for reading in () if query.signature_only else query.readings:
        form, numbers, non_zero = reading.form, reading.numbers, _non_zero(reading.numbers)
        if len(set(non_zero)) >= 3:
            attempts.append(Attempt("common-factor", form, non_zero))
        if len(numbers) >= 3 and is_telling(numbers):
            attempts.append(Attempt("every-second", form, numbers))
        if len(numbers) - numbers.count(MISSING) >= 4:
            attempts.append(Attempt("one-wrong", form, numbers))
        if len(numbers) >= 6:
            attempts.append(Attempt("wrong-from", form, numbers))
        for kind, half in (("odd-places", numbers[::2]), ("even-places", numbers[1::2])):
            if len(half) >= 4 and is_telling(half) and MISSING not in half:
                attempts.append(Attempt(kind, form, half))
    return attempts


def _non_zero(numbers: Sequence[str]) -> tuple[str, ...]:
    """The numbers that are not 0, or none at all if a term is missing, since that may be a zero or not."""
    return () if MISSING in numbers else tuple(number for number in numbers if number != "0")
