"""A family: tiles, a height or a shape, four options, and perhaps a depth and tiles to count by."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import Any

from tilebook.errors import BadInput
from tilebook.family.board import BOARDS, Twist
from tilebook.family.grid import Grid, Outline
from tilebook.family.open_ranges import includes, poses_in_range
from tilebook.family.options.combining import Kinds, check_images, check_layers, check_options, check_shape
from tilebook.family.options.countings import COUNTINGS
from tilebook.family.options.kinds import ORIENTATIONS, Kind
from tilebook.family.options.needs import POINTS, VERTICAL_LINES, Needs
from tilebook.family.options.rules import RULES, Safe
from tilebook.family.polyominoes import rectangle
from tilebook.family.tile import CLOSED, Cube, Tile
from tilebook.family.tile_sets import ALL_TILES, canonical_by, canonical_tiles
from tilebook.numbers import whole_number

KINDS_OF: dict[str, Mapping[str, Kind]] = {
    "orientation": ORIENTATIONS,
    "rule": RULES,
    "board": BOARDS,
    "counting": COUNTINGS,
}

OPTIONS = {option: tuple(kinds) for option, kinds in KINDS_OF.items()}
"""Each option's values, the default first."""


EXTRAS = ("depth", "shape", "by")
"""What a family has besides, if its board is a box or is drawn, or if it counts some of its tiles."""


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
    by: tuple[str, ...] = ()
    """The pictures of the tiles whose number splits the count or is added up, or just `all`."""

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
        is_solid = self.depth is not None
        self._settle_depth(tiles)
        self._settle_by(is_solid)
        check_options(self.kinds, self.grid, self.tiles, bool(self.by))
        check_images(
            self.kinds,
            lambda: {way: self._likeness(way, tile) for tile in self.tiles for way in self.poses_of(tile)},
        )

    def _settle_shape(self) -> None:
        if self.shape is None:
            return
        if not isinstance(self.shape, str):
            raise BadInput("A Family takes a shape's picture. For anything else, use parse_family.")
        outline = Outline.from_picture(self.shape)
        check_shape(outline, self.height, self.kinds.board)
        object.__setattr__(self, "shape", None if outline.is_strip else outline.picture)

    def _settle_depth(self, tiles: tuple[Tile, ...]) -> None:
        depth = None if self.depth is None else whole_number(self.depth, "depth", least=1)
        check_layers(tiles, depth)
        tiles = canonical_tiles(tiles, self.orientation, solid=depth is not None)
        # In a box of one layer, only a one-sided tile can do something new: it can turn over.
        is_one_sided = self.kinds.orientation.turns and not self.kinds.orientation.flips
        if depth == 1 and not is_one_sided and all(tile.layers == 1 for tile in tiles):
            depth = None
        object.__setattr__(self, "tiles", tiles)
        object.__setattr__(self, "depth", depth)

    def _settle_by(self, is_solid: bool) -> None:
        by = (self.by,) if isinstance(self.by, str) else self.by or ()
        if not isinstance(by, tuple | list) or not all(isinstance(picture, str) for picture in by):
            raise BadInput(
                "A Family takes the pictures of the tiles to count by. For more, use parse_family."
            )
        object.__setattr__(self, "by", canonical_by(by, self.tiles, self.orientation, is_solid) if by else ())

    def __getstate__(self) -> dict[str, Any]:
        """Without what is cached: a copy of a rule's needs would not be those needs."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def options(self) -> dict[str, str]:
        return {option: getattr(self, option) for option in OPTIONS}

    @property
    def extras(self) -> dict[str, Any]:
        """Its depth, its shape and its `by`, where it has them."""
        values = ((name, getattr(self, name)) for name in EXTRAS)
        return {name: list(value) if isinstance(value, tuple) else value for name, value in values if value}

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
        return (
            self.kinds.board.on_its_side == self.board and self.kinds.allow(Safe.TURNING) and not self.shape
        )

    @property
    def splits(self) -> bool:
        """Whether each count is split by the number of some tiles."""
        return bool(self.by) and not self.kinds.counting.totals

    @property
    def has_quantities(self) -> bool:
        return any(tile.is_limited for tile in self.tiles)

    @property
    def has_ranges(self) -> bool:
        return any(tile.is_open for tile in self.tiles)

    @property
    def has_gaps(self) -> bool:
        return any(tile.has_gaps for tile in self.tiles)

    @property
    def smallest_area(self) -> int:
        """The cells of the tiles that its quantities ask for."""
        return sum(len(tile.cells) * tile.quantity.least for tile in self.tiles)

    @property
    def has_plain_states(self) -> bool:
        """Whether the ragged edge, with its dots, is all that the rest of a tiling depends on."""
        has_more = self.has_quantities or self.kinds.counting.totals or any(s.is_open for s in self.poses)
        return not has_more and {*self.needs} <= {POINTS, VERTICAL_LINES}

    @property
    def empty_count(self) -> int:
        """The count of a board with no cells."""
        counting = self.kinds.counting
        is_allowed = counting.counts_the_empty_board and all(tile.quantity.allows(0) for tile in self.tiles)
        return int(is_allowed and not counting.totals)

    @property
    def first_length(self) -> int:
        """The least n whose board has cells."""
        return 0 if self.grid.area(0) else 1

    @property
    def by_tiles(self) -> tuple[Tile, ...]:
        """Empty if it counts by all its tiles, as if by none."""
        return tuple(Tile.from_picture(picture) for picture in self.by if picture != ALL_TILES)

    @property
    def underlying(self) -> Family:
        """The family whose tilings a total runs over. It has the same `shapes`."""
        return replace(self, counting=OPTIONS["counting"][0]) if self.kinds.counting.totals else self

    @property
    def with_every_tiling(self) -> Family:
        """The simplest family in which the same boards have a tiling."""
        counting = self.counting if self.kinds.counting.needs else OPTIONS["counting"][0]
        return replace(self, counting=counting, by=())

    @property
    def is_its_own_transpose(self) -> bool:
        """Whether the m x n board and the n x m board have one count."""
        return self.can_turn and not self.depth and self.moved((1, 0, 2)) == self

    @property
    def largest_tile(self) -> int:
        """Its number of cells, or with gaps its longest side if that is more."""
        return max(max(len(t.cells), t.rows, t.columns, t.layers) for t in (*self.tiles, *self.by_tiles))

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
    def poses(self) -> tuple[Tile, ...]:
        """Every way in which a tile may lie, tile by tile. One that `is_open` may be stretched."""
        return tuple(shape for shapes in self._poses_by_tile for shape in shapes)

    @cached_property
    def tile_of_pose(self) -> tuple[int, ...]:
        """For each of `shapes`, its place in `tiles`."""
        return tuple(index for index, shapes in enumerate(self._poses_by_tile) for _ in shapes)

    @cached_property
    def marked(self) -> tuple[bool, ...]:
        """For each of `shapes`, whether `by` names it."""
        return tuple(
            self._is_marked(shape.altered(opening=CLOSED) if shape.is_open else shape) for shape in self.poses
        )

    def pose_at(self, index: int) -> Tile:
        """`shapes[index]`, or past their end that of index % len(shapes), one column longer for each lap."""
        laps, place = divmod(index, len(self.poses))
        shape = self.poses[place]
        if laps and (laps < 0 or not shape.is_open):
            raise IndexError(f"there is no shape {index}")
        return rectangle(shape.rows, shape.columns + laps).altered(shape.colours) if laps else shape

    @cached_property
    def _poses_by_tile(self) -> list[tuple[Tile, ...]]:
        found, taken = [], list[Tile]()
        apart = [way for tile in self.by_tiles for way in self.poses_of(tile)]
        # To a rule, a monomino is not the start of a longer tile.
        shortest = 2 if self.kinds.rule.empty_monominoes else 1
        for tile in self.tiles:
            ways = self.poses_of(tile)
            found.append(
                tuple(poses_in_range(ways, self.height, taken, apart, shortest)) if tile.is_open else ways
            )
            taken += ways * tile.is_open
        return found

    def _is_marked(self, shape: Tile) -> bool:
        return ALL_TILES in self.by or any(includes(self.poses_of(tile), shape) for tile in self.by_tiles)

    def _likeness(self, shape: Tile, tile: Tile) -> object:
        """Two equal shapes may be exchanged in a tiling if this is equal too."""
        return tile.is_limited and tile, self._is_marked(shape)

    @property
    def longest(self) -> int:
        """The most columns that a tile spans, unless it is stretched."""
        return max((shape.columns for shape in self.poses), default=1)

    @cached_property
    def twists(self) -> list[Twist]:
        """Those of the grid that take tiles to tiles, and so tilings to tilings."""
        if not self.kinds.allow(Safe.MIRRORS):
            return [Twist()]
        return [twist for twist in self.grid.twists if None not in self.images_of_poses(twist)]

    def check_length_varies(self) -> None:
        if self.grid.is_region:
            raise BadInput(
                "This shape is one region, so it has one count and no sequence. Use `count` or `draw`, "
                "or put parentheses around the columns that repeat, as in '.(#)/#(#)'."
            )

    def poses_of(self, tile: Tile) -> tuple[Tile, ...]:
        return tile.poses(self.orientation, self.grid.is_box)

    def images_of_poses(self, twist: Twist) -> tuple[int | None, ...]:
        """For each of `shapes`, the place among them of its image, if that is there."""
        twist = twist._replace(turn=0)
        if twist not in self._images:
            places = {shape: index for index, shape in enumerate(self.poses)}
            likeness = [
                self._likeness(s, self.tiles[t]) for s, t in zip(self.poses, self.tile_of_pose, strict=True)
            ]
            images = (places.get(twist.of_tile(shape)) for shape in self.poses)
            self._images[twist] = tuple(
                image if image is not None and likeness[image] == own else None
                for image, own in zip(images, likeness, strict=True)
            )
        return self._images[twist]

    @cached_property
    def _images(self) -> dict[Twist, tuple[int | None, ...]]:
        return {Twist(): tuple(range(len(self.poses)))}

    def twisted(self, piece: Sequence[int], twist: Twist) -> tuple[int, int, int]:
        """The (shape, row, column) of the piece's image under one of `twists`, or under the seam."""
        shape = self.images_of_poses(twist)[piece[0]]
        assert shape is not None
        top, left, front = map(
            min, zip(*(self.grid.twisted(c, twist) for c in self.cubes_of(piece)), strict=True)
        )
        return shape, front * self.height + top % self.height, left

    def cubes_of(self, piece: Sequence[int]) -> list[Cube]:
        """The cubes, on the unrolled board, of a piece or of its (shape, row, column)."""
        (front, top), left = divmod(piece[1], self.height), piece[2]
        return [
            (top + row, left + column, front + layer) for row, column, layer in self.pose_at(piece[0]).cubes
        ]

    def moved(self, axes: tuple[int, ...], **changes: Any) -> Family:
        """With every tile's coordinates taken in the order of `axes`, and any other changes."""
        by = tuple(tile.moved(axes).picture for tile in self.by_tiles) or self.by
        return replace(self, tiles=tuple(tile.moved(axes) for tile in self.tiles), by=by, **changes)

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
            data[name] = value.split(",") if name == "by" else int(value) if value.isdecimal() else value
        return Family.from_json({"tiles": pictures.split(","), "height": int(height), **data})

    def _key(self, height: int) -> str:
        extras = (
            f"{name}={','.join(value) if name == 'by' else value}" for name, value in self.extras.items()
        )
        return " ".join([",".join(self.pictures), str(height), *self.options.values(), *extras])

    # Releases 1 and 2 called a pose a shape, and programs still may.
    shapes, tile_of_shape = property(attrgetter("poses")), property(attrgetter("tile_of_pose"))
    shape_at, shapes_of, images_of_shapes = pose_at, poses_of, images_of_poses
