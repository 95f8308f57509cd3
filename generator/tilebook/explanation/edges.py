"""Ragged left edges as pictures, and the symmetries under which two pictures are counted together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from typing import NamedTuple

from tilebook.family import Cell, Family, Tile

Placed = tuple[int, int, int]
"""`family.shapes[shape]` with its top left corner at (row, column)."""


class Edge(NamedTuple):
    """The covered cells from the first unfinished column on, and for tatami the dots.

    A dot is a grid point that has two different tiles and two empty cells around it, so one tile must
    cover both of those cells. It is named by the cell to its lower right.
    """

    covered: frozenset[Cell] = frozenset()
    dots: frozenset[Cell] = frozenset()

    @staticmethod
    def from_lists(covered: Iterable[Sequence[int]], dots: Iterable[Sequence[int]]) -> Edge:
        return Edge(frozenset((r, c) for r, c in covered), frozenset((r, c) for r, c in dots))

    def moved(self, columns: int) -> Edge:
        """The same edge, seen from `columns` columns further on."""
        covered = frozenset((row, column - columns) for row, column in self.covered if column >= columns)
        return Edge(covered, frozenset((row, column - columns) for row, column in self.dots))


def cells_of(family: Family, piece: Sequence[int]) -> list[Cell]:
    shape, top, left = piece
    return [((top + row) % family.height, left + column) for row, column in family.shapes[shape].cells]


def colourings(family: Family, pieces: Iterable[Sequence[int]]) -> int:
    return prod(family.shapes[piece[0]].colours for piece in pieces)


def laid(family: Family, edge: Edge, pieces: Iterable[Sequence[int]]) -> Edge:
    """The edge once the pieces are laid against it, still seen from the same column."""
    owner = dict.fromkeys(edge.covered, -1)
    for index, piece in enumerate(pieces):
        owner.update(dict.fromkeys(cells_of(family, piece), index))
    if not family.watches_points:
        return Edge(frozenset(owner))
    covered = frozenset(owner)
    owner.update({(row, -1): -1 for row in range(family.height)})
    dots = []
    for line in range(max(column for _, column in owner) + 2):
        for row in range(0 if family.kinds.board.wraps else 1, family.height):
            above = (row - 1) % family.height
            around = ((above, line - 1), (above, line), (row, line - 1), (row, line))
            tiles = [owner[cell] for cell in around if cell in owner]
            if len(tiles) == 2 and (tiles[0] != tiles[1] or (row, line) in edge.dots):
                dots.append((row, line))
    return Edge(covered, frozenset(dots))


class Symmetries:
    """The ways to flip the board upside down or turn a cylinder that take tilings to tilings."""

    def __init__(self, family: Family) -> None:
        self._family = family
        places = {shape: index for index, shape in enumerate(family.shapes)}
        mirrored = [Tile(((-r, c) for r, c in shape.cells), shape.colours) for shape in family.shapes]
        self._mirror = [places[shape] for shape in mirrored if shape in places]
        flips = (False, True) if len(self._mirror) == len(mirrored) else (False,)
        turns = range(family.height if family.kinds.board.wraps else 1)
        self._moves = [(flip, turn) for flip in flips for turn in turns]

    def images(self, edge: Edge) -> list[Edge]:
        """The edge under each symmetry, itself first."""
        return [
            Edge(
                frozenset((self._row(row, 1, *move), column) for row, column in edge.covered),
                frozenset((self._row(row, 0, *move), column) for row, column in edge.dots),
            )
            for move in self._moves
        ]

    def fixing(self, edge: Edge) -> list[tuple[bool, int]]:
        """The symmetries that leave the edge as it is."""
        return [move for move, image in zip(self._moves, self.images(edge), strict=True) if image == edge]

    def copies(self, pieces: Sequence[Placed], moves: Iterable[tuple[bool, int]]) -> set[frozenset[Placed]]:
        """The different pictures into which the moves take the pieces."""
        shapes = self._family.shapes
        return {
            frozenset(
                (
                    self._mirror[shape] if flip else shape,
                    self._row(row, shapes[shape].rows, flip, turn),
                    column,
                )
                for shape, row, column in pieces
            )
            for flip, turn in moves
        }

    def _row(self, top: int, rows: int, flip: bool, turn: int) -> int:
        """The new top row of something that is `rows` high."""
        height = self._family.height
        return ((height - top - rows if flip else top) + turn) % height
