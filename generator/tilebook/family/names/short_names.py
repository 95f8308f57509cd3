"""The names that pages give to entries and series, in words alone, and what their tilings are in a graph.

The full name of naming.py writes out a tile or a board that has no word, as in `hexominoes #../##./###`. That
one is stored, since no two families share it. A short name says only that there is such a tile or board, and
its page shows the picture.
"""

from collections import defaultdict
from collections.abc import Sequence

from tilebook.family.definition import Family
from tilebook.family.names.board_names import board_name
from tilebook.family.names.naming import (
    colour_words,
    family_name,
    name_with,
    series_name,
    tile_name,
    tile_phrases,
    tiles_name,
)
from tilebook.family.names.vocabulary import kind, number_word
from tilebook.family.tile import Tile
from tilebook.text.english import listed, listed_numbers

_MATCHINGS = {frozenset({"##"}): "perfect matchings", frozenset({"#", "##"}): "matchings"}
"""What tilings are in the graph of the cells, by the tiles' pictures. A domino is an edge."""


def short_name(family: Family) -> str:
    """The title of the family's page.

    >>> short_name(Family.from_json({"tiles": ["#", "#--#", "#.#/###/#.."], "shape": "#(#)/#(.)/.(#)"}))
    'Tilings of a 3 x (n + 1) shape with monominoes and two other kinds of tile'
    >>> short_name(Family.from_json({"tiles": ["#", "#--#"], "height": 1}))
    'Tilings of a 1 x n board with monominoes and split dominoes with a gap of 2'
    """
    return _shortened(family, any_height=False) if _needs_pictures(family) else family_name(family)


def short_series_name(family: Family) -> str:
    """The title of the page of the family's series."""
    return _shortened(family, any_height=True) if _needs_pictures(family) else series_name(family)


def _needs_pictures(family: Family) -> bool:
    """Whether the family's full name has a picture in it."""
    return "#" in family_name(family)


def _shortened(family: Family, any_height: bool) -> str:
    """The name of the family, or with `any_height` of its series, with words in place of pictures."""
    board, _, picture = board_name(family.grid, any_height).partition(" board of shape ")
    if picture:
        board += f" shape{picture.lstrip('#./()')}"
    marked = _tile_words(family.by_tiles, family).removeprefix("all ") or "tiles"
    return name_with(family, board, _tile_words(family.tiles, family), marked)


def _tile_words(tiles: Sequence[Tile], family: Family) -> str:
    """Words for some of the family's tiles, with no picture among them."""
    reading = family.orientation, family.grid.is_box
    drawn = [tile for tile in tiles if "#" in tile_name(tile, *reading)]
    if "#" not in (whole := tiles_name(tuple(tiles), *reading)):
        return whole
    parts = tile_phrases([tile for tile in tiles if tile not in drawn], *reading)
    if not all(_pair_noun(tile, family) and not tile.is_limited for tile in drawn):
        return listed([*parts, _kinds_of(drawn, family, has_more=bool(parts))])
    gaps = defaultdict(list)
    for tile in drawn:
        gaps[colour_words(tile.colours) + _pair_noun(tile, family)].append(tile.rows + tile.columns - 3)
    for noun, widths in gaps.items():
        sizes = f" with {'a gap' if len(widths) == 1 else 'gaps'} of {listed_numbers(widths)}"
        parts.append(noun + sizes if "split" in noun else noun)
    return listed(parts)


def _pair_noun(tile: Tile, family: Family) -> str:
    """Words for two cells in a line or corner to corner, if the tile is that and they say how it lies."""
    turns = family.kinds.orientation.turns
    if len(tile.cells) != 2 or tile.layers > 1:
        return ""
    if min(tile.rows, tile.columns) == 1:
        direction = "horizontal " if tile.rows == 1 else "vertical "
        return "split dominoes" if turns else f"{direction}split dominoes"
    return "diagonal pairs" if tile.rows == tile.columns == 2 and turns else ""


def _kinds_of(tiles: Sequence[Tile], family: Family, has_more: bool) -> str:
    """Words that only count the tiles: `two kinds of hexomino`. With `has_more`, others come before them."""
    nouns = {
        tile_name(tile.plain, family.orientation, family.grid.is_box).rpartition(" ")[0] for tile in tiles
    }
    other = "other " if has_more and len(nouns) != 1 else ""
    noun = nouns.pop() if len(nouns) == 1 else "tile"
    if len(tiles) == 1 and tiles[0].has_gaps and not family.grid.is_box:
        noun = f"gapped {kind(len(tiles[0].cells))}"
    if len(colours := {tile.colours for tile in tiles}) == 1:
        noun = colour_words(colours.pop()) + noun
    limited = " in limited numbers" if any(tile.is_limited for tile in tiles) else ""
    return f"{number_word(len(tiles))} {other}{'kind' if len(tiles) == 1 else 'kinds'} of {noun}{limited}"


def matchings_of(family: Family) -> str | None:
    """What the family's tilings are in the graph of the board's cells, if they are matchings. Else None.

    >>> [matchings_of(Family.from_json({"tiles": t, "height": 2})) for t in (["##"], ["#", "##"], ["##*2"])]
    ['perfect matchings', 'matchings', None]
    """
    if family.chosen.keys() - {"board"}:
        return None
    # A picture shows the colours and the quantity too.
    return _MATCHINGS.get(frozenset(family.pictures))
