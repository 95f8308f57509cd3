"""One tiling of one board, and the check that it is valid."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from tilebook.errors import Disagreement
from tilebook.family.definition import Family
from tilebook.family.tile import Cell
from tilebook.system.display import Displayed


class Piece(NamedTuple):
    """`family.shapes[shape]`, with its picture's top left corner at (row, column). Colours count from 0."""

    shape: int
    row: int
    column: int
    colour: int = 0


@dataclass(frozen=True)
class Tiling(Displayed):
    family: Family
    length: int
    pieces: tuple[Piece, ...]

    def cells(self, piece: Piece) -> list[Cell]:
        """The piece's cells, unwrapped: on a cylinder a row may be the height or more."""
        return [
            (piece.row + row, piece.column + column) for row, column in self.family.shapes[piece.shape].cells
        ]

    def owners(self) -> dict[Cell, int]:
        """For each covered cell, the place in `pieces` of the piece that covers it."""
        wraps, height = self.family.board == "cylinder", self.family.height
        return {
            (row % height if wraps else row, column): index
            for index, piece in enumerate(self.pieces)
            for row, column in self.cells(piece)
        }

    def check(self) -> None:
        """Raise Disagreement unless this is a tiling that the family counts."""
        if fault := self._fault():
            raise Disagreement(f"the drawn {self.family.height} x {self.length} tiling {fault}")

    def _fault(self) -> str | None:
        family, height = self.family, self.family.height
        shapes = family.shapes
        if not all(
            0 <= p.shape < len(shapes) and 0 <= p.colour < shapes[p.shape].colours for p in self.pieces
        ):
            return "uses a tile or a colour that the family lacks"
        owner = self.owners()
        area = sum(len(shapes[piece.shape].cells) for piece in self.pieces)
        if area != height * self.length or set(owner) != set(product(range(height), range(self.length))):
            return "does not cover each cell exactly once"
        lines = range(1, self.length)
        if family.rule == "tatami":
            for row, line in product(range(0 if family.board == "cylinder" else 1, height), lines):
                if len({owner[r % height, c] for r in (row - 1, row) for c in (line - 1, line)}) == 4:
                    return "has four tiles around a point"
        if family.counting == "indivisible":
            for line in lines:
                if all(owner[row, line - 1] != owner[row, line] for row in range(height)):
                    return "is split by a vertical line"
        return None
