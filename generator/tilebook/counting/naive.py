"""The witness: list every tiling by backtracking, and keep those that the definition allows.

It shares no logic with the engine, nor with the values of `family/boards/`, so it alone tests their names.
It is slow on purpose. Keep it so.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import product

from tilebook.family import Family, Piece, Tile, Tiling

_Cell = tuple[int, int, int]
_Cells = frozenset[_Cell]
_Laid = tuple[tuple[Piece, _Cells], ...]

SAME_CELL: dict[str, Callable[[int, int, int, int], tuple[int, int]]] = {
    "rectangle": lambda r, c, m, n: (r, c),
    "cylinder": lambda r, c, m, n: (r % m, c),
    "ring": lambda r, c, m, n: (r, c % n),
    "torus": lambda r, c, m, n: (r % m, c % n),
    "moebius": lambda r, c, m, n: (m - 1 - r if c // n % 2 else r, c % n),
    "klein": lambda r, c, m, n: ((m - 1 - r if c // n % 2 else r) % m, c % n),
}
"""For each board of m rows and n columns, the cell that row r and column c of the plane stand for."""


def naive_count(family: Family, length: int) -> int:
    """
    >>> from tilebook.family import Tile
    >>> naive_count(Family((Tile.from_picture("##"),), 3), 4)
    11
    """
    row = naive_row(family, length)
    return sum(count * (number if family.counting == "total" else 1) for number, count in row.items())


def naive_row(family: Family, length: int) -> dict[int, int]:
    """How many tilings have each number of the tiles that `by` names."""
    named = family.tiles if family.by == ("all",) else tuple(map(Tile.from_picture, family.by))
    is_named = cache(lambda shape: any(_is_one_of(family, tile, shape) for tile in named))
    return Counter(
        sum(is_named(piece.shape) for piece in tiling.pieces) for tiling in naive_tilings(family, length)
    )


def naive_tilings(family: Family, length: int) -> Iterator[Tiling]:
    """Every tiling that the family counts; of congruent ones, the first."""
    lines = _lines(family, length)
    columns, layers = len(lines[0]), range(family.depth or 1)
    board = [
        (r, c, k) for c, k, r in product(range(columns), layers, range(family.height)) if lines[r][c] == "#"
    ]
    seen: set[frozenset[tuple[int, _Cells]]] = set()
    ways = list(_ways_to_lay(family, columns, set(board)))
    for laid in _coverings(board, ways, ()):
        if family.rule == "tatami" and _four_tiles_meet(family, columns, laid):
            continue
        if family.counting == "indivisible" and not _is_indivisible(length, laid):
            continue
        if family.counting == "fault-free" and not (
            _is_indivisible(length, laid) and _is_uncut(family.height, laid, 0)
        ):
            continue
        if family.rule == "maximal" and _has_room(ways, laid):
            continue
        if not _has_the_quantities(family, laid):
            continue
        if family.counting in ("incongruent", "up-to-reversal", "up-to-rotation"):
            picture = frozenset((piece.colour, cells) for piece, cells in laid)
            if picture in seen:
                continue
            seen.update(_congruent(picture, family.height, length, family.counting))
        yield Tiling(family, length, tuple(piece for piece, _ in laid))


def _lines(family: Family, length: int) -> list[str]:
    rows = [
        row.replace(")", "(").split("(")
        for row in (family.shape or "/".join(["(#)"] * family.height)).split("/")
    ]
    return [parts[0] + parts[1] * length + parts[2] if len(parts) == 3 else parts[0] for parts in rows]


def _in_the_plane(family: Family, piece: Piece) -> list[_Cell]:
    top, front = piece.row % family.height, piece.row // family.height
    return [(top + r, piece.column + c, front + k) for r, c, k in family.shape_at(piece.shape).cubes]


def _same(family: Family, columns: int, cell: _Cell) -> _Cell:
    return (*SAME_CELL[family.board](cell[0], cell[1], family.height, columns), cell[2])


def _ways_to_lay(family: Family, columns: int, board: set[_Cell]) -> Iterator[tuple[Piece, _Cells]]:
    rows = range(family.height * (family.depth or 1))
    count = len(family.shapes)
    numbers = (
        index
        for index in range(count * max(columns, 1))
        if index < count or family.shapes[index % count].is_open
    )
    for (index, shape), row, left in product(
        [(i, family.shape_at(i)) for i in numbers], rows, range(columns)
    ):
        cells = {_same(family, columns, cell) for cell in _in_the_plane(family, Piece(index, row, left))}
        if len(cells) == len(shape.cells) and cells <= board:
            for colour in range(shape.colours):
                yield Piece(index, row, left, colour), frozenset(cells)


def _coverings(empty: list[_Cell], ways: list[tuple[Piece, _Cells]], laid: _Laid) -> Iterator[_Laid]:
    if not empty:
        yield laid
        return
    for piece, cells in ways:
        if empty[0] in cells:
            left = [cell for cell in empty if cell not in cells]
            apart = [way for way in ways if cells.isdisjoint(way[1])]
            yield from _coverings(left, apart, (*laid, (piece, cells)))


def _four_tiles_meet(family: Family, columns: int, laid: _Laid) -> bool:
    """The copies of a tile in the unrolled board are different tiles, except on a cylinder."""
    owner = {cell: piece for piece, cells in laid for cell in cells}

    def one_tile(first: _Cell, second: _Cell) -> bool:
        piece = owner[_same(family, columns, first)]
        if family.board == "cylinder":
            return piece == owner[_same(family, columns, second)]
        # Find where the first cell lies in its piece, and whether the same step stays inside the piece.
        cells = _in_the_plane(family, piece)
        r, c, k = next(
            cell for cell in cells if _same(family, columns, cell) == _same(family, columns, first)
        )
        down, across = second[0] - first[0], second[1] - first[1]
        is_upright = _is_upright(family, columns, first) == _is_upright(family, columns, (r, c, k))
        return (r + (down if is_upright else -down), c + across, k) in cells

    for row, column in product(range(family.height), range(columns)):
        around = [(row + down, column + across, 0) for down in (0, 1) for across in (0, 1)]
        if all(_same(family, columns, cell) in owner for cell in around) and not any(
            one_tile(first, second) for first, second in product(around, around) if first != second
        ):
            return True
    return False


def _is_upright(family: Family, columns: int, cell: _Cell) -> bool:
    """Whether down is still down in that copy of the board. It takes 3 rows to tell."""
    top, below = (SAME_CELL[family.board](row, cell[1], 3, columns)[0] for row in (0, 1))
    return (below - top) % 3 == 1


def _is_indivisible(length: int, laid: _Laid) -> bool:
    return length > 0 and _is_uncut(length, laid, 1)


def _is_uncut(size: int, laid: _Laid, axis: int) -> bool:
    spans = [[cell[axis] for cell in cells] for _, cells in laid]
    return all(any(min(span) < line <= max(span) for span in spans) for line in range(1, size))


def _has_room(ways: list[tuple[Piece, _Cells]], laid: _Laid) -> bool:
    empty = {cell for _, cells in laid if len(cells) == 1 for cell in cells}
    return any(len(cells) > 1 and cells <= empty for _, cells in ways)


def _has_the_quantities(family: Family, laid: _Laid) -> bool:
    for tile in family.tiles if family.has_quantities else ():
        least, most = tile.quantity
        used = sum(_is_one_of(family, tile, piece.shape) for piece, _ in laid)
        if used < least or (most is not None and used > most):
            return False
    return True


def _is_one_of(family: Family, tile: Tile, index: int) -> bool:
    shape = family.shape_at(index)
    for way in family.shapes_of(tile):
        down, across, together = way.opening
        rows, columns = max(way.rows, shape.rows * down), max(way.columns, shape.columns * across)
        stretched = tuple(product(range(rows), range(rows if together else columns)))
        if shape.cells == (stretched if down or across else way.cells):
            return True
    return False


def _congruent(
    picture: frozenset[tuple[int, _Cells]], height: int, length: int, counting: str
) -> Iterator[frozenset[tuple[int, _Cells]]]:
    """Turn the board four times, flipping it each time, and keep the pictures that still fit it."""
    rows, columns = height, length
    if counting == "up-to-reversal":
        yield frozenset((k, frozenset((r, length - 1 - c, 0) for r, c, _ in cells)) for k, cells in picture)
        return
    for _ in range(4):
        picture = frozenset((k, frozenset((c, rows - 1 - r, 0) for r, c, _ in cells)) for k, cells in picture)
        rows, columns = columns, rows
        if rows == height:
            yield picture
        if rows == height and counting == "incongruent":
            yield frozenset((k, frozenset((rows - 1 - r, c, 0) for r, c, _ in cells)) for k, cells in picture)
