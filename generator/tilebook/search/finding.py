"""The search itself: direct matches, and failing those, near ones."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from math import inf
from typing import TYPE_CHECKING

from tilebook.entry.record import Summary
from tilebook.errors import BadInput, TooLarge
from tilebook.family import Family, Quantity
from tilebook.family.names.addresses import series_address
from tilebook.family.names.short_names import short_series_name
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS
from tilebook.search import showing
from tilebook.search.answer import Answer, Match, ShownTerm
from tilebook.search.attempts import direct_attempts, near_attempts
from tilebook.search.by_rows import named_tables, table_matches
from tilebook.search.language import pattern, say
from tilebook.search.matching import matches_of
from tilebook.search.query import Query, parse_query
from tilebook.search.questions import Question, read_question
from tilebook.search.runs import Attempt, far_count
from tilebook.search.shelf import Shelf
from tilebook.search.suggesting import respelled
from tilebook.search.words import as_typed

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
    return search(Shelf(database), query, limit, max_numbers, max_characters)


def search(
    shelf: Shelf, typed: str, limit: int, max_numbers: int = MAX_NUMBERS, max_characters: int = MAX_CHARACTERS
) -> Answer:
    """The answer to a typed query. If nothing matches, it has advice and perhaps another spelling."""
    try:
        query = parse_query(typed, max_numbers, max_characters)
    except BadInput as refusal:
        if isinstance(refusal, TooLarge) or not (question := read_question(typed)).family:
            raise
        return _answer_to(shelf, question, question.family, (), limit)
    if named := _by_name(shelf, query.text):
        return Answer((named,))
    question = read_question(typed) if _may_be_a_question(query) else Question(None)
    has_terms = any(map(pattern("terms_only").search, question.unread))
    # Where the reading is in doubt, words that some entry has are a search for that entry.
    if (
        question.family
        and not has_terms
        and (question.is_sure or query.readings or not shelf.with_words(query.words, True))
    ):
        return _answer_to(shelf, question, question.family, query.words, limit)
    answer = _search_as_typed(shelf, query, limit)
    if answer.matches:
        return answer
    unknown = next((word for word in query.words if not shelf.chosen_by([word])), None)
    suggestion = _suggestion(shelf, query) if unknown else ""
    advice = showing.nothing_found(unknown and as_typed(unknown, query.typed), suggestion)
    return Answer((), advice, suggestion=suggestion)


def _may_be_a_question(query: Query) -> bool:
    """Whether the query has words, and names no entry by its id or its A-number."""
    return bool(query.words) and not (query.named or any(map(pattern("whole_id").search, query.words)))


def _by_name(shelf: Shelf, text: str) -> Match | None:
    """The match of the entry or the series that has just this name."""
    if summary := shelf.by_name.get(text):
        return _match(summary, "words", say("its_name"), showing.first_terms(summary))
    if "tilings of" in text and (summary := shelf.series_by_name.get(text)):
        match = _match(summary, "words", say("its_series"), showing.first_terms(summary))
        return replace(match, name=short_series_name(summary.family), page=series_address(summary.family))
    return None


def _answer_to(shelf: Shelf, question: Question, family: Family, words: Sequence[str], limit: int) -> Answer:
    """The entry of a question, if there is one, and then related ones, which never show a board's count."""
    tiles = [tile.altered(quantity=Quantity()).picture for tile in family.tiles]
    related = [summary for summary, _ in shelf.chosen_by(words).values()] if words else []
    related = related or shelf.with_words([family.shape or str(family.height), *tiles])
    # Their terms stop short of the board, so that none can be taken for its count.
    end = inf if question.length is None else max(min(family.height, question.length), 1)
    matches = (
        _match(one, "words", say("related"), tuple(t for t in showing.first_terms(one) if t.n < end))
        for one in related
    )
    if not (exact := shelf.entry_for(family, question.length)):
        return replace(_answer(matches, limit, say("no_entry")), question=question)
    summary, n = exact
    how, shown, count = say("sequence"), showing.first_terms(summary), None
    if n is not None:
        count = far_count(shelf.numbers(summary.id), n)
        how = say("board" if count else "far_board", n=n, count=count)
        if n < len(terms := shelf.searched_terms(summary.id)):
            shown = showing.terms_around(summary, terms, {n: "match"}, whole=True)
    answer = _answer(chain([_match(summary, "words", how, shown)], matches), limit, "")
    return replace(answer, question=question, count=count)


def _suggestion(shelf: Shelf, query: Query) -> str:
    """Another spelling of the query that finds something, or the empty string."""
    text = respelled(shelf, query.text)
    with suppress(BadInput):
        if text != query.text and _search_as_typed(shelf, parse_query(text), 1).matches:
            return text.replace("\n", " ¶ ")
    return ""


def _search_as_typed(shelf: Shelf, query: Query, limit: int) -> Answer:
    """The matches of the query, with no other spelling tried. Its words are applied before its numbers."""
    chosen = list(shelf.chosen_by(query.words).values())
    if not (query.readings or query.formula):
        tables = list(named_tables(shelf, query.words, [summary for summary, _ in chosen]))
        entries = [_word_match(shelf, *one, query.words) for one in chosen[: limit - len(tables)]]
        return Answer((*tables, *entries), more=len(tables) + len(chosen) > limit)

    groups = [[summary for summary, how in chosen if how == mentioned] for mentioned in (False, True)]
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


def _word_match(shelf: Shelf, summary: Summary, mentioned: bool, words: Sequence[str]) -> Match:
    """The match of an entry that words alone found."""
    kind, how = showing.explain_words(summary, words)
    sentences = shelf.sentences_with(summary, words) if mentioned else []
    return _match(summary, kind, " ".join([how, *sentences]), showing.first_terms(summary))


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
