"""Shapes of boards as people draw them: like tiles, with parentheses around the columns that repeat."""

import os
import re
import textwrap
from collections.abc import Iterable
from pathlib import Path

from tilebook.errors import BadInput, TooLarge
from tilebook.family.outline import Outline
from tilebook.family.parsing.coordinates import cells_of_lists, end_of_list, nested_lists
from tilebook.family.parsing.pictures import in_plain_marks, readings
from tilebook.family.parsing.spellings import plain_tiles
from tilebook.family.tile import MAX_AREA, Tile
from tilebook.text.english import plain, quoted
from tilebook.text.files import read_text

GivenShape = str | os.PathLike[str] | Tile | Iterable[object]
"""A picture, size, name, matrix or list of cells; `@FILE` or a path for a file that holds one; or rows."""

_HINT = "Draw cells with '#' and gaps with '.', and put the columns that repeat in parentheses: '.(#)/#(#)'."


def parse_shape(given: GivenShape, folder: Path = Path()) -> str:
    r"""The shape's picture. A file's name is relative to `folder`.

    >>> parse_shape(" .(X)\r\n X(X)X \r\n")
    '.(#)./#(#)#'
    """
    if isinstance(given, str) and given.lstrip().startswith("@"):
        given = Path(os.path.expanduser(given.strip()[1:]))  # noqa: PTH111 (that raises for an unknown user)
    if not isinstance(given, os.PathLike):
        return _outline(given).picture
    path = folder / os.fsdecode(given)
    if "\0" in str(path):
        raise BadInput(f"{quoted(str(path))} is not the name of a file.")
    text = read_text(path)
    try:
        if re.search("[\udc80-\udcff]", text):
            raise BadInput(
                "The file is not in UTF-8, and does not say what it is in. Save it again as UTF-8."
            )
        return _outline(text).picture
    except BadInput as fault:
        raise type(fault)(f"{path}: {fault}") from None


def _outline(given: object) -> Outline:
    if isinstance(given, Tile):
        return _of_tile(given, given.picture)
    if isinstance(given, str):
        return _of_text(plain(given))
    if not isinstance(given, list | tuple) and not hasattr(given, "tolist"):
        raise BadInput(f"A shape is given as text, such as '.(#)/#(#)', not as {type(given).__name__}.")
    assert isinstance(given, Iterable)
    rows = list(given)
    if all(isinstance(row, str) for row in rows):
        return _of_text(plain("\n".join(rows)))
    return _of_lists(rows, "the list")


def _of_text(text: str) -> Outline:
    body = text.strip()
    if re.search("[0-9]", body) and not re.search("[#■█]", body):
        if end_of_list(body, 0) == len(body):
            return _of_lists(nested_lists(body), body)
    elif not re.fullmatch(r"[-\w' ]*[a-wyz]{2}[-\w' ]*", body, re.IGNORECASE):
        return _of_picture(text)
    try:
        tile, *others = plain_tiles(body, "fixed")
    except TooLarge:
        raise
    except BadInput:
        raise BadInput(f"{quoted(body)} is not a shape. {_HINT}") from None
    if others:
        raise BadInput(f"{quoted(body)} is several tiles, and a shape is one board. {_HINT}")
    return _of_tile(tile, body)


def _of_tile(tile: Tile, text: str) -> Outline:
    if tile.is_open or tile.is_limited:
        raise BadInput(f"{quoted(text)} is several tiles, and a shape is one board. {_HINT}")
    if tile.layers > 1 or tile.colours > 1:
        raise _not_flat(text)
    return Outline.from_picture("/".join(tile.lines))


def _of_lists(lists: object, text: str) -> Outline:
    def outline(cells: Iterable[tuple[int, ...]]) -> Outline:
        taken = set(cells)
        if not taken:
            raise BadInput("It has no cell.")
        rows, columns = (range(min(side), max(side) + 1) for side in zip(*taken, strict=True))
        _check_area(len(rows) * len(columns), text)
        return Outline.from_picture("/".join("".join(".#"[(r, c) in taken] for c in columns) for r in rows))

    first, *others = dict.fromkeys(cells_of_lists(lists, text, outline, "a shape").values())
    if others:
        raise _ambiguous(
            text, first, "as coordinates", others[0], "as a matrix", "Give the picture that you mean."
        )
    return first


