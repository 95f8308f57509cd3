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
"""For each option, its values by name."""

OPTIONS = {option: tuple(kinds) for option, kinds in KINDS_OF.items()}
"""Each option's values, the default first."""


EXTRAS = ("depth", "shape", "by")
"""The fields that only some families have: those in a box, on a shape, or that count by some tiles."""


@dataclass(frozen=True)
class Family:
    """The boards of one height or shape at every length, with their tiles and options.

    Tiles are kept in canonical form and order, so two spellings of one family are equal.

    >>> family = Family((Tile.from_picture("#/#"),), 4, rule="tatami")
    >>> family.key, [pose.picture for pose in family.poses]
    ('## 4 free tatami rectangle all', ['##', '#/#'])
    """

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
            lambda: {pose: self._likeness(pose, t) for t in self.tiles for pose in self.poses_of(t)},
        )

    def _settle_shape(self) -> None:
        """Check the shape, and put it in canonical form. One that is a plain strip becomes None."""
        if self.shape is None:
            return
        if not isinstance(self.shape, str):
            raise BadInput("A Family takes a shape's picture. For anything else, use parse_family.")
        outline = Outline.from_picture(self.shape)
        check_shape(outline, self.height, self.kinds.board)
        object.__setattr__(self, "shape", None if outline.is_strip else outline.picture)

    def _settle_depth(self, tiles: tuple[Tile, ...]) -> None:
        """Put the tiles in canonical form, and drop a depth of 1 where it changes nothing."""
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
        """Check `by`, and put it in canonical form."""
        by = (self.by,) if isinstance(self.by, str) else self.by or ()
        if not isinstance(by, tuple | list) or not all(isinstance(picture, str) for picture in by):
            raise BadInput(
                "A Family takes the pictures of the tiles to count by. For more, use parse_family."
            )
        object.__setattr__(self, "by", canonical_by(by, self.tiles, self.orientation, is_solid) if by else ())

    def __getstate__(self) -> dict[str, Any]:
        """What is pickled: the fields alone. A copy of a rule's cached needs would not be those needs."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def options(self) -> dict[str, str]:
        """The names of its orientation, rule, board and counting, by option."""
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
        """The values that its four options name, which say what the options do."""
        return Kinds(
            ORIENTATIONS[self.orientation], RULES[self.rule], BOARDS[self.board], COUNTINGS[self.counting]
        )

    @cached_property
    def grid(self) -> Grid:
        """The cells of its boards."""
        outline = Outline.from_picture(self.shape) if self.shape else None
        return Grid(self.kinds.board, self.height, self.depth, outline)

    @cached_property
    def needs(self) -> tuple[Needs, ...]:
        """All that its rule and its counting ask of a tiling."""
        return self.kinds.rule.needs + self.kinds.counting.needs

    @property
    def watches_points(self) -> bool:
        """Whether no four tiles may meet at a point, as under the tatami rule."""
        return POINTS in self.needs

    @property
    def is_one_block(self) -> bool:
        """Whether a tiling counts only if no vertical grid line splits it."""
        return VERTICAL_LINES in self.needs

    @property
    def can_turn(self) -> bool:
        """Whether exchanging rows and columns, in the board and in the tiles, keeps the count."""
        stays_alike = self.kinds.board.on_its_side == self.board and not self.shape
        return stays_alike and self.kinds.allow(Safe.TURNING)

    @property
    def splits(self) -> bool:
        """Whether each count is split by the number of some tiles."""
        return bool(self.by) and not self.kinds.counting.totals

    @property
    def has_quantities(self) -> bool:
        return any(tile.is_limited for tile in self.tiles)

    @property
    def has_ranges(self) -> bool:
        """Whether one of its tiles is an open range."""
        return any(tile.is_open for tile in self.tiles)

    @property
    def has_gaps(self) -> bool:
        return any(tile.has_gaps for tile in self.tiles)

    @property
    def smallest_area(self) -> int:
        """The number of cells in the tiles that its quantities ask for. No smaller board has a tiling."""
        return sum(len(tile.cells) * tile.quantity.least for tile in self.tiles)

    @property
    def has_plain_states(self) -> bool:
        """Whether the ragged edge is all that the rest of a tiling depends on.

        Under the tatami rule the edge includes its dots: the grid points at which four tiles could yet meet.
        """
        has_more = self.has_quantities or self.kinds.counting.totals or any(p.is_open for p in self.poses)
        return not has_more and {*self.needs} <= {POINTS, VERTICAL_LINES}

    @property
    def empty_count(self) -> int:
        """The count of a board with no cells."""
        counting = self.kinds.counting
        is_allowed = counting.counts_the_empty_board and all(tile.quantity.allows(0) for tile in self.tiles)
        return 1 if is_allowed and not counting.totals else 0

    @property
    def first_length(self) -> int:
        """The least n whose board has cells."""
        return 0 if self.grid.area(0) else 1

    @property
    def by_tiles(self) -> tuple[Tile, ...]:
        """The tiles that it counts by. There are none if it counts by all its tiles."""
        return tuple(Tile.from_picture(picture) for picture in self.by if picture != ALL_TILES)

    @property
    def underlying(self) -> Family:
        """The family whose tilings a total runs over, and otherwise itself. It has the same `poses`."""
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
        """The size of its largest tile: its cells, or with gaps the longest side if that is more."""
        return max(max(len(t.cells), t.rows, t.columns, t.layers) for t in (*self.tiles, *self.by_tiles))

    def check_length_varies(self) -> None:
        """Refuse a region, for a question that needs a sequence."""
        if self.grid.is_region:
            raise BadInput(
                "This shape is one region, so it has one count and no sequence. Use `count` or `draw`, "
                "or put parentheses around the columns that repeat, as in '.(#)/#(#)'."
            )

    @property
    def pictures(self) -> list[str]:
        return [tile.picture for tile in self.tiles]

    @cached_property
    def key(self) -> str:
        """One line that identifies the family for good, such as `#,## 4 free tatami rectangle all`."""
        return self._key(self.height)

    @cached_property
    def series_key(self) -> str:
        """The key of its series, which the families that differ only in height share."""
        return self._key(1)

    def poses_of(self, tile: Tile) -> tuple[Tile, ...]:
        """The ways in which a tile may lie, under this family's orientation and in its board."""
        return tile.poses(self.orientation, self.grid.is_box)

    @cached_property
    def poses(self) -> tuple[Tile, ...]:
        """Every way in which a tile may lie, tile by tile. One that `is_open` may be stretched."""
        return tuple(pose for poses in self._poses_by_tile for pose in poses)

    @cached_property
    def tile_of_pose(self) -> tuple[int, ...]:
        """For each of `poses`, its place in `tiles`."""
        return tuple(index for index, poses in enumerate(self._poses_by_tile) for _ in poses)

    @cached_property
    def marked(self) -> tuple[bool, ...]:
        """For each of `poses`, whether it is of a tile that the family counts by."""
        return tuple(
            self._is_marked(pose.altered(opening=CLOSED) if pose.is_open else pose) for pose in self.poses
        )

    def pose_at(self, index: int) -> Tile:
        """The pose with this number, which may be a stretched one.

        Past the end of `poses` the numbers go round again, and each lap makes an open pose a column longer.
        """
        laps, place = divmod(index, len(self.poses))
        pose = self.poses[place]
        if laps and (laps < 0 or not pose.is_open):
            raise IndexError(f"there is no pose {index}")
        return rectangle(pose.rows, pose.columns + laps).altered(pose.colours) if laps else pose

    @cached_property
    def _poses_by_tile(self) -> list[tuple[Tile, ...]]:
        """For each tile, its poses. A rectangle that two open ranges share goes to the first."""
        found, taken = [], list[Tile]()
        apart = [pose for tile in self.by_tiles for pose in self.poses_of(tile)]
        # To a rule, a monomino is not the start of a longer tile.
        shortest = 2 if self.kinds.rule.empty_monominoes else 1
        for tile in self.tiles:
            poses = self.poses_of(tile)
            if tile.is_open:
                found.append(tuple(poses_in_range(poses, self.height, taken, apart, shortest)))
                taken += poses
            else:
                found.append(poses)
        return found

    def _is_marked(self, pose: Tile) -> bool:
        return ALL_TILES in self.by or any(includes(self.poses_of(tile), pose) for tile in self.by_tiles)

    def _likeness(self, pose: Tile, tile: Tile) -> object:
        """What, besides their cells and colours, two poses must share for one to stand in for the other."""
        return (tile if tile.is_limited else None), self._is_marked(pose)

    @property
    def longest(self) -> int:
        """The most columns that a tile spans, unless it is stretched."""
        return max((pose.columns for pose in self.poses), default=1)

    @cached_property
    def twists(self) -> list[Twist]:
        """The twists of its grid that take tiles to tiles, and so tilings to tilings."""
        if not self.kinds.allow(Safe.MIRRORS):
            return [Twist()]
        return [twist for twist in self.grid.twists if None not in self.images_of_poses(twist)]

    def images_of_poses(self, twist: Twist) -> tuple[int | None, ...]:
        """For each of `poses`, the number of its image under the twist. None where no pose is alike."""
        twist = twist._replace(turn=0)
        if twist not in self._images:
            places = {pose: index for index, pose in enumerate(self.poses)}
            likeness = [
                self._likeness(p, self.tiles[t]) for p, t in zip(self.poses, self.tile_of_pose, strict=True)
            ]
            images = (places.get(twist.of_tile(pose)) for pose in self.poses)
            self._images[twist] = tuple(
                image if image is not None and likeness[image] == own else None
                for image, own in zip(images, likeness, strict=True)
            )
        return self._images[twist]

    @cached_property
    def _images(self) -> dict[Twist, tuple[int | None, ...]]:
        """What `images_of_poses` has found so far, by twist."""
        return {Twist(): tuple(range(len(self.poses)))}

    def twisted(self, piece: Sequence[int], twist: Twist) -> tuple[int, int, int]:
        """The (pose, row, column) of the piece's image under one of `twists`, or under the seam."""
        pose = self.images_of_poses(twist)[piece[0]]
        assert pose is not None
        image = [self.grid.twisted(cube, twist) for cube in self.cubes_of(piece)]
        top, left, front = map(min, zip(*image, strict=True))
        return pose, front * self.height + top % self.height, left

    def cubes_of(self, piece: Sequence[int]) -> list[Cube]:
        """The cubes, on the unrolled board, of a piece or of its (pose, row, column)."""
        (front, top), left = divmod(piece[1], self.height), piece[2]
        return [
            (top + row, left + column, front + layer) for row, column, layer in self.pose_at(piece[0]).cubes
        ]

    def moved(self, axes: tuple[int, ...], **changes: Any) -> Family:
        """The family with every tile's coordinates taken in the order of `axes`, and any other changes."""
        by = tuple(tile.moved(axes).picture for tile in self.by_tiles) or self.by
        return replace(self, tiles=tuple(tile.moved(axes) for tile in self.tiles), by=by, **changes)

    def to_json(self) -> dict[str, Any]:
        """The family as JSON, with its tiles as pictures."""
        return {"tiles": self.pictures, "height": self.height, **self.options, **self.extras}

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Family:
        """Read the strict form that `to_json` writes; options may be absent and other keys are ignored."""
        tiles = tuple(Tile.from_picture(picture) for picture in data["tiles"])
        given = {name: data[name] for name in (*OPTIONS, *EXTRAS) if name in data}
        is_drawn = "height" not in data and "shape" in data
        height = Outline.from_picture(data["shape"]).height if is_drawn else data["height"]
        return Family(tiles, height, **given)

    @staticmethod
    def from_key(key: str) -> Family:
        """The family that has this `key`. Raises ValueError if the text is nothing like a key."""
        pictures, height, *values = key.split(" ")
        data: dict[str, Any] = dict(zip(OPTIONS, values[: len(OPTIONS)], strict=True))
        for name, value in (extra.split("=") for extra in values[len(OPTIONS) :]):
            if name == "by":
                data[name] = value.split(",")
            else:
                data[name] = int(value) if value.isdecimal() else value
        return Family.from_json({"tiles": pictures.split(","), "height": int(height), **data})

    def _key(self, height: int) -> str:
        extras = (
            f"{name}={','.join(value) if name == 'by' else value}" for name, value in self.extras.items()
        )
        return " ".join([",".join(self.pictures), str(height), *self.options.values(), *extras])

    # Releases 1 and 2 called a pose a shape, and programs still may.
    shapes, tile_of_shape = property(attrgetter("poses")), property(attrgetter("tile_of_pose"))
    shape_at, shapes_of, images_of_shapes = pose_at, poses_of, images_of_poses
