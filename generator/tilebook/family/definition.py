"""A family: tiles, a height and four options. The length varies."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple

from tilebook.errors import BadInput
from tilebook.family.board import Board
from tilebook.family.boards import BOARDS
from tilebook.family.countings import COUNTINGS, Counting
from tilebook.family.grid import Grid
from tilebook.family.kinds import ORIENTATIONS, Kind, Orientation
from tilebook.family.needs import POINTS, VERTICAL_LINES, Needs
from tilebook.family.rules import RULES, Rule
from tilebook.family.tile import Cube, Tile, flattest_first
from tilebook.numbers import whole_number

KINDS_OF: dict[str, Mapping[str, Kind]] = {
    "orientation": ORIENTATIONS,
    "rule": RULES,
    "board": BOARDS,
    "counting": COUNTINGS,
}

OPTIONS = {option: tuple(kinds) for option, kinds in KINDS_OF.items()}
"""Each option's values, the default first."""


class Kinds(NamedTuple):
    """The values that a family's options name. Ask these what a family does, and never test the names."""

    orientation: Orientation
    rule: Rule
    board: Board
    counting: Counting


@dataclass(frozen=True)
class Family:
    """Tiles are kept in canonical form and order, so two spellings of one family are equal."""

    tiles: tuple[Tile, ...]
    height: int
    orientation: str = "free"
    rule: str = "any"
    board: str = "rectangle"
    counting: str = "all"

    def __post_init__(self) -> None:
        for option, value in self.options.items():
            if value not in OPTIONS[option]:
                raise BadInput(f"The {option} must be one of {', '.join(OPTIONS[option])}, not {value!r}.")
        object.__setattr__(self, "height", whole_number(self.height, "height", least=1))
        tiles = tuple(self.tiles) if isinstance(self.tiles, Iterable) else (self.tiles,)
        if not all(isinstance(tile, Tile) for tile in tiles):
            raise BadInput("A Family takes Tile objects. For text, use parse_family('domino', 4).")
        if not tiles:
            raise BadInput("A family needs at least one tile.")
        rule, counting = self.kinds.rule, self.kinds.counting
        for kind in (rule, counting):
            if not kind.works_on(self.grid) or (
                kind is counting and self.orientation not in counting.orientations
            ):
                raise BadInput(f"{kind.scope}, not for {self.orientation} tiles on a {self.board}.")
        object.__setattr__(self, "tiles", _canonical(tiles, self.orientation))

    def __getstate__(self) -> dict[str, Any]:
        """Without what is cached: a copy of a rule's needs would not be those needs."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def options(self) -> dict[str, str]:
        return {option: getattr(self, option) for option in OPTIONS}

    @property
    def chosen(self) -> dict[str, str]:
        """The options that are not at their default."""
        return {option: value for option, value in self.options.items() if value != OPTIONS[option][0]}

    @cached_property
    def kinds(self) -> Kinds:
        return Kinds(
            ORIENTATIONS[self.orientation], RULES[self.rule], BOARDS[self.board], COUNTINGS[self.counting]
        )

    @cached_property
    def grid(self) -> Grid:
        return Grid(self.kinds.board, self.height)

    @cached_property
    def needs(self) -> tuple[Needs, ...]:
        return self.kinds.rule.needs + self.kinds.counting.needs

    @property
    def watches_points(self) -> bool:
        return POINTS in self.needs

    @property
    def is_one_block(self) -> bool:
        """Whether a tiling is over at its first flat edge."""
        return VERTICAL_LINES in self.needs

    @property
    def can_turn(self) -> bool:
        """Whether exchanging rows and columns, in the board and in the tiles, keeps the count."""
        return self.kinds.board.on_its_side == self.board and not self.is_one_block

    @property
    def largest_tile(self) -> int:
        return len(self.tiles[-1].cells)

    @property
    def pictures(self) -> list[str]:
        return [tile.picture for tile in self.tiles]

    @cached_property
    def key(self) -> str:
        """One line that identifies the family for good, such as `#,## 4 free tatami rectangle all`."""
        return " ".join([",".join(self.pictures), str(self.height), *self.options.values()])

    @cached_property
    def shapes(self) -> tuple[Tile, ...]:
        """Every way in which a tile may lie, tile by tile."""
        return tuple(shape for tile in self.tiles for shape in tile.shapes(self.orientation))

    @cached_property
    def tile_of_shape(self) -> tuple[int, ...]:
        """For each of `shapes`, its place in `tiles`."""
        return tuple(index for index, tile in enumerate(self.tiles) for _ in tile.shapes(self.orientation))

    def cubes_of(self, piece: Sequence[int]) -> list[Cube]:
        """The cubes, on the unrolled board, of a piece or of its (shape, row, column)."""
        (front, top), left = divmod(piece[1], self.height), piece[2]
        return [
            (top + row, left + column, front + layer) for row, column, layer in self.shapes[piece[0]].cubes
        ]

    def to_json(self) -> dict[str, Any]:
        return {"tiles": self.pictures, "height": self.height, **self.options}

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Family:
        """Read the strict form that `to_json` writes; options may be absent and other keys are ignored."""
        tiles = tuple(Tile.from_picture(picture) for picture in data["tiles"])
        return Family(tiles, data["height"], **{option: data[option] for option in OPTIONS if option in data})


def _canonical(tiles: tuple[Tile, ...], orientation: str) -> tuple[Tile, ...]:
    by_cells: dict[object, Tile] = {}
    for given in tiles:
        tile = given.shapes(orientation)[0]
        earlier = by_cells.setdefault(tile.cells, tile)
        if earlier != tile:
            raise BadInput(
                f"{earlier.picture} and {tile.picture} are one tile with two numbers of colours. "
                "Give it once."
            )
    return tuple(sorted(by_cells.values(), key=lambda tile: (len(tile.cells), flattest_first(tile))))
