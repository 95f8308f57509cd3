"""A family's tiles, and those that it counts by, in canonical form."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations

from tilebook.errors import BadInput
from tilebook.family.ranges import includes, overlap
from tilebook.family.tile import Tile, flattest_first
from tilebook.text.english import listed

ALL_TILES = "all"


@lru_cache(maxsize=1024)
def canonical_tiles(tiles: tuple[Tile, ...], orientation: str, solid: bool) -> tuple[Tile, ...]:
    """Without those that are given again, or that an open range has already."""
    distinct: dict[object, Tile] = {}
    for given in tiles:
        if given.is_open:
            _check_open(given, solid)
        tile = given.shapes(orientation, solid)[0]
        _check_alike(distinct.setdefault((tile.cells, tile.opening), tile), tile)
    kept = set(distinct.values())
    for wide, tile in permutations(distinct.values(), 2) if any(t.is_open for t in kept) else ():
        ways = wide.shapes(orientation, solid)
        if wide.is_open and (includes(ways, tile) or (tile.is_open and overlap(ways, tile))):
            _check_alike(wide, tile)
            kept -= {tile} if includes(ways, tile) else set()
    return tuple(sorted(kept, key=lambda tile: (len(tile.cells), flattest_first(tile))))


def canonical_by(by: Sequence[str], tiles: Sequence[Tile], orientation: str, solid: bool) -> tuple[str, ...]:
    """The pictures of some of the tiles, without colours or quantities; or just `all`."""
    chosen = [Tile.from_picture(picture) for picture in by if picture != ALL_TILES]
    for given in chosen:
        owners = [tile for tile in tiles if includes(tile.shapes(orientation, solid), given)]
        if not any(
            given.colours in (1, tile.colours) and (not given.is_limited or given.quantity == tile.quantity)
            for tile in owners
        ):
            others = listed([tile.picture[:40] for tile in tiles[:12]] + ["more"] * (len(tiles) > 12))
            raise BadInput(
                f"The tile {given.picture[:60]} of --by is not among the tiles, which are {others}."
            )
    plain = canonical_tiles(tuple(tile.plain for tile in chosen), orientation, solid)
    if ALL_TILES in by or all(
        any(includes(one.shapes(orientation, solid), t) for one in plain) for t in tiles
    ):
        return (ALL_TILES,)
    return tuple(tile.picture for tile in plain)


def _check_open(tile: Tile, solid: bool) -> None:
    if solid:
        raise BadInput(f"The open range {tile.picture} does not combine with a depth. Give the range an end.")
    if tile.is_limited:
        raise BadInput(
            f"The open range {tile.plain.picture} does not combine with a quantity, which would hold for "
            "each of its endless sizes. Give the range an end, or count the tiles with --by."
        )


def _check_alike(first: Tile, second: Tile) -> None:
    if (first.colours, first.quantity) != (second.colours, second.quantity):
        two = "numbers of colours" if first.colours != second.colours else "quantities"
        share = "share a" if first.is_open else "are one"
        raise BadInput(f"{first.picture} and {second.picture} {share} tile with two {two}. Give it once.")
