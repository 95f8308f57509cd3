"""The home page, with a few entries that are worth a visit."""

from collections.abc import Callable, Sequence

from tilebook.database import Database
from tilebook.entry.record import Summary
from tilebook.family import Family
from tilebook.family.polyominoes import is_brick
from tilebook.publishing.pages.series import simplicity
from tilebook.publishing.pages.templating import Page, render

_PICKS = 6
"""How many entries the home page recommends."""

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
"""Why an entry is worth a visit, which entries qualify, and a key by which the least of them is best."""


def home_page(database: Database, summaries: Sequence[Summary]) -> Page:
    """The home page, with a cover picture, and the best entry for each of the first reasons that have one."""
    growing = [summary for summary in summaries if _grows(summary)] or list(summaries)
    picks: dict[str, str] = {}
    for reason, qualifies, rank in _REASONS:
        candidates = [summary for summary in growing if summary.id not in picks and qualifies(summary)]
        if candidates and len(picks) < _PICKS:
            best = min(candidates, key=rank)  # type: ignore[arg-type]
            picks[best.id] = reason
    cover = min(growing, key=lambda summary: (not _is_plain(summary), _near(summary, 8)), default=None)
    body = render(
        "home.html",
        cover=cover and database.entry(cover.id),
        picks=[(reason, database.entry(id)) for id, reason in picks.items()],
        summaries=summaries,
        proved=sum(summary.status == "proved" for summary in summaries),
        root="./",
    )
    return Page("", "Counting tilings", body, "In how many ways can these tiles cover an m x n board?")


def _grows(summary: Summary) -> bool:
    """Whether the terms grow exponentially."""
    return summary.growth_constant is not None and float(summary.growth_constant) > 1.001


def _is_plain(summary: Summary) -> bool:
    """Whether the family has the default options, no depth, shape or `by`, and only plain tiles."""
    family = summary.family
    return not (family.chosen or family.extras) and all(
        tile.colours == 1 and not tile.is_special for tile in family.tiles
    )


def _bends(family: Family) -> bool:
    """Whether some tile is no rectangle or box."""
    return not all(map(is_brick, family.tiles))


def _near(summary: Summary, height: int) -> object:
    """A key that puts the simplest tiles first, and then the board whose height is nearest to `height`."""
    return simplicity(summary.family), abs(summary.family.height - height)
