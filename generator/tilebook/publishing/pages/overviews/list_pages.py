"""The plain lists of all entries and all series, which need no script."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tilebook.entry.record import Summary
from tilebook.family import Family
from tilebook.publishing.pages.series import Series
from tilebook.publishing.pages.templating import Page, render, root_of

ENTRIES_PER_PAGE = 100


def entries_pages(summaries: Sequence[Summary]) -> Iterator[Page]:
    """The pages of the list of all entries.

    It goes by id, with the public ones first, so that new entries lengthen the last page and move no others.
    """
    rows = sorted(summaries, key=lambda summary: (not summary.id.startswith("T"), summary.id))
    starts = range(0, max(len(rows), 1), ENTRIES_PER_PAGE)
    pages = {
        f"entries/{number}/" if start else "entries/": rows[start : start + ENTRIES_PER_PAGE]
        for number, start in enumerate(starts, 1)
    }
    for number, address in enumerate(pages, 1):
        body = render("entries.html", pages=pages, address=address, total=len(rows), root=root_of(address))
        title = f"All entries, page {number}" if number > 1 else "All entries"
        yield Page(address, title, body, "Every entry of Tilebook, with its first terms.")


def series_list_page(series: Sequence[Series]) -> Page:
    """The list of all series, grouped by the number of tiles and then by the largest tile."""
    groups: dict[int, dict[tuple[int, str], list[Series]]] = defaultdict(lambda: defaultdict(list))
    for one in series:
        groups[len(one.family.tiles)][_kind_of_tiles(one.family)].append(one)
    body = render("families.html", groups=groups, root="../")
    return Page("families/", "Series", body, "Every set of tiles in Tilebook, with its heights.")


def _kind_of_tiles(family: Family) -> tuple[int, str]:
    """The group of a series by its largest tile: its place in the list, and its heading."""
    if family.has_ranges:
        return 7, "Tiles of any size"
    cells = min(max(3, *(len(tile.cells) for tile in family.tiles)), 6)
    size = {3: "up to 3", 6: "6 or more"}.get(cells, cells)
    return cells, f"The largest tile has {size} cells"
