"""Shapes and tilings as inline SVG."""

from collections import defaultdict
from collections.abc import Sequence

from markupsafe import Markup

from tilebook.family import Family, Tiling
from tilebook.family.grid import Grid
from tilebook.family.names.board_names import one_board_name
from tilebook.publishing.drawing.solids import ACROSS, UP, tiled_box
from tilebook.publishing.drawing.svg import (
    OVERHANG,
    ROOM,
    Frame,
    link_marks,
    lowered,
    outline,
    piece_path,
    seams,
    svg,
    ties,
)
from tilebook.publishing.drawing.tiles import colour_of, has_numbered_colours, tile_set_svg
from tilebook.publishing.drawing.unrolled import Copy, copies, links

_GAP = 0.35
"""The space between the layers of a box, in cells."""
_LABEL_HEIGHT, _LABEL_WIDTH = 0.75, 5.6
"""The height and the width that the name of a layer takes above it, in cells."""
_LEAST_FOR_LETTERS = 12
"""The smallest cell, in pixels, in which letters are drawn."""
_REPEATS_SHOWN = 3


def shape_svg(grid: Grid, cell: float = 22) -> Markup:
    """A drawn board with its repeats shaded, and a bracket under each."""
    cells = [cube[:2] for cube in grid.cubes(_REPEATS_SHOWN) if cube[2] == 0]
    starts = [grid.first_repeat + grid.step * repeat for repeat in range(_REPEATS_SHOWN + 1)]
    content = ""
    for colour, repeated in ((10, False), (5, True)):
        squares = (f"M{c} {r}h1v1h-1z" for r, c in cells if (starts[0] <= c < starts[-1]) == repeated)
        content += str(piece_path("".join(squares), colour))
    brackets = "".join(
        f"M{start + 0.1:g} {grid.height + 0.15:g}v.2h{grid.step - 0.2:g}v-.2" for start in starts[:-1]
    )
    content += f'<path class="tb-seam" fill="none" stroke="#333" stroke-width=".06" d="{brackets}"/>'
    frame = (0, 0, grid.columns(_REPEATS_SHOWN), grid.height + 0.5)
    return svg(content, frame, f"The {one_board_name(grid, _REPEATS_SHOWN)}", cell)


def fitted_svg(
    tiling: Tiling, width: int, height: int, largest_cell: int = 34, in_full: bool = False
) -> Markup:
    """A tiling with whole-pixel cells, as large as fits in `width` by `height` pixels.

    That height is for one layer, and further layers add to it.
    """
    left, top, right, bottom = _frame(tiling.family.grid, tiling.length)
    cell = int(min(width / max(right - left, 1), height / (bottom - top), largest_cell))
    if in_full and tiling.family.grid.layers > 1:
        cell = min(cell, max(int(1.6 * height / (tiling.family.grid.section + tiling.family.height)), 20))
    return tiling_svg(tiling, max(cell, 4), in_full)


def tiling_svg(tiling: Tiling, cell: float = 16, in_full: bool = False) -> Markup:
    """A tiling, checked to be valid. A box is drawn by layers, and `in_full` from outside too."""
    tiling.check()
    grid, shown = tiling.family.grid, copies(tiling, letters_for_gaps=tiling.family.grid.is_box)
    left, top, right, bottom = _frame(grid, tiling.length)
    content, y = "", 0.0
    if grid.layers > 1 and in_full and grid.is_plain_box:
        owners = {cube: number for number, copy in enumerate(shown) for cube in copy.cubes}
        colours = [colour_of(tiling.family, copy.piece.pose, copy.piece.colour) for copy in shown]
        content = lowered(tiled_box(owners, colours), UP * grid.layers)
        y = UP * grid.layers + grid.height + _GAP
        right += ACROSS * grid.layers
    for layer in range(grid.layers):
        if grid.layers > 1 and in_full:
            name = f"Layer {layer + 1}" + {0: ", in front", grid.layers - 1: ", at the back"}.get(layer, "")
            style = 'class="tb-note-text" fill="#555" font-size=".55"'
            content += _text(0, y + top + _LABEL_HEIGHT - 0.2, name, style)
            y, right = y + _LABEL_HEIGHT, max(right, _LABEL_WIDTH)
        content += lowered(_layer(tiling, shown, layer, cell >= _LEAST_FOR_LETTERS), y)
        y += bottom - top + _GAP
    frame = (left, top, right, y - _GAP + top)
    if not in_full and (grid.layers > 1 or left or top):
        # In a row of such pictures, this shows which layers and arrows belong together.
        frame = (left - 0.25, top - 0.25, right + 0.25, frame[3] + 0.25)
        size = f'width="{frame[2] - frame[0]:g}" height="{frame[3] - frame[1]:g}"'
        place = f'x="{frame[0]:g}" y="{frame[1]:g}" {size}'
        content = f'<rect class="tb-mount" {place} rx=".2" fill="#f4f2eb" stroke="none"/>{content}'
    board = one_board_name(grid, tiling.length).replace(" x ", " × ")
    return svg(content, frame, f"A tiling of the {board}", cell)


