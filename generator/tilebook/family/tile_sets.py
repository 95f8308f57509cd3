"""A family's tiles, and those that it counts by, in canonical form."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import permutations

from tilebook.errors import BadInput
from tilebook.family.polyominoes import is_rectangle, rectangle
from tilebook.family.tile import Opening, Tile, flattest_first
from tilebook.text.english import listed

# JOINED """Tiles with an open side, such as `1x3..`: which rectangles they stand for.
# JOINED
# JOINED At one height there are only so many numbers of rows, and for each of them all the long rectangles are alike.
# JOINED So a few shapes serve every length, if the longest of each may be stretched.
# JOINED """

_STRETCHES = Opening(columns=True)


def includes(ways: Sequence[Tile], other: Tile) -> bool:
    """Whether the tile that lies in these ways is the other, or has all of it in its range."""
    if not ways[0].is_open:
        return not other.is_open and any(way.cells == other.cells for way in ways)
    return is_rectangle(other) and any(
        _has_size(way, other.rows, other.columns)
        and way.opening.rows >= other.opening.rows
        and way.opening.columns >= other.opening.columns
        and not (way.opening.together and other.is_open and not other.opening.together)
        for way in ways
    )


def overlap(ways: Sequence[Tile], other: Tile) -> bool:
    """Whether two open ranges share a rectangle."""
    for way in ways:
        rows, columns = max(way.rows, other.rows), max(way.columns, other.columns)
        for size in ((rows, columns), (max(rows, columns),) * 2):
            if _has_size(way, *size) and _has_size(other, *size):
                return True
    return False


def stretches(way: Tile) -> bool:
    """Whether it may be any length on a board of one height."""
    return way.opening.columns and not way.opening.together


def shapes_in_range(
    ways: Sequence[Tile], height: int, taken: Sequence[Tile], apart: Sequence[Tile], shortest: int
) -> Iterator[Tile]:
    """Those that the `taken` ranges lack. One that stretches has `shortest` columns or more.

    It is also long enough that stretching it never leads into or out of any of the ways in `apart`.
    """
    beyond = max(height, shortest, *(way.columns for way in (*ways, *taken, *apart))) + 1
    for rows in range(1, height + 1):
        kinds = []
        for columns in range(beyond + 1):
            ours, theirs, is_apart = (
                any(_has_size(way, rows, columns) for way in some) for some in (ways, taken, apart)
            )
            kinds.append((ours and not theirs, is_apart))
        last = beyond
        while last > shortest and kinds[last - 1] == kinds[beyond]:
            last -= 1
        for columns in range(1, last + 1):
            if kinds[columns][0]:
                yield rectangle(rows, columns).altered(
                    ways[0].colours, opening=_STRETCHES if columns == last else None
                )


def _has_size(way: Tile, rows: int, columns: int) -> bool:
    down, across, together = way.opening
    return (
        (rows >= way.rows if down else rows == way.rows)
        and (columns >= way.columns if across else columns == way.columns)
        and (rows == columns or not together)
        and is_rectangle(way)
    )


ALL_TILES = "all"


@lru_cache(maxsize=1024)
def canonical_tiles(tiles: tuple[Tile, ...], orientation: str, solid: bool) -> tuple[Tile, ...]:
    """Without those that are given again, or that an open range has already."""
    distinct: dict[object, Tile] = {}
    for given in tiles:
        if given.is_open:
            _check_open(given, solid)
        tile = given.poses(orientation, solid)[0]
        _check_alike(distinct.setdefault((tile.cells, tile.opening), tile), tile)
    kept = set(distinct.values())
    for wide, tile in permutations(distinct.values(), 2) if any(t.is_open for t in kept) else ():
        ways = wide.poses(orientation, solid)
        if wide.is_open and (includes(ways, tile) or (tile.is_open and overlap(ways, tile))):
            _check_alike(wide, tile)
            kept -= {tile} if includes(ways, tile) else set()
    return tuple(sorted(kept, key=lambda tile: (len(tile.cells), flattest_first(tile))))


def canonical_by(by: Sequence[str], tiles: Sequence[Tile], orientation: str, solid: bool) -> tuple[str, ...]:
    """The pictures of some of the tiles, without colours or quantities; or just `all`."""
    chosen = [Tile.from_picture(picture) for picture in by if picture != ALL_TILES]
    for given in chosen:
        owners = [tile for tile in tiles if includes(tile.poses(orientation, solid), given)]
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
        any(includes(one.poses(orientation, solid), t) for one in plain) for t in tiles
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
