"""A tile: some cells or cubes, in a number of colours and perhaps in a limited quantity."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from itertools import permutations, product
from math import prod
from operator import index
from typing import NamedTuple

from tilebook.errors import BadInput, TooLarge
from tilebook.family.options.kinds import ORIENTATIONS

Cell = tuple[int, ...]
"""A (row, column), or in a box (row, column, layer). Rows count downwards, and columns along the length."""

Cube = tuple[int, int, int]
"""A (row, column, layer). Layers count from front to back, and what is flat lies in layer 0."""

MAX_QUANTITY = 10**18
MAX_AREA = 1_000_000
"""The most cells that a picture may span, empty ones included."""

_STEPS = ((1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1))
_PICTURE = re.compile(
    r"(?:(?P<drawing>[-#./|]*)|(?P<squares>squares)"
    r"|(?P<rows>[0-9]{1,4})(?P<down>\.\.)?x(?P<columns>[0-9]{1,4})(?P<across>\.\.)?)"
    r"(?:\*(?P<colours>[0-9]+))?(?:=(?P<least>[0-9]{1,19})(?P<range>\.\.(?P<most>[0-9]{1,19})?)?)?"
)


class Quantity(NamedTuple):
    """How many of a tile a tiling may have, in all its poses and colours together. None is no limit.

    >>> [Quantity(*ends).text for ends in [(4, 4), (0, 2), (1, None), (0, None)]]
    ['=4', '=0..2', '=1..', '']
    """

    least: int = 0
    most: int | None = None

    @property
    def text(self) -> str:
        """The quantity as it follows a tile's picture. It is empty if any number will do."""
        if self.least == self.most:
            return f"={self.least}"
        return f"={self.least}..{'' if self.most is None else self.most}" if self != ANY_NUMBER else ""

    def allows(self, count: int) -> bool:
        return self.least <= count and (self.most is None or count <= self.most)


ANY_NUMBER = Quantity()


class Opening(NamedTuple):
    """Which sides of a rectangle may be any longer than they are drawn."""

    rows: bool = False
    columns: bool = False
    together: bool = False
    """Whether both sides grow by as much, as those of a square do."""


CLOSED, EVERY_SQUARE = Opening(), Opening(True, True, True)


