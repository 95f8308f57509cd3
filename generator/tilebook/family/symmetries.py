"""The symmetries of a rectangular board."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from tilebook.family.tile import Cube


class Symmetry(NamedTuple):
    """Flip top and bottom, flip left and right, then exchange rows and columns: each if it is set."""

    top_bottom: bool = False
    left_right: bool = False
    diagonal: bool = False

    def image(self, cubes: Iterable[Cube], height: int, length: int) -> frozenset[Cube]:
        flipped = (
            (height - 1 - row if self.top_bottom else row, length - 1 - column if self.left_right else column)
            for row, column, _ in cubes
        )
        return frozenset((c, r, 0) if self.diagonal else (r, c, 0) for r, c in flipped)


TOP_BOTTOM = Symmetry(top_bottom=True)
LEFT_RIGHT = Symmetry(left_right=True)
HALF_TURN = Symmetry(top_bottom=True, left_right=True)
DIAGONAL = Symmetry(diagonal=True)
QUARTER_TURN = Symmetry(top_bottom=True, diagonal=True)
ALL_EIGHT = tuple(map(Symmetry._make, product((False, True), repeat=3)))
"""Those with `diagonal` fit only a square."""
