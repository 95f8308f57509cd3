"""A family: tiles, a height or a shape, four options and perhaps a depth. The length varies."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from tilebook.errors import BadInput
from tilebook.family.board import Board, Twist
from tilebook.family.board_names import board_noun
from tilebook.family.boards import BOARDS
from tilebook.family.countings import COUNTINGS, Counting
from tilebook.family.grid import Grid
from tilebook.family.kinds import ORIENTATIONS, Kind, Orientation
from tilebook.family.needs import POINTS, VERTICAL_LINES, Needs
from tilebook.family.outline import Outline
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


EXTRAS = ("depth", "shape")
"""What a family has besides, if its board is a box or is drawn."""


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
    depth: int | None = None
    """The layers of a box. None for a flat board."""
    shape: str | None = None
    """The picture of a drawn board, such as `.(#)/#(#)`. The height is then its number of rows."""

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
        self._settle_shape()
        self._settle_depth(tiles)
        self._check_options()
        self._check_seam()

    def _settle_shape(self) -> None:
        if self.shape is None:
            return
        if not isinstance(self.shape, str):
            raise BadInput("A Family takes a shape's picture. For anything else, use parse_family.")
        outline = Outline.from_picture(self.shape)
        if outline.height != self.height:
            raise BadInput(f"The shape has {outline.height} rows, so the height cannot be {self.height}.")
        if self.kinds.board.is_joined:
            raise BadInput(
                f"A shape does not combine with the board {self.board}: its edges are never joined."
            )
        object.__setattr__(self, "shape", None if outline.is_strip else outline.picture)

    def _settle_depth(self, tiles: tuple[Tile, ...]) -> None:
        depth = None if self.depth is None else whole_number(self.depth, "depth", least=1)
        if depth is None and (solid := next((tile for tile in tiles if tile.layers > 1), None)):
            raise BadInput(
                f"The tile {solid.picture[:60]} has {solid.layers} layers, and the board is flat. "
                "Give the board a depth with --depth."
            )
        tiles = _canonical(tiles, self.orientation, solid=depth is not None)
        # In a box of one layer, only a one-sided tile can do something new: it can turn over.
        if depth == 1 and self.orientation != "one-sided" and all(tile.layers == 1 for tile in tiles):
            depth = None
        object.__setattr__(self, "tiles", tiles)
        object.__setattr__(self, "depth", depth)

    def _check_options(self) -> None:
        _, rule, _, counting = self.kinds
        for kind in (rule, counting):
            if not kind.works_on(self.grid):
                raise BadInput(f"{kind.scope}, not for a {board_noun(self.grid)}.")
        if self.orientation not in counting.orientations:
            raise BadInput(f"{counting.scope}, not for {self.orientation} tiles.")

    def _check_seam(self) -> None:
        seam = self.kinds.board.seam
        if seam is not None and seam.flip and None in (images := self.images_of_shapes(seam)):
            shape = self.shapes[images.index(None)]
            raise BadInput(
                f"The board {self.board} does not combine with these {self.orientation} tiles. "
                f"Its seam turns a tile upside down, and {shape.picture[:60]} upside down is not among them. "
                f"Add {_twisted(shape, seam).picture[:60]}, or let the tiles be free."
            )

    def __getstate__(self) -> dict[str, Any]:
        """Without what is cached: a copy of a rule's needs would not be those needs."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def options(self) -> dict[str, str]:
        return {option: getattr(self, option) for option in OPTIONS}

    @property
    def extras(self) -> dict[str, Any]:
        """Its depth and its shape, where it has them."""
        return {name: value for name in EXTRAS if (value := getattr(self, name)) is not None}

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
        return Grid(
            self.kinds.board,
            self.height,
            self.depth,
            Outline.from_picture(self.shape) if self.shape else None,
        )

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
        return self.kinds.board.on_its_side == self.board and not (self.is_one_block or self.shape)

    @property
    def largest_tile(self) -> int:
        return len(self.tiles[-1].cells)

    @property
    def pictures(self) -> list[str]:
        return [tile.picture for tile in self.tiles]

    @cached_property
    def key(self) -> str:
        """One line that identifies the family for good, such as `#,## 4 free tatami rectangle all`."""
        return self._key(self.height)

    @cached_property
    def series_key(self) -> str:
        """The same for the families that differ only in height."""
        return self._key(1)

    @cached_property
    def shapes(self) -> tuple[Tile, ...]:
        """Every way in which a tile may lie, tile by tile."""
        return tuple(shape for tile in self.tiles for shape in self.shapes_of(tile))

    @cached_property
    def tile_of_shape(self) -> tuple[int, ...]:
        """For each of `shapes`, its place in `tiles`."""
        return tuple(index for index, tile in enumerate(self.tiles) for _ in self.shapes_of(tile))

    @property
    def longest(self) -> int:
        """The most columns that a tile spans."""
        return max(shape.columns for shape in self.shapes)

    @cached_property
    def twists(self) -> list[Twist]:
        """Those of the grid that take tiles to tiles, and so tilings to tilings."""
        return [twist for twist in self.grid.twists if None not in self.images_of_shapes(twist)]

    def check_length_varies(self) -> None:
        if self.grid.is_region:
            raise BadInput(
                "This shape is one region, so it has one count and no sequence. Use `count` or `draw`, "
                "or put parentheses around the columns that repeat, as in '.(#)/#(#)'."
            )

    def shapes_of(self, tile: Tile) -> tuple[Tile, ...]:
        return tile.shapes(self.orientation, self.grid.is_box)

    def images_of_shapes(self, twist: Twist) -> tuple[int | None, ...]:
        """For each of `shapes`, the place among them of its image, if that is there."""
        twist = twist._replace(turn=0)
        if twist not in self._images:
            places = {shape: index for index, shape in enumerate(self.shapes)}
            self._images[twist] = tuple(places.get(_twisted(shape, twist)) for shape in self.shapes)
        return self._images[twist]

    @cached_property
    def _images(self) -> dict[Twist, tuple[int | None, ...]]:
        return {Twist(): tuple(range(len(self.shapes)))}

    def twisted(self, piece: Sequence[int], twist: Twist) -> tuple[int, int, int]:
        """The (shape, row, column) of the piece's image under one of `twists`, or under the seam."""
        shape = self.images_of_shapes(twist)[piece[0]]
        assert shape is not None
        top, left, front = map(
            min, zip(*(self.grid.twisted(c, twist) for c in self.cubes_of(piece)), strict=True)
        )
        return shape, front * self.height + top % self.height, left

    def cubes_of(self, piece: Sequence[int]) -> list[Cube]:
        """The cubes, on the unrolled board, of a piece or of its (shape, row, column)."""
        (front, top), left = divmod(piece[1], self.height), piece[2]
        return [
            (top + row, left + column, front + layer) for row, column, layer in self.shapes[piece[0]].cubes
        ]

    def to_json(self) -> dict[str, Any]:
        return {"tiles": self.pictures, "height": self.height, **self.options, **self.extras}

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Family:
        """Read the strict form that `to_json` writes; options may be absent and other keys are ignored."""
        tiles = tuple(Tile.from_picture(picture) for picture in data["tiles"])
        given = {name: data[name] for name in (*OPTIONS, *EXTRAS) if name in data}
        is_drawn = "height" not in data and "shape" in data
        return Family(
            tiles, Outline.from_picture(data["shape"]).height if is_drawn else data["height"], **given
        )

    @staticmethod
    def from_key(key: str) -> Family:
        """Raises ValueError if the text is nothing like a key."""
        pictures, height, *values = key.split(" ")
        data: dict[str, Any] = dict(zip(OPTIONS, values[: len(OPTIONS)], strict=True))
        for name, value in (extra.split("=") for extra in values[len(OPTIONS) :]):
            data[name] = int(value) if value.isdecimal() else value
        return Family.from_json({"tiles": pictures.split(","), "height": int(height), **data})

    def _key(self, height: int) -> str:
        extras = (f"{name}={value}" for name, value in self.extras.items())
        return " ".join([",".join(self.pictures), str(height), *self.options.values(), *extras])


def _twisted(shape: Tile, twist: Twist) -> Tile:
    return shape.moved(
        (2, 1, 0) if twist.swap else (0, 1, 2), (-1 if twist.flip else 1, 1, -1 if twist.back else 1)
    )


@lru_cache(maxsize=1024)
def _canonical(tiles: tuple[Tile, ...], orientation: str, solid: bool) -> tuple[Tile, ...]:
    by_cells: dict[object, Tile] = {}
    for given in tiles:
        tile = given.shapes(orientation, solid)[0]
        earlier = by_cells.setdefault(tile.cells, tile)
        if earlier != tile:
            raise BadInput(
                f"{earlier.picture} and {tile.picture} are one tile with two numbers of colours. "
                "Give it once."
            )
    return tuple(sorted(by_cells.values(), key=lambda tile: (len(tile.cells), flattest_first(tile))))
