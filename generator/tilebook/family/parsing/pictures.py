"""Pictures of tiles and shapes, as people draw them and as other programs save them.

People draw on one line or several, in any of the usual marks. Programs part the cells by spaces, tabs or
commas, and put comments around them.
"""

import csv
import logging
import re
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from math import gcd
from typing import TypeVar

from tilebook.errors import BadInput, TooLarge
from tilebook.family.tile import MAX_AREA, Tile, marked_cubes
from tilebook.text.english import listed, quoted

MAX_CELLS = 100_000
"""The most cells that are even read, in all the tiles. The limit on what is counted is far lower."""

_CELL_MARKS = "#X*■█"
BLANK_MARKS = "._·□"
_MARKS = frozenset(_CELL_MARKS + BLANK_MARKS + "/")
_HINT = (
    "Draw cells with '#' and empty cells with '.', end rows with '/', and give colours last, as in '#./##*2'."
)

_WORD = r"(?P<letter>[^\W\d_])(?P=letter)*+[^\W\d_]{2}"
"""A pattern for three letters that are not all alike, which no row of one mark has."""
_COMMENT = re.compile(rf"(?:^\s*(?://|[%;]|--)|\s//|(?:^|\s)# +(?!(?:and|or|in)\b))(?=.*?{_WORD}).*")
_NUMBER = re.compile(r"([-+]?[0-9]{1,18})(?:\.0+)?(?:e\+0+)?", re.IGNORECASE)
_LONGEST_COMMENT = 1000

Reading = TypeVar("Reading")
Made = TypeVar("Made")

log = logging.getLogger("tilebook")


def is_picture(text: str) -> bool:
    """Whether the text is meant as a picture, even a faulty one."""
    marks = set("".join(text.upper().split()))
    return marks <= _MARKS | {"|", "-"} or not marks.isdisjoint("#■█")


def check_cells(count: int, text: str) -> None:
    """Refuse tiles that have more than `MAX_CELLS` cells."""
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
    r"""The tile that a picture shows.

    Rows end at '/' or at the end of a line, and layers at '|'. A space is an empty cell, or a margin.

    A '-' is an empty cell that lets the tile be in several pieces.

    >>> read_picture("\n   X\n  XXX\n").picture, read_picture("##/#. | #./..").picture
    ('.#./###', '##/#.|#./..')
    """
    drawing = in_plain_marks(text, "|-", _HINT)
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
    both_ways = [ways[0] for ways in each], [ways[-1] for ways in each]
    try:
        tiles = made_of_each(both_ways, lambda way: Tile(marked_cubes(way), gaps="-" in drawing))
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
    return list(map(split_rows, layers))


def in_plain_marks(text: str, others: str, hint: str) -> str:
    """The picture with `#` for every cell and `.` for every blank but a space, and with no indent.

    It may have the marks of `others` too. Any further mark is refused, with the hint.
    """
    drawing = textwrap.dedent("\n".join(text.upper().splitlines()))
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


def split_rows(drawing: str) -> list[str]:
    """The rows of a picture, which end at '/', at the end of a line, or at both together."""
    return re.split(r"/ *\n|/|\n", drawing)


def readings(rows: list[str], on_one_line: bool) -> list[list[str]]:
    """The readings of some rows: as they stand and without their margins, or just the one plainly meant."""
    trimmed = [row.strip() for row in rows]
    dotted = any("." in row or "-" in row for row in rows)
    if not on_one_line and not dotted:
        return [rows]
    if on_one_line and dotted and len({len(row) for row in trimmed if row}) == 1:
        return [trimmed]
    return [rows, trimmed]


def made_of_each(ways: Iterable[Reading], make: Callable[[Reading], Made]) -> list[Made]:
    """The different things that `make` gives for the readings. If it refuses all, so does this function."""
    made, faults = [], []
    for reading in ways:
        try:
            made.append(make(reading))
        except BadInput as fault:
            faults.append(fault)
    if not made:
        raise faults[0]
    return list(dict.fromkeys(made))


def without_spacing(drawing: str) -> str | None:
    r"""The picture closed up, if every two marks in a row have a space between them. Otherwise None.

    >>> without_spacing("# # #\n  #"), without_spacing("# . / # #"), without_spacing("###\n# #")
    ('###\n #', '#./##', None)
    """
    end = "/" if "/" in drawing else "\n"
    rows = split_rows(drawing)
    bare = [re.sub("[()]", "", row).split() for row in rows]
    if max(map(len, bare)) < 2 or any(len(mark) > 1 for row in bare for mark in row):
        return None
    is_even = len({len(row) for row in bare if row}) == 1
    places = [mark.start() for row in rows for mark in re.finditer(r"\S", row)]
    first = min(places)
    if (pitch := gcd(*(place - first for place in places))) > 1:
        return end.join(row[first::pitch] for row in rows)
    shows_every_place = end == "/" or any(mark in drawing for mark in ".(")
    return end.join(row.replace(" ", "") for row in rows) if is_even and shows_every_place else None


