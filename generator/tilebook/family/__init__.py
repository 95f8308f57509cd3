"""What is counted: tiles, boards, families and tilings. Nothing here counts.

- `tile.py`: a tile: its cells, colours and quantity, its picture, and the ways in which it may lie.
- `polyominoes.py`: rectangles, bricks, and all the polyominoes or polycubes of one size.
- `open_ranges.py`: which rectangles an open range such as `1x3..` stands for.
- `tile_sets.py`: a family's tiles in canonical form and order.
- `board.py`: the six boards, and how their edges are joined.
- `grid.py`: the cells of a family's boards, at every length.
- `options/`: orientations, rules and countings, and what does not combine.
- `definition.py`: `Family`, which puts all these together.
- `tiling.py`: one tiling of one board, and the check that it is valid.
- `lengths.py`: sets of lengths, such as those that have a tiling.
- `scaling.py`: tiles that are made of larger squares, and the same question in those squares.
- `names/`: the names, ids and addresses of tiles and families.
- `parsing/`: reading tiles and families as people type them.

Words:

- *pose*: a tile as it lies, after any turning or flipping. A free domino has two.
- *piece*: a pose at a place on a board. A tiling is made of pieces.
- *cube*: a cell as (row, column, layer). A flat board has only layer 0.
- *solid*: in a box, where tiles turn in space.
- *plain tile*: one in a single colour, with no quantity.
- *canonical form*: a tile's first pose, which is the same however the tile was drawn.
- *marked*: among the tiles that a family counts by.
- *stretch*: to make a pose of an open range longer, a column at a time.
- *unrolled board*: the board repeated beyond each joined edge, so that a tile across a seam stays in one
  piece.
- *twist*: a flip or a turn that is given to a whole column, at a seam or as a symmetry.
"""

from tilebook.family.definition import OPTIONS, Family
from tilebook.family.tile import Cell, Cube, Quantity, Tile
from tilebook.family.tiling import Piece, Tiling

__all__ = ["OPTIONS", "Cell", "Cube", "Family", "Piece", "Quantity", "Tile", "Tiling"]
