"""Finding numbers in a triangle or an array that is read as one list.

Sources differ in which zeros they list, so none are compared.
"""

from collections.abc import Iterator, Sequence

from tilebook.entry.record import Summary
from tilebook.search.answer import Match, ShownTerm
from tilebook.search.language import LANGUAGE, SIZES, say
from tilebook.search.runs import Attempt, is_telling
from tilebook.search.shelf import Shelf, ShelvedTable

Terms = Sequence[tuple[int, int | None, str]]
"""The terms of a triangle or an array that are not 0, as `ShelvedTable.terms` has them."""

_AROUND = 4
_MOST_MARKED = 24
_PREVIEW = 8


def triangle_matches(
    shelf: Shelf, attempt: Attempt, summaries: list[Summary]
) -> Iterator[tuple[Summary, str, tuple[ShownTerm, ...]]]:
    """Each entry whose triangle has the numbers, with the sentence that says so and the terms to show."""
    for summary in (summary for summary in summaries if summary.triangle):
        if run := _find(attempt.wanted, summary.triangle):
            first, last = (f"{n}, {k}" for n, k, _ in (summary.triangle[run[0]], summary.triangle[run[-1]]))
            how = say("triangle", first=first, last=last) + _rest(run, attempt)
            yield summary, how, _shown(summary.triangle, run)


def table_matches(shelf: Shelf, attempt: Attempt, summaries: list[Summary]) -> Iterator[Match]:
    """A match for each OEIS array, diagonal or triangle that has the numbers in the order that OEIS lists."""
    for table in shelf.tables:
        if run := _find(attempt.wanted, table.terms):
            how = _say("oeis_table_terms", table) + _rest(run, attempt)
            yield from _match(table, summaries, "table", how, _shown(table.terms, run))


def named_tables(shelf: Shelf, words: Sequence[str], summaries: list[Summary]) -> Iterator[Match]:
    """The match with a series' page, if the query is just the A-number of an array or a diagonal."""
    a_number = words[0].upper() if len(words) == 1 else None
    if not any(a_number in summary.table_numbers for summary in summaries):
        return
    table = next(table for table in shelf.tables if table.a_number == a_number)
    if terms := tuple(ShownTerm(n, value) for n, _, value in table.terms[:_PREVIEW]):
        yield from _match(table, summaries, "oeis", _say("oeis_table", table), terms)


def _find(wanted: tuple[str, ...], terms: Terms) -> range | None:
    """The places of the first run of the wanted numbers, if any. The terms may end before they do."""
    for start in range(len(terms) - min(len(wanted), SIZES["least_compared"]) + 1):
        run = range(start, min(start + len(wanted), len(terms)))
        agrees = all(terms[place][2] == number for place, number in zip(run, wanted, strict=False))
        # Where the terms run out, a few ones are no match.
        if agrees and (len(run) == len(wanted) or is_telling(wanted[: len(run)], least=3)):
            return run
    return None


def _rest(run: range, attempt: Attempt) -> str:
    """A space and the sentence that only some numbers were compared, or nothing if all were."""
    some, wanted = len(run), len(attempt.wanted)
    return f" {say('compared', some=some, all=wanted)}" if some < wanted else ""


def _shown(terms: Terms, run: range) -> tuple[ShownTerm, ...]:
    """The terms of the run, marked, with a few on each side."""
    return tuple(
        ShownTerm(n, value, "match" if place in run else "", k)
        for place, (n, k, value) in enumerate(terms)
        if run.start - _AROUND <= place < min(run.stop + _AROUND, run.start + _MOST_MARKED)
    )


def _say(sentence: str, table: ShelvedTable) -> str:
    """A sentence of `site/search.toml` about this table."""
    return say(sentence, a_number=table.a_number, part=LANGUAGE["table_kinds"].get(table.kind, table.kind))


def _match(
    table: ShelvedTable, summaries: list[Summary], kind: str, how: str, terms: tuple[ShownTerm, ...]
) -> Iterator[Match]:
    """A match with this table under the first of these entries that is in it, if any is."""
    if best := next((summary for summary in summaries if summary.id in table.ids), None):
        yield Match(best.id, table.name, tuple(best.family.pictures), kind, how, terms, table.page)
