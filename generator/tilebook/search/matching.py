"""The entries that one attempt finds, best first. None is reported until its exact numbers confirm it."""

from collections.abc import Iterator, Sequence
from operator import itemgetter

from tilebook.entry.record import Summary
from tilebook.errors import BadInput
from tilebook.search import showing
from tilebook.search.answer import ShownTerm
from tilebook.search.by_rows import triangle_matches
from tilebook.search.language import SIZES, say
from tilebook.search.polynomials import Arithmetic, Fraction, Polynomial, Unreadable
from tilebook.search.query import Query
from tilebook.search.ranking import is_classic, starts_late
from tilebook.search.runs import (
    Attempt,
    find_runs,
    fits,
    places_of,
    signatures,
    view_of,
    views_of,
    wrong_places,
)
from tilebook.search.shelf import Shelf
from tilebook.text.decimals import from_decimal

Found = Iterator[tuple[Summary, str, tuple[ShownTerm, ...]]]
"""Each entry with the sentence that explains its match, and the terms to show."""


def matches_of(shelf: Shelf, query: Query, attempt: Attempt, summaries: list[Summary]) -> Found:
    """Those of the entries that the attempt finds, best first."""
    if attempt.kind == "generating-function" and query.formula and query.formula.fraction:
        return _function_matches(shelf, query.formula.fraction, attempt, summaries)
    searches = {"signature": _signature_matches, "late-terms": _late_matches, "triangle": triangle_matches}
    return searches.get(attempt.kind, _run_matches)(shelf, attempt, summaries)


def _signature_matches(shelf: Shelf, attempt: Attempt, summaries: list[Summary]) -> Found:
    """The entries that have the numbers as the signature of a(n), or of a(stride * k)."""
    for summary in summaries:
        if summary.order in (len(attempt.wanted), len(attempt.wanted) * summary.stride):
            for step, signature in signatures(shelf.signature(summary), summary.stride).items():
                if signature == attempt.wanted:
                    yield summary, showing.explain_signature(step), showing.first_terms(summary)


def _function_matches(shelf: Shelf, fraction: Fraction, attempt: Attempt, summaries: list[Summary]) -> Found:
    """The entries that have the fraction as the generating function of a(n), or of a(stride * k)."""
    expansion, degree = Attempt("terms", attempt.form, attempt.wanted), max(fraction.bottom)
    for summary in summaries:
        if summary.order is None or summary.order > degree * summary.stride:
            continue
        if not any(set(summary.leading_terms[: run.n]) <= {"0"} for run in find_runs(expansion, summary)):
            continue
        numbers = shelf.numbers(summary.id)
        for step in dict.fromkeys((1, summary.stride)):
            ours = Fraction(_polynomial(numbers.numerator, step), _polynomial(numbers.denominator, step))
            try:
                if Arithmetic().equals_reduced(fraction, ours):
                    yield summary, showing.explain_function(step), showing.first_terms(summary)
            except Unreadable as fault:
                raise BadInput(say("function", fault=fault)) from None


def _polynomial(coefficients: Sequence[str] | None, step: int) -> Polynomial:
    """The polynomial of every `step`-th of these coefficients."""
    return {power: from_decimal(c) for power, c in enumerate((coefficients or ())[::step]) if c != "0"}


def _run_matches(shelf: Shelf, attempt: Attempt, summaries: list[Summary]) -> Found:
    """The entries with a run of the numbers that starts among their leading terms."""
    candidates = [
        ((-run.agreed, not is_classic(s), starts_late(s.leading_terms, run.n), rank, run.n), s, run)
        for rank, s in enumerate(summaries)
        for run in find_runs(attempt, s)
    ]
    for _, summary, run in sorted(candidates, key=lambda candidate: candidate[0]):
        terms: Sequence[str] = summary.leading_terms
        places = places_of(attempt, view_of(terms, summary.stride, run.view), run.start)
        if len(places) < len(attempt.wanted):
            terms = shelf.searched_terms(summary.id)
            places = places_of(attempt, view_of(terms, summary.stride, run.view), run.start)
        if _is_confirmed(attempt, summary, [terms[n] for n in places]):
            yield summary, *showing.show_run(summary, attempt, terms, places)


def _is_confirmed(attempt: Attempt, summary: Summary, found: list[str]) -> bool:
    """Whether the terms found are enough, and fit the attempt with as many wrong ones as it expects."""
    # At order 0 the terms did not run out: the sequence ended.
    if len(found) < len(attempt.wanted) and (summary.order == 0 or len(found) < SIZES["least_compared"]):
        return False
    least_wrong = {"one-wrong": 1, "wrong-from": 2}.get(attempt.kind, 0)
    return fits(attempt, found) and len(wrong_places(attempt.wanted, found)) >= least_wrong


def _late_matches(shelf: Shelf, attempt: Attempt, summaries: list[Summary]) -> Found:
    """The entries with a run of the numbers past their leading terms. The first large number shows where."""
    wanted = attempt.wanted
    place = next((p for p, number in enumerate(wanted) if len(number) >= SIZES["large_digits"]), None)
    if place is None:
        return
    rows = sorted(shelf.places_of_term(wanted[place]), key=itemgetter("n"))
    last = {row["sequence_id"]: row["n"] for row in rows}
    for summary in (s for s in summaries if last.get(s.id, 0) >= len(s.leading_terms)):
        terms = shelf.numbers(summary.id).terms
        for name in views_of(attempt, terms, summary.stride):
            view = view_of(terms, summary.stride, name)
            for start in range(len(view) - place):
                n = view[start + place]
                if n >= len(summary.leading_terms) and terms[n] == wanted[place]:
                    places = places_of(attempt, view, start)
                    if fits(attempt, [terms[n] for n in places]):
                        yield summary, *showing.show_run(summary, attempt, terms, places)
