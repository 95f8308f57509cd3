"""Where an attempt's numbers lie among an entry's terms. Terms are decimal text, from a(0)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tilebook.entry.record import Entry
from tilebook.integers import from_decimal, from_decimals, to_decimals
from tilebook.search.attempts import Attempt, is_telling

SEARCHED_TERMS = 100
"""A run starts among the leading terms, and is compared as far as this many non-zero terms after a(0)."""


@dataclass(frozen=True)
class Run:
    """Starts at place `start` in a view of the terms: `all`, the multiples of the `stride`, or `non-zero`."""

    view: str
    start: int


def searched_terms(entry: Entry) -> list[str]:
    """The terms that a run is compared with. The recurrence supplies any that are not stored."""
    recurrence = entry.recurrence
    signature = recurrence.signature if recurrence else ()
    terms, non_zero = [entry.terms[0]], 0
    while non_zero < SEARCHED_TERMS and (signature or len(terms) < len(entry.terms)):
        if len(terms) < len(entry.terms):
            terms.append(entry.terms[len(terms)])
        else:
            terms.append(sum(c * term for c, term in zip(signature, reversed(terms), strict=False)))
        non_zero += terms[-1] != 0
    return to_decimals(terms)


def signatures(signature: tuple[str, ...] | None, stride: int) -> dict[int, tuple[str, ...]]:
    """The signature of a(n) and that of a(stride * k), by their step."""
    return {step: signature[step - 1 :: step] for step in (1, stride)} if signature else {}


def view_of(terms: Sequence[str], stride: int, view: str) -> Sequence[int]:
    """The n that a view keeps."""
    if view == "non-zero":
        return [n for n, term in enumerate(terms) if term != "0"]
    return range(0, len(terms), stride if view == "stride" else 1)


def places_of(attempt: Attempt, view: Sequence[int], start: int) -> Sequence[int]:
    """The n that the wanted numbers fall on: fewer than them, if the view ends first."""
    step = 2 if attempt.kind == "every-second" else 1
    return view[start : start + step * len(attempt.wanted) : step]


def find_runs(attempt: Attempt, terms: Sequence[str], stride: int) -> Iterator[tuple[Run, int]]:
    """Each run that fits as far as `terms` go, with the n at which it starts."""
    wanted = attempt.wanted
    if attempt.kind != "common-factor":
        missing = sum(number not in terms for number in wanted[: 3 if attempt.kind == "one-wrong" else 1])
        if missing > (attempt.kind == "one-wrong"):
            return
    # A near match on one or two terms at the very end would make a candidate of every entry.
    least = 1 if attempt.kind in ("terms", "zeros-dropped") else min(len(wanted), 4)
    for name in _views(attempt, terms, stride):
        view = view_of(terms, stride, name)
        for start in _likely_starts(attempt, [terms[n] for n in view]):
            found = [terms[n] for n in places_of(attempt, view, start)]
            if len(found) >= least and fits(attempt, found):
                yield Run(name, start), view[start]


def fits(attempt: Attempt, found: Sequence[str]) -> bool:
    """Whether the terms found are the first of those wanted, in the attempt's sense."""
    if attempt.kind == "common-factor":
        ours, yours = from_decimals(found), from_decimals(attempt.wanted[: len(found)])
        return all(a * yours[0] == b * ours[0] for a, b in zip(ours, yours, strict=True))
    wrong = wrong_places(attempt.wanted, found)
    if attempt.kind == "one-wrong" and len(wrong) == 1:
        return is_telling(number for place, number in enumerate(attempt.wanted) if place != wrong[0])
    return not wrong


def wrong_places(wanted: Sequence[str], found: Sequence[str]) -> list[int]:
    return [place for place, term in enumerate(found) if term != wanted[place]]


def _views(attempt: Attempt, terms: Sequence[str], stride: int) -> tuple[str, ...]:
    if attempt.kind == "common-factor" or "0" not in terms:
        return ("non-zero",)
    return ("all", "stride", "non-zero") if stride > 1 else ("all", "non-zero")


def _likely_starts(attempt: Attempt, values: Sequence[str]) -> list[int]:
    """A quick test on the first two numbers, which nearly every start fails."""
    wanted = attempt.wanted
    if attempt.kind == "common-factor":
        first, second, ours = from_decimal(wanted[0]), from_decimal(wanted[1]), from_decimals(values)
        return [start for start in range(len(ours) - 1) if ours[start] * second == ours[start + 1] * first]
    if attempt.kind == "one-wrong":
        return [s for s in range(len(values) - 1) if values[s] == wanted[0] or values[s + 1] == wanted[1]]
    return [start for start, value in enumerate(values) if value == wanted[0]]