def svg_file(tiling: Tiling) -> str:
    """A tiling as the text of an SVG file of its own, on white."""
    opening, rest = str(tiling_svg(tiling, 28, in_full=True)).split(">", 1)
    paper = '<rect x="-9" y="-9" width="1e7" height="1e7" fill="#fff" stroke="none"/>'
    return f'{opening} xmlns="http://www.w3.org/2000/svg" font-family="sans-serif">{paper}{rest}\n'


def thumbnail_svg(family: Family, tiling: Tiling | None) -> str:
    """A small picture for a list, as a file: the tiling, or without one the tiles."""
    picture = fitted_svg(tiling, 230, 130, 16) if tiling else tile_set_svg(family)
    return str(picture).replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)


def _frame(grid: Grid, length: int) -> Frame:
    """The frame around one layer, with room for the marks of its seams."""
    across = ROOM if grid.board.seam is not None else 0.0
    down = ROOM if grid.board.wraps else 0.0
    return -across, -down, grid.columns(length) + across, grid.height + down


def _layer(tiling: Tiling, shown: Sequence[Copy], layer: int, has_letters: bool) -> str:
    """One layer of a tiling. A tile that crosses a seam hangs over it on both sides, with one letter."""
    family, columns = tiling.family, tiling.family.grid.columns(tiling.length)
    visible = (-OVERHANG, -OVERHANG, columns + OVERHANG, family.height + OVERHANG)
    paths: dict[int, str] = defaultdict(str)
    marks, has_numbers = "", has_numbered_colours(family)
    for copy in shown:
        piece, cubes, inside, letter, has_gaps = copy
        if not (here := [cube for cube in inside if cube[2] == layer]):
            continue
        cells = (cube[:2] for cube in cubes if cube[2] == layer)
        paths[colour_of(family, piece.pose, piece.colour)] += outline(cells, visible if letter else None)
        labels = dict.fromkeys(copy.lettered(here), letter if has_letters else "")
        labels[here[-1]] = f"{labels.get(here[-1], '')} {piece.colour + 1 if has_numbers else ''}".strip()
        if letter or has_numbers or family.grid.is_box:
            for cube in here:
                marks += _marks(cube[0], cube[1], labels.get(cube, ""), *links(cubes, cube))
        if has_gaps and not letter:
            marks += ties(cubes)
    tiles = "".join(piece_path(data, colour) for colour, data in sorted(paths.items()))
    return tiles + marks + seams(family.kinds.board, family.height, columns)


def _marks(row: int, column: int, label: str, to_front: bool, to_back: bool) -> str:
    """The links and the label of one cell. A label that shares its cell with a link moves into the corner."""
    full_size = 0.5 if len(label) < 4 else 1.5 / len(label)
    x, y, size = (0.2, 0.36, 0.34) if to_front or to_back else (0.5, 0.67, full_size)
    style = f'class="tb-letter" fill="#222" font-size="{size:.2g}" text-anchor="middle"'
    text = _text(column + x, row + y, label, style) if label else ""
    return link_marks(row, column, to_front, to_back) + text


def _text(x: float, y: float, text: str, style: str) -> str:
    return f'<text x="{x:g}" y="{y:g}" {style} stroke="none">{text}</text>'
