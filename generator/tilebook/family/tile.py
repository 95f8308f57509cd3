"""A tile: a polyomino or a polycube, in some number of colours."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import permutations, product
from math import prod
from operator import index

from tilebook.errors import BadInput

Cell = tuple[int, ...]
"""(row, column), or in a box (row, column, layer). Rows count downwards, and columns along the length."""

Cube = tuple[int, int, int]
"""(row, column, layer). Layers count from front to back, and what is flat lies in layer 0."""

_STEPS = ((1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1))


@dataclass(frozen=True, init=False)
class Tile:
    """Connected cells, moved to touch row 0 and column 0. They have a layer only if there are several.

    >>> Tile([(5, 5), (6, 5), (6, 6)], colours=2).picture, Tile([(0, 0, 0), (0, 0, 1)]).picture
    ('#./##*2', '#|#')
    """

    cells: tuple[Cell, ...]
    colours: int

    def __init__(self, cells: Iterable[Cell], colours: int = 1) -> None:
        try:
            given, colours = {tuple(map(index, cell)) for cell in cells}, index(colours)
            if set(map(len, given)) not in ({2}, {3}, set()):
                raise ValueError
        except (TypeError, ValueError):
            raise BadInput(
                "A Tile takes (row, column) pairs of integers, or (row, column, layer) triples, and a whole "
                "number of colours, as in Tile([(0, 0), (0, 1)], colours=3)."
            ) from None
        if not given:
            raise BadInput("The tile is empty: draw its cells with '#', as in '#./##'.")
        cubes = {(*cell, 0)[:3] for cell in given}
        if not _connected(cubes):
            raise BadInput("The tile is disconnected: its cells must be joined along their edges.")
        if colours < 1:
            raise BadInput(f"A tile needs at least 1 colour, not {colours}.")
        self._settle(cubes, colours)

    def _settle(self, cubes: Collection[Cell], colours: int) -> None:
        top, left, front = map(min, zip(*cubes, strict=True))
        size = 3 if any(layer != front for _, _, layer in cubes) else 2
        moved = ((row - top, column - left, layer - front)[:size] for row, column, layer in cubes)
        object.__setattr__(self, "cells", tuple(sorted(moved)))
        object.__setattr__(self, "colours", colours)

    @staticmethod
    @lru_cache(maxsize=4096)
    def from_picture(picture: str) -> Tile:
        """Read the strict form that `picture` writes. What people type goes through `parse_tiles`."""
        drawing, star, colours = picture.partition("*")
        if set(drawing) - set("#./|") or (star and not (colours.isascii() and colours.isdigit())):
            raise BadInput(f"{picture[:40]!r} is not a tile's picture.")
        layers = [layer.split("/") for layer in drawing.split("|")]
        return Tile(marked_cubes(layers), int(colours) if star else 1)

    @cached_property
    def cubes(self) -> tuple[Cube, ...]:
        return tuple((row, column, rest[0] if rest else 0) for row, column, *rest in self.cells)

    @cached_property
    def rows(self) -> int:
        return self.cells[-1][0] + 1

    @cached_property
    def columns(self) -> int:
        return max(cell[1] for cell in self.cells) + 1

    @cached_property
    def layers(self) -> int:
        return max(layer for _, _, layer in self.cubes) + 1

    @cached_property
    def lines(self) -> tuple[str, ...]:
        """The picture's rows, layer after layer, without the colours."""
        cubes = set(self.cubes)
        return tuple(
            "".join("#" if (row, column, layer) in cubes else "." for column in range(self.columns))
            for layer, row in product(range(self.layers), range(self.rows))
        )

    @cached_property
    def picture(self) -> str:
        starts = range(0, len(self.lines), self.rows)
        drawing = "|".join("/".join(self.lines[start : start + self.rows]) for start in starts)
        return drawing + (f"*{self.colours}" if self.colours > 1 else "")

    def rotated(self) -> Tile:
        return self.moved((1, 0, 2), (1, -1, 1))

    def transposed(self) -> Tile:
        return self.moved((1, 0, 2))

    def moved(self, axes: tuple[int, ...], signs: tuple[int, ...] = (1, 1, 1)) -> Tile:
        """With its coordinates taken in the order of `axes`, and then multiplied by the signs."""
        (i, j, k), (a, b, c) = axes, signs
        # An image needs none of the checks, which would take most of the time.
        image = object.__new__(Tile)
        image._settle([(a * cube[i], b * cube[j], c * cube[k]) for cube in self.cubes], self.colours)
        return image

    def shapes(self, orientation: str, solid: bool = False) -> tuple[Tile, ...]:
        """The different ways in which the tile may lie. The first is its canonical picture.

        It turns in space if it has several layers, or if `solid` says that it lies in a box.
        """
        return _shapes(self, orientation, solid or self.layers > 1)


def marked_cubes(layers: Iterable[Iterable[str]]) -> list[Cube]:
    """Where the rows of the layers have a `#`."""
    return [
        (row, column, layer)
        for layer, lines in enumerate(layers)
        for row, line in enumerate(lines)
        for column, mark in enumerate(line)
        if mark == "#"
    ]


def flattest_first(tile: Tile) -> tuple[int, int, tuple[str, ...]]:
    """And then the heaviest at the bottom left. Ids and stored tilings depend on this order."""
    return tile.layers, tile.rows, tile.lines[::-1]


@lru_cache(maxsize=4096)
def _shapes(tile: Tile, orientation: str, solid: bool) -> tuple[Tile, ...]:
    if orientation == "fixed":
        return (tile,)
    shapes = {tile.moved(*motion) for motion in _motions(solid, reflections=orientation == "free")}
    return tuple(sorted(shapes, key=flattest_first))


@cache
def _motions(solid: bool, reflections: bool) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
    """As axes and signs: 48 or 24 in space, and 8 or 4 in the plane."""
    return [
        (axes, signs)
        for axes, signs in product(permutations(range(3)), product((1, -1), repeat=3))
        if (solid or (axes[2], signs[2]) == (2, 1))
        and (reflections or prod(signs) == (1 if (axes[1] - axes[0]) % 3 == 1 else -1))
    ]


def beside(cube: Cell) -> list[Cube]:
    row, column, layer = cube
    return [(row + down, column + right, layer + back) for down, right, back in _STEPS]


def _connected(cubes: set[Cell]) -> bool:
    unseen = set(cubes)
    frontier = [unseen.pop()]
    while frontier:
        found = unseen.intersection(beside(frontier.pop()))
        unseen -= found
        frontier += found
    return not unseen
