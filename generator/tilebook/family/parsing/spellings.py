"""The tiles of one picture, size or name, with their colours. A side may be a range: `1x1..4`, `1x3..`."""

import re
from itertools import product
from math import prod

from tilebook.errors import BadInput, TooLarge
from tilebook.family.names.vocabulary import brick_nouns, named_tiles, rectangle_nouns
from tilebook.family.options.kinds import ORIENTATIONS
from tilebook.family.parsing.pictures import check_cells, is_picture, read_picture
from tilebook.family.polyominoes import brick, is_rectangle, rectangle
from tilebook.family.tile import Opening, Tile
from tilebook.numbers import parse_number
from tilebook.text.english import quoted

MAX_COLOURS = 10**9

_TIMES = "[ -]*(?:x|×|by)[ -]*"
_SIZE = re.compile(rf"([0-9]+){_TIMES}([0-9]+)[ -]*([a-z]*)")
_BRICK = re.compile(rf"([0-9]+){_TIMES}([0-9]+){_TIMES}([0-9]+)[ -]*([a-z]*)")
_FRACTIONAL_SIZE = re.compile(rf"[0-9./½¼¾]*(?:[0-9]|[½¼¾])(?:{_TIMES}[0-9./½¼¾]*[0-9½¼¾]){{1,2}}[ a-z-]*")
_COLOURS = re.compile(r"-?[0-9][0-9_,'^e]*")
_DIRECTION = re.compile(r"(horizontal|vertical)[ -]+(.+)", re.IGNORECASE)
_RANGE_NAMES = {"bars": "1x1..", "rectangles": "1..x1..", "squares": "squares"}
_SIDE = r"([0-9]{1,9}|(?=\.\.))( *\.\. *([0-9]{1,9})?)?"
_RANGED_SIZE = re.compile(
    rf"{_SIDE} *(?:x|×|by) *{_SIDE}(?: *(?:x|×|by) *{_SIDE})?(?: +(?:rectangles|bricks|bars|tiles))?"
)
_LONGEST_OPEN = 999


def without_colours(text: str) -> tuple[str, str | None]:
    """The text before a final `*3`, and that number as typed. The number is None if there is none."""
    body, star, colours = text.rpartition("*")
    return (body, colours.strip()) if star and _COLOURS.fullmatch(colours.strip()) else (text, None)


def coloured_tiles(text: str, orientation: str) -> tuple[Tile, ...]:
    """The tiles of one picture, size or name, which may end in a number of colours.

    >>> [tile.picture for tile in coloured_tiles("trominoes*2", "free")]
    ['###*2', '#./##*2']
    """
    body, colours = without_colours(text)
    if colours is None:
        return plain_tiles(text, orientation)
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
    return in_colours(plain_tiles(body, orientation), colours, text)


def in_colours(tiles: tuple[Tile, ...], colours: str | None, text: str) -> tuple[Tile, ...]:
    """The tiles in the number of colours that is typed, or as they are if that is None."""
    if colours is None:
        return tiles
    if any(tile.colours > 1 for tile in tiles):
        raise BadInput(f"{quoted(text.strip())} gives the number of colours twice.")
    count = parse_number(colours, "number of colours")
    if count > MAX_COLOURS:
        raise TooLarge(f"{quoted(text.strip())} has too many colours: the most is {MAX_COLOURS:,}.")
    return tuple(tile.altered(count) for tile in tiles)


def plain_tiles(text: str, orientation: str) -> tuple[Tile, ...]:
    """The tiles of one picture, size, range or name that has no colours and no quantity."""
    if is_picture(text):
        return (read_picture(text),)
    text = text.strip()
    if not ORIENTATIONS[orientation].turns and text.lower() == "all bars":
        return Tile.from_picture("1x1.."), Tile.from_picture("1..x1")
    if ranged := _ranged_tiles(text):
        return ranged
    if size := _SIZE.fullmatch(text.lower()):
        return (_rectangle(size),)
    if size := _BRICK.fullmatch(text.lower()):
        return (_brick(size),)
    if _FRACTIONAL_SIZE.fullmatch(text.lower()):
        raise BadInput(
            f"{quoted(text)} has a side that is not written as a whole number. Scale the board and the tiles "
            "to whole numbers: bricks of 1.5 x 1 on a board of 2 x 6 are bricks of 3 x 2 on one of 4 x 12."
        )
    if direction := _DIRECTION.fullmatch(text):
        return _lying(direction, orientation)
    return named_tiles(text, orientation)


