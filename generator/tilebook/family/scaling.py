"""Tiles that are made of larger squares, such as 9 x 9 and 18 x 18, and the same question in those squares.

The first empty cell of a board always starts one of the squares, and so does the first cell of a tile. So the
tiles all lie on the coarser grid, and the two questions have the same tilings.
"""

from dataclasses import replace
from math import gcd

from tilebook.family.definition import Family
from tilebook.family.options.rules import Safe
from tilebook.family.tile import Tile


def common_scale(family: Family) -> int:
    """The side of the largest square, or cube, that all the tiles are made of.

    It is 1 where dividing every size by it might change the count.

    >>> common_scale(Family.from_json({"tiles": ["2x4", "6x6"], "height": 8}))
    2
    """
    grid = family.grid
    if grid.board.is_joined or grid.outline or family.has_ranges or not family.kinds.allow(Safe.SCALING):
        return 1
    axes = range(3 if grid.is_box else 2)
    return gcd(*(edge for tile in family.tiles for axis in axes for edge in _edges(tile, axis)))


def scaled_down(family: Family, scale: int) -> Family:
    """The family with every size divided by its `common_scale`, which must divide the height and depth."""

    def smaller(tile: Tile) -> Tile:
        cubes = {(row // scale, column // scale, layer // scale) for row, column, layer in tile.cubes}
        return Tile(cubes, tile.colours, tile.quantity, gaps=True)

    return replace(
        family,
        tiles=tuple(map(smaller, family.tiles)),
        height=family.height // scale,
        depth=family.depth and family.depth // scale,
        by=tuple(smaller(tile).picture for tile in family.by_tiles) or family.by,
    )


def _edges(tile: Tile, axis: int) -> set[int]:
    """Where along the axis the tile begins or ends, in any line of its cells."""
    cubes = set(tile.cubes)
    moved = {(row + (axis == 0), column + (axis == 1), layer + (axis == 2)) for row, column, layer in cubes}
    return {cube[axis] for cube in cubes ^ moved}
