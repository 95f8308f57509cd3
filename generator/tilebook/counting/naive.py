"""The witness: list every tiling by backtracking, and keep those that the definition allows.

It shares no logic with the engine. It turns its own tiles, and it alone tests the names of boards and rules.
It is slow on purpose. Keep it so.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from tilebook.family import Family, Piece, Tile, Tiling

_Cell = tuple[int, int, int]
_Cells = frozenset[_Cell]


class _Way(NamedTuple):
    """One tile in one colour, turned to `form` and moved by `corner`. It covers `cells` of the board."""

    form: _Cells
    corner: _Cell
    colour: int
    cells: _Cells


_Laid = tuple[_Way, ...]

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
    """a(length), found by listing every tiling.

    >>> naive_count(Family((Tile.from_picture("##"),), 3), 4)
    11
    """
    row = naive_row(family, length)
    return sum(count * (number if family.counting == "total" else 1) for number, count in row.items())


def naive_row(family: Family, length: int) -> dict[int, int]:
    """How many tilings have each number of the tiles that `by` names."""
    named = family.tiles if family.by == ("all",) else tuple(map(Tile.from_picture, family.by))
    forms = {form for tile in named for form in _forms(family, tile, length)}
    return Counter(sum(way.form in forms for way in laid) for laid in _allowed(family, length))


def naive_tilings(family: Family, length: int) -> Iterator[Tiling]:
    """Every tiling that the family counts; of congruent ones, the first. Pieces get the engine's numbers."""
    poses, columns = family.poses, len(_lines(family, length)[0])
    numbers = (
        i for i in range(len(poses) * (columns + 1)) if i < len(poses) or poses[i % len(poses)].is_open
    )
    number_of = {frozenset(family.pose_at(number).cubes): number for number in numbers}
    for laid in _allowed(family, length):
        pieces = (
            Piece(number_of[form], front * family.height + top, left, colour)
            for form, (top, left, front), colour, _ in laid
        )
        yield Tiling(family, length, tuple(pieces))


def _allowed(family: Family, length: int) -> Iterator[_Laid]:
    """Every tiling that the rule, the counting and the quantities allow."""
    lines = _lines(family, length)
    columns, layers = len(lines[0]), range(family.depth or 1)
    board = [
        (r, c, k) for c, k, r in product(range(columns), layers, range(family.height)) if lines[r][c] == "#"
    ]
    seen: set[frozenset[tuple[int, _Cells]]] = set()
    ways = list(_ways_to_lay(family, length, set(board)))
    covering = {cell: [way for way in ways if cell in way.cells] for cell in board}
    for laid in _coverings(board, covering, frozenset(), ()):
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
        if not _has_the_quantities(family, length, laid):
            continue
        if family.counting in ("incongruent", "up-to-reversal", "up-to-rotation"):
            picture = frozenset((way.colour, way.cells) for way in laid)
            if picture in seen:
                continue
            seen.update(_congruent(picture, family.height, length, family.counting))
        yield laid


def _lines(family: Family, length: int) -> list[str]:
    """The board of that length as rows of text, with `#` for a cell."""
    rows = [
        row.replace(")", "(").split("(")
        for row in (family.shape or "/".join(["(#)"] * family.height)).split("/")
    ]
    return [parts[0] + parts[1] * length + parts[2] if len(parts) == 3 else parts[0] for parts in rows]


