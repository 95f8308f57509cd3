"""The browse page."""

from collections.abc import Sequence

from tilebook.entry.record import Summary
from tilebook.family import Quantity
from tilebook.family.definition import OPTIONS
from tilebook.family.naming import tile_name
from tilebook.publishing.drawing.tiles import listed_tile_svg
from tilebook.publishing.pages.page import Page, root_of
from tilebook.publishing.pages.templating import render

_TILE_GROUPS = {3: "Up to 3 cells", 4: "4 cells", 5: "5 cells", 6: "Larger"}


def browse_page(summaries: Sequence[Summary]) -> Page:
    families = [summary.family for summary in summaries]
    browse = render(
        "browse.html",
        root=root_of("browse/"),
        tile_groups=_tile_groups(summaries),
        heights=sorted({family.height for family in families}),
        depths=sorted({family.depth for family in families if family.depth}),
        has_shapes=any(family.shape for family in families),
        has_quantities=any(family.has_quantities for family in families),
        has_by=any(family.by for family in families),
        options={
            option: [value for value in values if any(getattr(f, option) == value for f in families)]
            for option, values in OPTIONS.items()
        },
    )
    return Page(
        "browse/", "Browse", browse, "Filter the tiling counts by tiles, height, rule, board and order."
    )


def _tile_groups(summaries: Sequence[Summary]) -> dict[str, list[dict[str, str]]]:
    """The tiles to click, by size. Each stands for itself in any quantity."""
    tiles = {tile.altered(quantity=Quantity()) for summary in summaries for tile in summary.family.tiles}
    groups: dict[str, list[dict[str, str]]] = {}
    for tile in sorted(tiles, key=lambda tile: (not tile.is_open, len(tile.cells), tile.rows, tile.picture)):
        is_turned = tile != tile.shapes("free")[0]
        name = tile_name(tile, "fixed" if is_turned else "free")
        group = groups.setdefault(
            "Any size" if tile.is_open else _TILE_GROUPS[min(max(len(tile.cells), 3), 6)], []
        )
        group.append({"picture": tile.picture, "name": name, "drawing": listed_tile_svg(tile)})
    return groups
