"""What a `[[family]]` or a `[[sweep]]` table stands for: its families, and words for them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb
from pathlib import Path

from tilebook.catalogue.values import (
    by_known_key,
    read_depth,
    read_flag,
    read_heights,
    read_shape,
    read_tiles,
    read_words,
)
from tilebook.errors import BadInput, TooLarge
from tilebook.family import OPTIONS, Family, Tile
from tilebook.family.definition import EXTRAS
from tilebook.family.names.naming import family_tiles_name, series_name, series_name_with, tiles_name
from tilebook.family.parsing import READING, GivenTiles, parse_family, parse_options

MAX_FAMILIES = 50_000

FAMILY_KEYS = ("tiles", "height", "heights", *OPTIONS, *EXTRAS, *READING, "title", "note", "terms_only")
_CHOICES = {
    "subsets_of": (None, "each of the {count:,} sets of tiles chosen from"),
    "each_of": (1, "any one of"),
    "pairs_of": (2, "each of the {count:,} pairs of tiles chosen from"),
}
"""The keys that give a complete set its pool.

Each has the number of tiles that a family takes from the pool, or None for any number, and the words for
that.
"""
COMPLETE_SET_KEYS = (*_CHOICES, "with", "height", "heights", *OPTIONS, *EXTRAS, *READING)


@dataclass(frozen=True)
class Table:
    """One `[[family]]` or `[[sweep]]` table of a catalogue, as the families that it stands for."""

    families: tuple[Family, ...]
    subject: str
    """The families in words, with m for the height."""
    is_complete_set: bool = False
    title: str = ""
    note: str = ""
    terms_only: bool = False


def read_family_table(table: Mapping[str, object], folder: Path) -> Table:
    """The families of a `[[family]]` table, one for each height. Any `@FILE` is looked for in `folder`.

    >>> table = read_family_table({"tiles": ["domino"], "heights": "2-3"}, Path())
    >>> [family.key for family in table.families]
    ['## 2 free any rectangle all', '## 3 free any rectangle all']
    """
    values = by_known_key(table, FAMILY_KEYS)
    family = _family(values, read_tiles(values, "tiles", folder), folder)
    heights = _heights(values, family)
    return Table(
        tuple(replace(family, height=height) for height in heights),
        series_name(family),
        title=read_words(values, "title"),
        note=read_words(values, "note"),
        terms_only=read_flag(values, "terms_only"),
    )


def read_complete_set(table: Mapping[str, object], folder: Path) -> Table:
    """The families of a `[[sweep]]` table, at each of its heights.

    There is one for each tile, pair or non-empty subset of the pool, smallest sets first, and each is joined
    by the tiles of `with`.
    """
    values = by_known_key(table, COMPLETE_SET_KEYS)
    if len(keys := [key for key in _CHOICES if key in values]) != 1:
        raise BadInput(
            "Give either 'subsets_of' or 'each_of' or 'pairs_of', as in each_of = [\"pentominoes\"]."
        )
    chosen, choice = _CHOICES[keys[0]]
    # A rule or a `by` may need tiles of both lists, so each is first read without those.
    board = {key: value for key, value in values.items() if key not in ("rule", "counting", "by")}
    pool = _family(board, read_tiles(values, keys[0], folder), folder)
    companions = _family(board, read_tiles(values, "with", folder), folder).tiles if "with" in values else ()
    if {tile.plain for tile in pool.tiles} & {tile.plain for tile in companions}:
        raise BadInput("A tile of 'with' is also among those that the sweep chooses from. Give it once.")
    whole = _family(values | {"each": None}, pool.tiles + companions, folder)
    heights = _heights(values, whole)
    sizes = [chosen] if chosen else range(1, len(pool.tiles) + 1)
    count = comb(len(pool.tiles), chosen) if chosen else 2 ** len(pool.tiles) - 1
    if not count:
        raise BadInput(f"'{keys[0]}' needs at least {chosen} different tiles.")
    check_family_count(count * len(heights))
    sets = [some + companions for size in sizes for some in combinations(pool.tiles, size)]
    families = tuple(replace(whole, tiles=tiles, height=height) for tiles in sets for height in heights)
    words = _tiles_in_words(pool, companions, choice, count)
    return Table(families, series_name_with(whole, words), is_complete_set=True)


def check_family_count(count: int) -> None:
    """Raise TooLarge if a catalogue may not list so many families."""
    if count > MAX_FAMILIES:
        raise TooLarge(f"There are too many families: a catalogue may list at most {MAX_FAMILIES:,}.")


def _family(values: Mapping[str, object], tiles: GivenTiles, folder: Path) -> Family:
    """The family of these tiles with the table's options, at height 1 unless it has a shape."""
    options = parse_options({option: values[option] for option in OPTIONS if option in values})
    shape, depth = read_shape(values, folder), read_depth(values)
    has_height = not shape or "height" in values or "heights" in values
    by = read_tiles(values, "by", folder) if values.get("by", []) != [] else None
    family = parse_family(
        tiles, 1 if has_height else None, **options, depth=depth, shape=shape, by=by, each=values.get("each")
    )
    family.check_length_varies()
    return family


def _heights(values: Mapping[str, object], family: Family) -> list[int]:
    """The heights of a table's families. A shape has only its own."""
    return [family.height] if "shape" in values else read_heights(values)


def _tiles_in_words(pool: Family, companions: tuple[Tile, ...], choice: str, count: int) -> str:
    """The words for the tiles of a complete set, as in "any one of the trominoes, together with dominoes"."""
    tiles = family_tiles_name(pool)
    words = tiles if count == 1 else f"{choice.format(count=count)} the {tiles.removeprefix('all ')}"
    if not companions:
        return words
    return f"{words}, together with {tiles_name(companions, pool.orientation, pool.grid.is_box)}"
