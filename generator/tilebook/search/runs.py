"""Where an attempt's numbers lie among an entry's terms. Terms are decimal text, from a(0)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

from tilebook.entry.record import Numbers, Summary
from tilebook.search.language import SIZES
from tilebook.search.lists import MISSING
from tilebook.text.decimals import from_decimal, from_decimals, to_decimal, to_decimals

SEARCHED_TERMS = 100
"""How many non-zero terms after a(0) a run is compared with. It starts among the leading terms."""
LARGEST_TERM = 10 ** SIZES["expanded_digits"]
"""The size at which a search stops computing terms from a formula."""

_LEAST_NEAR = 4
_LAST_DIGITS = 9
_ENOUGH_TO_TELL = 200


@dataclass(frozen=True)
class Attempt:
    """One way to look for numbers: `wanted`, from the reading whose form is `form`, in the manner `kind`."""

    kind: str
    form: str
    wanted: tuple[str, ...]


class Candidate(NamedTuple):
    """A run that fits the leading terms. It starts at a(n), which is at the place `start` of its `view`.

    For terms that go wrong, `agreed` says how many are right before that.
    """

    view: str
    start: int
    n: int
    agreed: int


def searched_terms(numbers: Numbers) -> list[str]:
    """The terms that a run is compared with. The recurrence supplies any that are not stored."""
    non_zero = [n for n, term in enumerate(numbers.terms) if n and term != "0"]
    if len(non_zero) >= SEARCHED_TERMS:
        return list(numbers.terms[: non_zero[SEARCHED_TERMS - 1] + 1])
    lags, terms = lags_of(numbers.signature or ()), list(from_decimals(numbers.terms))
    missing = SEARCHED_TERMS - len(non_zero)
    while lags and missing and any(terms[-lags[-1][0] :]):
        terms.append(next_term(lags, terms, numbers.numerator or ()))
        if terms[-1] != 0:
            missing -= 1
    return [*numbers.terms, *to_decimals(terms[len(numbers.terms) :])]


def lags_of(signature: Sequence[str]) -> list[tuple[int, int]]:
    """The pairs (lag, c) of the recurrence's summands c a(n - lag), for each c that is not 0."""
    return [(lag, from_decimal(c)) for lag, c in enumerate(signature, 1) if c != "0"]


def next_term(lags: Sequence[tuple[int, int]], terms: Sequence[int], numerator: Sequence[str] = ()) -> int:
    """The term after these, by the recurrence.

    The numerator is needed where the terms end before the initial values do.

    >>> next_term(lags_of(["4", "-1"]), [1, 3, 11])
    41
    """
    n = len(terms)
    given = from_decimal(numerator[n]) if n < len(numerator) else 0
    return given + sum(coefficient * terms[-lag] for lag, coefficient in lags if lag <= n)


def signatures(signature: tuple[str, ...] | None, stride: int) -> dict[int, tuple[str, ...]]:
    """The signature of a(n) and that of a(stride * k), by their step."""
    return {} if signature is None else {step: signature[step - 1 :: step] for step in (1, stride)}


def is_telling(numbers: Iterable[str], least: int = 2) -> bool:
    """Whether the numbers have `least` different values besides 0 and 1, which nearly every entry has."""
    return len(set(islice(numbers, _ENOUGH_TO_TELL)) - {"0", "1", MISSING}) >= least


def view_of(terms: Sequence[str], stride: int, view: str) -> Sequence[int]:
    """The n that a view keeps: `all`, the multiples of the `stride`, or those with a `non-zero` term."""
    if view == "non-zero":
        return [n for n, term in enumerate(terms) if term != "0"]
    return range(0, len(terms), stride if view == "stride" else 1)


def places_of(attempt: Attempt, view: Sequence[int], start: int) -> Sequence[int]:
    """The n that the wanted numbers fall on: fewer than them, if the view ends first."""
    step = 2 if attempt.kind == "every-second" else 1
    return view[start : start + step * len(attempt.wanted) : step]


def find_runs(attempt: Attempt, summary: Summary) -> Iterator[Candidate]:
    """Each run that fits as far as the leading terms go."""
    terms, stride = summary.leading_terms, summary.stride
    # A near match on one or two terms at the very end would make a candidate of every entry.
    least = 1 if attempt.kind in ("terms", "zeros-dropped") else min(len(attempt.wanted), _LEAST_NEAR)
    if not _has_the_numbers(attempt, terms, summary.order):
        return
    for name in views_of(attempt, terms, stride):
        view = view_of(terms, stride, name)
        for start in _likely_starts(attempt, [terms[n] for n in view]):
            found = [terms[n] for n in places_of(attempt, view, start)]
            if len(found) >= least and fits(attempt, found):
                agreed = _agreed(attempt.wanted, found) if attempt.kind == "wrong-from" else 0
                yield Candidate(name, start, view[start], agreed)


