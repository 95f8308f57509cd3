"""One tiling of one board, and the check that it is valid."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from tilebook.errors import Disagreement
from tilebook.family.definition import Family
from tilebook.family.tile import Cell, Cube
from tilebook.system.display import Displayed


class Piece(NamedTuple):
    """`family.shapes[shape]`, with its picture's top left corner at (row, column). Colours count from 0.

    In a box the rows are counted on through the layers: row r of layer k is k * height + r.
    """

    shape: int
    row: int
    column: int
    colour: int = 0


@dataclass(frozen=True)
class Tiling(Displayed):
    family: Family
    length: int
    pieces: tuple[Piece, ...]

    def cubes(self, piece: Piece) -> list[Cube]:
        return self.family.cubes_of(piece)

    def cells(self, piece: Piece) -> list[Cell]:
        """The piece's cells on the unrolled board, so they may lie past a joined edge."""
        return [self._cell(cube) for cube in self.cubes(piece)]

    def owners(self) -> dict[Cell, int]:
        """For each covered cell, the place in `pieces` of the piece that covers it."""
        home = self.family.grid.home
        return {
            self._cell(home(cube, self.length)): index
            for index, piece in enumerate(self.pieces)
            for cube in self.cubes(piece)
        }

    def check(self) -> None:
        """Raise Disagreement unless this is a tiling that the family counts."""
        if fault := self._fault():
            raise Disagreement(f"the drawn {self.family.height} x {self.length} tiling {fault}")

    def _cell(self, cube: Cube) -> Cell:
        return cube if self.family.grid.is_box else cube[:2]

    def _fault(self) -> str | None:
        grid, shapes, length = self.family.grid, self.family.shapes, self.length
        if not all(
            0 <= p.shape < len(shapes) and 0 <= p.colour < shapes[p.shape].colours for p in self.pieces
        ):
            return "uses a tile or a colour that the family lacks"
        tiles = [self.cubes(piece) for piece in self.pieces]
        covered = [cube for tile in tiles for cube in tile]
        if (
            len(covered) != grid.area(length)
            or not all(0 <= piece.column < grid.columns(length) for piece in self.pieces)
            or {grid.home(cube, length) for cube in covered} != set(grid.cubes(length))
        ):
            return "does not cover each cell exactly once"
        for needs in self.family.needs:
            met = {need for tile in tiles for need in needs.met_by(grid, length, tile)}
            if not met.issuperset(needs.every(grid, length)):
                return needs.fault
        return None
