"""Tiles with an open side, such as `1x3..`: which rectangles they stand for.

At one height there are only so many numbers of rows, and for each of them all the long rectangles are alike.
So a few poses serve every length, if the longest of each may be stretched.
"""

from collections.abc import Iterator, Sequence

from tilebook.family.polyominoes import is_rectangle, rectangle
from tilebook.family.tile import Opening, Tile

_STRETCHES = Opening(columns=True)


def includes(poses: Sequence[Tile], other: Tile) -> bool:
    """Whether the tile that has these poses is the other tile, or has all of it in its range.

    >>> bars = Tile.from_picture("1x3..").poses("free")
    >>> [includes(bars, Tile.from_picture(other)) for other in ("##", "#/#/#/#", "1x5..")]
    [False, True, True]
    """
    if not poses[0].is_open:
        return not other.is_open and any(pose.cells == other.cells for pose in poses)
    return is_rectangle(other) and any(
        _has_size(pose, other.rows, other.columns)
        and (pose.opening.rows or not other.opening.rows)
        and (pose.opening.columns or not other.opening.columns)
        and not (pose.opening.together and other.is_open and not other.opening.together)
        for pose in poses
    )


def overlap(poses: Sequence[Tile], other: Tile) -> bool:
    """Whether the open range that has these poses shares a rectangle with the other open range."""
    for pose in poses:
        rows, columns = max(pose.rows, other.rows), max(pose.columns, other.columns)
        side = max(rows, columns)
        for size in ((rows, columns), (side, side)):
            if _has_size(pose, *size) and _has_size(other, *size):
                return True
    return False


def stretches(pose: Tile) -> bool:
    """Whether the pose may be any length on a board of one height. A square may not."""
    return pose.opening.columns and not pose.opening.together


def poses_in_range(
    poses: Sequence[Tile], height: int, taken: Sequence[Tile], apart: Sequence[Tile], shortest: int
) -> Iterator[Tile]:
    """The poses that serve an open range at one height, except those that the `taken` ranges have.

    One that stretches has `shortest` columns or more. It is also long enough that stretching it never leads
    into or out of any of the poses in `apart`.

    >>> [pose.picture for pose in poses_in_range(Tile.from_picture("1x2..").poses("free"), 3, [], [], 1)]
    ['1x2..', '#/#', '#/#/#']
    """
    beyond = max(height, shortest, *(pose.columns for pose in (*poses, *taken, *apart))) + 1
    for rows in range(1, height + 1):
        kinds = []
        for columns in range(beyond + 1):
            ours, theirs, is_apart = (
                any(_has_size(pose, rows, columns) for pose in some) for some in (poses, taken, apart)
            )
            kinds.append((ours and not theirs, is_apart))
        last = beyond
        while last > shortest and kinds[last - 1] == kinds[beyond]:
            last -= 1
        for columns in range(1, last + 1):
            if kinds[columns][0]:
                opening = _STRETCHES if columns == last else None
                yield rectangle(rows, columns).altered(poses[0].colours, opening=opening)


def _has_size(pose: Tile, rows: int, columns: int) -> bool:
    """Whether the pose is the rectangle of this size, or has it in its range."""
    down, across, together = pose.opening
    return (
        (rows >= pose.rows if down else rows == pose.rows)
        and (columns >= pose.columns if across else columns == pose.columns)
        and (rows == columns or not together)
        and is_rectangle(pose)
    )
