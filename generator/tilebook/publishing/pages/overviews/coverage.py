"""The coverage page: what each collection holds, and what it leaves out."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tilebook.database import Database
from tilebook.entry.record import Collection, Summary
from tilebook.family import Family
from tilebook.family.names.naming import series_name
from tilebook.publishing.pages.series import Series, simplicity
from tilebook.publishing.pages.templating import Page, render
from tilebook.references.oeis import unexpressed_kinds


class Covered(NamedTuple):
    """What the coverage page says of one collection."""

    collection: Collection
    members: list[Summary]
    series: list[tuple[Series, list[Summary]]]
    """Each series that the collection has entries of, with those entries."""
    left_out: dict[str, dict[str, list[Family]]]
    """The families that it leaves out, by the reason, and then by the name of their series."""


def coverage_page(database: Database, summaries: Sequence[Summary], series: Sequence[Series]) -> Page:
    """The coverage page. Only a public build also lists the kinds of tiling that Tilebook cannot express."""
    proved = [summary for summary in summaries if summary.status == "proved"]
    body = render(
        "coverage.html",
        covered=[_covered(collection, series) for collection in database.collections()],
        summaries=summaries,
        proved=proved,
        terms_only=[summary for summary in summaries if summary.status != "proved"],
        sequences=len({min((summary.id, *summary.same_sequence)) for summary in proved}),
        a_numbers=count_links(summaries),
        unexpressed=unexpressed_kinds() if database.about.get("public") == "yes" else [],
        root="../",
    )
    return Page("coverage/", "Coverage", body, "Exactly which families this build of Tilebook holds.")


def count_links(summaries: Sequence[Summary]) -> int:
    """How many different OEIS entries these entries agree with."""
    return len({a_number for one in summaries for a_number in (*one.a_numbers, *one.table_numbers)})


def _covered(collection: Collection, series: Sequence[Series]) -> Covered:
    rows = ((one, [row for row in one.rows if collection.name in row.collections]) for one in series)
    held = [(one, some) for one, some in rows if some]
    left_out: dict[str, dict[str, list[Family]]] = defaultdict(lambda: defaultdict(list))
    for family, reason in sorted(collection.left_out, key=lambda pair: (pair[1], simplicity(pair[0]))):
        left_out[reason][series_name(family)].append(family)
    return Covered(collection, [row for _, some in held for row in some], held, left_out)
