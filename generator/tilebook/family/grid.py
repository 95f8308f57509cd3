"""The cells of a family's boards, and which cell a place beyond a joined edge stands for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from tilebook.family.board import Board, Twist
from tilebook.family.outline import Outline
from tilebook.family.tile import Cube

FAR = 10**12
"""A length at which no tile can tell where the board ends."""


@dataclass(frozen=True)
class Grid:
    """A place is a cube (row, column, layer), and a flat board has the one layer 0.

    Tiles lie on the unrolled board, where the board repeats beyond each joined edge.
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
        """The places in one column."""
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
        return self.board.seam is None and self.outline is None

    @property
    def is_rectangle(self) -> bool:
        return self.has_flat_ends and not (self.board.wraps or self.is_box)

    @property
    def is_plain_box(self) -> bool:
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
        """In the order of their bits, whether or not the board has a cell there."""
        for column, layer, row in product(columns, range(self.layers), range(self.height)):
            yield row, column, layer

    def cubes(self, length: int) -> list[Cube]:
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
        return 0 <= cube[2] < self.layers and (self.board.wraps or 0 <= cube[0] < self.height)

    def home(self, cube: Cube, length: int) -> Cube:
        """The place on the board itself that this one repeats."""
        row, column, layer = cube
        if self.board.seam is not None and not 0 <= column < length:
            laps, column = divmod(column, length)
            row = self.board.seam.repeated(laps).row(row, self.height)
        return row % self.height if self.board.wraps else row, column, layer

    def bit(self, cube: Cube) -> int:
        """Column by column, then layer by layer, then downwards."""
        row, column, layer = cube
        return column * self.section + layer * self.height + row % self.height

    @cached_property
    def twists(self) -> list[Twist]:
        """Those that take the board to itself when every column gets the same one. The first does nothing.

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
        return twist.image(cube, self.height, self.layers)

    def _keeps_the_seam(self, twist: Twist) -> bool:
        seam = self.board.seam
        return seam is None or all(
            self.bit(self.twisted(self.twisted(cube, twist), seam))
            == self.bit(self.twisted(self.twisted(cube, seam), twist))
            for cube in self.places([0])
        )