def _rectangle(size: re.Match[str]) -> Tile:
    text = size.string
    rows, columns = parse_number(size[1], "number of rows"), parse_number(size[2], "number of columns")
    if rows * columns == 0:
        raise BadInput(f"{quoted(text)} is empty: a rectangle needs at least 1 row and 1 column.")
    check_cells(rows * columns, text)
    if size[3] and size[3] not in rectangle_nouns(rows, columns):
        raise BadInput(
            f"{quoted(text)} is not a tile: {quoted(size[3])} is no word for a rectangle of that size. "
            f"Write '{rows}x{columns}' alone."
        )
    return rectangle(rows, columns)


def _brick(size: re.Match[str]) -> Tile:
    text = size.string
    rows, columns, layers = (parse_number(side, "side of a brick") for side in size.groups()[:3])
    if rows * columns * layers == 0:
        raise BadInput(f"{quoted(text)} is empty: a brick needs at least 1 row, 1 column and 1 layer.")
    check_cells(rows * columns * layers, text)
    if size[4] and size[4] not in brick_nouns(rows, columns, layers):
        raise BadInput(
            f"{quoted(text)} is not a tile: {quoted(size[4])} is no word for a brick of that size. "
            f"Write '{rows}x{columns}x{layers}' alone."
        )
    return brick(rows, columns, layers)


def _lying(direction: re.Match[str], orientation: str) -> tuple[Tile, ...]:
    """The rectangles of a text such as `horizontal dominoes`, with their longer side running that way."""
    text, name = direction.string, direction[2]
    tiles = () if _DIRECTION.fullmatch(name) else plain_tiles(name, "free")
    if not tiles or not all(map(is_rectangle, tiles)):
        raise BadInput(f"{quoted(text)} is not a tile: only a rectangle is horizontal or vertical.")
    if ORIENTATIONS[orientation].turns:
        raise BadInput(
            f"{quoted(text)} lies in one way, but {orientation} tiles may be turned. "
            f"Set the orientation to fixed, or write {quoted(name)}."
        )
    if any(tile.is_open and (tile.rows > 1 or tile.opening.rows) for tile in tiles):
        raise BadInput(f"{quoted(text)} is ambiguous: give the range as rows by columns.")
    flat = (tile if tile.rows <= tile.columns else tile.transposed() for tile in tiles)
    return tuple(tile if direction[1].lower() == "horizontal" else tile.transposed() for tile in flat)


def _ranged_tiles(text: str) -> tuple[Tile, ...] | None:
    """The tiles of a size in which a side is a range, or None if the text is no such size.

    `bars`, `rectangles` and `squares` are names for three. Bars are 1 x k, so fixed ones are horizontal.

    >>> [tile.picture for tile in _ranged_tiles("1..2x3..")], len(_ranged_tiles("1x1..4"))
    (['1x3..', '2x3..'], 4)
    """
    if name := _RANGE_NAMES.get(text.lower().removeprefix("all ")):
        return (Tile.from_picture(name),)
    if ".." not in text or not (size := _RANGED_SIZE.fullmatch(text.lower())):
        return None
    sides, is_open = [], []
    for first, dots, last in (size.group(1, 2, 3), size.group(4, 5, 6), size.group(7, 8, 9)):
        sides.append(range(1, 2) if first is None else _side(first, last, text))
        is_open.append(bool(dots and not last))
    if size[7] is not None and any(is_open):
        raise BadInput(
            f"{quoted(text)} has an open range, which does not combine with a depth. Give it an end."
        )
    check_cells(prod(len(side) * (side[0] + side[-1]) // 2 for side in sides), text)
    if any(is_open) and max(side[-1] for side in sides) > _LONGEST_OPEN:
        raise TooLarge(f"{quoted(text)} is too large: an open range may start at {_LONGEST_OPEN} at most.")
    return tuple(brick(*one).altered(opening=Opening(*is_open[:2])) for one in product(*sides))


def _side(first: str, last: str | None, text: str) -> range:
    """The sizes that one side may have. For an open side, that is only the least."""
    low = int(first or 1)
    high = int(last) if last else low
    if high < low and high:
        raise BadInput(
            f"{quoted(text)} has a reversed range: write {high}..{low} for the sides from {high} to {low}."
        )
    if min(low, high) == 0:
        raise BadInput(f"{quoted(text)} has a side of 0: a range of sizes starts at 1 or more.")
    return range(low, high + 1)
