"""Tiles made by rule: rectangles, and all the polyominoes of one size."""

from collections.abc import Iterable
from functools import cache
from itertools import product

from tilebook.family.tile import Tile


def rectangle(rows: int, columns: int) -> Tile:
    return Tile(product(range(rows), range(columns)))


def is_rectangle(tile: Tile) -> bool:
    return len(tile.cells) == tile.rows * tile.columns


def mirrored(tile: Tile) -> Tile:
    """The tile with left and right exchanged."""
    return Tile(((row, -column) for row, column in tile.cells), tile.colours)


def coloured(tile: Tile, colours: int) -> Tile:
    return tile if tile.colours == colours else Tile(tile.cells, colours)


@cache
def polyominoes(size: int, orientation: str = "free") -> tuple[Tile, ...]:
    """Every polyomino of `size` cells that the orientation tells apart, each as its canonical picture.

    >>> [len(polyominoes(4, orientation)) for orientation in ("free", "one-sided", "fixed")]
    [5, 7, 19]
    """
    if size == 1:
        return (rectangle(1, 1),)
    found: Iterable[Tile]
    if orientation == "free":
        found = {grown for tile in polyominoes(size - 1) for grown in _with_one_more_cell(tile)}
    else:
        found = (shape for tile in polyominoes(size) for shape in tile.shapes("free"))
    canonical = {tile.shapes(orientation)[0] for tile in found}
    return tuple(sorted(canonical, key=lambda tile: (tile.rows, tile.lines[::-1])))


def _with_one_more_cell(tile: Tile) -> list[Tile]:
    steps = ((-1, 0), (1, 0), (0, -1), (0, 1))
    beside = {(row + down, column + right) for row, column in tile.cells for down, right in steps}
    return [Tile((*tile.cells, cell)) for cell in beside - set(tile.cells)]