@lru_cache(maxsize=256)
def _forms(family: Family, tile: Tile, length: int) -> frozenset[_Cells]:
    """Every way in which the tile may be turned, and every size of an open range that could fit."""
    down, across, together = tile.opening
    longest = max(family.height, len(_lines(family, length)[0]))
    sizes = product(
        range(tile.rows, longest + 1) if down else [tile.rows],
        range(tile.columns, longest + 1) if across else [tile.columns],
    )
    rectangles = (product(range(r), range(c), [0]) for r, c in sizes if r == c or not together)
    forms = list(map(frozenset, rectangles if down or across else [tile.cubes]))
    motions: list[Callable[[int, int, int], _Cell]] = []
    if family.orientation != "fixed":
        motions.append(lambda r, c, k: (c, -r, k))
    if family.orientation != "fixed" and family.depth:
        motions.append(lambda r, c, k: (k, c, -r))
    if family.orientation == "free":
        motions.append(lambda r, c, k: (r, -c, k))
    for form in forms:  # The list grows as new ones are met.
        for motion in motions:
            moved = [motion(*cell) for cell in form]
            top, left, front = map(min, zip(*moved, strict=True))
            if (image := frozenset((r - top, c - left, k - front) for r, c, k in moved)) not in forms:
                forms.append(image)
    return frozenset(forms)


def _in_the_plane(form: _Cells, corner: _Cell) -> list[_Cell]:
    return [(corner[0] + r, corner[1] + c, corner[2] + k) for r, c, k in form]


def _same(family: Family, columns: int, cell: _Cell) -> _Cell:
    """The cell of the board that a place in the plane stands for."""
    return (*SAME_CELL[family.board](cell[0], cell[1], family.height, columns), cell[2])


def _ways_to_lay(family: Family, length: int, board: set[_Cell]) -> Iterator[_Way]:
    columns = len(_lines(family, length)[0])
    colours = {form: tile.colours for tile in family.tiles for form in _forms(family, tile, length)}
    corners = list(product(range(family.height), range(columns), range(family.depth or 1)))
    for form, corner in product(sorted(colours, key=sorted), corners):
        cells = frozenset(_same(family, columns, cell) for cell in _in_the_plane(form, corner))
        if len(cells) == len(form) and cells <= board:
            yield from (_Way(form, corner, colour, cells) for colour in range(colours[form]))


def _coverings(
    board: list[_Cell], covering: dict[_Cell, list[_Way]], taken: _Cells, laid: _Laid
) -> Iterator[_Laid]:
    """Every way to cover the cells that are not yet `taken`, after the tiles already `laid`."""
    first_empty = next((cell for cell in board if cell not in taken), None)
    if first_empty is None:
        yield laid
        return
    for way in covering[first_empty]:
        if taken.isdisjoint(way.cells):
            yield from _coverings(board, covering, taken | way.cells, (*laid, way))


def _four_tiles_meet(family: Family, columns: int, laid: _Laid) -> bool:
    """Whether four tiles meet at some point, which the tatami rule forbids.

    The copies of a tile in the unrolled board are different tiles, except on a cylinder.
    """
    owner = {cell: way for way in laid for cell in way.cells}

    def one_tile(first: _Cell, second: _Cell) -> bool:
        piece = owner[_same(family, columns, first)]
        if family.board == "cylinder":
            return piece == owner[_same(family, columns, second)]
        # Find where the first cell lies in its piece, and whether the same step stays inside the piece.
        cells = _in_the_plane(piece.form, piece.corner)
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
    """Whether a tile lies across every grid line along that axis."""
    spans = [[cell[axis] for cell in way.cells] for way in laid]
    return all(any(min(span) < line <= max(span) for span in spans) for line in range(1, size))


def _has_room(ways: list[_Way], laid: _Laid) -> bool:
    """Whether a larger tile could replace some monominoes, which a maximal packing forbids."""
    empty = {cell for way in laid if len(way.cells) == 1 for cell in way.cells}
    return any(len(way.cells) > 1 and way.cells <= empty for way in ways)


def _has_the_quantities(family: Family, length: int, laid: _Laid) -> bool:
    for tile in family.tiles if family.has_quantities else ():
        (least, most), forms = tile.quantity, _forms(family, tile, length)
        used = sum(way.form in forms for way in laid)
        if used < least or (most is not None and used > most):
            return False
    return True


def _congruent(
    picture: frozenset[tuple[int, _Cells]], height: int, length: int, counting: str
) -> Iterator[frozenset[tuple[int, _Cells]]]:
    """The images of a tiling under the symmetries of the counting."""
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
