"""Tiles as programs write them: a list of their cells or a matrix of 0 and 1, in any brackets."""

import operator
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Any

from tilebook.errors import BadInput
from tilebook.family.parsing.pictures import MAX_CELLS, Made, check_cells
from tilebook.family.tile import Cell, Tile
from tilebook.text.english import quoted

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_DEEPEST = 3
_START = re.compile(r"(?:(?:np\.|numpy\.)?(?:array|matrix)(?=\())?[(\[{]", re.IGNORECASE)
# Rows with no bracket around them all: (0, 0), (0, 1).
_ROW = r"[(\[{][-+0-9, ]*[)\]}]"
_ROWS = re.compile(rf"{_ROW}(?:[,;\s]*{_ROW})+")
_BARE_MATRIX = re.compile(r"[01][01 ]*(?:(?:/|\r?\n) *[01][01 ]*)+(?=\s*(?:\Z|[*=,;+&]|(?:and|or|in)\b))")
_TOKEN = re.compile(r"[-+]?[0-9]{1,18}(?![0-9.])|[^\s,()\[\]{};]+|[^\s,]")


def end_of_list(text: str, start: int) -> int | None:
    """Where the list that starts there ends. None if no list starts there."""
    if rows := _ROWS.match(text, start) or _BARE_MATRIX.match(text, start):
        return rows.end()
    if not _START.match(text, start):
        return None
    opened = []
    for bracket in re.compile(r"[(\[{}\])]").finditer(text, start):
        if bracket[0] in _CLOSING:
            opened.append(_CLOSING[bracket[0]])
        elif opened.pop() != bracket[0]:
            break
        elif not opened:
            return bracket.end()
    raise BadInput(f"{quoted(text[start:].strip())} has brackets that do not pair up.")


def read_list(text: str, orientation: str, solid: bool) -> tuple[Tile, ...]:
    """The tile of a text that `end_of_list` found, or the tiles of a list of such lists.

    >>> [read_list(text, "fixed", False)[0].picture for text in ("[(0,0),(1,0),(2,0)]", "[1 1 1; 0 1 0]")]
    ['#/#/#', '###/.#.']
    """
    if re.fullmatch(r"[01/\r\n]+", text):
        # Digits that touch are no coordinates.
        return (Tile(_ones(nested_lists(text))),)
    return tiles_of_lists(nested_lists(text), orientation, text, solid)


def nested_lists(text: str) -> list[Any]:
    """The lists of integers that a text writes, in any brackets or as bare rows of 0 and 1."""
    if _BARE_MATRIX.fullmatch(text):
        return [[int(mark) for mark in row if mark in "01"] for row in re.split("[/\n]", text)]
    # Each open bracket has its rows, which semicolons part.
    stack: list[list[list[Any]]] = [[[]]]
    for token in _TOKEN.findall(re.sub(r"^[a-zA-Z.]+\((.*)\)$", r"\1", text, flags=re.DOTALL)):
        if token in _CLOSING:
            stack.append([[]])
        elif token in _CLOSING.values():
            closed = _closed(stack.pop())
            stack[-1][-1].append(closed)
        elif token == ";":
            stack[-1].append([])
        elif re.fullmatch(r"[-+]?[0-9]{1,18}", token):
            stack[-1][-1].append(int(token))
        else:
            raise BadInput(
                f"{quoted(text)} has {quoted(token)} in it. Brackets hold whole numbers: the coordinates of "
                "a tile's cells, or a matrix of 0 and 1."
            )
    outermost = _closed(stack[0])
    return outermost[0] if len(outermost) == 1 else outermost


def tiles_of_lists(given: Iterable[Any], orientation: str, text: str, solid: bool) -> tuple[Tile, ...]:
    """The tile of a list, tuple or array of Python's, or the tiles of a list of them. Messages quote `text`.

    Only for a box, as `solid` says, may three numbers be a cell.
    """
    lists, depth = _nested(given, text)
    if solid and depth == 3 and all(set(row) <= {0, 1} for rows in lists for row in rows):
        raise BadInput(
            f"{quoted(text)} is ambiguous: it may be several tiles, or the layers of one. "
            "Draw each tile, with '|' between its layers."
        )
    matrices = {1: [[lists]], 2: [lists], 3: lists}[depth]
    return tuple(_tile(rows, orientation, text, solid) for rows in matrices)


