"""Two guides to the entries: from the paper that Tilebook starts with, and from OEIS.

Every count, order and drawing on them is the database's. The paper's own formulas are quoted from its map.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from tilebook.database import Database
from tilebook.entry.links import OeisDifference
from tilebook.entry.record import Entry, Summary
from tilebook.family import Tiling
from tilebook.publishing.pages.overviews.coverage import count_links
from tilebook.publishing.pages.series import simplicity
from tilebook.publishing.pages.templating import Page, render
from tilebook.publishing.typesetting.latex import wrapping_mathml
from tilebook.publishing.typesetting.notation import combination, earlier_term
from tilebook.references.paper import PaperCase, paper_cases


class Mapped(NamedTuple):
    """One case of the paper, and the entries that fall under it."""

    case: PaperCase
    recurrence: Markup | None
    rows: list[Summary]


class Unstated(NamedTuple):
    """An OEIS entry whose copy had no proved recurrence, and our entry that has one."""

    a_number: str
    oeis_formula: str
    row: Summary


class Differing(NamedTuple):
    """An entry, and an OEIS entry that describes its tilings with other terms."""

    entry: Entry
    difference: OeisDifference
    boards: list[tuple[int, list[Tiling]]]
    """All the tilings of each length at which the two disagree, where the entry stores them."""


def guide_pages(database: Database) -> list[Page]:
    """The guide to the paper, and the page "Tilebook and OEIS"."""
    summaries = sorted(database.summaries(), key=lambda row: (simplicity(row.family), row.family.height))
    return [_paper_page(summaries), _oeis_page(database, summaries)]


def _paper_page(summaries: Sequence[Summary]) -> Page:
    body = render(
        "guide_paper.html",
        solved=[_mapped(case, summaries) for case in paper_cases("solved")],
        left_open=[_mapped(case, summaries) for case in paper_cases("open")],
        root="../",
    )
    description = "Each result of arXiv:2108.08909, and each case that it leaves open, with its entries."
    return Page("paper/", "Guide to the paper", body, description)


def _mapped(case: PaperCase, summaries: Sequence[Summary]) -> Mapped:
    """A case of the paper, with its recurrence typeset if it gives one, and our entries for it."""
    rows = [row for row in summaries if case.range.covers(row.family)]
    first, *others = combination(case.signature, lambda place: earlier_term("a", "n", place + 1))
    parts = ["a(n)", f"= {first.latex}", *(term.latex for term in others)]
    return Mapped(case, wrapping_mathml(parts) if case.signature else None, rows)


def _oeis_page(database: Database, summaries: Sequence[Summary]) -> Page:
    proved = {row.id: row for row in summaries if row.status == "proved"}
    _, links = database.query(
        "SELECT a_number, oeis_formula, sequence_id FROM oeis_link "
        "WHERE oeis_formula != 'stated' ORDER BY a_number, sequence_id"
    )
    _, differing = database.query(
        "SELECT sequence_id FROM oeis_difference GROUP BY sequence_id ORDER BY min(a_number)"
    )
    entries = [database.entry(id) for (id,) in differing]
    body = render(
        "guide_oeis.html",
        linked=count_links(summaries),
        unstated=[Unstated(a_number, had, proved[id]) for a_number, had, id in links if id in proved],
        differing=[_differing(entry, other) for entry in entries for other in entry.oeis_differences],
        root="../",
    )
    description = (
        "OEIS entries whose recurrence is proved here, and those whose terms differ from our counts."
    )
    return Page("oeis/", "Tilebook and OEIS", body, description)


def _differing(entry: Entry, difference: OeisDifference) -> Differing:
    theirs = zip(difference.lengths, difference.terms, strict=True)
    disputed = {n: entry.terms[n] for n, term in theirs if entry.terms[n] != term}
    boards = [(n, list(tilings)) for n, tilings in groupby(entry.gallery, lambda tiling: tiling.length)]
    return Differing(entry, difference, [(n, drawn) for n, drawn in boards if disputed.get(n) == len(drawn)])
