"""One tiling of one board, and the check that it is valid."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from tilebook.errors import Disagreement
from tilebook.family.definition import Family
from tilebook.family.tile import Cell, Cube
from tilebook.system.display import Displayed


class Piece(NamedTuple):
    """A tile on a board: a pose, with its picture's top left corner at (row, column), in a colour from 0.

    `family.pose_at(piece.pose)` gives the pose. In a box the rows are counted on through the layers: row r
    of layer k is k * height + r.
    """

    shape: int
    row: int
    column: int
    colour: int = 0

    @property
    def pose(self) -> int:
        """The number of its pose. The field keeps the name `shape`, which programs use."""
        return self.shape


@dataclass(frozen=True)
class Tiling(Displayed):
    """One tiling of the family's board of this length, as its pieces."""

    family: Family
    length: int
    pieces: tuple[Piece, ...]

    def cubes(self, piece: Piece) -> list[Cube]:
        """The piece's cubes on the unrolled board."""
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

    @property
    def number(self) -> int:
        """How many of its tiles the family's `by` names."""
        marked = self.family.marked
        return sum(marked[piece.pose % len(marked)] for piece in self.pieces)

    def check(self) -> None:
        """Raise Disagreement unless this is a tiling that the family counts."""
        if fault := self._fault():
            raise Disagreement(f"the drawn {self.family.height} x {self.length} tiling {fault}")

    def _cell(self, cube: Cube) -> Cell:
        return cube if self.family.grid.is_box else cube[:2]

    def _is_known(self, piece: Piece) -> bool:
        """Whether the family has the piece's pose and colour."""
        if not (poses := self.family.poses):
            return False
        laps, place = divmod(piece.pose, len(poses))
        most_laps = self.family.grid.columns(self.length) if poses[place].is_open else 0
        return 0 <= laps <= most_laps and 0 <= piece.colour < poses[place].colours

    def _fault(self) -> str | None:
        """Words for the first thing that is wrong with the tiling, or None if it is valid."""
        family, grid, length = self.family, self.family.grid, self.length
        if not all(map(self._is_known, self.pieces)):
            return "uses a tile or a colour that the family lacks"
        used = Counter(family.tile_of_pose[piece.pose % len(family.poses)] for piece in self.pieces)
        if not all(tile.quantity.allows(used[index]) for index, tile in enumerate(family.tiles)):
            return "has too many or too few of a tile"
        tiles = [self.cubes(piece) for piece in self.pieces]
        covered = [cube for tile in tiles for cube in tile]
        if (
            len(covered) != grid.area(length)
            or not all(0 <= piece.column < grid.columns(length) for piece in self.pieces)
            or {grid.home(cube, length) for cube in covered} != set(grid.cubes(length))
        ):
            return "does not cover each cell exactly once"
        for needs in self.family.needs:
            met = {need for tile in tiles for need in needs.met(family, tile, length)}
            if not met.issuperset(needs.every(family, length)):
                return needs.fault
        return None
