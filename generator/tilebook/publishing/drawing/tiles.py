"""Single tiles as inline SVG, and the colours that they have in every drawing."""

from functools import lru_cache
from itertools import product

from markupsafe import Markup

from tilebook.family import Family, Tile
from tilebook.publishing.drawing.solids import ACROSS, UP, polycube
from tilebook.publishing.drawing.svg import EMPTY, PALETTE, outline, piece_path, svg, ties

_FADING = (0.45, 0.18)
"""The opacities of the cells that are drawn beyond a tile's open side, to show that it goes on."""


@lru_cache(maxsize=4096)
def tile_svg(tile: Tile, colour: int = 0, cell: float = 16, solid: bool = False) -> Markup:
    """One tile, with its cells marked. It is drawn in space if it has layers, or is `solid`."""
    label = f"The tile {tile.picture}"
    if solid or tile.layers > 1:
        frame = (0, -UP * tile.layers, tile.columns + ACROSS * tile.layers, tile.rows)
        return svg(polycube(tile.cubes, colour), frame, label, cell)
    grid = "".join(f"M{column} {row}h1v1h-1z" for row, column in tile.cells)
    content = _flat(tile, colour) + f'<path fill="none" opacity=".3" d="{grid}"/>'
    rows, columns = _extent(tile)
    return svg(content, (0, 0, columns, rows), label, cell)


def listed_tile_svg(tile: Tile) -> Markup:
    """One tile, small enough for a list, and coloured by its size."""
    return tile_svg(tile, len(tile.cells) - 2, min(10, 60 // max(tile.columns, tile.rows) or 1))


def tile_set_svg(family: Family, cell: float = 10) -> Markup:
    """The family's tiles side by side, in the colours that its tilings use."""
    rows, column, top, content = max(_extent(tile)[0] for tile in family.tiles), 0, 0.0, ""
    for index, tile in enumerate(family.tiles):
        colour, row = colour_of_tile(family, index), rows - _extent(tile)[0]
        if family.grid.is_box:
            content += polycube(tile.cubes, colour, column, row)
            column, top = column + (tile.layers + 1) // 2, min(top, row - UP * tile.layers)
        else:
            content += _flat(tile, colour, row, column)
        column += _extent(tile)[1] + 1
    return svg(content, (0, top, column - 1, rows), f"The tiles {' '.join(family.pictures)}", cell)


def colour_of(family: Family, pose: int, colour: int = 0) -> int:
    """The place in the palette of a piece in this pose and colour.

    It is that of its tile. But if the family has only one tile, in one colour, each pose has its own.
    """
    if _is_empty(family, family.pose_at(pose)):
        return EMPTY
    if len(family.tiles) == 1 and family.tiles[0].colours == 1:
        return pose
    return colour_of_tile(family, family.tile_of_pose[pose % len(family.poses)], colour)


def colour_of_tile(family: Family, index: int, colour: int = 0) -> int:
    """The place in the palette of the family's tile `index`. Each colour of each tile has its own."""
    if _is_empty(family, family.tiles[index]):
        return EMPTY
    return sum(tile.colours for tile in family.tiles[:index] if not _is_empty(family, tile)) + colour


def _is_empty(family: Family, tile: Tile) -> bool:
    """Whether a tile is drawn as an empty cell. A monomino with colours is not, since it must show those."""
    return family.kinds.rule.empty_monominoes and len(tile.cells) == tile.colours == 1 and not tile.is_open


def has_numbered_colours(family: Family) -> bool:
    """Whether a tile has more colours than the palette tells apart, so that drawings number them."""
    return any(tile.colours > len(PALETTE) for tile in family.tiles)


def _extent(tile: Tile, steps: int = len(_FADING)) -> tuple[int, int]:
    """The rows and columns that a tile's drawing takes, with so many fading cells beyond an open side."""
    return tile.rows + steps * tile.opening.rows, tile.columns + steps * tile.opening.columns


def _flat(tile: Tile, colour: int, top: int = 0, left: int = 0) -> str:
    """A tile of one layer, with its ties, and with fading cells beyond an open side."""
    cubes = [(row + top, column + left, 0) for row, column in tile.cells]
    content = str(piece_path(outline(cube[:2] for cube in cubes), colour)) + ties(cubes)
    for step, opacity in enumerate(_FADING if tile.is_open else ()):
        inner, outer = ({*product(*map(range, _extent(tile, steps)))} for steps in (step, step + 1))
        added = sorted((row + top, column + left) for row, column in outer - inner)
        # Squares grow both ways at once, and rectangles cell by cell.
        data = outline(added) if tile.opening.together else "".join(outline([cell]) for cell in added)
        content += f'<g opacity="{opacity}">{piece_path(data, colour)}</g>'
    return content
