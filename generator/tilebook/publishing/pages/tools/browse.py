"""The browse page: its filters, and what they need to know beyond the search's index."""

import json
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tilebook.database import Database
from tilebook.entry.record import Summary
from tilebook.family import Family, Tile
from tilebook.family.definition import OPTIONS
from tilebook.family.names.naming import tile_name
from tilebook.family.open_ranges import includes
from tilebook.family.polyominoes import is_rectangle
from tilebook.family.tile import flattest_first
from tilebook.publishing.drawing.tiles import listed_tile_svg
from tilebook.publishing.pages.templating import Page, render, root_of

_COMMON_SHARE = 1 / 5
"""A tile is common if it has at least this share of the number of entries that the commonest has."""

_FOLDS: list[tuple[str, Callable[[Tile], bool]]] = [
    ("Tiles of any size", lambda tile: tile.is_open),
    ("Tiles with gaps", lambda tile: tile.has_gaps),
    ("Polycubes", lambda tile: tile.layers > 1),
    ("Other small tiles", lambda tile: len(tile.cells) < 5),
    ("Pentominoes", lambda tile: len(tile.cells) == 5),
    ("Larger bars, squares and rectangles", is_rectangle),
    ("Other larger tiles", lambda tile: True),
]
"""The headings under which rare tiles are folded away. A tile goes under the first whose test it passes."""

_FEATURES: list[tuple[str, str, str, str, Callable[[Family], object]]] = [
    ("box", "Box", "a box", "a flat board", lambda family: family.depth),
    ("shape", "Shape", "drawn", "not drawn", lambda family: family.shape),
    (
        "colours",
        "Colours",
        "some tile has several",
        "one each",
        lambda f: any(t.colours > 1 for t in f.tiles),
    ),
    ("quantities", "Quantities", "some tile has one", "none", lambda family: family.has_quantities),
    ("ranges", "Tiles of any size", "some", "none", lambda family: family.has_ranges),
    ("gaps", "Tiles with gaps", "some", "none", lambda family: family.has_gaps),
    ("by", "By number", "a triangle or a total", "neither", lambda family: family.by),
]
"""The yes-or-no filters. Each has a name, a label, the words for yes and no, and a test of a family."""


class _Choice(NamedTuple):
    """A tile to click. It stands for all its poses and mirror images, in any colours and quantity."""

    picture: str
    name: str
    caption: str
    """The name without any picture, to stand under the drawing."""
    drawing: str
    poses: list[str]
    """The pictures by which entries and addresses name it, without colours and quantities."""
    includes: list[str]
    """Its own picture, and if it is an open range those of the other choices that lie in it."""


def browse_page(database: Database, summaries: Sequence[Summary]) -> Page:
    """The browse page, with the filters that this database has a use for, and `details.json` beside it."""
    families = [summary.family for summary in summaries]
    common, folds = _tiles_to_click(families)
    body = render(
        "browse.html",
        root=root_of("browse/"),
        common=common,
        folds=folds,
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


def _tiles_to_click(families: Sequence[Family]) -> tuple[list[_Choice], dict[str, list[_Choice]]]:
    """The common tiles, and the rare ones by heading. The smallest come first, and each comes once."""
    free = {tile: _free_form(tile) for tile in {tile for family in families for tile in family.tiles}}
    uses = Counter(form for family in families for form in {free[tile] for tile in family.tiles})
    forms = sorted(uses, key=_plainest_first)
    common: list[_Choice] = []
    folds: dict[str, list[_Choice]] = {}
    for form in forms:
        choice = _choice(form, [tile for tile in free if free[tile] == form], forms)
        if uses[form] >= _COMMON_SHARE * max(uses.values()):
            common.append(choice)
        else:
            folds.setdefault(next(heading for heading, fits in _FOLDS if fits(form)), []).append(choice)
    return common, folds


def _free_form(tile: Tile) -> Tile:
    """The one tile that stands for all poses and mirror images of this one, in any colours and quantity.

    >>> [_free_form(Tile.from_picture(one)).picture for one in ("##/.#*2=1", "#/#|#/#", "#/-/#", "3..x1")]
    ['#./##', '##/##', '#-#', '1x3..']
    """
    return tile.plain.poses("free")[0]


def _plainest_first(tile: Tile) -> tuple[object, ...]:
    """A sort key: polyominoes, polycubes, tiles with gaps and then open ranges, each by size."""
    return tile.is_open, tile.has_gaps, tile.layers > 1, len(tile.cells), flattest_first(tile)


def _choice(form: Tile, tiles: Sequence[Tile], forms: Sequence[Tile]) -> _Choice:
    """The choice of a free form, which stands for these `tiles` and is one of the `forms`."""
    name, poses = tile_name(form), form.poses("free")
    return _Choice(
        picture=form.picture,
        name=name,
        caption=name.removesuffix(f" {form.picture}"),
        drawing=listed_tile_svg(form),
        poses=sorted({tile.plain.picture for tile in (form, *tiles)}),
        includes=[other.picture for other in forms if includes(poses, other)],
    )
