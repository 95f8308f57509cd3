"""Tiles and families as people type them. What could be read in two ways is refused, with the reason.

- `__init__.py`: `parse_family`, which reads the options and hands the tiles and the shape to the others.
- `items.py`: cuts a text of several tiles into items, and reads their quantities.
- `spellings.py`: an item that is one picture, size, range or name, with its colours.
- `pictures.py`: pictures, as people draw them and as programs save them. Tiles and shapes share this.
- `coordinates.py`: lists of cells, and matrices of 0 and 1. Tiles and shapes share this too.
- `phrases.py`: an item that is a phrase of a family's name, such as `squares of side 1 to 3`.
- `tile_files.py`: a file of tiles.
- `shapes.py`: the shape of a drawn board.
- `doubts.py`: warnings for what can be read, but was probably meant otherwise.

Words:

- *item*: one tile or one set of tiles as it was typed, with its colours and quantity: `trominoes*2=1`.
- *mark*: one character of a picture. In plain marks, a cell is `#` and a blank is `.`.
- *table*: a picture whose marks or numbers are fields, parted by commas, tabs, semicolons or spaces.
- *reading*: one way to understand a text. If two readings give different tiles, the text is ambiguous.

Most readers take a `text` that serves only to be quoted in a refusal.
"""

import logging
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from tilebook.errors import BadCall, BadInput, TooLarge
from tilebook.family.definition import EXTRAS, KINDS_OF, OPTIONS, Family
from tilebook.family.names.naming import series_name
from tilebook.family.parsing.coordinates import tiles_of_lists
from tilebook.family.parsing.doubts import warn_of_directions, warn_of_repeats
from tilebook.family.parsing.items import Item, quantity_after, read_items
from tilebook.family.parsing.pictures import MAX_CELLS, check_cells, check_not_rows
from tilebook.family.parsing.shapes import parse_shape
from tilebook.family.parsing.tile_files import read_tile_file
from tilebook.family.tile import Quantity, Tile
from tilebook.family.tile_sets import ALL_TILES
from tilebook.numbers import parse_number
from tilebook.text.english import did_you_mean, listed, plain, quoted, squashed
from tilebook.text.files import named_file

MAX_HEIGHT = 10**18

GivenTiles = str | os.PathLike[str] | Tile | Iterable[Any]
"""A text, a Tile, a list of coordinates or a matrix, or `@FILE` or a path for a file; or several of these."""

READING = ("cell", "each")
"""The options that say how the shape and the tiles are read. They are no part of the family."""

_SERIES_NAME = re.compile(
    r"(?:Total number of (?P<summed>.+?) in the )?(?P<head>.+?) with (?P<tiles>.+?)"
    r"(?P<tail>(?: \([a-z -]+\))?(?:, up to [a-z]+)?)(?:, by number of (?P<by>.+))?"
)
log = logging.getLogger("tilebook")


def parse_family(tiles: GivenTiles, height: int | str | None = None, **options: Any) -> Family:
    """The family of these tiles, height and options, each in any spelling that the manual allows.

    The options are the four of `OPTIONS`, `depth`, `by`, `each`, and `shape` with its `cell`.

    >>> parse_family(["Monomer", "2 x 1"], "4", rule="Tatami").key
    '#,## 4 free tatami rectangle all'
    >>> parse_family("1x1x2", 3, depth=3).key
    '## 3 free any rectangle all depth=3'
    """
    depth, shape, by, cell, each = (options.pop(name, None) for name in (*EXTRAS, *READING))
    if cell is not None and shape is None:
        raise BadInput("--cell says which mark of a shape is a cell, so it needs --shape.")
    chosen: dict[str, Any] = parse_options(options)
    if shape is not None and height is not None:
        raise BadInput(
            "A shape and a height do not combine, since the shape has its own rows. Give only one."
        )
    if shape is not None:
        chosen["shape"] = parse_shape(shape, cell=cell)
        height = chosen["shape"].count("/") + 1
    if height is None:
        raise BadCall(
            "The height is missing: give --height or --shape, or in Python, say, derive('domino', 4)."
        )
    if depth is not None:
        chosen["depth"] = parse_side(depth, "depth")
    orientation, solid = chosen.get("orientation", "free"), depth is not None
    items = _all_items(tiles, orientation, solid)
    family_tiles = _tiles_of(items, orientation, solid, each)
    return Family(family_tiles, parse_side(height), **chosen, by=_parse_by(by, items, orientation, solid))


def parse_series_name(name: str) -> Family:
    """The family of height 1 that has this `series_name`.

    >>> parse_series_name("Tatami tilings of an m x n cylinder with dominoes (one-sided)").key
    '## 1 one-sided tatami cylinder all'
    """
    parts = _SERIES_NAME.fullmatch(name)
    words = f"{parts['head']} {parts['tail']}".lower().replace("up to ", "up-to-") if parts else ""
    options: dict[str, Any] = {
        option: value
        for option, values in OPTIONS.items()
        for value in values
        if value in re.split("[ ,()]", words)
    }
    if parts and (by := parts["summed"] or parts["by"]):
        options["by"] = ALL_TILES if by == "tiles" else by
        if parts["summed"]:
            options["counting"] = "total"
    if not parts or series_name(family := parse_family(parts["tiles"], 1, **options)) != name:
        raise BadInput(f"{quoted(name)} is not the name of a family.")
    return family


def parse_side(side: int | str, what: str = "height") -> int:
    """A height or a depth as typed, from 1 to `MAX_HEIGHT`. `what` names it in messages."""
    value = parse_number(side, what)
    if value < 1:
        raise BadInput(f"The {what} must be at least 1, not 0.")
    if value > MAX_HEIGHT:
        raise TooLarge(f"The {what} is too large: it may be at most 10^18.")
    return value


