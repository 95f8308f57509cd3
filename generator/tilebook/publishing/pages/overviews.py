"""The pages about the whole database: home, the lists of entries and of families, and coverage."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from tilebook.database import Database
from tilebook.entry.record import Collection, Entry, Summary
from tilebook.family import Family
from tilebook.family.naming import series_name
from tilebook.family.polyominoes import is_brick
from tilebook.publishing.pages.page import Page
from tilebook.publishing.pages.series import Series, simplicity
from tilebook.publishing.pages.templating import render
from tilebook.references.oeis import unexpressed_kinds
from tilebook.text.english import listed_numbers

_PICKS = 6

# Why an entry is worth a visit, which entries qualify, and what makes one of them best (the least).
_REASONS: list[tuple[str, Callable[[Summary], bool], Callable[[Summary], object]]] = [
    ("Start here", lambda s: s.explained and _is_plain(s), lambda s: (simplicity(s.family), s.family.height)),
    (
        "The tatami rule",
        lambda s: s.family.watches_points and s.family.grid.is_rectangle,
        lambda s: _near(s, 4),
    ),
    ("Tiles that bend", lambda s: _is_plain(s) and _bends(s.family), lambda s: _near(s, 4)),
    (
        "Around a cylinder",
        lambda s: s.family.kinds.board.wraps and s.family.grid.has_flat_ends,
        lambda s: _near(s, 4),
    ),
    ("More tiles", lambda s: len(s.family.tiles) > 1, lambda s: (-len(s.family.tiles), -s.family.height)),
    ("A longer recurrence", lambda s: True, lambda s: -(s.order or 0)),
    ("No straight cut", lambda s: s.family.is_one_block, lambda s: _near(s, 4)),
    ("Longer bars", lambda s: _is_plain(s) and len(s.family.tiles[0].cells) > 2, lambda s: _near(s, 6)),
    ("A higher board", lambda s: True, lambda s: -s.family.height),
]


class Pick(NamedTuple):
    reason: str
    entry: Entry


def home_page(database: Database, summaries: Sequence[Summary]) -> Page:
    growing = [summary for summary in summaries if _grows(summary)] or list(summaries)
    picks: dict[str, Pick] = {}
    for reason, qualifies, rank in _REASONS:
        candidates = [summary for summary in growing if summary.id not in picks and qualifies(summary)]
        if candidates and len(picks) < _PICKS:
            best = min(candidates, key=rank)  # type: ignore[arg-type]
            picks[best.id] = Pick(reason, database.entry(best.id))
    cover = min(growing, key=lambda summary: (not _is_plain(summary), _near(summary, 8)), default=None)
    body = render(
        "home.html",
        cover=cover and database.entry(cover.id),
        picks=list(picks.values()),
        summaries=summaries,
        proved=sum(summary.status == "proved" for summary in summaries),
        root="./",
    )
    return Page("", "Counting tilings", body, "In how many ways can these tiles cover an m x n board?")


def _grows(summary: Summary) -> bool:
    return summary.growth_constant is not None and float(summary.growth_constant) > 1.001


def _is_plain(summary: Summary) -> bool:
    family = summary.family
    return not (family.chosen or family.extras) and all(
        tile.colours == 1 and not tile.is_special for tile in family.tiles
    )


def _bends(family: Family) -> bool:
    return not all(map(is_brick, family.tiles))


def _near(summary: Summary, height: int) -> object:
    """The simplest tiles, on the board whose height is nearest to the given one."""
    return simplicity(summary.family), abs(summary.family.height - height)


def entries_page(series: Sequence[Series]) -> Page:
    body = render("entries.html", series=series, root="../")
    return Page("entries/", "All entries", body, "Every entry of Tilebook, with its first terms.")


def families_page(series: Sequence[Series]) -> Page:
    by_count = [(count, list(group)) for count, group in groupby(series, lambda s: len(s.family.tiles))]
    body = render("families.html", by_count=by_count, root="../")
    return Page("families/", "Families", body, "Every set of tiles in Tilebook, with its heights.")


class Covered(NamedTuple):
    collection: Collection
    members: list[Summary]
    left_out: dict[str, list[tuple[str, str]]]
    """For each reason, the names of the series and the heights at which they were left out."""


def coverage_page(database: Database, summaries: Sequence[Summary]) -> Page:
    covered = [
        Covered(collection, [s for s in summaries if collection.name in s.collections], _left_out(collection))
        for collection in database.collections()
    ]
    proved = [summary for summary in summaries if summary.status == "proved"]
    body = render(
        "coverage.html",
        covered=covered,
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


def _left_out(collection: Collection) -> dict[str, list[tuple[str, str]]]:
    heights: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for family, reason in sorted(collection.left_out, key=lambda pair: (pair[1], simplicity(pair[0]))):
        heights[reason][series_name(family)].extend([] if family.shape else [family.height])
    return {
        reason: [(name, listed_numbers(values)) for name, values in by_name.items()]
        for reason, by_name in heights.items()
    }