def _of_picture(text: str) -> Outline:
    if "|" in text:
        raise _not_flat(text)
    drawing = in_plain_marks(textwrap.dedent("\n".join(text.upper().splitlines())), text, "()", _HINT)
    if "#" not in drawing:
        raise BadInput(f"The shape is empty. {_HINT}")
    rows = re.split(r"/ *\n|/|\n", drawing)
    _check_area(len(rows) * max(map(len, rows)), text)
    found, faults = [], []
    for reading in readings(rows, on_one_line="/" in drawing):
        try:
            found.append(_of_rows([row.rstrip().replace(" ", ".") for row in reading], text))
        except BadInput as fault:
            faults.append(fault)
    if not found:
        raise faults[0]
    if found[0] != found[-1]:
        advice = "Draw every gap with '.'."
        raise _ambiguous(text, found[0], "if its spaces are gaps", found[-1], "if they are not", advice)
    return found[0]


def _of_rows(rows: list[str], text: str) -> Outline:
    """A row may stop short of the right edge. Parentheses must stand in the same columns in every row."""
    parts = {}
    for number, row in enumerate(rows, 1):
        if (split := re.fullmatch(r"([#.]*)(?:\(([#.]+)\)([#.]*))?", row)) is None:
            raise BadInput(f"Row {number} of the shape {quoted(text)} {_fault_of_parentheses(row)}.")
        if "#" in row or split[2]:
            parts[number] = split.groups("")
    first = next((number for number, (_, repeat, _) in parts.items() if repeat), None)
    widths = [max(len(row[place]) for row in parts.values()) for place in range(3)]
    if first is not None:
        for number, row_parts in parts.items():
            _check_alike(row_parts, number, parts[first], first, text)
    lines = []
    for number in range(1, len(rows) + 1):
        left, repeat, right = (
            part.ljust(width, ".")
            for part, width in zip(parts.get(number, ("", "", "")), widths, strict=True)
        )
        lines.append(f"{left}({repeat}){right}" if repeat else left)
    return Outline.from_picture("/".join(lines))


def _fault_of_parentheses(row: str) -> str:
    marks = re.sub(r"[^()]", "", row)
    if marks == "()":
        return "has nothing between its parentheses"
    if marks == "()" * (len(marks) // 2):
        return "has several repeated parts, and a shape may have one"
    return "has unbalanced parentheses: it needs one '(' and then one ')'"


def _check_alike(row: tuple[str, ...], number: int, model: tuple[str, ...], first: int, text: str) -> None:
    if not row[1]:
        raise BadInput(
            f"Row {number} of the shape {quoted(text)} has no parentheses, and row {first} has. "
            "Mark the repeated columns in every row, with '(.)' where they have no cell."
        )
    for place, what in ((1, "repeated parts"), (0, "parts before the parentheses")):
        if len(row[place]) != len(model[place]):
            raise BadInput(
                f"The shape {quoted(text)} has {what} of different widths: {len(model[place])} in row "
                f"{first} and {len(row[place])} in row {number}. Fill the narrower one with '.'."
            )


def _check_area(area: int, text: str) -> None:
    if area > MAX_AREA:
        raise TooLarge(f"The shape {quoted(text)} is too large: it may span at most {MAX_AREA:,} cells.")


def _not_flat(text: str) -> BadInput:
    return BadInput(
        f"{quoted(text)} is not a shape: a shape has one layer and no colours. --depth makes it deeper."
    )


def _ambiguous(text: str, first: Outline, how: str, second: Outline, otherwise: str, advice: str) -> BadInput:
    return BadInput(
        f"The shape {quoted(text)} is ambiguous: it is {quoted(first.picture)} {how}, and "
        f"{quoted(second.picture)} {otherwise}. {advice}"
    )
