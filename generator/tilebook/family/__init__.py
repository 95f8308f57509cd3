"""What is counted: tiles, boards, families and tilings. Nothing here counts.

tile.py         A tile: its cells, colours and quantity, its picture, and the ways in which it may lie.
polyominoes.py  Rectangles, bricks, and all the polyominoes or polycubes of one size.
open_ranges.py  Which rectangles an open range such as `1x3..` stands for.
tile_sets.py    A family's tiles in canonical form and order.
board.py        The six boards, and how their edges are joined.
grid.py         The cells of a family's boards, at every length.
options/        Orientations, rules and countings, and what does not combine.
definition.py   `Family`, which puts all these together.
tiling.py       One tiling of one board, and the check that it is valid.
lengths.py      Sets of lengths, such as those that have a tiling.
names/          The names, ids and addresses of tiles and families.
parsing/        Reading tiles and families as people type them.

Words:

pose            A tile as it lies, after any turning or flipping. A free domino has two.
piece           A pose at a place on a board. A tiling is made of pieces.
cube            A cell as (row, column, layer). A flat board has only layer 0.
solid           In a box, where tiles turn in space.
plain tile      One in a single colour, with no quantity.
canonical form  A tile's first pose, which is the same however the tile was drawn.
marked          Among the tiles that a family counts by.
stretch         To make a pose of an open range longer, a column at a time.
unrolled board  The board repeated beyond each joined edge, so that a tile across a seam stays in one piece.
twist           A flip or a turn that is given to a whole column, at a seam or as a symmetry.
"""

from tilebook.family.definition import OPTIONS, Family
from tilebook.family.tile import Cell, Cube, Quantity, Tile
from tilebook.family.tiling import Piece, Tiling

__all__ = ["OPTIONS", "Cell", "Cube", "Family", "Piece", "Quantity", "Tile", "Tiling"]
