"""What is counted: tiles, families and tilings."""

from tilebook.family.definition import OPTIONS, Family
from tilebook.family.tile import Cell, Cube, Quantity, Tile
from tilebook.family.tiling import Piece, Tiling

__all__ = ["OPTIONS", "Cell", "Cube", "Family", "Piece", "Quantity", "Tile", "Tiling"]
