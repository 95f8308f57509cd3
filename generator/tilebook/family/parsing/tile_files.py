"""A file of tiles: pictures or matrices parted by blank lines, with labels and comments between them."""

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

from tilebook.errors import BadInput
from tilebook.family.parsing.items import Item, read_items
from tilebook.family.parsing.pictures import (
    BLANK_MARKS,
    as_table,
    note_spacing,
    text_of_table,
    without_comment,
    without_spacing,
)
from tilebook.text.english import plain, quoted
from tilebook.text.files import read_unicode

_LABEL = re.compile(r"\s*\w[\w '.-]{0,39}:[,;\t]*|\s*# (?![xX]\s*$)\w{1,2}\s*$")
_EMPTY = re.compile(r'[\s,;"]*')


def read_tile_file(path: Path, orientation: str, solid: bool) -> Iterator[Item]:
    """The items of a file of tiles. A message names the line at which a faulty one starts."""
    blocks, is_spaced = list(_blocks(plain(read_unicode(path)), path)), False
    if not blocks:
        raise BadInput(f"{path} has no tile in it.")
    for number, text in blocks:
        if table := as_table(text):
            text = text_of_table(table)
        elif not re.search("[0-9[]", text) and (closed := without_spacing(text)):
            text, is_spaced = closed, True
        try:
            yield from read_items(_in_usual_marks(text), orientation, solid)
        except BadInput as fault:
            raise type(fault)(f"{path}, line {number}: {fault}") from None
    if is_spaced:
        note_spacing(str(path))


def _blocks(text: str, path: Path) -> Iterator[tuple[int, str]]:
    """The number of each tile's first line, and its text without labels or comments."""
    blocks: list[dict[int, str]] = [{}]
    for number, whole_line in enumerate(text.split("\n"), 1):
        line = without_comment(whole_line) or ""
        if label := _LABEL.match(line):
            line = " " * label.end() + line[label.end() :]
            if re.fullmatch(r"[ ,]*[0-9][0-9 ,]*", line):
                raise BadInput(
                    f"{path}, line {number}: {quoted(whole_line)} has numbers after a label, and they are no "
                    "tile. Write a quantity as in '##=3', and a matrix below its label."
                )
        if label or _EMPTY.fullmatch(line):
            blocks.append({})
        if not _EMPTY.fullmatch(line):
            blocks[-1][number] = line
    for lines in filter(None, blocks):
        if any("/" in line.rstrip(" /") for line in lines.values()):
            # A picture with slashes is whole on its line.
            yield from ((number, line.strip()) for number, line in lines.items())
        else:
            yield min(lines), textwrap.dedent("\n".join(lines.values()))


def _in_usual_marks(text: str) -> str:
    """The text with `#` for its mark, if it is a picture in one mark of its own.

    Puzzle files often draw each piece with a different letter. One letter alone may be a name, so it stays.
    """
    marks = set(text) - set(BLANK_MARKS + " \n/")
    if len(marks) == 1 and not (len(text.strip()) == 1 and text.strip().isalpha()) and marks.isdisjoint("0-"):
        return text.replace(marks.pop(), "#")
    return text
