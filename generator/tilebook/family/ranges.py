"""Tiles with an open side, such as `1x3..`: which rectangles they stand for.

At one height there are only so many numbers of rows, and for each of them all the long rectangles are alike.
So a few shapes serve every length, if the longest of each may be stretched.
"""

from collections.abc import Iterator, Sequence

from tilebook.family.polyominoes import is_rectangle, rectangle
from tilebook.family.tile import Opening, Tile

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
