"""A family's tiles, and those that it counts by, in canonical form."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations

from tilebook.family.open_ranges import includes, overlap
from tilebook.family.options.combining import check_by, check_open_range, check_same_tile
from tilebook.family.tile import Tile, flattest_first

ALL_TILES = "all"


@lru_cache(maxsize=1024)
def canonical_tiles(tiles: tuple[Tile, ...], orientation: str, solid: bool) -> tuple[Tile, ...]:
    """Without those that are given again, or that an open range has already."""
    distinct: dict[object, Tile] = {}
    for given in tiles:
        if given.is_open:
            check_open_range(given, solid)
        tile = given.poses(orientation, solid)[0]
        check_same_tile(distinct.setdefault((tile.cells, tile.opening), tile), tile)
    kept = set(distinct.values())
    for wide, tile in permutations(distinct.values(), 2) if any(t.is_open for t in kept) else ():
        poses = wide.poses(orientation, solid)
        if wide.is_open and (includes(poses, tile) or (tile.is_open and overlap(poses, tile))):
            check_same_tile(wide, tile)
            kept -= {tile} if includes(poses, tile) else set()
    return tuple(sorted(kept, key=lambda tile: (len(tile.cells), flattest_first(tile))))


def canonical_by(by: Sequence[str], tiles: Sequence[Tile], orientation: str, solid: bool) -> tuple[str, ...]:
    """The pictures of some of the tiles, without colours or quantities; or just `all`."""
    chosen = [Tile.from_picture(picture) for picture in by if picture != ALL_TILES]
    for given in chosen:
        check_by(given, tiles, orientation, solid)
    plain = canonical_tiles(tuple(tile.plain for tile in chosen), orientation, solid)
    if ALL_TILES in by or all(
        any(includes(one.poses(orientation, solid), t) for one in plain) for t in tiles
    ):
        return (ALL_TILES,)
    return tuple(tile.picture for tile in plain)
