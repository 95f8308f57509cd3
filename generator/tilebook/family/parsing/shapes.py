"""Shapes of boards as people draw them: like tiles, with parentheses around the columns that repeat."""

import os
import re
import shlex
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from tilebook.errors import BadInput, TooLarge
from tilebook.family.grid import SHAPE_ROW, Outline
from tilebook.family.parsing.coordinates import cells_of_lists, end_of_list, nested_lists
from tilebook.family.parsing.doubts import warn_if_walls
from tilebook.family.parsing.pictures import (
    BLANK_MARKS,
    as_table,
    check_fields,
    check_no_prose,
    in_plain_marks,
    made_of_each,
    note_spacing,
    readings,
    split_rows,
    text_of_table,
    without_headings,
    without_spacing,
)
from tilebook.family.parsing.spellings import plain_tiles
from tilebook.family.tile import MAX_AREA, Tile
from tilebook.text.english import plain, quoted
from tilebook.text.files import named_file, read_unicode

GivenShape = str | os.PathLike[str] | Tile | Iterable[object]
"""A picture, size, name, matrix or list of cells; `@FILE` or a path for a file that holds one; or rows."""

_HINT = "Draw cells with '#' and gaps with '.', and put the columns that repeat in parentheses: '.(#)/#(#)'."


def parse_shape(given: GivenShape, folder: Path = Path(), cell: str | int | None = None) -> str:
    r"""The strict picture of a shape that is given in any spelling.

    A file's name is relative to `folder`. With `cell`, only that mark is a cell.

    >>> parse_shape(" .(X)\r\n X(X)X \r\n"), parse_shape("#..\n..#", cell=".")
    ('.(#)./#(#)#', '.##/##.')
    """
    mark = None if cell is None else _checked_mark(cell)
    if (path := named_file(given, folder)) is None:
        return _outline(given, mark).picture
    text = read_unicode(path)
    try:
        return _outline(text, mark).picture
    except BadInput as fault:
        raise type(fault)(f"{path}: {fault}") from None


def _checked_mark(cell: object) -> str:
    """The value of --cell as text, unless it cannot be the mark of a cell."""
    mark = plain(str(cell))
    if not (isinstance(cell, str | int) and re.fullmatch(r"[^\s/(),]+| ", mark)):
        raise BadInput(f"{quoted(mark)} cannot be the mark of a cell: give one such as '.', 'o', '0' or ' '.")
    return mark


def _outline(given: object, cell: str | None) -> Outline:
    """The shape of a Tile, a text, a list of rows, a matrix or a list of cells."""
    if isinstance(given, Tile):
        if cell not in (None, "#"):
            raise _lacks_the_mark(given.picture, str(cell))
        return _of_tiles([given], given.picture)
    if not isinstance(given, str):
        if not isinstance(given, list | tuple) and not hasattr(given, "tolist"):
            raise BadInput(f"A shape is given as text, such as '.(#)/#(#)', not as {type(given).__name__}.")
        assert isinstance(given, Iterable)
        rows = list(given)
        if not all(isinstance(row, str) for row in rows):
            return _of_marked_table(rows, cell, "the list") if cell else _of_lists(rows, "the list")
        given = "\n".join(rows)
    text = without_headings(plain(given))
    return _of_grid(text) if cell is None else _of_marked_grid(text, cell)


def _of_grid(text: str) -> Outline:
    """The shape of a text in the usual marks, which may be a table."""
    if table := as_table(_in_lines(text)):
        # Empty fields are no mark that could be the floor.
        return _of_text(text_of_table(table), may_be_walls="." in text or "0" in text)
    if "," in text and "\n" in text.strip() and not re.search(r"[(\[{]", text):
        check_fields(text)
    return _of_text(text, may_be_walls=True)


def _of_marked_grid(text: str, cell: str) -> Outline:
    """The shape of a matrix, table or picture in which only the mark `cell` is a cell."""
    body = text.strip()
    if cell != " " and re.match(r"([\w.]*\()?\[", body) and end_of_list(body, 0) == len(body):
        return _of_marked_table(nested_lists(body), cell, text)
    if cell != " " and (table := as_table(_in_lines(text), any_width=True)):
        return _of_marked_table(table, cell, text)
    if len(cell) > 1 or cell not in text:
        raise _lacks_the_mark(text, cell)
    check_no_prose(text)
    marked = "".join("#" if mark == cell else mark if mark in " /()\n" else "." for mark in text)
    return _of_picture(marked, may_be_walls=False)


def _in_lines(text: str) -> str:
    """The text with a line for each row, if it is on one line with '/' between them."""
    return text if "\n" in text.strip() else text.replace("/", "\n")


