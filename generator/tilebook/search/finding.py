"""The search itself: direct matches, and failing those, near ones."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from tilebook.entry.record import Summary
from tilebook.errors import BadInput
from tilebook.search import showing
from tilebook.search.answer import Answer, Match, ShownTerm
from tilebook.search.attempts import Attempt, direct_attempts, near_attempts
from tilebook.search.query import Query, parse_query
from tilebook.search.ranking import is_classic, ranked, starts_late
from tilebook.search.runs import find_runs, fits, places_of, searched_terms, signatures, view_of
from tilebook.search.words import entry_words, has_word

if TYPE_CHECKING:
    from tilebook.database import Database

_LEAST_COMPARED = 5
"""A query with more terms than are known must agree on this many."""


def lookup(database: Database, query: str, limit: int = 20) -> Answer:
    """The entries that match terms, words, an id, an A-number or a signature, best first."""
    if limit < 1:
        raise BadInput(f"The limit must be at least 1, not {limit}.")
    parsed = parse_query(query)
    summaries = ranked(database.summaries())
    as_board = False
    if parsed.words:
        words = [entry_words(summary) for summary in summaries]
        chosen = _with_words(summaries, words, parsed.words, as_board)
        if not chosen:
            as_board = True
            chosen = _with_words(summaries, words, parsed.words, as_board)
        if not chosen:
            unknown = [word for word in parsed.words if not _with_words(summaries, words, [word], as_board)]
            return Answer((), showing.nothing_found(unknown))
        summaries = chosen
    if not parsed.readings:
        return _answer((_word_match(summary, parsed.words, as_board) for summary in summaries), limit, "")

    all_terms = cache(lambda entry_id: searched_terms(database.entry(entry_id)))
    for attempts, advice in ((direct_attempts(parsed), ""), (near_attempts(parsed), showing.NEAR_ADVICE)):
        answer = _answer(_number_matches(parsed, attempts, summaries, all_terms), limit, advice)
        if answer.matches:
            return answer
    return Answer((), showing.nothing_found(()))


def _answer(matches: Iterable[Match], limit: int, advice: str) -> Answer:
    """Each entry's first match, up to the limit."""
    best: dict[str, Match] = {}
    for match in matches:
        if len(best) == limit and match.id not in best:
            return Answer(tuple(best.values()), advice, more=True)
        best.setdefault(match.id, match)
    return Answer(tuple(best.values()), advice)


def _with_words(
    summaries: Sequence[Summary], words: Sequence[str], wanted: Sequence[str], as_board: bool
) -> list[Summary]:
    """With `as_board`, a size such as 8x8 may also give the height."""
    kept = list(zip(summaries, words, strict=True))
    for word in dict.fromkeys(wanted):
        heights = word.split("x") if as_board and re.fullmatch("[0-9]+x[0-9]+", word) else []
        kept = [(s, its) for s, its in kept if has_word(its, word) or str(s.family.height) in heights]
    return [summary for summary, _ in kept]


def _word_match(summary: Summary, words: Sequence[str], as_board: bool) -> Match:
    return _match(summary, *showing.explain_words(summary, words, as_board), showing.first_terms(summary))


def _number_matches(
    query: Query, attempts: list[Attempt], summaries: list[Summary], all_terms: Callable[[str], list[str]]
) -> Iterator[Match]:
    for attempt in attempts:
        if attempt.kind == "signature":
            found = _signature_matches(attempt, summaries)
        else:
            found = _run_matches(attempt, summaries, all_terms)
        for summary, how, terms in found:
            yield _match(summary, attempt.kind, showing.with_reading(query, attempt, how), terms)


_Found = Iterator[tuple[Summary, str, tuple[ShownTerm, ...]]]


def _signature_matches(attempt: Attempt, summaries: list[Summary]) -> _Found:
    for summary in summaries:
        for step, signature in signatures(summary.signature, summary.stride).items():
            if signature == attempt.wanted:
                yield summary, showing.explain_signature(step), showing.first_terms(summary)


def _run_matches(attempt: Attempt, summaries: list[Summary], all_terms: Callable[[str], list[str]]) -> _Found:
    candidates = [
        ((not is_classic(summary), starts_late(summary.leading_terms, n), rank, n), summary, run)
        for rank, summary in enumerate(summaries)
        for run, n in find_runs(attempt, summary)
    ]
    for _, summary, run in sorted(candidates, key=lambda candidate: candidate[0]):
        terms: Sequence[str] = summary.leading_terms
        places = places_of(attempt, view_of(terms, summary.stride, run.view), run.start)
        if len(places) < len(attempt.wanted):
            terms = all_terms(summary.id)
            places = places_of(attempt, view_of(terms, summary.stride, run.view), run.start)
        if _is_confirmed(attempt, summary, [terms[n] for n in places]):
            how = showing.explain_run(attempt, terms, places)
            yield summary, how, showing.terms_around(summary, attempt, terms, places)


def _is_confirmed(attempt: Attempt, summary: Summary, found: list[str]) -> bool:
    # At order 0 the terms did not run out: the sequence ended.
    if len(found) < len(attempt.wanted) and (summary.order == 0 or len(found) < _LEAST_COMPARED):
        return False
    return fits(attempt, found) and (
        attempt.kind != "one-wrong" or tuple(found) != attempt.wanted[: len(found)]
    )


def _match(summary: Summary, kind: str, how: str, terms: tuple[ShownTerm, ...]) -> Match:
    return Match(summary.id, summary.name, tuple(summary.family.pictures), kind, how, terms)
