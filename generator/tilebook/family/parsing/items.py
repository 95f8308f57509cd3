"""A text of several tiles, cut into its items, each with its colours and its quantity.

An item is a picture, a size, a name, a phrase or a list. Its quantity is `=4`, `=0..2` or `=1..` after it, or
words such as `at most two` before it.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tilebook.errors import BadInput
from tilebook.family.names.vocabulary import NUMBER_WORDS
from tilebook.family.parsing.coordinates import end_of_list, read_list
from tilebook.family.parsing.phrases import read_phrase
from tilebook.family.parsing.pictures import as_table, is_picture, text_of_table
from tilebook.family.parsing.spellings import coloured_tiles, in_colours, without_colours
from tilebook.family.tile import Quantity, Tile
from tilebook.numbers import parse_number
from tilebook.text.english import quoted

_NUMBER = r"[0-9]{1,3}(?:,[0-9]{3})+(?![0-9]|[ -]*(?:x|×|by|colo))|[0-9][0-9_'^e]*"
_SEPARATOR = r"[,;+&]|\b(?:and|or)\b"
_GAP = re.compile(rf"(?:\s*(?:{_SEPARATOR}))*", re.IGNORECASE)
_END = re.compile(rf"\s*(?:{_SEPARATOR}|[\r\n]|\Z)", re.IGNORECASE)
_MORE = re.compile(r"\s*\S")
_BODY = re.compile(rf"(?:\* *(?:{_NUMBER})|(?!{_SEPARATOR}| in [0-9]|=).)*", re.IGNORECASE | re.DOTALL)
_COLOURS_BEFORE = re.compile(r"\s*(?:(all )?([0-9]+(?:,[0-9]{3})*)[ -]colou?r(?:ed)? +)?", re.IGNORECASE)
_COLOURS_AFTER = re.compile(rf" *\* *({_NUMBER})|,? in ({_NUMBER}) colou?rs?\b", re.IGNORECASE)
_QUANTITY_AFTER = re.compile(rf" *=((?:{_NUMBER}|(?!{_SEPARATOR}).)*)", re.IGNORECASE)
_COUNT = rf"(?:[0-9]{{1,19}}|{'|'.join(NUMBER_WORDS)})"
_QUANTITY_BEFORE = re.compile(
    rf"\s*(?:(?P<how>exactly|at most|at least) +(?P<count>{_COUNT})"
    rf"|(?P<first>{_COUNT}) +to +(?P<last>{_COUNT})) +(?P<each>each of +)?",
    re.IGNORECASE,
)
_HINT = "Write '##=4' for exactly four, '#=0..2' for at most two, or '#=1..' for at least one."


class Item(NamedTuple):
    """One tile or one set of tiles, with the text from which it was read."""

    text: str
    tiles: tuple[Tile, ...]

    @property
    def has_quantity(self) -> bool:
        """Whether a quantity was typed, even one that allows any number."""
        return "=" in self.text or any(tile.is_limited for tile in self.tiles)

    def canonical_tiles(self, orientation: str, solid: bool) -> list[Tile]:
        """Its tiles in canonical form. One that it names twice comes twice."""
        tiles = [tile.poses(orientation, solid)[0] for tile in self.tiles]
        is_range = re.search(r"[0-9] *\.\.|\.\. *[0-9]", self.text.partition("=")[0])
        # Two one-sided tiles of a flat set may be one in space, and a range may have a size both ways round.
        return list(dict.fromkeys(tiles)) if solid or is_range else tiles


def read_items(text: str, orientation: str, solid: bool) -> Iterator[Item]:
    """The items of a text, one by one as they are read.

    >>> [item.text for item in read_items("[(0,0), (0,2), (0,1)] and domino*1,000, 2x2", "free", False)]
    ['[(0,0), (0,2), (0,1)]', 'domino*1,000', '2x2']
    """
    if "\n" in text.strip() and (table := as_table(text)) and "/" not in text:
        text = text_of_table(table)
    start, last = _past_gap(text, 0, ""), len(text.rstrip())
    if start >= last:
        yield Item("", coloured_tiles("", orientation))
    parts = [part for part in re.split(_SEPARATOR, text, flags=re.IGNORECASE) if part.strip()]
    mixed = len(parts) > 1 and len(text.strip().splitlines()) > 1
    has_choice = has_quantity = False
    while start < last:
        tiles, end = _read_item(text, start, orientation, solid)
        item = text[start:end].strip()
        if mixed and is_picture(item):
            raise BadInput(f"{quoted(text)} is ambiguous: give a picture of several lines on its own.")
        start = _past_gap(text, end, item)
        has_choice |= "or" in text[end:start].lower()
        has_quantity |= any(tile.is_limited for tile in tiles)
        if has_choice and has_quantity:
            raise BadInput(
                f"{quoted(text)} is ambiguous: every quantity must hold, so 'or' cannot offer a choice of "
                "them. Part the tiles with commas, or count each case by itself."
            )
        yield Item(item, tiles)


def _read_item(text: str, start: int, orientation: str, solid: bool) -> tuple[tuple[Tile, ...], int]:
    """The tiles of the item that starts there, in their colours and quantity, and where it ends."""
    words = _QUANTITY_BEFORE.match(text, start)
    tiles, end = _read_coloured(text, words.end() if words else start, orientation, solid)
    if words:
        item = text[start:end].strip()
        tiles = _in_quantity(tiles, _quantity_before(words, tiles, item), item)
    if after := _QUANTITY_AFTER.match(text, end):
        item, end = text[start : after.end()].strip(), after.end()
        tiles = _in_quantity(tiles, quantity_after(after[1], item), item)
    if not _END.match(text, end):
        raise BadInput(
            f"{quoted(text[end:].strip())} cannot follow the tile {quoted(text[start:end].strip())}."
        )
    return tiles, end


def _read_coloured(text: str, start: int, orientation: str, solid: bool) -> tuple[tuple[Tile, ...], int]:
    """The tiles that start there, with any colours before or after them, and where they end."""
    before = _matched(_COLOURS_BEFORE, text, start)
    if end := end_of_list(text, before.end()):
        tiles = read_list(text[before.end() : end], orientation, solid)
    elif phrase := read_phrase(text, before.end(), orientation):
        tiles, end = phrase
    else:
        # The margin of a picture's first row is part of it.
        first = before.end() if before[2] else start
        body = _matched(_BODY, text, first)[0]
        if not is_picture(without_colours(body)[0]):
            body = body[: len(body) - len(body.lstrip())] + body.lstrip().splitlines()[0]
        tiles, end = coloured_tiles((before[1] or "") + body, orientation), first + len(body)
    tiles = in_colours(tiles, before[2], text[start:end])
    if after := _COLOURS_AFTER.match(text, end):
        tiles, end = in_colours(tiles, after[1] or after[2], text[start : after.end()]), after.end()
    return tiles, end


def _past_gap(text: str, start: int, item: str) -> int:
    """Where the next item starts, past any commas and joining words after `item`.

    A spare comma means nothing. A spare `+` or `and` meant something that is not there, and is refused.
    """
    gap = _matched(_GAP, text, start)
    marks = gap[0].lower()
    joins = re.findall(r"[+&]|and|or", marks)
    if joins and not (item and len(joins) == 1 and marks.endswith(joins[0]) and _MORE.match(text, gap.end())):
        fault = f"{quoted(text.strip())} has {joins[0]!r} with no tile on one side of it."
        if joins[0] == "+" and re.fullmatch(r"[0-9]+ *[x×] *[0-9]+|.*= *[0-9]+", item):
            fault += f" For that number or any greater one, write {quoted(item + '..')}."
        raise BadInput(fault)
    return gap.end()


def _matched(pattern: re.Pattern[str], text: str, start: int) -> re.Match[str]:
    """The match at `start` of a pattern that cannot fail, since it matches an empty text too."""
    found = pattern.match(text, start)
    assert found
    return found


def quantity_after(typed: str, text: str) -> Quantity:
    """The quantity that is typed after an `=`.

    >>> [quantity_after(typed, "").text for typed in ("4", " ..2", "1,000 ..")]
    ['=4', '=0..2', '=1000..']
    """
    if "*" in typed:
        raise BadInput(f"{quoted(text)} is ambiguous: give the colours before the quantity, as in '##*3=4'.")
    first, dots, last = (part.strip() for part in typed.partition(".."))
    if not (first or last) or re.search(r"[^0-9_,'^e]", first + last):
        raise BadInput(f"{quoted(text)} has no quantity after its '='. {_HINT}")
    least = parse_number(first or "0", "quantity")
    if not last:
        return Quantity(least, None if dots else least)
    return _ordered(least, parse_number(last, "quantity"), text)


def _quantity_before(words: re.Match[str], tiles: tuple[Tile, ...], text: str) -> Quantity:
    """The quantity that words such as `at most two` give to the tiles after them."""
    if len(tiles) > 1 and not words["each"]:
        raise BadInput(
            f"{quoted(text)} is ambiguous: a quantity holds for each tile of a set, and never for all of "
            "them together. If that is meant, write it as in 'pentominoes=1'."
        )
    if not words["how"]:
        return _ordered(_count(words["first"]), _count(words["last"]), text)
    count = _count(words["count"])
    ranges = {"exactly": (count, count), "at most": (0, count), "at least": (count, None)}
    return Quantity(*ranges[words["how"].lower()])


def _in_quantity(tiles: tuple[Tile, ...], quantity: Quantity, text: str) -> tuple[Tile, ...]:
    """The tiles with this quantity, unless they have one already."""
    if any(tile.is_limited for tile in tiles):
        raise BadInput(f"{quoted(text)} gives the quantity twice.")
    return tuple(tile.altered(quantity=quantity) for tile in tiles)


def _count(word: str) -> int:
    return int(word) if word.isdecimal() else NUMBER_WORDS.index(word.lower())


def _ordered(least: int, most: int, text: str) -> Quantity:
    """The quantity from `least` to `most`, unless they are the wrong way round."""
    if most < least:
        raise BadInput(f"{quoted(text)} has a reversed range: give the smaller number first.")
    return Quantity(least, most)
