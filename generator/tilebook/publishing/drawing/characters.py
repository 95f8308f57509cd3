"""A tiling drawn in box characters, for a terminal."""

from collections.abc import Iterator

from tilebook.family import Cube, Tiling
from tilebook.family.names.board_names import one_board_name
from tilebook.publishing.drawing.unrolled import copies, links

_JUNCTIONS = " ╵╷│╴┘┐┤╶└┌├─┴┬┼"
"""The character for a grid point, by the lines that meet there: up counts 1, down 2, left 4 and right 8."""
_LINKS = {(False, False): "", (False, True): "•", (True, False): "o", (True, True): "¤"}
"""The mark of a cube, by whether its tile goes on in front of it, and behind it."""
_MARKS = _JUNCTIONS + "•¤░↓↑→"
_IN_ASCII = str.maketrans(_MARKS, " |||-+++-+++-+++*%.v^>")


def tiling_text(tiling: Tiling, encoding: str = "utf-8", most_columns: int | None = None) -> list[str]:
    """The lines of a tiling's picture, its caption and its legend.

    They are in ASCII for an encoding that lacks the box characters.
    """
    grid = tiling.family.grid
    is_cut = most_columns is not None and grid.columns(tiling.length) > most_columns
    part = f"the first {most_columns} columns of " if is_cut else ""
    caption = f"{part}a tiling of the {one_board_name(grid, tiling.length)}"
    lines = [*tiling_lines(tiling, most_columns), caption, *_legend(tiling)]
    marks = _IN_ASCII if b"?" in _MARKS.encode(encoding, "replace") else {}
    return [line.translate(marks) for line in lines]


def tiling_lines(tiling: Tiling, most_columns: int | None = None) -> list[str]:
    """The lines of a tiling's picture, layer by layer, cut off after `most_columns`.

    A plain rectangle takes a line for each grid line. Any other board has room in its cells for marks.

    >>> from tilebook.family import Family, Piece, Tile
    >>> dominoes = Family((Tile.from_picture("##"),), 1, orientation="fixed")
    >>> tiling_lines(Tiling(dominoes, 4, (Piece(0, 0, 0), Piece(0, 0, 2))))
    ['┌─────┬─────┐', '└─────┴─────┘']
    """
    picture, layers = _Picture(tiling, most_columns), tiling.family.grid.layers
    lines = []
    for layer in range(layers):
        if layers > 1:
            lines.append(f"layer {layer + 1} of {layers}")
        lines += picture.lines(layer)
    return [line.rstrip() for line in lines]


def _legend(tiling: Tiling) -> Iterator[str]:
    """The lines that explain the marks in a tiling's picture."""
    grid = tiling.family.grid
    if grid.board.is_joined:
        yield "edges are joined so that their arrows agree, and a letter marks the parts of one tile"
    elif tiling.family.has_gaps:
        yield "a letter marks the parts of one tile"
    if grid.layers > 1:
        yield "a tile goes on into the next layer at •, the one before at o, and both at ¤"
    if any(tile.colours > 1 for tile in tiling.family.tiles):
        yield "a number is a tile's colour"


class _Picture:
    """A tiling laid out for drawing: which copy of a piece owns each cube, and the mark in it."""

    def __init__(self, tiling: Tiling, most_columns: int | None) -> None:
        self._grid = grid = tiling.family.grid
        self._whole = grid.columns(tiling.length)
        self._columns = min(self._whole, most_columns or self._whole)
        self._owner: dict[Cube, int] = {}
        self._marks: dict[Cube, str] = {}
        for number, copy in enumerate(copies(tiling)):
            self._owner.update(dict.fromkeys(copy.cubes, number))
            self._marks.update({cube: _LINKS[links(copy.cubes, cube)] for cube in copy.inside})
            for cube in copy.lettered(copy.inside):
                self._marks[cube] += copy.letter
            if tiling.family.pose_at(copy.piece.pose).colours > 1:
                self._marks[copy.inside[-1]] += f"{' ' if copy.letter else ''}{copy.piece.colour + 1}"
        widest = max((len(mark.strip()) for mark in self._marks.values()), default=0)
        self._is_roomy = widest > 0 or not grid.is_rectangle
        self._width = max(widest, 3) if self._is_roomy else 2

    def lines(self, layer: int) -> Iterator[str]:
        """The lines of one layer, with the arrows of its seams."""
        grid, seam = self._grid, self._grid.board.seam
        margin = "" if seam is None else "  "
        arrows = [margin + "→→".center(self._columns * (self._width + 1) + 1)] if grid.board.wraps else []
        yield from arrows
        for row in range(grid.height + 1):
            yield margin + "".join(self._point(row, column, layer) for column in range(self._columns + 1))
            if self._is_roomy and row < grid.height:
                cells = "".join(self._cell(row, column, layer) for column in range(self._columns + 1))
                if seam is not None and self._columns == self._whole:
                    cells += " ↑" if seam.flip else " ↓"
                yield cells if seam is None else f"↓ {cells}"
        yield from arrows

    def _parts(self, first: Cube, second: Cube) -> bool:
        """Whether a line runs between two neighbouring cubes. Nothing is drawn outside the board."""
        is_near = any(
            0 <= row < self._grid.height and 0 <= column < self._whole for row, column, _ in (first, second)
        )
        return is_near and self._owner.get(first) != self._owner.get(second)

    def _point(self, row: int, column: int, layer: int) -> str:
        """The grid point at a cell's top left corner, and the cell's top edge."""
        north_west, north_east = (row - 1, column - 1, layer), (row - 1, column, layer)
        south_west, south_east = (row, column - 1, layer), (row, column, layer)
        up, down = self._parts(north_west, north_east), self._parts(south_west, south_east)
        left, right = self._parts(north_west, south_west), self._parts(north_east, south_east)
        return _JUNCTIONS[up + 2 * down + 4 * left + 8 * right] + ("─" if right else " ") * self._width

    def _cell(self, row: int, column: int, layer: int) -> str:
        """A cell's left edge and its inside, which is shaded where a shape has no cell."""
        cube = (row, column, layer)
        wall = "│" if self._parts((row, column - 1, layer), cube) else " "
        if column == self._columns:
            return wall
        inside = self._marks[cube].strip().center(self._width) if cube in self._marks else "░" * self._width
        return wall + inside
