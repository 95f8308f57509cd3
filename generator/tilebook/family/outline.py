"""The outline of a drawn board: a left end, a part that is repeated n times, and a right end."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tilebook.errors import BadInput

_ROW = re.compile(r"([#.]*)(?:\(([#.]+)\)([#.]*))?")

Rows = tuple[str, ...]


@dataclass(frozen=True)
class Outline:
    """Each part has a string of `#` and `.` for each row. A region is all in `left`.

    >>> Outline.from_picture(".(#)/#(#)").lines(3)
    ('.###', '####')
    """

    left: Rows
    repeat: Rows
    right: Rows

    @staticmethod
    @lru_cache(maxsize=256)
    def from_picture(picture: str) -> Outline:
        """Read the strict form that `picture` writes. What people type goes through `parse_shape`."""
        lines = picture.split("/")
        rows = [row.groups("") for row in map(_ROW.fullmatch, lines) if row]
        if len(rows) < len(lines) or len({tuple(map(len, row)) for row in rows}) > 1 or "#" not in picture:
            raise BadInput(f"{picture[:40]!r} is not a shape's picture. For typed text, use parse_family.")
        outline = Outline(*zip(*rows, strict=True))
        if outline.widths[1] and "#" not in "".join(outline.repeat):
            raise BadInput(
                "The repeated part of the shape has no cell: draw at least one '#' in parentheses."
            )
        return outline._trimmed()

    @cached_property
    def picture(self) -> str:
        rows = zip(self.left, self.repeat, self.right, strict=True)
        return "/".join(f"{left}({repeat}){right}" if repeat else left for left, repeat, right in rows)

    @property
    def height(self) -> int:
        return len(self.left)

    @cached_property
    def widths(self) -> tuple[int, int, int]:
        return len(self.left[0]), len(self.repeat[0]), len(self.right[0])

    @property
    def is_region(self) -> bool:
        return not self.widths[1]

    @property
    def is_strip(self) -> bool:
        """Whether it is the plain m x n board."""
        return self.widths == (0, 1, 0) and "." not in self.repeat

    @property
    def ends_symmetrically(self) -> bool:
        """Whether all but its left end looks the same upside down."""
        return all(part == part[::-1] for part in (self.repeat, self.right))

    def columns(self, length: int) -> int:
        left, repeat, right = self.widths
        return left + repeat * length + right

    def lines(self, length: int) -> Rows:
        rows = zip(self.left, self.repeat, self.right, strict=True)
        return tuple(left + repeat * length + right for left, repeat, right in rows)

    def has(self, row: int, column: int, length: int) -> bool:
        """For a place within the rows and columns of the board of that length."""
        left, repeat, _ = self.widths
        if column < left:
            return self.left[row][column] == "#"
        if column < left + repeat * length:
            return self.repeat[row][(column - left) % repeat] == "#"
        return self.right[row][column - left - repeat * length] == "#"

    def _trimmed(self) -> Outline:
        """Without empty rows and columns around it."""
        filled = [row for row, line in enumerate(self.lines(1)) if "#" in line]
        left, repeat, right = (
            part[filled[0] : filled[-1] + 1] for part in (self.left, self.repeat, self.right)
        )
        margin = min(len(row) - len(row.lstrip(".")) for row in left)
        left = tuple(row[margin:] for row in left)
        return Outline(_cut(left) if self.is_region else left, repeat, _cut(right))


def _cut(rows: Rows) -> Rows:
    width = max(len(row.rstrip(".")) for row in rows)
    return tuple(row[:width] for row in rows)
