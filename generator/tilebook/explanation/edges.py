"""Ragged left edges as pictures, and the symmetries under which two pictures are counted together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from math import prod
from typing import NamedTuple

from tilebook.family import Cell, Cube, Family
from tilebook.family.board import Twist
from tilebook.family.grid import FAR
from tilebook.family.options.needs import around, corners

Placed = tuple[int, int, int]
"""A tile on the board as (pose, row, column): `family.poses[pose]`, with its top left corner at that cell."""

PlacedTiles = tuple[Placed, ...]


class Edge(NamedTuple):
    """A ragged edge: the covered cells from the first unfinished column on, and for tatami the dots.

    A dot is a grid point that has two different tiles and two empty cells around it, so one tile must cover
    both of those cells. It is named by the cell to its lower right.
    """

    covered: frozenset[Cell] = frozenset()
    dots: frozenset[Cell] = frozenset()

    @staticmethod
    def from_lists(covered: Iterable[Sequence[int]], dots: Iterable[Sequence[int]]) -> Edge:
        """The edge with these stored cells and dots."""
        return Edge(frozenset((r, c) for r, c in covered), frozenset((r, c) for r, c in dots))

    def as_lists(self) -> tuple[list[list[int]], list[list[int]]]:
        """The covered cells and the dots, as they are stored."""
        return sorted(map(list, self.covered)), sorted(map(list, self.dots))

    def moved(self, columns: int) -> Edge:
        """The edge as it is seen from `columns` columns further on.

        >>> Edge.from_lists([[0, 0], [0, 1], [1, 0]], []).moved(1).as_lists()
        ([[0, 0]], [])
        """
        covered = frozenset((row, column - columns) for row, column in self.covered if column >= columns)
        return Edge(covered, frozenset((row, column - columns) for row, column in self.dots))


def cell_of(family: Family, cube: Cube) -> Cell:
    """The cell of a picture that shows this cube. A box is seen as its layers, one below another."""
    row, column, layer = cube
    return layer * family.height + row % family.height, column


def cube_of(family: Family, cell: Cell) -> Cube:
    """The cube of the board that this cell of a picture shows."""
    layer, row = divmod(cell[0], family.height)
    return row, cell[1], layer


def cells_of(family: Family, piece: Sequence[int]) -> list[Cell]:
    """The cells of a picture that a placed tile covers."""
    return [cell_of(family, cube) for cube in family.cubes_of(piece)]


def is_on_board(family: Family, cube: Cube) -> bool:
    """Whether a board whose right end is far away has this cube.

    Columns count from the first repeat, so those of a drawn board's left end are negative.
    """
    row, column, layer = cube
    return family.grid.has((row, column + family.grid.first_repeat, layer), FAR)


def colourings(family: Family, pieces: Iterable[Sequence[int]]) -> int:
    """The number of ways to colour the pieces."""
    return prod(family.poses[piece[0]].colours for piece in pieces)


def laid(family: Family, edge: Edge, pieces: Sequence[Sequence[int]], first: int = 0) -> Edge:
    """The edge once the pieces are laid against it, still seen from the same column.

    The columns before `first` are finished.
    """
    new = {cell for piece in pieces for cell in cells_of(family, piece)}
    covered = edge.covered | new
    if not family.watches_points:
        return Edge(covered)
    touched = (corners(family.grid, family.cubes_of(piece)).items() for piece in pieces)
    spanned = {cell_of(family, point) for points in touched for point, cells in points if cells > 1}
    dots = []
    for point in family.grid.places(range(first, max((column for _, column in covered), default=first) + 2)):
        if all(cube[1] < first or is_on_board(family, cube) for cube in around(point)):
            cells = [cell_of(family, cube) for cube in around(point)]
            taken, dot = [cell for cell in cells if cell in covered or cell[1] < first], point[:2]
            # Among old tiles a dot stays as it was. Beside a new one, it appears unless that tile spans it.
            is_unmet = dot in edge.dots if new.isdisjoint(taken) else dot not in spanned
            if len(taken) == 2 and is_unmet:
                dots.append(dot)
    return Edge(covered, frozenset(dots))


class Symmetries:
    """The twists of the board that take tilings to tilings: flips, and the turns of a cylinder or a box."""

    def __init__(self, family: Family) -> None:
        self._family = family
        self._twisted = cache(family.twisted)

    def image(self, edge: Edge, twist: Twist) -> Edge:
        """The edge into which the twist takes this one."""
        family = self._family
        cubes = (family.grid.twisted(cube_of(family, cell), twist) for cell in edge.covered)
        dots = ((twist.row(row, family.height, 0) % family.height, column) for row, column in edge.dots)
        return Edge(frozenset(cell_of(family, cube) for cube in cubes), frozenset(dots))

    def images(self, edge: Edge) -> list[Edge]:
        """The edge under each symmetry, itself first."""
        return [self.image(edge, twist) for twist in self._family.twists]

    def fixing(self, edge: Edge, from_the_start: bool = False) -> list[Twist]:
        """The symmetries that leave the edge as it is.

        With `from_the_start`, they must leave a drawn board's left end as it is too.
        """
        outline = self._family.grid.outline
        may_flip = not (from_the_start and outline and outline.left != outline.left[::-1])
        twists = (twist for twist in self._family.twists if may_flip or not twist.flip)
        return [twist for twist in twists if self.image(edge, twist) == edge]

    def copies(self, pieces: Sequence[Placed], twists: Iterable[Twist]) -> set[frozenset[Placed]]:
        """The different pictures into which the twists take the pieces."""
        return {frozenset(self._twisted(piece, twist) for piece in pieces) for twist in twists}
