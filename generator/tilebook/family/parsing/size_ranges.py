"""Sizes in which a side is a range: `1x1..4`, `1x3..`, `1..x1..`, and the names of three of them."""

import re
from itertools import product
from math import prod

from tilebook.errors import BadInput, TooLarge
from tilebook.family.parsing.pictures import check_cells
from tilebook.family.polyominoes import brick
from tilebook.family.tile import Opening, Tile
from tilebook.text.english import quoted

_NAMES = {"bars": "1x1..", "rectangles": "1..x1..", "squares": "squares"}
_SIDE = r"([0-9]{1,9}|(?=\.\.))( *\.\. *([0-9]{1,9})?)?"
_SIZE = re.compile(
    rf"{_SIDE} *(?:x|×|by) *{_SIDE}(?: *(?:x|×|by) *{_SIDE})?(?: +(?:rectangles|bricks|bars|tiles))?"
)
_LONGEST_OPEN = 999


def ranged_tiles(text: str) -> tuple[Tile, ...] | None:
    """None if the text is no such size. `bars` are 1 x k, so fixed ones are horizontal.

    >>> [tile.picture for tile in ranged_tiles("1..2x3..")], len(ranged_tiles("1x1..4"))
    (['1x3..', '2x3..'], 4)
    """
    if name := _NAMES.get(text.lower().removeprefix("all ")):
        return (Tile.from_picture(name),)
    if ".." not in text or not (size := _SIZE.fullmatch(text.lower())):
        return None
    sides, is_open = [], []
    for first, dots, last in zip(*(size.groups()[part::3] for part in range(3)), strict=True):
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
    low = int(first or 1)
    high = int(last) if last else low
    if high < low and high:
        raise BadInput(
            f"{quoted(text)} has a reversed range: write {high}..{low} for the sides from {high} to {low}."
        )
    if min(low, high) == 0:
        raise BadInput(f"{quoted(text)} has a side of 0: a range of sizes starts at 1 or more.")
    return range(low, high + 1)