def cells_of_lists(
    given: Any, text: str, make: Callable[[set[Cell]], Made], what: str, solid: bool = False
) -> dict[str, Made]:
    """What `make` gives for each reading of one list that it accepts, the coordinates first."""
    lists, depth = _nested(given, text, 2)
    rows = lists if depth == 2 else [lists]
    cell_sizes = (2, 3) if solid else (2,)
    if len(rows) == 1 and len(rows[0]) in cell_sizes and min(rows[0]) >= 1 and max(rows[0]) > 1:
        raise BadInput(
            f"{quoted(text)} is ambiguous: one {'pair' if len(rows[0]) == 2 else 'triple'} may be a single "
            "cell, or the sides of a rectangle. Write '#' for the cell, or a size such as '2x3'."
        )
    made, faults = {}, []
    for reading, cells_of in (("coordinates", partial(_coordinates, sizes=cell_sizes)), ("a matrix", _ones)):
        try:
            made[reading] = make(cells_of(rows))
        except BadInput as fault:
            faults.append(f"As {reading}: {fault}")
    if not made:
        raise BadInput(f"{quoted(text)} is not {what}. {' '.join(faults)}")
    if len(made) > 1 and not (all(map(any, rows)) or all(map(any, zip(*rows, strict=True)))):
        # Nobody writes so small a matrix with an empty row and an empty column.
        del made["a matrix"]
    return made


def _closed(rows: list[list[Any]]) -> list[Any]:
    """What a pair of brackets holds: a matrix if semicolons part rows of numbers, and otherwise one list."""
    filled = [row for row in rows if row]
    if len(filled) > 1 and all(isinstance(item, int) for row in filled for item in row):
        return filled
    return [item for row in filled for item in row]


def _nested(given: Any, text: str, room: int = _DEEPEST) -> tuple[Any, int]:
    """What is given as plain lists of integers, and how deep they go, which may be `room` at most."""
    if not isinstance(given, Iterable):
        try:
            return operator.index(given), 0
        except TypeError:
            raise BadInput(f"{quoted(text)} has {quoted(str(given))} in it, which is no integer.") from None
    items = [_nested(item, text, room - 1) for item in islice(given, 10 * MAX_CELLS + 1)] if room else []
    check_cells(len(items) // 10, text)
    if len({depth for _, depth in items}) != 1:
        raise BadInput(
            f"{quoted(text)} is not a tile. Write its cells as in [(0, 0), (1, 0), (2, 0)], "
            "or its rows as in [[1, 1, 1], [0, 1, 0]]."
        )
    return [item for item, _ in items], items[0][1] + 1


def _tile(rows: Sequence[Sequence[int]], orientation: str, text: str, solid: bool) -> Tile:
    """The tile of one list, unless it is one tile as coordinates and another as a matrix."""
    first, *others = cells_of_lists(rows, text, Tile, "a tile", solid).values()
    check_cells(len(first.cells), text)
    if others and others[0] not in first.poses(orientation, solid):
        raise BadInput(
            f"{quoted(text)} is ambiguous: it is {quoted(first.picture)} as coordinates, and "
            f"{quoted(others[0].picture)} as a matrix. Give the picture that you mean."
        )
    return first


def _coordinates(rows: Sequence[Sequence[int]], sizes: Sequence[int]) -> set[Cell]:
    """The cells, if each row is the coordinates of one. All must have the same one of these sizes."""
    if not any(all(len(row) == size for row in rows) for size in sizes):
        raise BadInput(
            "Each cell needs two numbers, its row and its column, and in a box may have its layer."
        )
    cells = set(map(tuple, rows))
    if len(cells) < len(rows):
        raise BadInput("A cell is given twice.")
    return cells


def _ones(rows: Sequence[Sequence[int]]) -> set[Cell]:
    """The cells at which a matrix of 0 and 1 has a 1."""
    if any(value not in (0, 1) for row in rows for value in row):
        raise BadInput("It may hold only 0 and 1.")
    if len(set(map(len, rows))) > 1:
        raise BadInput("Its rows differ in length.")
    return {(r, c) for r, row in enumerate(rows) for c, value in enumerate(row) if value}
