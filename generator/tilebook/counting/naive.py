"""The witness: list every tiling by backtracking, and keep those that the definition allows.

It shares no logic with the engine, and it is slow on purpose. Keep it so.
"""

from collections.abc import Iterator
from itertools import product

from tilebook.family import Family, Piece, Tiling

_Cells = frozenset[tuple[int, int]]
_Laid = tuple[tuple[Piece, _Cells], ...]


def naive_count(family: Family, length: int) -> int:
    """
    >>> from tilebook.family import Tile
    >>> naive_count(Family((Tile.from_picture("##"),), 3), 4)
    11
    """
    return sum(1 for _ in naive_tilings(family, length))


def naive_tilings(family: Family, length: int) -> Iterator[Tiling]:
    """Every tiling that the family counts; of congruent ones, the first."""
    board = [(row, column) for column in range(length) for row in range(family.height)]
    seen: set[frozenset[tuple[int, _Cells]]] = set()
    for laid in _coverings(board, list(_ways_to_lay(family, length)), ()):
        owner = {cell: index for index, (_, cells) in enumerate(laid) for cell in cells}
        if family.rule == "tatami" and _four_tiles_meet(family, length, owner):
            continue
        if family.counting == "indivisible" and not _is_indivisible(family, length, owner):
            continue
        if family.counting == "incongruent":
            picture = frozenset((piece.colour, cells) for piece, cells in laid)
            if picture in seen:
                continue
            seen.update(_congruent(picture, family.height, length))
        yield Tiling(family, length, tuple(piece for piece, _ in laid))


def _ways_to_lay(family: Family, length: int) -> Iterator[tuple[Piece, _Cells]]:
    height = family.height
    for (index, shape), top, left in product(enumerate(family.shapes), range(height), range(length)):
        cells = [(top + row, left + column) for row, column in shape.cells]
        if family.board == "cylinder":
            cells = [(row % height, column) for row, column in cells]
        if len(set(cells)) == len(cells) and all(row < height and column < length for row, column in cells):
            for colour in range(shape.colours):
                yield Piece(index, top, left, colour), frozenset(cells)


def _coverings(
    empty: list[tuple[int, int]], ways: list[tuple[Piece, _Cells]], laid: _Laid
) -> Iterator[_Laid]:
    if not empty:
        yield laid
        return
    for piece, cells in ways:
        if empty[0] in cells:
            left = [cell for cell in empty if cell not in cells]
            apart = [way for way in ways if cells.isdisjoint(way[1])]
            yield from _coverings(left, apart, (*laid, (piece, cells)))


def _four_tiles_meet(family: Family, length: int, owner: dict[tuple[int, int], int]) -> bool:
    rows = family.height if family.board == "cylinder" else family.height - 1
    return any(
        len({owner[(row + down) % family.height, column + across] for down in (0, 1) for across in (0, 1)})
        == 4
        for row, column in product(range(rows), range(length - 1))
    )


def _is_indivisible(family: Family, length: int, owner: dict[tuple[int, int], int]) -> bool:
    return length > 0 and all(
        any(owner[row, column] == owner[row, column + 1] for row in range(family.height))
        for column in range(length - 1)
    )


def _congruent(
    picture: frozenset[tuple[int, _Cells]], height: int, length: int
) -> Iterator[frozenset[tuple[int, _Cells]]]:
    """Turn the board four times, flipping it each time, and keep the pictures that still fit it."""
    rows, columns = height, length
    for _ in range(4):
        picture = frozenset((k, frozenset((c, rows - 1 - r) for r, c in cells)) for k, cells in picture)
        rows, columns = columns, rows
        if rows == height:
            yield picture
            yield frozenset((k, frozenset((rows - 1 - r, c) for r, c in cells)) for k, cells in picture)