@dataclass(frozen=True, init=False)
class Tile:
    """A polyomino or a polycube, with its number of colours and its quantity.

    Its cells are moved to touch row 0 and column 0, and have a layer only if there are several.

    They must be connected unless `gaps` is set. `quantity` is a number, or a pair (least, most or None).

    >>> Tile([(5, 5), (6, 5), (6, 6)], colours=2).picture, Tile([(0, 0, 0), (0, 0, 1)]).picture
    ('#./##*2', '#|#')
    >>> Tile([(0, 0), (0, 2)], quantity=(0, 3), gaps=True).picture
    '#-#=0..3'
    """

    cells: tuple[Cell, ...]
    colours: int
    quantity: Quantity = field(repr=False)
    opening: Opening = field(repr=False)
    """Its open sides. With one it stands for a range of rectangles, of which `cells` is the smallest."""

    def __init__(
        self,
        cells: Iterable[Cell],
        colours: int = 1,
        quantity: int | tuple[int, int | None] = ANY_NUMBER,
        *,
        gaps: bool = False,
    ) -> None:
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
        if not gaps and len(components(cubes)) > 1:
            raise BadInput(
                "The tile is disconnected: its cells must be joined along their edges. "
                "If the gap is meant, draw it with '-', as in '#-#'."
            )
        if gaps and prod(max(side) - min(side) + 1 for side in zip(*cubes, strict=True)) > MAX_AREA:
            raise TooLarge(f"The tile is too large: with its gaps it may span at most {MAX_AREA:,} cells.")
        self._settle(cubes, colours, _checked_quantity(quantity), CLOSED)

    def _settle(self, cubes: Collection[Cell], colours: int, quantity: Quantity, opening: Opening) -> None:
        """Set the fields of a new tile, with its cubes moved to the corner and sorted."""
        if colours < 1:
            raise BadInput(f"A tile needs at least 1 colour, not {colours}.")
        top, left, front = map(min, zip(*cubes, strict=True))
        size = 3 if any(layer != front for _, _, layer in cubes) else 2
        moved = ((row - top, column - left, layer - front)[:size] for row, column, layer in cubes)
        vars(self).update(cells=tuple(sorted(moved)), colours=colours, quantity=quantity, opening=opening)

    def altered(
        self, colours: int | None = None, quantity: Quantity | None = None, opening: Opening | None = None
    ) -> Tile:
        """A tile of the same cells, with any of its colours, its quantity and its opening replaced."""
        tile = object.__new__(Tile)
        tile._settle(
            self.cubes,
            self.colours if colours is None else colours,
            _checked_quantity(quantity or self.quantity),
            opening or self.opening,
        )
        return self if tile == self else tile

    @staticmethod
    @lru_cache(maxsize=4096)
    def from_picture(picture: str) -> Tile:
        """Read the strict form that `picture` writes. What people type goes through `parse_tiles`."""
        if not (parts := _PICTURE.fullmatch(picture)):
            raise BadInput(f"{picture[:40]!r} is not a tile's picture.")
        least, most = int(parts["least"] or 0), parts["most" if parts["range"] else "least"]
        colours, quantity = int(parts["colours"] or 1), Quantity(least, int(most) if most else None)
        if (drawing := parts["drawing"]) is not None:
            layers = [layer.split("/") for layer in drawing.split("|")]
            return Tile(marked_cubes(layers), colours, quantity, gaps="-" in drawing)
        opening = EVERY_SQUARE if parts["squares"] else Opening(bool(parts["down"]), bool(parts["across"]))
        cells = product(range(int(parts["rows"] or 1)), range(int(parts["columns"] or 1)))
        return Tile(cells, colours, quantity).altered(opening=opening)

    @property
    def plain(self) -> Tile:
        """The same tile in one colour, and with no quantity."""
        return self if self.colours == 1 and not self.is_limited else self.altered(1, ANY_NUMBER)

    @property
    def is_limited(self) -> bool:
        """Whether it has a quantity."""
        return self.quantity != ANY_NUMBER

    @property
    def is_open(self) -> bool:
        """Whether it is an open range, such as `1x3..`."""
        return self.opening != CLOSED

    @cached_property
    def has_gaps(self) -> bool:
        return len(components(self.cubes)) > 1

    @property
    def is_special(self) -> bool:
        """Whether it has a quantity, an open side or a gap."""
        return self.is_limited or self.is_open or self.has_gaps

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
        """The tile as keys and files write it, with its colours and quantity: `#./##*2=1`."""
        starts = range(0, len(self.lines), self.rows)
        drawing = "|".join("/".join(self.lines[start : start + self.rows]) for start in starts)
        if self.opening.together:
            drawing = "squares"
        elif self.is_open:
            down, across = (".." if is_open else "" for is_open in (self.opening.rows, self.opening.columns))
            drawing = f"{self.rows}{down}x{self.columns}{across}"
        elif "." in drawing and self.has_gaps:
            drawing = drawing.replace(".", "-")
        return drawing + (f"*{self.colours}" if self.colours > 1 else "") + self.quantity.text

    def rotated(self) -> Tile:
        """The tile after a quarter turn clockwise."""
        return self.moved((1, 0, 2), (1, -1, 1))

    def transposed(self) -> Tile:
        """The tile with rows and columns exchanged."""
        return self.moved((1, 0, 2))

    def moved(self, axes: tuple[int, ...], signs: tuple[int, ...] = (1, 1, 1)) -> Tile:
        """The tile with its coordinates taken in the order of `axes`, and then multiplied by the signs."""
        (i, j, k), (a, b, c) = axes, signs
        # An image needs none of the checks, which would take most of the time.
        image = object.__new__(Tile)
        opening = self.opening
        if i == 1 and opening.rows != opening.columns:
            opening = Opening(opening.columns, opening.rows)
        cubes = [(a * cube[i], b * cube[j], c * cube[k]) for cube in self.cubes]
        image._settle(cubes, self.colours, self.quantity, opening)
        return image

    def poses(self, orientation: str, solid: bool = False) -> tuple[Tile, ...]:
        """The different ways in which the tile may lie. The first is its canonical form.

        It turns in space if it has several layers, or if `solid` says that it lies in a box.

        >>> [pose.picture for pose in Tile.from_picture("##/#.").poses("free")]
        ['#./##', '.#/##', '##/#.', '##/.#']
        """
        return _poses(self, orientation, solid or self.layers > 1)

    shapes = poses  # Its name in releases 1 and 2.


