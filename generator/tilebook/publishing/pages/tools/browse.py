"""The browse page: its filters, and what they need to know beyond the search's index."""

import json
from collections.abc import Callable, Sequence

from tilebook.database import Database
from tilebook.entry.record import Summary
from tilebook.family import Family, Quantity, Tile
from tilebook.family.definition import OPTIONS
from tilebook.publishing.pages.templating import Page, render, root_of
from tilebook.publishing.pages.tools.ask import tile_choices

_TILE_GROUPS = {3: "Up to 3 cells", 4: "4 cells", 5: "5 cells", 6: "Larger"}
"""The heading of each group of tiles, by their number of cells."""

_FEATURES: list[tuple[str, str, str, str, Callable[[Family], object]]] = [
    ("box", "Box", "a box", "a flat board", lambda family: family.depth),
    ("shape", "Shape", "drawn", "not drawn", lambda family: family.shape),
    ("quantities", "Quantities", "some tile has one", "none", lambda family: family.has_quantities),
    ("ranges", "Tiles of any size", "some", "none", lambda family: family.has_ranges),
    ("gaps", "Tiles with gaps", "some", "none", lambda family: family.has_gaps),
    ("by", "By number", "a triangle or a total", "neither", lambda family: family.by),
]
"""The yes-or-no filters. Each has a name, a label, the words for yes and no, and a test of a family."""


def browse_page(database: Database, summaries: Sequence[Summary]) -> Page:
    """The browse page, with the filters that this database has a use for, and `details.json` beside it."""
    families = [summary.family for summary in summaries]
    body = render(
        "browse.html",
        root=root_of("browse/"),
        tile_groups=_tile_groups(families),
        heights=sorted({family.height for family in families}),
        depths=sorted({family.depth for family in families if family.depth}),
        features=[feature[:4] for feature in _FEATURES if any(map(feature[4], families))],
        options={
            option: [value for value in values if any(getattr(f, option) == value for f in families)]
            for option, values in OPTIONS.items()
        },
        collections=database.collections(),
    )
    details = {
        summary.id: {
            "growth": summary.growth_constant and float(f"{float(summary.growth_constant):.10g}"),
            "collections": summary.collections,
            "features": [name for name, *_, has in _FEATURES if has(summary.family)],
        }
        for summary in summaries
    }
    description = "Filter and sort the tiling counts by tiles, board, rule, order and growth."
    files = {"details.json": json.dumps(details, separators=(",", ":"))}
    return Page("browse/", "Browse", body, description, files=files)


def _tile_groups(families: Sequence[Family]) -> dict[str, list[dict[str, str]]]:
    """The tiles to click, by size. Each stands for itself in any quantity."""
    tiles = {tile.altered(quantity=Quantity()) for family in families for tile in family.tiles}
    groups: dict[str, list[Tile]] = {}
    for tile in sorted(tiles, key=lambda tile: (tile.is_open, len(tile.cells), tile.rows, tile.picture)):
        size = "Any size" if tile.is_open else _TILE_GROUPS[min(max(len(tile.cells), 3), 6)]
        groups.setdefault(size, []).append(tile)
    return {size: tile_choices(some) for size, some in groups.items()}
