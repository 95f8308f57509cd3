"""Pictures of tiles as people draw them: on one line or several, in any of the usual marks."""

import re
import textwrap
from collections.abc import Sequence

from tilebook.errors import BadInput, TooLarge
from tilebook.family.parsing.grids import note_spacing, without_spacing
from tilebook.family.tile import MAX_AREA, Tile, marked_cubes
from tilebook.text.english import listed, quoted

MAX_CELLS = 100_000
"""No more than this is even read. The limit on what is counted is far lower."""

_CELL_MARKS = "#X*■█"
BLANK_MARKS = "._·□"
_MARKS = frozenset(_CELL_MARKS + BLANK_MARKS + "/")
_HINT = (
    "Draw cells with '#' and empty cells with '.', end rows with '/', and give colours last, as in '#./##*2'."
)


def is_picture(text: str) -> bool:
    """Whether the text is meant as a picture, even a faulty one."""
    marks = set("".join(text.upper().split()))
    return marks <= _MARKS | {"|", "-"} or not marks.isdisjoint("#■█")


def check_cells(count: int, text: str) -> None:
    if count > MAX_CELLS:
        raise TooLarge(f"{quoted(text)} is too large: tiles may have at most {MAX_CELLS:,} cells in all.")


def check_not_rows(items: Sequence[str]) -> None:
    """Refuse `["#.", "##"]`, which is more likely the rows of one tile than a monomino and a domino."""
    rows = [item.strip() for item in items]
    if len(rows) < 2 or len(set(map(len, rows))) > 1:
        return
    marks = set("".join(rows).upper())
    # A gap inside a row is plainly meant.
    has_margin = any(row.strip("-") != row for row in rows)
    if marks <= set(_CELL_MARKS + BLANK_MARKS + "-") and (has_margin or not marks.isdisjoint(BLANK_MARKS)):
        raise BadInput(
            f"{quoted(', '.join(rows))} is ambiguous: these may be several tiles, or the rows of one. "
            f"Write {quoted('/'.join(rows))} for one tile, or leave out the empty cells for several."
        )


def read_picture(text: str) -> Tile:
    r"""Rows end at '/' or at the end of a line, and layers at '|'. A space is an empty cell, or a margin.

    A '-' is an empty cell that lets the tile be in several pieces.

    >>> read_picture("\n   X\n  XXX\n").picture, read_picture("##/#. | #./..").picture
    ('.#./###', '##/#.|#./..')
    """
    drawing = in_plain_marks(textwrap.dedent("\n".join(text.upper().splitlines())), text, "|-", _HINT)
    check_cells(drawing.count("#"), text)
    # '# #' is as likely to be two tiles, or one with a gap.
    if "|" not in drawing and len(drawing.split()) > 2 and (closed := without_spacing(drawing)):
        note_spacing(quoted(text))
        drawing = closed
    layers = _layers(drawing, text)
    if len(layers) * max(len(rows) * max(map(len, rows)) for rows in layers) > MAX_AREA:
        raise TooLarge(f"{quoted(text)} is too large: a picture may span at most {MAX_AREA:,} cells.")
    on_one_line = "/" in drawing or "|" in drawing
    each = [readings(rows, on_one_line) for rows in layers]
    try:
        tiles = _tiles([[ways[place] for ways in each] for place in (0, -1)], gaps="-" in drawing)
    except BadInput as fault:
        raise BadInput(f"{quoted(text)}: {fault}") from None
    if len(tiles) > 1:
        raise BadInput(
            f"{quoted(text)} is ambiguous: it is {quoted(tiles[0].picture)} if its spaces are empty cells, "
            f"and {quoted(tiles[1].picture)} if they are not. Draw every empty cell with '.'."
        )
    return tiles[0]


def _layers(drawing: str, text: str) -> list[list[str]]:
    """Each layer's rows. Layers lie side by side, or are parted by a line that has only '|'."""
    lines = drawing.strip("\n").split("\n")
    bar = " | " if drawing.count(" | ") == drawing.count("|") else "|"
    if "|" not in drawing:
        layers = [drawing]
    elif len(lines) == 1:
        layers = lines[0].split(bar)
    elif all(line.strip() == "|" for line in lines if "|" in line):
        layers = re.split(r"\n *\| *\n", "\n".join(lines))
    elif len({line.count("|") for line in lines}) == 1 and "/" not in drawing:
        layers = ["\n".join(parts) for parts in zip(*(line.split(bar) for line in lines), strict=True)]
    else:
        raise BadInput(
            f"{quoted(text)} is ambiguous: put '|' on a line of its own, or as often in every line."
        )
    return [re.split(r"/ *\n|/|\n", layer) for layer in layers]


def in_plain_marks(drawing: str, text: str, others: str, hint: str) -> str:
    """With `#` for every cell and `.` for every blank but a space. It may have the `others` too."""
    known = _MARKS | {" ", *others}
    strangers = (mark for line in drawing.split("\n") for mark in line.rstrip() if mark not in known)
    if stranger := next(strangers, None):
        raise BadInput(f"{quoted(text)} has {stranger!r} in it. {hint}")
    used = [repr(mark) for mark in _CELL_MARKS if mark in drawing]
    if len(used) > 1:
        raise BadInput(
            f"{quoted(text)} is ambiguous, since it mixes {listed(used)}. "
            "Draw every cell with '#'; colours need a number, as in '##*3'."
        )
    return re.sub(f"[{BLANK_MARKS}]", ".", re.sub(f"[{_CELL_MARKS}]", "#", drawing))


def readings(rows: list[str], on_one_line: bool) -> list[list[str]]:
    """The rows as they stand and without their margins, or just the one that is plainly meant."""
    trimmed = [row.strip() for row in rows]
    dotted = any("." in row or "-" in row for row in rows)
    if not on_one_line and not dotted:
        return [rows]
    if on_one_line and dotted and len({len(row) for row in trimmed if row}) == 1:
        return [trimmed]
    return [rows, trimmed]


def _tiles(ways: list[list[list[str]]], gaps: bool) -> list[Tile]:
    """The different tiles among the readings. If there is none, the first one's fault is raised."""
    tiles, faults = [], []
    for layers in ways:
        try:
            tiles.append(Tile(marked_cubes(layers), gaps=gaps))
        except BadInput as fault:
            faults.append(fault)
    if not tiles:
        raise faults[0]
    return list(dict.fromkeys(tiles))