def _of_marked_table(rows: Iterable[Any], cell: str, text: str) -> Outline:
    """The shape of rows of fields, of which those that equal `cell` are cells."""

    def drawn(field: object) -> str:
        parts = re.fullmatch(r"(\(?)(.*?)(\)?)", str(field), re.DOTALL)
        assert parts
        return parts[1] + ("#" if parts[2] == cell else ".") + parts[3]

    lines = ["".join(map(drawn, row if isinstance(row, Iterable) else [row])) for row in rows]
    if "#" not in "".join(lines):
        raise _lacks_the_mark(text, cell)
    return _of_picture("\n".join(lines), may_be_walls=False)


def _lacks_the_mark(text: str, cell: str) -> BadInput:
    return BadInput(
        f"The shape {quoted(text)} has no cell, since the mark {quoted(cell)} of --cell is not in it."
    )


def _of_text(text: str, may_be_walls: bool) -> Outline:
    """The shape of a list, picture, size or name. `may_be_walls` allows the warning of `warn_if_walls`."""
    body = text.strip()
    if re.search("[0-9]", body) and not re.search("[#■█]", body):
        if end_of_list(body, 0) == len(body):
            return _of_lists(nested_lists(body), body)
    elif not re.fullmatch(r"[-\w' ]*[a-wyz]{2}[-\w' ]*", body, re.IGNORECASE):
        return _of_picture(text, may_be_walls)
    try:
        tiles = plain_tiles(body, "fixed")
    except TooLarge:
        raise
    except BadInput:
        raise BadInput(f"{quoted(body)} is not a shape. {_hint(body)}") from None
    return _of_tiles(tiles, body)


def _hint(text: str) -> str:
    """How to draw a shape, and how to have the text read as it stands if it has marks of its own."""
    marks = Counter(mark for mark in text if mark not in "#/()," and not mark.isspace())
    flag = shlex.quote(marks.most_common(1)[0][0] if marks else "o")
    return f"{_HINT} Or say which mark is a cell, as in --cell {flag}."


def _of_tiles(tiles: Sequence[Tile], text: str) -> Outline:
    """The shape that has a tile's cells. There must be just one tile, flat and plain."""
    tile, *others = tiles
    if others or tile.is_open or tile.is_limited:
        raise BadInput(f"{quoted(text)} is several tiles, and a shape is one board. {_HINT}")
    if tile.layers > 1 or tile.colours > 1:
        raise _not_flat(text)
    return Outline.from_picture("/".join(tile.lines))


def _of_lists(lists: list[Any], text: str) -> Outline:
    """The shape of a list of cells or a matrix of 0 and 1, unless it is one shape as each."""

    def outline(cells: Iterable[tuple[int, ...]]) -> Outline:
        taken = set(cells)
        if not taken:
            raise BadInput("It has no cell.")
        rows, columns = (range(min(side), max(side) + 1) for side in zip(*taken, strict=True))
        _check_area(len(rows) * len(columns), text)
        lines = ("".join("#" if (row, column) in taken else "." for column in columns) for row in rows)
        return Outline.from_picture("/".join(lines))

    try:
        found = cells_of_lists(lists, text, outline, "a shape")
    except TooLarge:
        raise
    except BadInput as fault:
        raise BadInput(f"{fault} For a matrix, --cell says which number is a cell.") from None
    first, *others = dict.fromkeys(found.values())
    if others:
        raise _ambiguous(
            text, first, "as coordinates", others[0], "as a matrix", "Give the picture that you mean."
        )
    if "coordinates" not in found and isinstance(lists[0], Iterable):
        warn_if_walls(["".join("#" if value else "." for value in row) for row in lists], "0")
    return first


def _of_picture(text: str, may_be_walls: bool) -> Outline:
    """The shape that a picture shows, unless that depends on whether its spaces are gaps."""
    if "|" in text:
        raise _not_flat(text)
    drawing = in_plain_marks(text, "()", _hint(text))
    if "#" not in drawing:
        raise BadInput(f"The shape is empty. {_hint(text)}")
    if closed := without_spacing(drawing):
        note_spacing("the shape")
        drawing = closed
    rows = split_rows(drawing)
    _check_area(len(rows) * max(map(len, rows)), text)
    ways = readings(rows, on_one_line="/" in drawing)
    first, *others = made_of_each(ways, lambda way: _of_rows(way, text))
    if others:
        advice = "Draw every gap with '.'."
        raise _ambiguous(text, first, "if its spaces are gaps", others[0], "if they are not", advice)
    if may_be_walls and first.is_region:
        blank = next((mark for mark in BLANK_MARKS if mark in text), " ")
        warn_if_walls([row.rstrip() for row in ways[-1] if row.strip()], blank)
    return first


def _of_rows(rows: list[str], text: str) -> Outline:
    """The shape of some rows in plain marks, in which a space is a gap.

    A row may stop short of the right edge. Parentheses must stand in the same columns in every row.
    """
    rows, parts = [row.rstrip().replace(" ", ".") for row in rows], {}
    for number, row in enumerate(rows, 1):
        if (split := SHAPE_ROW.fullmatch(row)) is None:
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
    """Refuse row `number` unless it has its parentheses where the `model`, row `first`, has them."""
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
