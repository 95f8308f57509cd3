"""A tile: a polyomino in some number of colours."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import index

from tilebook.errors import BadInput

Cell = tuple[int, int]
"""(row, column). Rows run across the board's height, columns along its length."""


@dataclass(frozen=True, init=False)
class Tile:
    """Edge-connected cells, moved to touch row 0 and column 0.

    >>> Tile([(5, 5), (6, 5), (6, 6)], colours=2).picture
    '#./##*2'
    """

    cells: tuple[Cell, ...]
    colours: int

    def __init__(self, cells: Iterable[Cell], colours: int = 1) -> None:
        try:
            given, colours = {(index(row), index(column)) for row, column in cells}, index(colours)
        except (TypeError, ValueError):
            raise BadInput(
                "A Tile takes (row, column) pairs of integers and a whole number of colours, "
                "as in Tile([(0, 0), (0, 1)], colours=3)."
            ) from None
        if not given:
            raise BadInput("The tile is empty: draw its cells with '#', as in '#./##'.")
        if not _connected(given):
            raise BadInput("The tile is disconnected: its cells must be joined along their edges.")
        if colours < 1:
            raise BadInput(f"A tile needs at least 1 colour, not {colours}.")
        top, left = min(row for row, _ in given), min(column for _, column in given)
        object.__setattr__(self, "cells", tuple(sorted((row - top, column - left) for row, column in given)))
        object.__setattr__(self, "colours", colours)

    @staticmethod
    @lru_cache(maxsize=4096)
    def from_picture(picture: str) -> Tile:
        """Read the strict form that `picture` writes. What people type goes through `parse_tiles`."""
        drawing, star, colours = picture.partition("*")
        if set(drawing) - set("#./") or (star and not (colours.isascii() and colours.isdigit())):
            raise BadInput(f"{picture[:40]!r} is not a tile's picture.")
        lines = drawing.split("/")
        cells = [(r, c) for r, line in enumerate(lines) for c, mark in enumerate(line) if mark == "#"]
        return Tile(cells, int(colours) if star else 1)

    @cached_property
    def rows(self) -> int:
        return self.cells[-1][0] + 1

    @cached_property
    def columns(self) -> int:
        return max(column for _, column in self.cells) + 1

    @cached_property
    def lines(self) -> tuple[str, ...]:
        """The picture's rows, without the colours."""
        cells = set(self.cells)
        return tuple(
            "".join("#" if (row, column) in cells else "." for column in range(self.columns))
            for row in range(self.rows)
        )

    @property
    def picture(self) -> str:
        return "/".join(self.lines) + (f"*{self.colours}" if self.colours > 1 else "")

    def rotated(self) -> Tile:
        return Tile(((column, -row) for row, column in self.cells), self.colours)

    def transposed(self) -> Tile:
        return Tile(((column, row) for row, column in self.cells), self.colours)

    def shapes(self, orientation: str) -> tuple[Tile, ...]:
        """The different ways in which the tile may lie. The first is its canonical picture."""
        return _shapes(self, orientation)


@lru_cache(maxsize=4096)
def _shapes(tile: Tile, orientation: str) -> tuple[Tile, ...]:
    shapes = [tile]
    if orientation != "fixed":
        for _ in range(3):
            shapes.append(shapes[-1].rotated())
    if orientation == "free":
        shapes += [shape.transposed() for shape in shapes]
    # Flattest first, then heaviest at the bottom left. Ids and stored tilings depend on this order.
    return tuple(sorted(set(shapes), key=lambda shape: (shape.rows, shape.lines[::-1])))


def _connected(cells: set[Cell]) -> bool:
    unseen = set(cells)
    frontier = [unseen.pop()]
    while frontier:
        row, column = frontier.pop()
        beside = {(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)} & unseen
        unseen -= beside
        frontier += beside
    return not unseen