def fits(attempt: Attempt, found: Sequence[str]) -> bool:
    """Whether the terms found are the first of those wanted, in the attempt's sense."""
    if attempt.kind == "common-factor":
        ours, yours = from_decimals(found), from_decimals(attempt.wanted[: len(found)])
        return all(a * yours[0] == b * ours[0] for a, b in zip(ours, yours, strict=True))
    if attempt.kind == "wrong-from":
        agreed = _agreed(attempt.wanted, found)
        return agreed >= _LEAST_NEAR and is_telling(attempt.wanted[:agreed], least=3)
    wrong = wrong_places(attempt.wanted, found)
    if attempt.kind == "one-wrong" and len(wrong) == 1:
        return is_telling(number for place, number in enumerate(attempt.wanted) if place != wrong[0])
    return not wrong


def wrong_places(wanted: Sequence[str], found: Sequence[str]) -> list[int]:
    """The places at which a term that was found differs from the number that was given."""
    return [place for place, term in enumerate(found) if wanted[place] not in (term, MISSING)]


def _agreed(wanted: Sequence[str], found: Sequence[str]) -> int:
    """How many of the terms found are right before the first wrong one."""
    return next(iter(wrong_places(wanted, found)), len(found))


def _has_the_numbers(attempt: Attempt, terms: Sequence[str], order: int | None) -> bool:
    """Whether the terms have the attempt's numbers in any order. It is a quick test that most fail."""
    kind, needed = attempt.kind, attempt.wanted[: len(terms)]
    if kind == "common-factor":
        return True
    # Only the start of a run that passes the last of the terms needs to be among them.
    if kind == "wrong-from":
        needed = needed[:_LEAST_NEAR]
    elif not _shows_every_value(terms, order):
        if kind not in ("terms", "zeros-dropped"):
            needed = needed[:_LEAST_NEAR]
        elif terms[-1] == "0" or terms[-1] in needed or MISSING in needed:
            needed = needed[:1]
    missing = (number for number in needed if number not in terms and number != MISSING)
    allowed = 1 if kind == "one-wrong" else 0
    return len(list(islice(missing, allowed + 1))) <= allowed


def _shows_every_value(terms: Sequence[str], order: int | None) -> bool:
    """Whether the sequence has ended, or has kept to 0 and 1 for twice its order."""
    if not order:
        return order == 0 and terms[-1] == "0"
    return terms[-1] == "1" and 2 * order <= len(terms) and set(terms) <= {"0", "1"}


def views_of(attempt: Attempt, terms: Sequence[str], stride: int) -> tuple[str, ...]:
    """The names of the views of these terms in which to look for the attempt's numbers."""
    if attempt.kind == "common-factor" or "0" not in terms:
        return ("non-zero",)
    return ("all", "stride", "non-zero") if stride > 1 else ("all", "non-zero")


def _likely_starts(attempt: Attempt, values: Sequence[str]) -> list[int]:
    """The places at which a run may start, by a quick test of its first two numbers."""
    wanted = attempt.wanted
    if attempt.kind == "common-factor":
        # Equal products have equal last digits.
        first, second = from_decimals(wanted[:2])
        ours, modulus = [int(value[-_LAST_DIGITS:]) for value in values], 10**_LAST_DIGITS
        return [s for s, (a, b) in enumerate(pairwise(ours)) if (a * second - b * first) % modulus == 0]
    if attempt.kind == "one-wrong":
        return [s for s, (a, b) in enumerate(pairwise(values)) if a == wanted[0] or wanted[1] in (b, MISSING)]
    return [start for start, value in enumerate(values) if value == wanted[0]]


def far_count(numbers: Numbers, length: int) -> str | None:
    """a(length), stored or by the recurrence, unless that is too much work for a search."""
    if length < len(numbers.terms):
        return numbers.terms[length]
    lags, terms = lags_of(numbers.signature or ()), list(from_decimals(numbers.terms))
    if numbers.signature is None or length * max(len(lags), 1) > SIZES["board_work"]:
        return None
    while len(terms) <= length:
        terms.append(next_term(lags, terms, numbers.numerator or ()))
        if terms[-1] > LARGEST_TERM:
            return None
    return to_decimal(terms[length])
