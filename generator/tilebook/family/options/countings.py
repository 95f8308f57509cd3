"""The countings: which of the allowed tilings are counted, and which count as one."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from tilebook.family.options.kinds import by_name
from tilebook.family.options.needs import HORIZONTAL_LINES, VERTICAL_LINES
from tilebook.family.options.rules import Rule, Safe
from tilebook.family.tile import Cube, Tile


class Symmetry(NamedTuple):
    """A symmetry of a rectangular board. Each step is taken if it is set, in the order of the fields.

    They flip top and bottom, flip left and right, and exchange rows and columns.

    >>> sorted(HALF_TURN.image([(0, 0, 0), (0, 1, 0)], height=2, length=5))
    [(1, 3, 0), (1, 4, 0)]
    """

    top_bottom: bool = False
    left_right: bool = False
    diagonal: bool = False

    def image(self, cubes: Iterable[Cube], height: int, length: int) -> frozenset[Cube]:
        """The cubes to which these are taken, on the board of this height and length."""
        flipped = (
            (height - 1 - row if self.top_bottom else row, length - 1 - column if self.left_right else column)
            for row, column, _ in cubes
        )
        return frozenset((c, r, 0) if self.diagonal else (r, c, 0) for r, c in flipped)

    def of_tile(self, tile: Tile) -> Tile:
        """The tile as it lies after the symmetry."""
        flipped = tile.moved((0, 1, 2), (-1 if self.top_bottom else 1, -1 if self.left_right else 1, 1))
        return flipped.transposed() if self.diagonal else flipped

    def orbit(self, cubes: Iterable[Cube], height: int, length: int) -> list[frozenset[Cube]]:
        """The cubes, and their other images under this symmetry repeated."""
        orbit = [frozenset(cubes)]
        while self != IDENTITY and (image := self.image(orbit[-1], height, length)) != orbit[0]:
            orbit.append(image)
        return orbit


IDENTITY = Symmetry()
TOP_BOTTOM = Symmetry(top_bottom=True)
LEFT_RIGHT = Symmetry(left_right=True)
HALF_TURN = Symmetry(top_bottom=True, left_right=True)
DIAGONAL = Symmetry(diagonal=True)
QUARTER_TURN = Symmetry(top_bottom=True, diagonal=True)
ROTATIONS = (IDENTITY, HALF_TURN, QUARTER_TURN, Symmetry(left_right=True, diagonal=True))
ALL_EIGHT = tuple(map(Symmetry._make, product((False, True), repeat=3)))
"""The symmetries of a square. Those with `diagonal` fit no other rectangle."""


@dataclass(frozen=True, kw_only=True)
class Counting(Rule):
    """A value of the option `counting`. It may ask what a rule does, and also merge or weigh tilings."""

    ending: str = ""
    """What follows `tilings` and their tiles in a name."""
    merging: str = ""
    """If it counts some tilings as one, what follows `counted` in the definition on a page."""
    counts_the_empty_board: bool = True
    totals: bool = False
    """Whether a tiling counts once for each of its tiles that `by` names."""
    symmetries: tuple[Symmetry, ...] = (IDENTITY,)
    """The group of symmetries under which tilings count once, wherever they fit the board."""
    only_free_tiles: bool = False

    @property
    def merges(self) -> bool:
        """Whether it counts some different tilings as one."""
        return len(self.symmetries) > 1

    def symmetries_of(self, height: int, length: int) -> list[Symmetry]:
        """Those of its symmetries that fit the board of this height and length."""
        return [symmetry for symmetry in self.symmetries if height == length or not symmetry.diagonal]


_SEPARATELY = "Tilings that are rotations or reflections of each other count separately."

COUNTINGS = by_name(
    Counting(
        name="all",
        meaning="every tiling",
        convention=_SEPARATELY,
        safe_with=~Safe.NOTHING,
    ),
    Counting(
        name="indivisible",
        meaning="those that no vertical line splits",
        adjective="indivisible",
        clause="no vertical grid line splits the tiling (it is indivisible)",
        convention="A tiling is indivisible if no vertical grid line splits it in two, "
        "that is, if a tile crosses every one of them inside the board.",
        needs=(VERTICAL_LINES,),
        counts_the_empty_board=False,
        safe_with=Safe.MIRRORS | Safe.STRETCHING | Safe.SCALING | Safe.LAYERS,
        works_on=lambda grid: grid.has_flat_ends,
        scope="Counting indivisible tilings is defined only for rectangles, cylinders and boxes",
    ),
    Counting(
        name="incongruent",
        meaning="up to the board's symmetries",
        adjective="incongruent",
        merging="up to rotation and reflection",
        convention="Tilings that a symmetry of the board turns into each other count once. "
        "A rectangle has 4 symmetries, and the square board has 8.",
        symmetries=ALL_EIGHT,
        safe_with=Safe.MIRRORS | Safe.TURNING | Safe.SCALING,
        only_free_tiles=True,
        works_on=lambda grid: grid.is_rectangle,
        scope="Counting incongruent tilings is defined only for free tiles on a rectangle",
    ),
    Counting(
        name="fault-free",
        meaning="those that no grid line splits",
        adjective="fault-free",
        clause="no grid line splits the tiling (it is fault-free)",
        convention="A tiling is fault-free if no vertical and no horizontal grid line splits it in two, "
        "that is, if a tile crosses every one of them inside the board.",
        needs=(VERTICAL_LINES, HORIZONTAL_LINES),
        safe_with=Safe.MIRRORS | Safe.TURNING | Safe.STRETCHING | Safe.SCALING,
        counts_the_empty_board=False,
        works_on=lambda grid: grid.is_rectangle,
        scope="Counting fault-free tilings is defined only for rectangles",
    ),
    Counting(
        name="up-to-reversal",
        meaning="left-right mirror images count once",
        ending=", up to reversal",
        merging="up to reversal",
        convention="A tiling and its mirror image, with left and right exchanged, count once.",
        symmetries=(IDENTITY, LEFT_RIGHT),
        safe_with=Safe.MIRRORS | Safe.SCALING,
        works_on=lambda grid: grid.is_rectangle,
        scope="Counting up-to-reversal is defined only for rectangles",
    ),
    Counting(
        name="up-to-rotation",
        meaning="turned copies count once",
        ending=", up to rotation",
        merging="up to rotation",
        convention="Tilings that a turn of the board takes to each other count once. "
        "A rectangle has the half turn, and the square board has the quarter turns too.",
        symmetries=ROTATIONS,
        safe_with=Safe.MIRRORS | Safe.TURNING | Safe.SCALING,
        works_on=lambda grid: grid.is_rectangle,
        scope="Counting up-to-rotation is defined only for rectangles",
    ),
    Counting(
        name="total",
        meaning="the tiles of --by, summed over all tilings",
        convention=_SEPARATELY,
        safe_with=~Safe.NOTHING,
        totals=True,
    ),
)