def parse_options(options: Mapping[str, object]) -> dict[str, str]:
    """The options that are given, each with its value as `OPTIONS` spells it."""
    chosen = {}
    for option, value in options.items():
        if option not in OPTIONS:
            offer = did_you_mean(option, known := [*OPTIONS, *EXTRAS, *READING])
            raise BadInput(f"{quoted(option)} is not an option: they are {listed(known)}.{offer}")
        spellings = {
            squashed(word): kind.name for kind in KINDS_OF[option].values() for word in kind.spellings
        }
        if not isinstance(value, str) or squashed(value) not in spellings:
            raise BadInput(
                f"The {option} must be {listed(OPTIONS[option], 'or')}, not {quoted(str(value))}."
                + did_you_mean(str(value), spellings)
            )
        chosen[option] = spellings[squashed(value)]
    return chosen


def parse_tiles(text: GivenTiles, orientation: str = "free") -> tuple[Tile, ...]:
    """Read pictures, sizes, names and lists, with `*colours` and `=quantity`; several if commas part them.

    The orientation decides what a set holds: `tetrominoes` are 5, 7 or 19.

    >>> [tile.picture for tile in parse_tiles("L tromino, 2x1*3")]
    ['#./##', '#/#*3']
    """
    return _tiles_of(_all_items(text, orientation, solid=False), orientation, solid=False, each=None)


def _parse_by(
    given: GivenTiles | None, tiles: Sequence[Item], orientation: str, solid: bool
) -> tuple[str, ...]:
    """The pictures of the tiles to count by, among which `all` may stand."""
    if given is None:
        return ()
    members = list(given) if isinstance(given, list | tuple | set) else [given]
    named = [
        one for one in members if not (isinstance(one, str) and squashed(one) in (ALL_TILES, "alltiles"))
    ]
    try:
        items = list(_items(named, orientation, solid)) if named else []
    except BadInput as fault:
        raise type(fault)(f"In --by: {fault}") from None
    if items:
        warn_of_directions(tiles, items, orientation, solid)
    pictures = tuple(tile.picture for item in items for tile in item.tiles)
    return (*pictures, ALL_TILES) if len(named) < len(members) else pictures


def _all_items(given: GivenTiles, orientation: str, solid: bool) -> list[Item]:
    """The items of all that is given as tiles, unless they are too large or look like one tile's rows."""
    items, cells = [], 0
    for item in _items(given, orientation, solid):
        check_cells(cells := cells + sum(len(tile.cells) for tile in item.tiles), item.text)
        items.append(item)
    check_not_rows([item.text for item in items])
    return items


def _tiles_of(items: list[Item], orientation: str, solid: bool, each: object) -> tuple[Tile, ...]:
    """The tiles of the items, each once. `each` is the quantity that --each gives, or None."""
    if each is not None:
        items = _in_quantity(items, each, orientation, solid)
    warn_of_repeats(items, orientation, solid)
    return tuple(dict.fromkeys(tile for item in items for tile in item.tiles))


def _in_quantity(items: list[Item], each: object, orientation: str, solid: bool) -> list[Item]:
    """The items with the quantity `each` wherever they have none.

    A puzzle may list one piece twice, to use two, so copies of a tile add up.
    """
    if isinstance(each, tuple) and len(each) == 2:
        each = f"{each[0]}..{'' if each[1] is None else each[1]}"
    least, most = quantity_after(plain(str(each)).removeprefix("="), f"--each={each}")
    copies = Counter(
        tile for item in items if not item.has_quantity for tile in item.canonical_tiles(orientation, solid)
    )
    settled = [item for item in items if item.has_quantity]
    for tile, count in copies.items():
        quantity = Quantity(least * count, None if most is None else most * count)
        if count > 1:
            log.warning(
                "Note: the tile %s is given %d times, so it has the quantity %s. "
                "Its copies are not told apart.",
                quoted(tile.picture),
                count,
                quantity.text.removeprefix("=") or "0..",
            )
        settled.append(Item(tile.picture, (tile.altered(quantity=quantity),)))
    return settled


def _items(given: object, orientation: str, solid: bool, outermost: bool = True) -> Iterator[Item]:
    """The items of a file, a text, a Tile or a list. Only the `outermost` list may hold a mixture of them."""
    if path := named_file(given):
        yield from read_tile_file(path, orientation, solid)
    elif isinstance(given, str):
        yield from read_items(plain(given), orientation, solid)
    elif isinstance(given, Tile):
        yield Item("a Tile", (given,))
    elif isinstance(given, Mapping):
        raise BadInput(
            "The tiles are a dictionary: are its numbers colours or quantities? Give colours as in "
            "['monomino*3', 'domino*2'], or quantities as in ['monomino=3', 'domino=2']."
        )
    elif not isinstance(given, Iterable) or isinstance(given, bytes):
        raise BadInput(
            f"A tile is given as text, such as '##' or 'domino', or as a Tile, not as {type(given).__name__}."
        )
    else:
        members = list(islice(given, MAX_CELLS + 1))
        check_cells(len(members), "the list")
        if outermost and not (members and all(map(_is_list, members))):
            for member in members:
                yield from _items(member, orientation, solid, outermost=False)
        else:
            text = "the list" if len(members) > 100 else str(members)
            yield Item(text, tiles_of_lists(members, orientation, text, solid))


def _is_list(member: object) -> bool:
    return isinstance(member, Iterable) and not isinstance(member, str | bytes | Mapping)
