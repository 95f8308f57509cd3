"""Pictures of half-tiled boards, for "Why this recurrence". Their colours are in why.css."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from tilebook.explanation.edges import Edge, cells_of, laid
from tilebook.family import Cell, Family, Tile
from tilebook.publishing.drawing.figures import colour_of, outline, piece_path, svg

Pieces = Sequence[Sequence[int]]

_BLANK_COLUMNS = 2
"""Drawn to the right of the last tile, to stand for the rest of the board."""


def reach(family: Family, edge: Edge, pieces: Pieces = ()) -> int:
    """How many columns the edge and the pieces touch."""
    ends = [column + family.shapes[shape].columns for shape, _, column in pieces]
    return max([0, *ends, *(column + 1 for _, column in edge.covered)])


def open_board_svg(
    family: Family,
    edge: Edge,
    touched: int,
    letter: str,
    columns: int = 0,
    tiles: Pieces = (),
    forced: Pieces = (),
) -> Markup:
    """A board that goes on to the right. What is left after `columns` columns is shape `letter`."""
    height, width = family.height, max(touched, 1) + _BLANK_COLUMNS
    length = f"n − {columns}" if columns else "n"
    content = (
        _grid(family, width)
        + _laid(family, edge, tiles, forced)
        + f'<text class="why-name" x="{width - 0.5}" y="{height / 2 + 0.3:g}">{letter}</text>'
        + f'<path class="why-span" d="M{columns} {height}.3v.2H{width}.5"/>'
        + f'<text x="{(columns + width + 0.5) / 2:g}" y="{height + 1}.15">{length}</text>'
    )
    label = f"{'New tiles that leave shape' if tiles else 'Shape'} {letter} of length {length}"
    return _framed(family, content, width, height + 1, label)


def closed_board_svg(family: Family, edge: Edge, columns: int, tiles: Pieces, forced: Pieces = ()) -> Markup:
    """A board of `columns` columns, tiled to its end."""
    content = _laid(family, edge, tiles, forced)
    return _framed(family, content, columns, family.height, f"A finished board of length {columns}")


def _framed(family: Family, content: str, columns: int, rows: int, label: str) -> Markup:
    """With half a cell of room at each side."""
    cell = 22 if family.height <= 6 else 15
    return svg(f'<g transform="translate(.5)">{content}</g>', columns + 1, rows, label, cell, margin=0.35)


def _grid(family: Family, width: int) -> str:
    rows = "".join(f"M0 {row}H{width}.5" for row in range(1, family.height))
    columns = "".join(f"M{column} 0V{family.height}" for column in range(1, width + 1))
    border = "why-seam" if family.kinds.board.wraps else "why-border"
    return (
        f'<path class="why-grid" d="{rows}{columns}"/>'
        f'<path class="{border}" d="M{width}.5 0H0V{family.height}H{width}.5"/>'
    )


def _laid(family: Family, edge: Edge, tiles: Pieces, forced: Pieces) -> str:
    content = ""
    if edge != Edge():
        # A strip of the finished columns shows that dots on the left edge have tiles beside them.
        strip = f"M0 0v{family.height}h-.4V0z" if family.watches_points else ""
        content += f'<path class="why-covered" d="{outline(edge.covered)}{strip}"/>'
    content += _tiles(family, tiles)
    if forced:
        under = outline(cell for piece in forced for cell in cells_of(family, piece))
        content += f'<path class="why-paper" d="{under}"/><g class="why-forced">{_tiles(family, forced)}</g>'
    if family.watches_points:
        content += _all_dots(family, edge, [*tiles, *forced])
    return content


def _all_dots(family: Family, edge: Edge, pieces: Pieces) -> str:
    """The dots that are left, and hollow, those that came and went: they show why tiles were forced."""
    columns = sorted({column for _, _, column in pieces})
    stages = [edge, *(laid(family, edge, [p for p in pieces if p[2] <= column]) for column in columns)]
    gone = {dot for stage in stages for dot in stage.dots} - stages[-1].dots
    return _dots(family, gone, "why-kept") + _dots(family, stages[-1].dots, "why-dot")


def _tiles(family: Family, pieces: Pieces) -> str:
    paths: dict[int, str] = defaultdict(str)
    for shape, top, left in pieces:
        cells = [(top + row, left + column) for row, column in family.shapes[shape].cells]
        paths[colour_of(family, shape)] += _wrapped(cells, family.height)
    return "".join(piece_path(data, colour) for colour, data in sorted(paths.items()))


def _wrapped(cells: Sequence[Cell], height: int) -> str:
    """The outline of each lap of a tile round a cylinder, with a tab wherever it crosses the join."""
    laps = sorted({row // height for row, _ in cells})
    data = "".join(outline((r % height, c) for r, c in cells if r // height == lap) for lap in laps)
    for row, column in cells:
        if row % height == 0 and (row - 1, column) in cells:
            data += f"M{column} 0l.5-.35.5.35zM{column} {height}l.5.35.5-.35z"
    return data


def _dots(family: Family, dots: Iterable[Cell], style: str) -> str:
    """A dot on the join of a cylinder shows at both the top and the bottom."""
    return "".join(
        f'<circle class="{style}" cx="{column}" cy="{y}" r=".19"/>'
        for row, column in sorted(dots)
        for y in ((row,) if row else (0, family.height))
    )


def sketch_svg(diagram: str, letter: str = "", columns: int = 0, rule: str = "any") -> Markup:
    """A picture for a written page, from rows such as `#Ab/.Ab`.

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
            (family.shapes.index(Tile(cells[mark])), cells[mark][0][0], min(c for _, c in cells[mark]))
            for mark in chosen
        ]

    edge = Edge(frozenset(cells["#"]))
    tiles, forced = pieces(filter(str.isupper, marks)), pieces(filter(str.islower, marks))
    if not (letter or columns):
        return closed_board_svg(family, edge, len(lines[0]), tiles, forced)
    return open_board_svg(family, edge, len(lines[0]), letter, columns, tiles, forced)
