"""The six kinds of board: which of their edges are joined, and what they are called."""

from dataclasses import dataclass
from typing import NamedTuple

from tilebook.family.options.kinds import Kind, by_name
from tilebook.family.tile import Cube, Tile


class Twist(NamedTuple):
    """A way to put a column back onto itself. Each step is taken if it is set, in this order."""

    swap: bool = False
    """Exchange rows and layers."""
    back: bool = False
    """Exchange front and back."""
    flip: bool = False
    """Exchange top and bottom."""
    turn: int = 0
    """Move down by so many rows, which only a board that wraps allows."""

    def row(self, top: int, height: int, rows: int = 1) -> int:
        """The row to which the top of something `rows` high is taken. A grid point is 0 rows high."""
        return (height - top - rows if self.flip else top) + self.turn

    def image(self, cube: Cube, height: int, layers: int) -> Cube:
        """The cube to which this one is taken, on a board of this height and so many layers.

        >>> Twist(flip=True).image((0, 5, 0), height=3, layers=1)
        (2, 5, 0)
        """
        row, column, layer = (cube[2], cube[1], cube[0]) if self.swap else cube
        return self.row(row, height), column, layers - 1 - layer if self.back else layer

    def of_tile(self, tile: Tile) -> Tile:
        """The tile as it lies after the twist."""
        return tile.moved(
            (2, 1, 0) if self.swap else (0, 1, 2), (-1 if self.flip else 1, 1, -1 if self.back else 1)
        )

    def repeated(self, times: int) -> "Twist":
        """The twist of crossing a seam so many times, or backwards if `times` is negative.

        It holds only for a seam's twist, which neither swaps nor exchanges front and back.
        """
        if self.flip:
            return self if times % 2 else Twist()
        return Twist(turn=self.turn * times)


@dataclass(frozen=True, kw_only=True)
class Board(Kind):
    """A value of the option `board`: which edges are joined, and the words for it."""

    rank: int = 0
    """A number that programs written for release 2 pass. It is not used: BOARDS gives the order."""
    noun: str
    """The word for it in a name, as in `a 3 x n ring`."""
    narrow_noun: str = ""
    """Its own word, if it has one, for the board of height 1."""
    synonyms: tuple[str, ...] = ()
    """Other words for it, which `--board` and the search both take."""
    wraps: bool = False
    """Whether the top edge is joined to the bottom edge."""
    seam: Twist | None = None
    """If the right edge is joined to the left edge, how it is twisted first."""
    on_its_side: str | None = None
    """The board that it becomes when rows and columns are exchanged, if there is one."""
    tiles_meet_themselves: bool = False
    """Whether a tile that goes all the way round is one tile where its ends touch, and not two copies."""

    @property
    def is_joined(self) -> bool:
        return self.wraps or self.seam is not None

    @property
    def spellings(self) -> tuple[str, ...]:
        return self.name, *self.synonyms, *([self.noun] if self.name in self.noun.lower() else [])


BOARDS = by_name(
    Board(name="rectangle", noun="board", meaning="no edges joined", on_its_side="rectangle"),
    Board(
        name="cylinder",
        noun="cylinder",
        meaning="top joined to bottom",
        wraps=True,
        on_its_side="ring",
        # Released entries were counted so. It matters only to the tatami rule on a very low cylinder.
        tiles_meet_themselves=True,
        convention="The top edge is joined to the bottom edge, so a tile may lie across the seam. "
        "Two placements that cover the same cells of a small cylinder count separately.",
    ),
    Board(
        name="ring",
        noun="ring",
        narrow_noun="bracelet",
        synonyms=("bracelet", "circular", "cyclic"),
        meaning="right joined to left",
        seam=Twist(),
        on_its_side="cylinder",
        convention="The right edge is joined to the left edge, so a tile may lie across the seam.",
    ),
    Board(
        name="torus",
        noun="torus",
        synonyms=("tori", "toroidal"),
        meaning="both pairs of edges joined",
        wraps=True,
        seam=Twist(),
        on_its_side="torus",
        convention="The right edge is joined to the left edge and the top edge to the bottom edge, "
        "so a tile may lie across either seam.",
    ),
    Board(
        name="moebius",
        noun="Moebius strip",
        synonyms=("möbius", "mobius", "moebius band"),
        meaning="a ring with a half twist",
        seam=Twist(flip=True),
        convention="The right edge is turned upside down and joined to the left edge, so a tile that leaves "
        "at the top right comes back at the bottom left.",
    ),
    Board(
        name="klein",
        noun="Klein bottle",
        meaning="a torus with a half twist",
        wraps=True,
        seam=Twist(flip=True),
        convention="The top edge is joined to the bottom edge. The right edge is turned upside down and "
        "joined to the left edge, so a tile that leaves at the top right comes back at the bottom left.",
    ),
)
"""The boards by name, in the order in which lists give them."""
