"""The cells of a family's boards, and which cell a place beyond a joined edge stands for."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

from tilebook.errors import BadInput
from tilebook.family.board import Board, Twist
from tilebook.family.tile import Cube

FAR = 10**12
"""A length at which no tile can tell where the board ends."""

SHAPE_ROW = re.compile(r"([#.]*)(?:\(([#.]+)\)([#.]*))?")
"""A row of a shape's picture. Its groups are the left end, the repeated part and the right end."""

Rows = tuple[str, ...]


@dataclass(frozen=True)
class Outline:
    """A shape: a left end, a part that is repeated n times, and a right end.

    Each part has a string of `#` and `.` for each row. A region is all in `left`.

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
        rows = [row.groups("") for row in map(SHAPE_ROW.fullmatch, lines) if row]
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
        """The numbers of columns in the left end, the repeated part and the right end."""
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
        """The rows of the board of this length."""
        rows = zip(self.left, self.repeat, self.right, strict=True)
        return tuple(left + repeat * length + right for left, repeat, right in rows)

    def has(self, row: int, column: int, length: int) -> bool:
        """Whether the board of this length has a cell at a place within its rows and columns."""
        left, repeat, _ = self.widths
        if column < left:
            return self.left[row][column] == "#"
        if column < left + repeat * length:
            return self.repeat[row][(column - left) % repeat] == "#"
        return self.right[row][column - left - repeat * length] == "#"

    def _trimmed(self) -> Outline:
        """The outline without the empty rows and columns around it."""
        filled = [row for row, line in enumerate(self.lines(1)) if "#" in line]
        left, repeat, right = (
            part[filled[0] : filled[-1] + 1] for part in (self.left, self.repeat, self.right)
        )
        margin = min(len(row) - len(row.lstrip(".")) for row in left)
        left = tuple(row[margin:] for row in left)
        return Outline(_cut(left) if self.is_region else left, repeat, _cut(right))


def _cut(rows: Rows) -> Rows:
    """The rows without the empty columns at their right."""
    width = max(len(row.rstrip(".")) for row in rows)
    return tuple(row[:width] for row in rows)


@dataclass(frozen=True)
class Grid:
    """The cells of a family's boards at every length: a kind of board with a height, a depth and a shape.

    A place is a cube (row, column, layer), and a flat board has the one layer 0.
    Tiles lie on the unrolled board, where the board repeats beyond each joined edge.

    >>> from tilebook.family.board import BOARDS
    >>> strip = Grid(BOARDS["moebius"], 3)
    >>> strip.area(4), strip.home((0, 4, 0), length=4)
    (12, (2, 0, 0))
    """

    board: Board
    height: int
    depth: int | None = None
    outline: Outline | None = None

    @cached_property
    def layers(self) -> int:
        return self.depth or 1

    @cached_property
    def section(self) -> int:
        """The number of places in one column, in all its layers."""
        return self.height * self.layers

    @property
    def is_box(self) -> bool:
        return self.depth is not None

    @property
    def is_region(self) -> bool:
        """Whether there is just one board, with no length."""
        return self.outline is not None and self.outline.is_region

    @property
    def has_flat_ends(self) -> bool:
        """Whether the board starts and stops at a straight edge: it is no shape, and its ends are free."""
        return self.board.seam is None and self.outline is None

    @property
    def is_rectangle(self) -> bool:
        return self.has_flat_ends and not (self.board.wraps or self.is_box)

    @property
    def is_plain_box(self) -> bool:
        """Whether it is a box with no shape and no joined edges."""
        return self.is_box and self.has_flat_ends and not self.board.wraps

    @property
    def first_repeat(self) -> int:
        """The column at which the part that grows with the length begins."""
        return self.outline.widths[0] if self.outline else 0

    @property
    def step(self) -> int:
        """How many columns are added when the length grows by 1."""
        return self.outline.widths[1] if self.outline else 1

    @property
    def cells_per_step(self) -> int:
        """How many cells are added when the length grows by 1."""
        return self.area(1) - self.area(0)

    def columns(self, length: int) -> int:
        return self.outline.columns(length) if self.outline else length

    def area(self, length: int) -> int:
        if self.outline is None:
            return self.section * length
        parts = (self.outline.left, self.outline.repeat, self.outline.right)
        left, repeat, right = ("".join(part).count("#") for part in parts)
        return (left + repeat * length + right) * self.layers

    def places(self, columns: Iterable[int]) -> Iterator[Cube]:
        """All the places of these columns in the order of their bits, whether or not they have a cell."""
        for column, layer, row in product(columns, range(self.layers), range(self.height)):
            yield row, column, layer

    def cubes(self, length: int) -> list[Cube]:
        """The cells of the board of this length, in the order of their bits."""
        return [cube for cube in self.places(range(self.columns(length))) if self.has(cube, length)]

    def has(self, cube: Cube, length: int) -> bool:
        """Whether the unrolled board has a cell there."""
        row, column, _ = cube
        return (
            self.has_row_of(cube)
            and (self.board.seam is not None or 0 <= column < self.columns(length))
            and (self.outline is None or self.outline.has(row, column, length))
        )

    def has_row_of(self, cube: Cube) -> bool:
        """Whether the cube lies within the rows and layers of the unrolled board, in whatever column."""
        return 0 <= cube[2] < self.layers and (self.board.wraps or 0 <= cube[0] < self.height)

    def home(self, cube: Cube, length: int) -> Cube:
        """The place on the board itself that this one repeats."""
        row, column, layer = cube
        if self.board.seam is not None and not 0 <= column < length:
            laps, column = divmod(column, length)
            row = self.board.seam.repeated(laps).row(row, self.height)
        return row % self.height if self.board.wraps else row, column, layer

    def bit(self, cube: Cube) -> int:
        """The number of a place, counting down the rows, then through the layers, then along the columns."""
        row, column, layer = cube
        return column * self.section + layer * self.height + row % self.height

    @cached_property
    def twists(self) -> list[Twist]:
        """The twists that take the board to itself when every column gets the same. The first does nothing.

        A shape's left end is left out of this, since it is tiled once and for all.
        """
        either, never = (False, True), (False,)
        swaps = self.height == self.depth and not (self.board.wraps or self.outline)
        choices = product(
            either if swaps else never,
            either if self.is_box else never,
            either if self.outline is None or self.outline.ends_symmetrically else never,
            range(self.height if self.board.wraps else 1),
        )
        return [twist for twist in map(Twist._make, choices) if self._keeps_the_seam(twist)]

    def twisted(self, cube: Cube, twist: Twist) -> Cube:
        """The cube to which the twist takes this one."""
        return twist.image(cube, self.height, self.layers)

    def _keeps_the_seam(self, twist: Twist) -> bool:
        """Whether it makes no difference if a column is twisted before the seam or after it."""
        seam = self.board.seam
        return seam is None or all(
            self.bit(self.twisted(self.twisted(cube, twist), seam))
            == self.bit(self.twisted(self.twisted(cube, seam), twist))
            for cube in self.places([0])
        )
