"""Tiles made by rule: rectangles, bricks, and all the polyominoes or polycubes of one size."""

from collections.abc import Iterable
from functools import cache
from itertools import product

from tilebook.family.options.kinds import ORIENTATIONS
from tilebook.family.tile import Tile, beside, flattest_first


def rectangle(rows: int, columns: int) -> Tile:
    return Tile(product(range(rows), range(columns)))


def brick(rows: int, columns: int, layers: int) -> Tile:
    return Tile(product(range(rows), range(columns), range(layers)))


def is_rectangle(tile: Tile) -> bool:
    """Whether the tile is a flat rectangle, or an open range of them."""
    return tile.layers == 1 and is_brick(tile)


def is_brick(tile: Tile) -> bool:
    """Whether the tile fills the box around it, as a rectangle and an open range do."""
    return len(tile.cells) == tile.rows * tile.columns * tile.layers


def mirrored(tile: Tile) -> Tile:
    """The tile with left and right exchanged."""
    return tile.moved((0, 1, 2), (1, -1, 1))


@cache
def polyominoes(size: int, orientation: str = "free", solid: bool = False) -> tuple[Tile, ...]:
    """Every polyomino of `size` cells that the orientation tells apart, or if `solid` every polycube.

    >>> [[len(polyominoes(4, way, solid)) for way in ("free", "one-sided", "fixed")] for solid in (0, 1)]
    [[5, 7, 19], [7, 8, 86]]
    """
    if size == 1:
        return (rectangle(1, 1),)
    if ORIENTATIONS[orientation].flips:
        smaller = polyominoes(size - 1, "free", solid)
        found = {grown for tile in smaller for grown in _with_one_more_cell(tile, solid)}
    else:
        found = {pose for tile in polyominoes(size, "free", solid) for pose in tile.poses("free", solid)}
    return tuple(sorted(_canonical(found, orientation, solid), key=flattest_first))


def _canonical(tiles: set[Tile], orientation: str, solid: bool) -> Iterable[Tile]:
    """One canonical tile for all those that are poses of each other. It empties the set."""
    while tiles:
        poses = tiles.pop().poses(orientation, solid)
        tiles.difference_update(poses)
        yield poses[0]


def _with_one_more_cell(tile: Tile, solid: bool) -> list[Tile]:
    free = {cube for taken in tile.cubes for cube in beside(taken) if solid or not cube[2]} - set(tile.cubes)
    return [Tile((*tile.cubes, cube)) for cube in free]
