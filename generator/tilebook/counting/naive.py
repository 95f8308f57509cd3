"""The witness: list every tiling by backtracking, and keep those that the definition allows.

It shares no logic with the engine, nor with the values of `family/boards/`, so it alone tests their names.
It is slow on purpose. Keep it so.
"""

from collections.abc import Callable, Iterator
from itertools import product

from tilebook.family import Family, Piece, Tiling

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
    return sum(1 for _ in naive_tilings(family, length))


def naive_tilings(family: Family, length: int) -> Iterator[Tiling]:
    """Every tiling that the family counts; of congruent ones, the first."""
    lines = _lines(family, length)
    columns, layers = len(lines[0]), range(family.depth or 1)
    board = [
        (r, c, k) for c, k, r in product(range(columns), layers, range(family.height)) if lines[r][c] == "#"
    ]
    seen: set[frozenset[tuple[int, _Cells]]] = set()
    for laid in _coverings(board, list(_ways_to_lay(family, columns, set(board))), ()):
        if family.rule == "tatami" and _four_tiles_meet(family, columns, laid):
            continue
        if family.counting == "indivisible" and not _is_indivisible(length, laid):
            continue
        if family.counting == "incongruent":
            picture = frozenset((piece.colour, cells) for piece, cells in laid)
            if picture in seen:
                continue
            seen.update(_congruent(picture, family.height, length))
        yield Tiling(family, length, tuple(piece for piece, _ in laid))


def _lines(family: Family, length: int) -> list[str]:
    rows = [
        row.replace(")", "(").split("(")
        for row in (family.shape or "/".join(["(#)"] * family.height)).split("/")
    ]
    return [parts[0] + parts[1] * length + parts[2] if len(parts) == 3 else parts[0] for parts in rows]


def _in_the_plane(family: Family, piece: Piece) -> list[_Cell]:
    top, front = piece.row % family.height, piece.row // family.height
    return [(top + r, piece.column + c, front + k) for r, c, k in family.shapes[piece.shape].cubes]


def _same(family: Family, columns: int, cell: _Cell) -> _Cell:
    return (*SAME_CELL[family.board](cell[0], cell[1], family.height, columns), cell[2])


def _ways_to_lay(family: Family, columns: int, board: set[_Cell]) -> Iterator[tuple[Piece, _Cells]]:
    rows = range(family.height * (family.depth or 1))
    for (index, shape), row, left in product(enumerate(family.shapes), rows, range(columns)):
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
    spans = [{column for _, column, _ in cells} for _, cells in laid]
    return length > 0 and all(any({c, c + 1} <= span for span in spans) for c in range(length - 1))


def _congruent(
    picture: frozenset[tuple[int, _Cells]], height: int, length: int
) -> Iterator[frozenset[tuple[int, _Cells]]]:
    """Turn the board four times, flipping it each time, and keep the pictures that still fit it."""
    rows, columns = height, length
    for _ in range(4):
        picture = frozenset((k, frozenset((c, rows - 1 - r, 0) for r, c, _ in cells)) for k, cells in picture)
        rows, columns = columns, rows
        if rows == height:
            yield picture
            yield frozenset((k, frozenset((rows - 1 - r, c, 0) for r, c, _ in cells)) for k, cells in picture)
