"""Pictures of ragged edges and the tiles laid against them, for "Why this recurrence".

Their colours are in why.css. A dot is a point of the tatami rule, as `explanation.edges.Edge` defines it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from markupsafe import Markup

from tilebook.explanation.edges import Edge, is_on_board, laid
from tilebook.family import Cell, Family, Tile
from tilebook.publishing.drawing.svg import (
    link_marks,
    lowered,
    outline,
    piece_path,
    seam_lines,
    side_arrow,
    svg,
    ties,
)
from tilebook.publishing.drawing.tiles import colour_of
from tilebook.publishing.drawing.unrolled import links

Pieces = Sequence[Sequence[int]]
"""Tiles that are laid, each as its pose, row and column."""

_BLANK_COLUMNS = 2
"""How many columns are drawn to the right of the last tile, to stand for the rest of the board."""
_GAP = 0.5
"""The space between the layers of a box, in cells."""


def reach(family: Family, edge: Edge, pieces: Pieces = ()) -> int:
    """How many columns the edge and the pieces touch."""
    ends = [column + family.poses[pose].columns for pose, _, column in pieces]
    return max([0, *ends, *(column + 1 for _, column in edge.covered)])


def open_board_svg(
    family: Family,
    edge: Edge,
    touched: int,
    letter: str,
    columns: int = 0,
    tiles: Pieces = (),
    forced: Pieces = (),
    first: int = 0,
) -> Markup:
    """A board that goes on to the right, with a ragged edge and any tiles that are laid against it.

    They finish `columns` of its length, and leave the edge named `letter`. The picture starts at column
    `first`, and has blank columns after the `touched` ones.
    """
    start = columns * family.grid.step
    bottom, width = _bottom(family), max(touched, 1, start) + max(_BLANK_COLUMNS, family.grid.step - 1)
    length = f"n − {columns}" if columns else "n"
    content = (
        _layers(
            family,
            lambda layer: _grid(family, first, width) + _laid(family, edge, tiles, forced, layer, first),
        )
        + f'<text class="why-name" x="{width - 0.5}" y="{family.height / 2 + 0.3:g}">{letter}</text>'
        + f'<path class="why-span" d="M{start} {bottom + 0.3:g}v.2H{width}.5"/>'
        + f'<text x="{(start + width + 0.5) / 2:g}" y="{bottom + 1.15:g}">{length}</text>'
    )
    label = f"{'New tiles that leave shape' if tiles else 'Shape'} {letter} of length {length}"
    return _framed(family, content, first, width, bottom + 1, label)


def closed_board_svg(family: Family, edge: Edge, columns: int, tiles: Pieces, forced: Pieces = ()) -> Markup:
    """A board of `columns` columns, tiled to its end."""
    content = _layers(family, lambda layer: _laid(family, edge, tiles, forced, layer))
    return _framed(family, content, 0, columns, _bottom(family), f"A finished board of length {columns}")


def seam_case_svg(family: Family, left: Edge, right: Edge, number: int) -> Markup:
    """A board that is cut open at its seam, with the cells that tiles across the seam cover at both ends."""
    height, seam = family.height, family.kinds.board.seam
    width, beyond = reach(family, left) + _BLANK_COLUMNS + 1, reach(family, right)
    arrows = side_arrow(-0.75, height, up=False)
    arrows += side_arrow(width + beyond + 0.5, height, up=bool(seam and seam.flip))

    def draw(layer: int) -> str:
        return (
            _grid(family, 0, width - 1, stub=1)
            + _laid(family, left, (), (), layer)
            + f'<g transform="translate({width})">{_laid(family, right, (), (), layer)}</g>'
            + seam_lines(f"M0 0V{height}M{width} 0V{height}", arrows)
        )

    label = f"Case {number} at the seam"
    return _framed(family, _layers(family, draw), -0.6, width + beyond + 0.4, _bottom(family), label)


def sketch_svg(diagram: str, letter: str = "", columns: int = 0, rule: str = "any") -> Markup:
    """A picture for the method page, from rows such as `#Ab/.Ab`.

    `#` is covered already, `.` is empty, a capital is a tile and a small letter is a forced tile.
    With neither `letter` nor `columns` the board is finished.
    """
    lines = diagram.split("/")
    cells: dict[str, list[Cell]] = defaultdict(list)
    for row, line in enumerate(lines):
        for column, mark in enumerate(line):
            cells[mark].append((row, column))
    marks = sorted(mark for mark in cells if mark.isalpha())
    family = Family(tuple(Tile(cells[mark]) for mark in marks) or (Tile([(0, 0)]),), len(lines), rule=rule)

    def pieces(chosen: Iterable[str]) -> Pieces:
        return [
            (family.poses.index(Tile(cells[mark])), cells[mark][0][0], min(c for _, c in cells[mark]))
            for mark in chosen
        ]

    edge = Edge(frozenset(cells["#"]))
    tiles, forced = pieces(filter(str.isupper, marks)), pieces(filter(str.islower, marks))
    if not (letter or columns):
        return closed_board_svg(family, edge, len(lines[0]), tiles, forced)
    return open_board_svg(family, edge, len(lines[0]), letter, columns, tiles, forced)


def _layers(family: Family, draw: Callable[[int], str]) -> str:
    """What `draw` gives for each layer, one below another."""
    return "".join(
        lowered(draw(layer), layer * (family.height + _GAP)) for layer in range(family.grid.layers)
    )


def _bottom(family: Family) -> float:
    """How far down the last layer reaches."""
    return family.grid.layers * (family.height + _GAP) - _GAP


def _framed(family: Family, content: str, left: float, right: float, bottom: float, label: str) -> Markup:
    """The finished picture, with half a cell of room at each side."""
    cell = 22 if family.grid.section <= 6 else 15
    return svg(content, (left - 0.5, -0.35, right + 0.5, bottom + 0.35), label, cell)


def _grid(family: Family, first: int, width: int, stub: float = 0.5) -> str:
    """The grid lines and border of an empty board, with a `stub` of one more column where it goes on.

    A stub of a whole column is for a board that is cut at its seam, which has no left border.
    """
    height, end = family.height, f"{width + stub:g}"
    if family.grid.outline:
        return _outlined_grid(family, first, width)
    rows = "".join(f"M0 {row}H{end}" for row in range(1, height))
    columns = "".join(f"M{column} 0V{height}" for column in range(1, width + 1))
    border = "why-seam" if family.kinds.board.wraps else "why-border"
    side = f"V{height}" if stub < 1 else f"M0 {height}"
    return f'<path class="why-grid" d="{rows}{columns}"/><path class="{border}" d="M{end} 0H0{side}H{end}"/>'


def _outlined_grid(family: Family, first: int, width: int) -> str:
    """The cells and border of an empty shape. The frame cuts off the last column and its right border."""
    cells = [
        cube[:2]
        for cube in family.grid.places(range(first, width + 1))
        if cube[2] == 0 and is_on_board(family, cube)
    ]
    squares = "".join(f"M{column} {row}h1v1h-1z" for row, column in cells)
    return f'<path class="why-grid" d="{squares}"/><path class="why-border" d="{outline(cells)}"/>'


def _laid(family: Family, edge: Edge, tiles: Pieces, forced: Pieces, layer: int, first: int = 0) -> str:
    """One layer of what lies on the board: the covered cells, the new tiles, the forced ones and the dots."""
    height, content = family.height, ""
    if edge != Edge():
        # A strip of the finished columns shows that dots on the left edge have tiles beside them.
        strip = f"M0 0v{height}h-.4V0z" if family.watches_points else ""
        covered = ((row % height, column) for row, column in edge.covered if row // height == layer)
        content += f'<path class="why-covered" d="{outline(covered)}{strip}"/>'
    content += _tiles(family, tiles, layer)
    if forced:
        under = outline(
            (r % height, c) for piece in forced for r, c, k in family.cubes_of(piece) if k == layer
        )
        content += (
            f'<path class="why-paper" d="{under}"/><g class="why-forced">{_tiles(family, forced, layer)}</g>'
        )
    if family.watches_points:
        content += _all_dots(family, edge, [*tiles, *forced], first)
    return content


def _all_dots(family: Family, edge: Edge, pieces: Pieces, first: int) -> str:
    """The dots that are left, and hollow ones for those that came and went, to show why tiles were forced."""
    columns = sorted({column for _, _, column in pieces})
    stages = [edge, *(laid(family, edge, [p for p in pieces if p[2] <= column], first) for column in columns)]
    gone = {dot for stage in stages for dot in stage.dots} - stages[-1].dots
    return _dots(family, gone, "why-kept") + _dots(family, stages[-1].dots, "why-dot")


def _tiles(family: Family, pieces: Pieces, layer: int) -> str:
    """One layer of some pieces, with their ties and links."""
    paths: dict[int, str] = defaultdict(str)
    marks = ""
    for piece in pieces:
        cubes = family.cubes_of(piece)
        if here := [cube for cube in cubes if cube[2] == layer]:
            paths[colour_of(family, piece[0])] += _wrapped([cube[:2] for cube in here], family.height)
        if family.poses[piece[0]].has_gaps:
            marks += ties(cubes, family.height)
        if family.grid.is_box:
            for cube in here:
                marks += link_marks(cube[0] % family.height, cube[1], *links(cubes, cube))
    return "".join(piece_path(data, colour) for colour, data in sorted(paths.items())) + marks


def _wrapped(cells: Sequence[Cell], height: int) -> str:
    """The outline of each lap of a tile round a cylinder, with a tab wherever it crosses the join."""
    laps = sorted({row // height for row, _ in cells})
    data = "".join(outline((r % height, c) for r, c in cells if r // height == lap) for lap in laps)
    for row, column in cells:
        if row % height == 0 and (row - 1, column) in cells:
            data += f"M{column} 0l.5-.35.5.35zM{column} {height}l.5.35.5-.35z"
    return data


def _dots(family: Family, dots: Iterable[Cell], style: str) -> str:
    """Circles of the class `style` at these points. One on a cylinder's seam shows at the top and bottom."""
    return "".join(
        f'<circle class="{style}" cx="{column}" cy="{y}" r=".19"/>'
        for row, column in sorted(dots)
        for y in ((row,) if row else (0, family.height))
    )
