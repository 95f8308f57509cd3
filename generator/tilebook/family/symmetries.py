"""The symmetries of a rectangular board."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from tilebook.family.tile import Cell


class Symmetry(NamedTuple):
    """Flip top and bottom, flip left and right, then exchange rows and columns: each if it is set."""

    top_bottom: bool = False
    left_right: bool = False
    diagonal: bool = False

    def image(self, cells: Iterable[Cell], height: int, length: int) -> frozenset[Cell]:
        flipped = (
            (height - 1 - row if self.top_bottom else row, length - 1 - column if self.left_right else column)
            for row, column in cells
        )
        return frozenset(cell[::-1] if self.diagonal else cell for cell in flipped)


TOP_BOTTOM = Symmetry(top_bottom=True)
LEFT_RIGHT = Symmetry(left_right=True)
HALF_TURN = Symmetry(top_bottom=True, left_right=True)
DIAGONAL = Symmetry(diagonal=True)
QUARTER_TURN = Symmetry(top_bottom=True, diagonal=True)
ALL_EIGHT = tuple(map(Symmetry._make, product((False, True), repeat=3)))
"""Those with `diagonal` fit only a square."""