def note_spacing(what: str) -> None:
    """Tell the user that the spaces in a picture were not read as empty cells."""
    log.warning("Note: the spaces in %s were read as spacing. Draw an empty cell with '.'.", what)


def without_comment(line: str) -> str | None:
    """The line without any comment at its end, or None if the whole line is a comment.

    >>> [without_comment(line) for line in ("# The floor", "#.#  // a bridge", "# # #")]
    [None, '#.#', '# # #']
    """
    if len(line) > _LONGEST_COMMENT or not (comment := _COMMENT.search(line)):
        return line
    return line[: comment.start()].rstrip() or None


def without_headings(text: str) -> str:
    """A picture without its comments, and without a first line that gives its sides, as contests do."""
    lines = [line for line in map(without_comment, text.splitlines()) if line is not None]
    head, *rows = "\n".join(lines).strip("\n").split("\n")
    rows = [row for row in rows if row.strip()]
    if len(rows) > 1 and (sides := re.fullmatch(r" *([0-9]{1,4})[ ,\t]+([0-9]{1,4})[ ,\t]*", head)):
        widths = {len(rows[0].rstrip()), len(re.split(r"[,;\t]| +", rows[0].strip()))}
        is_pairs = all(re.fullmatch(r"\s*-?[0-9]+[ ,\t]+-?[0-9]+\s*", row) for row in rows)
        if not is_pairs and any(sorted(map(int, sides.groups())) == sorted((len(rows), w)) for w in widths):
            return "\n".join(rows)
    return "\n".join(lines)


def check_no_prose(text: str) -> None:
    """Refuse a title among the rows of a picture in which any letter may be a cell.

    A line is taken for a title if it looks like words and no other line is as wide.
    """
    lines = [line.rstrip() for line in text.split("\n") if line.strip()]
    widths = Counter(map(len, lines))
    for line in lines:
        if len(lines) > 2 and widths[len(line)] == 1 and re.search(_WORD, line[:_LONGEST_COMMENT]):
            raise BadInput(
                f"{quoted(line)} looks like words, and no row. To make it a comment, put '# ' first."
            )


def as_table(text: str, any_width: bool = False) -> list[list[str]] | None:
    r"""The fields of each line, if tabs, commas or semicolons part them, or if spaces part numbers.

    A field is a number or one mark, unless `any_width` allows more in lines that have equally many.

    >>> as_table('X,"X"\n,X'), as_table("1.0 0\n1 12"), as_table("XX,X")
    ([['X', 'X'], ['', 'X']], [['1', '0'], ['1', '12']], None)
    """
    lines = textwrap.dedent(text).strip("\n").split("\n")
    separator = next((mark for mark in "\t,;" if any(mark in line.rstrip() for line in lines)), None)
    try:
        fields = (
            csv.reader(lines, delimiter=separator, skipinitialspace=True)
            if separator
            else map(str.split, lines)
        )
        rows = [[_whole(field.strip()) for field in row] for row in fields]
    except csv.Error:
        return None
    is_even = len({len(row) for row in rows if row}) == 1 and max(map(len, rows)) > 1
    if is_even and all(_NUMBER.fullmatch(field) for row in rows for field in row):
        return rows
    has_marks = all(len(field.strip("()")) <= 1 for row in rows for field in row)
    return rows if separator and (has_marks or (any_width and is_even)) else None


def check_fields(text: str) -> None:
    """Name the first field that keeps lines with commas from being a table."""
    for number, line in enumerate(text.strip("\n").split("\n"), 1):
        for field in (field.strip(' "') for field in line.split(",")):
            if len(field) > 1 and not _NUMBER.fullmatch(field):
                raise BadInput(
                    f"Row {number} of the grid has {quoted(field)} between its commas, where one mark or a "
                    "whole number should be. Correct it, or say which word is a cell with --cell."
                )


def text_of_table(rows: list[list[str]]) -> str:
    """A table as the readers of tiles and shapes take it: a list if it holds numbers, and else a picture."""
    filled = [
        (row, column) for row, fields in enumerate(rows) for column, field in enumerate(fields) if field
    ]
    if not filled:
        return ""
    width = max(column for _, column in filled) + 1
    rows = [[*row, *[""] * width][:width] for row in rows[filled[0][0] : filled[-1][0] + 1]]
    if not all(_NUMBER.fullmatch(field) for row in rows for field in row if field):
        return "\n".join("".join(field or "." for field in row) for row in rows)
    if width == 2 and all("1" in row and {*row} <= {"0", "1", ""} for row in rows):
        # As a list it might be coordinates too, but those would have the cell (0, 0).
        return "\n".join("".join("#" if field == "1" else "." for field in row) for row in rows)
    return f"[{'; '.join(' '.join(field or '0' for field in row) for row in rows)}]"


def _whole(field: str) -> str:
    """A field with any whole number written plainly. Spreadsheets and NumPy may write 1 as 1.0."""
    return number[1] if (number := _NUMBER.fullmatch(field)) else field
