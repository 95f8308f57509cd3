"""The search itself: direct matches, and failing those, near ones."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from tilebook.entry.record import Summary
from tilebook.errors import BadInput
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS
from tilebook.search import showing
from tilebook.search.answer import Answer, Match, ShownTerm
from tilebook.search.attempts import direct_attempts, near_attempts
from tilebook.search.by_rows import named_tables, table_matches
from tilebook.search.language import say
from tilebook.search.matching import matches_of
from tilebook.search.query import Query, parse_query
from tilebook.search.runs import Attempt
from tilebook.search.shelf import Shelf
from tilebook.search.sizes import Chosen, chosen_by_words, far_count, unknown_word
from tilebook.search.suggesting import respelled

if TYPE_CHECKING:
    from tilebook.database import Database


def lookup(
    database: Database,
    query: str,
    limit: int = 20,
    max_numbers: int = MAX_NUMBERS,
    max_characters: int = MAX_CHARACTERS,
) -> Answer:
    """The entries that match terms, words, a board, an id, an A-number or a formula, best first."""
    if limit < 1:
        raise BadInput(f"The limit must be at least 1, not {limit}.")
    parsed = parse_query(query, max_numbers, max_characters)
    return search(Shelf(database), parsed, limit)


def search(shelf: Shelf, query: Query, limit: int) -> Answer:
    """The answer to a parsed query. If nothing matches, it has advice and perhaps another spelling."""
    answer = _search_as_typed(shelf, query, limit)
    if answer.matches:
        return answer
    unknown = unknown_word(shelf, query)
    suggestion = _suggestion(shelf, query) if unknown else ""
    return Answer((), showing.nothing_found(unknown, suggestion), suggestion=suggestion)


def _suggestion(shelf: Shelf, query: Query) -> str:
    """Another spelling of the query that finds something, or the empty string."""
    text = respelled(shelf, query.text)
    with suppress(BadInput):
        if text != query.text and _search_as_typed(shelf, parse_query(text), 1).matches:
            return text.replace("\n", " ¶ ")
    return ""


def _search_as_typed(shelf: Shelf, query: Query, limit: int) -> Answer:
    """The matches of the query, with no other spelling tried. Its words are applied before its numbers."""
    if query.text and (summary := shelf.by_name.get(query.text)):
        return Answer((_match(summary, "words", say("its_name"), showing.first_terms(summary)),))
    chosen = chosen_by_words(shelf, query)
    if not chosen:
        return Answer(())
    summaries = [one.summary for one in chosen]
    if not (query.readings or query.formula):
        tables = list(named_tables(shelf, query.words, summaries))
        entries = [_word_match(shelf, one, query.words) for one in chosen[: limit - len(tables)]]
        return Answer((*tables, *entries), more=len(tables) + len(chosen) > limit)

    groups = [[one.summary for one in chosen if one.mentioned == mentioned] for mentioned in (False, True)]
    answer = _answer((match for group in groups for match in direct_matches(shelf, query, group)), limit, "")
    near = (match for group in groups for match in _near_matches(shelf, query, group))
    return answer if answer.matches else _answer(near, limit, say("near"))


def direct_matches(shelf: Shelf, query: Query, summaries: list[Summary]) -> Iterator[Match]:
    """The direct matches of a query's numbers or formula among these entries, best first.

    They come as they are found, and an entry may come again.
    """
    attempts = direct_attempts(query)
    # An array belongs to all its heights, and not to the one that is named.
    own = [attempt for attempt in attempts if attempt.kind != "table"]
    yield from _number_matches(shelf, query, own, _named(query, summaries))
    yield from _number_matches(shelf, query, attempts, summaries)


def _near_matches(shelf: Shelf, query: Query, summaries: list[Summary]) -> Iterator[Match]:
    """The near matches among these entries. One that a pasted file names comes even if its terms differ."""
    attempts, named = near_attempts(query), _named(query, summaries)
    yield from _number_matches(shelf, query, attempts, named)
    yield from (_named_match(summary, query.named) for summary in named)
    yield from _number_matches(shelf, query, attempts, summaries)


def _named(query: Query, summaries: list[Summary]) -> list[Summary]:
    """The entries that have the id or A-number at the top of a pasted file."""
    return [summary for summary in summaries if query.named and showing.is_named(summary, query.named)]


def _answer(matches: Iterable[Match], limit: int, advice: str) -> Answer:
    """An answer with the first match of each page, up to the limit."""
    best: dict[str, Match] = {}
    for match in matches:
        page = match.page or match.id
        if len(best) == limit and page not in best:
            return Answer(tuple(best.values()), advice, more=True)
        best.setdefault(page, match)
    return Answer(tuple(best.values()), advice)


def _word_match(shelf: Shelf, chosen: Chosen, words: Sequence[str]) -> Match:
    """The match of an entry that words alone found. If a size was read as its board, it gives that count."""
    summary, n, mentioned = chosen
    kind, how = showing.explain_words(summary, words)
    shown = showing.first_terms(summary)
    if mentioned:
        how = " ".join([how, *shelf.sentences_with(summary, words)])
    if n is None:
        return _match(summary, kind, how, shown)
    terms = summary.leading_terms if n < len(summary.leading_terms) else shelf.searched_terms(summary.id)
    count: str | None
    if n < len(terms):
        count, shown = terms[n], showing.terms_around(summary, terms, {n: "match"}, whole=True)
    else:
        numbers = shelf.numbers(summary.id)
        count = numbers.terms[n] if n < len(numbers.terms) else far_count(numbers, n)
    return _match(summary, kind, f"{how} {say('board' if count else 'far_board', n=n, count=count)}", shown)


def _named_match(summary: Summary, named: str) -> Match:
    """The match of an entry that a pasted file names, but whose terms are not the file's."""
    kind, how = showing.explain_words(summary, [named])
    return _match(summary, kind, f"{how} {say('not_its_terms')}", showing.first_terms(summary))


def _number_matches(
    shelf: Shelf, query: Query, attempts: list[Attempt], summaries: list[Summary]
) -> Iterator[Match]:
    """The matches of each attempt in turn, among these entries."""
    for attempt in attempts if summaries else ():
        if attempt.kind == "table":
            for match in table_matches(shelf, attempt, summaries):
                yield replace(match, how=showing.with_reading(query, attempt, match.how))
            continue
        for summary, how, terms in matches_of(shelf, query, attempt, summaries):
            yield _match(summary, showing.kind_of(attempt), showing.with_reading(query, attempt, how), terms)


def _match(summary: Summary, kind: str, how: str, terms: tuple[ShownTerm, ...]) -> Match:
    return Match(summary.id, summary.name, tuple(summary.family.pictures), kind, how, terms)
