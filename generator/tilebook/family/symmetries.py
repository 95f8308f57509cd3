"""The symmetries of a rectangular board."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from tilebook.family.tile import Cube, Tile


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

    def of_tile(self, tile: Tile) -> Tile:
        flipped = tile.moved((0, 1, 2), (-1 if self.top_bottom else 1, -1 if self.left_right else 1, 1))
        return flipped.transposed() if self.diagonal else flipped

    def orbit(self, cubes: Iterable[Cube], height: int, length: int) -> list[frozenset[Cube]]:
        """The cubes, and their other images under this symmetry repeated."""
        orbit = [frozenset(cubes)]
        while self != IDENTITY and (image := self.image(orbit[-1], height, length)) != orbit[0]:
            orbit.append(image)
        return orbit


IDENTITY = Symmetry()
TOP_BOTTOM = Symmetry(top_bottom=True)
LEFT_RIGHT = Symmetry(left_right=True)
HALF_TURN = Symmetry(top_bottom=True, left_right=True)
DIAGONAL = Symmetry(diagonal=True)
QUARTER_TURN = Symmetry(top_bottom=True, diagonal=True)
ROTATIONS = (IDENTITY, HALF_TURN, QUARTER_TURN, Symmetry(left_right=True, diagonal=True))
ALL_EIGHT = tuple(map(Symmetry._make, product((False, True), repeat=3)))
"""Those with `diagonal` fit only a square."""