def marked_cubes(layers: Iterable[Iterable[str]]) -> list[Cube]:
    """The cubes at which a picture has a `#`. The picture is given as layers of rows."""
    return [
        (row, column, layer)
        for layer, lines in enumerate(layers)
        for row, line in enumerate(lines)
        for column, mark in enumerate(line)
        if mark == "#"
    ]


def flattest_first(tile: Tile) -> tuple[Opening, int, int, tuple[str, ...]]:
    """A sort key that puts the flattest tiles first, and then those heaviest at the bottom left.

    Ids and stored tilings depend on this order.
    """
    return tile.opening, tile.layers, tile.rows, tile.lines[::-1]


@lru_cache(maxsize=4096)
def _poses(tile: Tile, orientation: str, solid: bool) -> tuple[Tile, ...]:
    if orientation not in ORIENTATIONS:
        raise BadInput(f"The orientation must be one of {', '.join(ORIENTATIONS)}, not {orientation!r}.")
    if not ORIENTATIONS[orientation].turns:
        return (tile,)
    poses = {tile.moved(*motion) for motion in _motions(solid, ORIENTATIONS[orientation].flips)}
    return tuple(sorted(poses, key=flattest_first))


@cache
def _motions(solid: bool, reflections: bool) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
    """The rotations, and perhaps reflections, as the axes and signs of `Tile.moved`.

    There are 24 or 48 in space, and 4 or 8 in the plane.
    """
    return [
        (axes, signs)
        for axes, signs in product(permutations(range(3)), product((1, -1), repeat=3))
        if (solid or (axes[2], signs[2]) == (2, 1))
        # A motion is a rotation if its signs multiply to the sign of its permutation.
        and (reflections or prod(signs) == (1 if (axes[1] - axes[0]) % 3 == 1 else -1))
    ]


def beside(cube: Cell) -> list[Cube]:
    """The six cubes that share a face with this one."""
    row, column, layer = cube
    return [(row + down, column + right, layer + back) for down, right, back in _STEPS]


def components(cubes: Iterable[Cell]) -> list[list[Cell]]:
    """The connected parts into which these cubes fall."""
    unseen, parts = set(cubes), []
    while unseen:
        parts.append([unseen.pop()])
        for cube in parts[-1]:  # The list grows as neighbours are met.
            found = unseen.intersection(beside(cube))
            unseen -= found
            parts[-1] += found
    return parts


def _checked_quantity(given: int | tuple[int, int | None]) -> Quantity:
    try:
        least, most = given if isinstance(given, tuple | list) else (given, given)
        quantity = Quantity(index(least), None if most is None else index(most))
    except (TypeError, ValueError):
        raise BadInput("A quantity is a whole number, or a pair such as (0, 2) or (1, None).") from None
    if max(quantity.least, quantity.most or 0) > MAX_QUANTITY:
        raise TooLarge("The quantity is too large: it may be at most 10^18.")
    if quantity.least < 0 or not quantity.allows(quantity.least):
        raise BadInput("A quantity must not be negative, and its range must not be reversed.")
    return quantity
