"""A family's tiles, and those that it counts by, in canonical form."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from tilebook.family.open_ranges import includes, overlap
from tilebook.family.options.combining import check_by, check_open_range, check_same_tile
from tilebook.family.tile import Tile, flattest_first

ALL_TILES = "all"
"""What `by` holds if a family counts by all its tiles."""


@lru_cache(maxsize=1024)
def canonical_tiles(tiles: tuple[Tile, ...], orientation: str, solid: bool) -> tuple[Tile, ...]:
    """The tiles in canonical form and order, without repeats or those that an open range has already.

    >>> given = tuple(map(Tile.from_picture, ["#/#", "####", "#", "##", "1x3.."]))
    >>> [tile.picture for tile in canonical_tiles(given, "free", False)]
    ['#', '##', '1x3..']
    """
    distinct: dict[object, Tile] = {}
    for given in tiles:
        if given.is_open:
            check_open_range(given, solid)
        tile = given.poses(orientation, solid)[0]
        check_same_tile(distinct.setdefault((tile.cells, tile.opening), tile), tile)
    kept = set(distinct.values())
    ranges = [tile for tile in distinct.values() if tile.is_open]
    for wide, tile in product(ranges, distinct.values()):
        poses = wide.poses(orientation, solid)
        if tile != wide and includes(poses, tile):
            check_same_tile(wide, tile)
            kept.discard(tile)
        elif tile.is_open and overlap(poses, tile):
            check_same_tile(wide, tile)
    return tuple(sorted(kept, key=lambda tile: (len(tile.cells), flattest_first(tile))))


def canonical_by(by: Sequence[str], tiles: Sequence[Tile], orientation: str, solid: bool) -> tuple[str, ...]:
    """The canonical pictures of the tiles to count by, without colours or quantities; or just `all`."""
    chosen = [Tile.from_picture(picture) for picture in by if picture != ALL_TILES]
    for given in chosen:
        check_by(given, tiles, orientation, solid)
    plain = canonical_tiles(tuple(tile.plain for tile in chosen), orientation, solid)
    has_all = all(any(includes(one.poses(orientation, solid), tile) for one in plain) for tile in tiles)
    return (ALL_TILES,) if ALL_TILES in by or has_all else tuple(tile.picture for tile in plain)
