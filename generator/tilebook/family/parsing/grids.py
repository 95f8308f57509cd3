"""Grids as other programs save them: cells parted by spaces, tabs or commas, with comments around them."""

import csv
import logging
import re
import textwrap
from collections import Counter
from math import gcd

from tilebook.errors import BadInput
from tilebook.text.english import quoted

_WORD = r"(?P<letter>[^\W\d_])(?P=letter)*+[^\W\d_]{2}"
"""Three letters that are not all alike, which no row of one mark has."""
_COMMENT = re.compile(rf"(?:^\s*(?://|[%;]|--)|\s//|(?:^|\s)# +(?!(?:and|or|in)\b))(?=.*?{_WORD}).*")
_NUMBER = re.compile(r"([-+]?[0-9]{1,18})(?:\.0+)?(?:e\+0+)?", re.IGNORECASE)
_LONGEST_COMMENT = 1000

log = logging.getLogger("tilebook")


def without_comment(line: str) -> str | None:
    """None if the whole line is a comment.

    >>> [without_comment(line) for line in ("# The floor", "#.#  // a bridge", "# # #")]
    [None, '#.#', '# # #']
    """
    if len(line) > _LONGEST_COMMENT or not (comment := _COMMENT.search(line)):
        return line
    return line[: comment.start()].rstrip() or None


def without_headings(text: str) -> str:
    """A grid without its comments, and without a first line that gives its two sides, as contests do."""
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
    """Refuse a title among rows in which any letter may stand. A row of the usual width is taken for one."""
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


def without_spacing(drawing: str) -> str | None:
    r"""The picture closed up, if every two marks in a row have a space between them. Otherwise None.

    >>> without_spacing("# # #\n  #"), without_spacing("# . / # #"), without_spacing("###\n# #")
    ('###\n #', '#./##', None)
    """
    end = "/" if "/" in drawing else "\n"
    rows = re.split(r"/ *\n|/|\n", drawing)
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
    log.warning("Note: the spaces in %s were read as spacing. Draw an empty cell with '.'.", what)


def _whole(field: str) -> str:
    """Spreadsheets and NumPy may write 1 as 1.0."""
    return number[1] if (number := _NUMBER.fullmatch(field)) else field
