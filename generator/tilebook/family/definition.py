"""A family: tiles, a height and four options. The length varies."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from tilebook.errors import BadInput
from tilebook.family.tile import Tile
from tilebook.numbers import whole_number

OPTIONS = {
    "orientation": ("free", "one-sided", "fixed"),
    "rule": ("any", "tatami"),
    "board": ("rectangle", "cylinder"),
    "counting": ("all", "indivisible", "incongruent"),
}
"""Each option's values, the default first."""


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
        if self.counting == "incongruent" and (self.orientation, self.board) != ("free", "rectangle"):
            raise BadInput(
                "Counting incongruent tilings is defined only for free tiles on a rectangle, "
                f"not for {self.orientation} tiles on a {self.board}."
            )
        object.__setattr__(self, "tiles", _canonical(tiles, self.orientation))

    @property
    def options(self) -> dict[str, str]:
        return {option: getattr(self, option) for option in OPTIONS}

    @property
    def can_turn(self) -> bool:
        """Whether exchanging rows and columns, in the board and in the tiles, keeps the count."""
        return self.board == "rectangle" and self.counting != "indivisible"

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
    return tuple(sorted(by_cells.values(), key=lambda tile: (len(tile.cells), tile.rows, tile.lines[::-1])))
