"""Quantities as they are typed: `=4`, `=0..2` and `=1..` after a tile, or words before it."""

import re

from tilebook.errors import BadInput
from tilebook.family.names.vocabulary import NUMBER_WORDS
from tilebook.family.tile import Quantity, Tile
from tilebook.numbers import parse_number
from tilebook.text.english import quoted

_COUNT = rf"(?:[0-9]{{1,19}}|{'|'.join(NUMBER_WORDS)})"
WORDS_BEFORE = re.compile(
    rf"\s*(?:(?P<how>exactly|at most|at least) +(?P<count>{_COUNT})"
    rf"|(?P<first>{_COUNT}) +to +(?P<last>{_COUNT})) +(?P<each>each of +)?",
    re.IGNORECASE,
)
_HINT = "Write '##=4' for exactly four, '#=0..2' for at most two, or '#=1..' for at least one."


def quantity_after(typed: str, text: str) -> Quantity:
    """From what follows the `=`.

    >>> [quantity_after(typed, "").text for typed in ("4", " ..2", "1,000 ..")]
    ['=4', '=0..2', '=1000..']
    """
    if "*" in typed:
        raise BadInput(f"{quoted(text)} is ambiguous: give the colours before the quantity, as in '##*3=4'.")
    first, dots, last = (part.strip() for part in typed.partition(".."))
    if not (first or last) or re.search(r"[^0-9_,'^e]", first + last):
        raise BadInput(f"{quoted(text)} has no quantity after its '='. {_HINT}")
    least = parse_number(first or "0", "quantity")
    return _ordered(least, parse_number(last, "quantity") if last else None if dots else least, text)


def quantity_before(words: re.Match[str], tiles: tuple[Tile, ...], text: str) -> Quantity:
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


def in_quantity(tiles: tuple[Tile, ...], quantity: Quantity, text: str) -> tuple[Tile, ...]:
    if any(tile.is_limited for tile in tiles):
        raise BadInput(f"{quoted(text)} gives the quantity twice.")
    return tuple(tile.altered(quantity=quantity) for tile in tiles)


def _count(word: str) -> int:
    return int(word) if word.isdecimal() else NUMBER_WORDS.index(word.lower())


def _ordered(least: int, most: int | None, text: str) -> Quantity:
    if most is not None and most < least:
        raise BadInput(f"{quoted(text)} has a reversed range: give the smaller number first.")
    return Quantity(least, most)
