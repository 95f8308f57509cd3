"""The page of a series: one set of tiles and options, at every height that the database holds."""

from collections import defaultdict
from collections.abc import Sequence

from tilebook.entry.links import OeisTable, Theorem, first_run
from tilebook.entry.record import Entry
from tilebook.publishing.pages.series import Series
from tilebook.publishing.pages.templating import Page, render, root_of
from tilebook.text.english import listed_numbers

_FEWEST_COLUMNS, _MOST_COLUMNS = 12, 24
"""How many lengths the table has. Between these, it reaches the square board of the highest row."""
_BEST_PICTURE = 8
"""The height whose tiling is large enough to show a pattern and small enough to read."""


def series_page(series: Series, entries: Sequence[Entry], siblings: Sequence[Series]) -> Page:
    """The page of a series. `entries` are its rows, and `siblings` have the same tiles with other options."""
    heights = [entry.family.height for entry in entries]
    samples = [entry.sample for entry in entries if entry.sample]
    tested: dict[Theorem, list[Entry]] = defaultdict(list)
    for entry in entries:
        for theorem in entry.theorems:
            tested[theorem].append(entry)
    body = render(
        "series.html",
        series=series,
        entries=entries,
        siblings=siblings,
        sample=min(samples, key=lambda tiling: abs(tiling.family.height - _BEST_PICTURE), default=None),
        lengths=range(1, min(max(_FEWEST_COLUMNS, *heights), _MOST_COLUMNS) + 1),
        diagonal=[
            entry for entry in entries if entry.family.height < len(entry.terms) and not entry.family.shape
        ],
        theorems=tested,
        by_lengths=_by_lengths(entries),
        tables=_oeis_tables(entries),
        root=root_of(series.address),
    )
    held = "" if series.family.shape else f", for m = {listed_numbers(heights)}"
    description = f"{series.name}{held}: the counts by height and length."
    return Page(series.address, series.name, body, description)


def _oeis_tables(entries: Sequence[Entry]) -> list[tuple[OeisTable, list[int], int]]:
    """Each OEIS table that runs across the heights, its first terms, and how many terms were compared."""
    parts = defaultdict(list)
    for table in (table for entry in entries for table in entry.oeis_tables if table.spans_heights):
        parts[table.a_number].append(table)
    return [
        (some[0], [term.value for term in first_run(some)], len({t.place for one in some for t in one.terms}))
        for _, some in sorted(parts.items())
    ]


def _by_lengths(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    """The rows that have a tiling at the same lengths, under the words for those."""
    alike = defaultdict(list)
    for entry in entries:
        if entry.lengths:
            alike[entry.lengths.words(entry.family.first_length)].append(entry)
    return alike
