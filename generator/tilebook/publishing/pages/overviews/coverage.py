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


class LeftOut(NamedTuple):
    name: str
    """Of a series."""
    families: list[Family]


class Covered(NamedTuple):
    collection: Collection
    members: list[Summary]
    series: list[tuple[Series, list[Summary]]]
    """Each with those of its entries that the collection holds."""
    left_out: dict[str, list[LeftOut]]
    """By the reason."""


def coverage_page(database: Database, summaries: Sequence[Summary], series: Sequence[Series]) -> Page:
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
    """How many different OEIS entries these agree with."""
    return len({a_number for one in summaries for a_number in (*one.a_numbers, *one.table_numbers)})


def _covered(collection: Collection, series: Sequence[Series]) -> Covered:
    rows = ((one, [row for row in one.rows if collection.name in row.collections]) for one in series)
    held = [(one, some) for one, some in rows if some]
    left_out: dict[str, dict[str, list[Family]]] = defaultdict(lambda: defaultdict(list))
    for family, reason in sorted(collection.left_out, key=lambda pair: (pair[1], simplicity(pair[0]))):
        left_out[reason][series_name(family)].append(family)
    by_reason = {reason: list(map(LeftOut._make, named.items())) for reason, named in left_out.items()}
    return Covered(collection, [row for _, some in held for row in some], held, by_reason)
