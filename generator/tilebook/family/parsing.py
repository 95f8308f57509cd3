"""Tiles and families as people type them. What could be read in two ways is refused, with the reason."""

import re
from collections.abc import Iterable, Mapping

from tilebook.errors import BadInput, TooLarge
from tilebook.family.family import OPTIONS, Family
from tilebook.family.names import named_tiles, rectangle_nouns
from tilebook.family.pictures import check_cells, check_not_rows, is_picture, read_picture
from tilebook.family.polyominoes import coloured, rectangle
from tilebook.family.tile import Tile
from tilebook.numbers import parse_number
from tilebook.wording import did_you_mean, listed, plain, quoted, squashed

MAX_COLOURS = 10**9
MAX_HEIGHT = 10**18

_SEPARATOR = re.compile(r"[,;+&]|\band\b", re.IGNORECASE)
_SIZE = re.compile(r"([0-9]+)[ -]*(?:x|×|by)[ -]*([0-9]+)[ -]*([a-z]*)")


def parse_family(tiles: str | Iterable[str], height: int | str, **options: str) -> Family:
    """
    >>> parse_family(["Monomer", "2 x 1"], "4", rule="Tatami").key
    '#,## 4 free tatami rectangle all'
    """
    chosen = parse_options(options)
    return Family(parse_tiles(tiles, chosen.get("orientation", "free")), parse_height(height), **chosen)


def parse_height(height: int | str) -> int:
    value = parse_number(height, "height")
    if value < 1:
        raise BadInput("The height must be at least 1, not 0.")
    if value > MAX_HEIGHT:
        raise TooLarge("The height is too large: it may be at most 10^18.")
    return value


def parse_options(options: Mapping[str, object]) -> dict[str, str]:
    """The options that are given, each with its value as `OPTIONS` spells it."""
    chosen = {}
    for option, value in options.items():
        if option not in OPTIONS:
            offer = did_you_mean(option, list(OPTIONS))
            raise BadInput(f"{quoted(option)} is not an option: they are {listed(list(OPTIONS))}.{offer}")
        spellings = {squashed(choice): choice for choice in OPTIONS[option]}
        if not isinstance(value, str) or squashed(value) not in spellings:
            raise BadInput(
                f"The {option} must be {listed(OPTIONS[option], 'or')}, not {quoted(str(value))}."
                + did_you_mean(str(value), spellings)
            )
        chosen[option] = spellings[squashed(value)]
    return chosen


def parse_tiles(text: str | Iterable[str], orientation: str = "free") -> tuple[Tile, ...]:
    """Read pictures, sizes and names, each with `*colours` or without, and several if commas part them.

    The orientation decides only what a set holds: `tetrominoes` are 5, 7 or 19.

    >>> [tile.picture for tile in parse_tiles("L tromino, 2x1*3")]
    ['#./##', '#/#*3']
    """
    items: list[str] = []
    for given in text if isinstance(text, Iterable) and not isinstance(text, str) else [text]:
        if not isinstance(given, str):
            raise BadInput(
                f"A tile is given as text, such as '##' or 'domino', not as {type(given).__name__}."
            )
        items += _items(plain(given))
    check_not_rows(items)
    tiles: list[Tile] = []
    cells = 0
    for item in items:
        found = _coloured_tiles(item, orientation)
        cells += sum(len(tile.cells) for tile in found)
        check_cells(cells, item)
        tiles += found
    return tuple(dict.fromkeys(tiles))


def _items(text: str) -> list[str]:
    """The text of each tile or set. Lines are a picture's rows, or else each holds its own tiles."""
    parts = [part for part in _SEPARATOR.split(text) if part.strip()]
    if len(parts) > 1 and len(text.strip().splitlines()) > 1 and any(map(is_picture, parts)):
        raise BadInput(f"{quoted(text)} is ambiguous: give a picture of several lines on its own.")
    items: list[str] = []
    for part in parts:
        items += [part] if is_picture(_without_colours(part)[0]) else filter(str.strip, part.splitlines())
    return items or [""]


def _without_colours(text: str) -> tuple[str, str | None]:
    body, star, colours = text.rpartition("*")
    return (body, colours.strip()) if star and re.fullmatch(r"-?[0-9]+", colours.strip()) else (text, None)


def _coloured_tiles(text: str, orientation: str) -> tuple[Tile, ...]:
    body, colours = _without_colours(text)
    if colours is None:
        return _plain_tiles(text, orientation)
    if "*" in body or not body.strip():
        raise BadInput(
            f"{quoted(text.strip())} is ambiguous, since '*' may be a cell or come before the number of "
            "colours. To give colours, draw the cells with '#' and use one '*', as in '##*3'."
        )
    if body.strip().isdecimal():
        raise BadInput(
            f"{quoted(text.strip())} is ambiguous, since '*' comes before a number of colours. "
            "Write a rectangle with 'x', as in '2x3'."
        )
    count = parse_number(colours, "number of colours")
    if count > MAX_COLOURS:
        raise TooLarge(f"{quoted(text.strip())} has too many colours: the most is {MAX_COLOURS:,}.")
    return tuple(coloured(tile, count) for tile in _plain_tiles(body, orientation))


def _plain_tiles(text: str, orientation: str) -> tuple[Tile, ...]:
    if is_picture(text):
        return (read_picture(text),)
    text = text.strip()
    size = _SIZE.fullmatch(text.lower())
    if not size:
        return named_tiles(text, orientation)
    rows, columns = parse_number(size[1], "number of rows"), parse_number(size[2], "number of columns")
    if rows * columns == 0:
        raise BadInput(f"{quoted(text)} is empty: a rectangle needs at least 1 row and 1 column.")
    check_cells(rows * columns, text)
    if size[3] and size[3] not in rectangle_nouns(rows, columns):
        raise BadInput(
            f"{quoted(text)} is not a tile: {quoted(size[3])} is no word for a rectangle of that size. "
            f"Write '{rows}x{columns}' alone."
        )
    return (rectangle(rows, columns),)
