"""Tiles and tilings as inline SVG. One unit is one cell; x runs along the length and y down the height.

Colours are classes (`tb-c0` ... `tb-c11`), which the stylesheet maps to the theme's. Each shape also
carries its light colour as an attribute, so a drawing needs no stylesheet.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup, escape

from tilebook.family import Family, Piece, Tile, Tiling
from tilebook.family.tile import Cell

PALETTE = (
    *("#3f7cac", "#e9a83f", "#d0604c", "#5ba585", "#8d74b5", "#8fc1df"),
    *("#e597a8", "#a9b955", "#a6764f", "#2f8f9d", "#9aa3ad", "#b0527f"),
)
_SEAM = 0.4
"""How much of a cylinder is drawn again beyond each of its two joined edges."""

Point = tuple[int, int]


def outline(cells: Iterable[Cell]) -> str:
    """SVG path data for the boundary of any set of cells, holes included.

    >>> outline([(2, 5), (2, 6)])
    'M5 2h2v1h-2z'
    """
    return _placed(tuple(sorted(cells)), 0, 0)


def piece_path(data: str, colour: int) -> Markup:
    """Outlines filled with one of the palette's colours."""
    colour %= len(PALETTE)
    return Markup(f'<path class="tb-c{colour}" fill="{PALETTE[colour]}" d="{data}"/>')


def svg(content: str, columns: int, rows: int, label: str, cell: float = 16, margin: float = 0) -> Markup:
    """A picture of `rows` x `columns` cells at `cell` pixels each, with `margin` cells above and below."""
    height = rows + 2 * margin
    return Markup(
        f'<svg class="tb-drawing" role="img" aria-label="{escape(label)}" '
        f'viewBox="0 {0 - margin:g} {columns} {height:g}" width="{columns * cell:g}" '
        f'height="{height * cell:g}" stroke="#fff" stroke-width="{0.05 + 0.8 / cell:.2g}" '
        f'stroke-linejoin="round">{content}</svg>'
    )


@lru_cache(maxsize=4096)
def tile_svg(tile: Tile, colour: int = 0, cell: float = 16) -> Markup:
    """One tile, with its cells faintly marked."""
    grid = "".join(f"M{column} {row}h1v1h-1z" for row, column in tile.cells)
    content = piece_path(outline(tile.cells), colour) + Markup(f'<path fill="none" opacity=".3" d="{grid}"/>')
    return svg(content, tile.columns, tile.rows, f"The tile {tile.picture}", cell)


def tile_set_svg(family: Family, cell: float = 10) -> Markup:
    """The family's tiles side by side, in the colours that its tilings use."""
    rows, column, paths = max(tile.rows for tile in family.tiles), 0, []
    for index, tile in enumerate(family.tiles):
        colour = colour_of(family, family.tile_of_shape.index(index))
        paths.append(piece_path(_placed(tile.cells, rows - tile.rows, column), colour))
        column += tile.columns + 1
    return svg("".join(paths), column - 1, rows, f"The tiles {' '.join(family.pictures)}", cell)


def fitted_svg(tiling: Tiling, width: int, height: int, largest_cell: int = 34) -> Markup:
    """A tiling with whole-pixel cells, as large as fits in a box."""
    cell = min(width // max(tiling.length, 1), height // tiling.family.height, largest_cell)
    return tiling_svg(tiling, max(cell, 4))


def tiling_svg(tiling: Tiling, cell: float = 16) -> Markup:
    """A tiling, checked to be valid. On a cylinder a faded strip beyond each edge shows the other side."""
    tiling.check()
    family, height = tiling.family, tiling.family.height
    wraps = family.kinds.board.wraps
    paths: dict[int, list[str]] = defaultdict(list)
    for piece in tiling.pieces:
        shape = family.shapes[piece.shape]
        for row in _rows_drawn(piece.row, shape.rows, height) if wraps else [piece.row]:
            paths[colour_of(family, piece.shape, piece.colour)].append(
                _placed(shape.cells, row, piece.column)
            )
    content = "".join(piece_path("".join(data), colour) for colour, data in sorted(paths.items()))
    if has_numbered_colours(family):
        content += "".join(_colour_number(tiling, piece) for piece in tiling.pieces)
    if wraps:
        content += _seams(height, tiling.length)
    label = f"A tiling of the {height} × {tiling.length} {'cylinder' if wraps else 'board'}"
    return svg(content, tiling.length, height, label, cell, _SEAM if wraps else 0)


def colour_of(family: Family, shape: int, colour: int = 0) -> int:
    """Each colour of each tile has its own place in the palette. A lone plain tile has one for each shape."""
    if len(family.tiles) == 1 and family.tiles[0].colours == 1:
        return shape
    return sum(tile.colours for tile in family.tiles[: family.tile_of_shape[shape]]) + colour


def has_numbered_colours(family: Family) -> bool:
    """Whether a tile has more colours than the palette tells apart, so that drawings number them."""
    return any(tile.colours > len(PALETTE) for tile in family.tiles)


def _colour_number(tiling: Tiling, piece: Piece) -> str:
    row, column = tiling.cells(piece)[0]
    return (
        f'<text x="{column}.5" y="{row % tiling.family.height}.66" font-size=".45" text-anchor="middle" '
        f'stroke="none">{piece.colour + 1}</text>'
    )


def _rows_drawn(row: int, rows: int, height: int) -> range:
    """Where the copies of a piece lie that show on an unrolled cylinder."""
    return range((row + rows) % height - rows, height + 1, height)


def _seams(height: int, length: int) -> str:
    strips = f"M0 0h{length}v-1H0zM0 {height}h{length}v1H0z"
    return (
        f'<path class="tb-faded" fill="#fff" opacity=".62" stroke="none" d="{strips}"/>'
        f'<path class="tb-seam" stroke="#333" stroke-width=".05" stroke-dasharray=".2" '
        f'd="M0 0h{length}M0 {height}h{length}"/>'
    )


def _placed(cells: tuple[Cell, ...], row: int, column: int) -> str:
    return "".join(f"M{x + column} {y + row}{moves}" for (x, y), moves in _loops(cells))


@lru_cache(maxsize=4096)
def _loops(cells: tuple[Cell, ...]) -> tuple[tuple[Point, str], ...]:
    """Each closed loop of the boundary, as a starting point and relative moves."""
    edges: set[tuple[Point, Point]] = set()
    for y, x in cells:
        corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
        edges.update(zip(corners, corners[1:] + corners[:1], strict=True))
    onward: dict[Point, list[Point]] = defaultdict(list)
    for start, end in sorted(edges):
        if (end, start) not in edges:
            onward[start].append(end)
    loops = []
    for start in sorted(onward):
        while onward[start]:
            point = start
            steps: list[Point] = []
            while not steps or point != start:
                following = onward[point].pop()
                steps.append((following[0] - point[0], following[1] - point[1]))
                point = following
            runs = [(step, len(list(run))) for step, run in groupby(steps)]
            moves = (f"h{dx * count}" if dx else f"v{dy * count}" for (dx, dy), count in runs[:-1])
            loops.append((start, "".join(moves) + "z"))
    return tuple(loops)
