"""What every drawing is made of. One unit is one cell; x runs along the length and y down the height.

Colours are classes (`tb-c0` ... `tb-c11`), which the stylesheet maps to the theme's. Each path also
carries its light colour as an attribute, so a drawing needs no stylesheet.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby, pairwise, product
from math import dist

from markupsafe import Markup, escape

from tilebook.family import Cell
from tilebook.family.board import Board
from tilebook.family.tile import components

PALETTE = (
    *("#3f7cac", "#e9a83f", "#d0604c", "#5ba585", "#8d74b5", "#8fc1df"),
    *("#e597a8", "#a9b955", "#a6764f", "#2f8f9d", "#9aa3ad", "#b0527f"),
)

EMPTY = -len(PALETTE)
"""The number that stands in place of a colour for a monomino that is drawn as an empty cell."""

OVERHANG = 0.45
"""How far a tile that crosses a seam is drawn beyond it."""
ROOM = 1.05
"""The room that the overhang and an arrow take beside a joined edge."""

_ARROW_OFFSET, _LONGEST_ARROW = 0.78, 3
"""How far an arrow stands from its edge, and its greatest length."""

Point = tuple[int, int]
Frame = tuple[float, float, float, float]
"""The left, top, right and bottom of what a picture shows."""


def outline(cells: Iterable[Cell], within: Frame | None = None) -> str:
    """SVG path data for the boundary of any set of cells, holes included, or of what lies within a frame.

    >>> outline([(2, 5), (2, 6)]), outline([(2, 5), (2, 6)], (0, 0, 6.5, 9))
    ('M5 2h2v1h-2z', 'M5 2h1.5v1h-1.5z')
    """
    cells = sorted(cells)
    top, left = cells[0] if cells else (0, 0)
    data = ""
    for loop in _loops(tuple((row - top, column - left) for row, column in cells)):
        points: list[tuple[float, float]] = [(x + left, y + top) for x, y in loop]
        if within:
            points = [
                (min(max(x, within[0]), within[2]), min(max(y, within[1]), within[3])) for x, y in points
            ]
        moves = (
            f"h{x - a:g}" if x != a else f"v{y - b:g}"
            for (a, b), (x, y) in pairwise(points)
            if (x, y) != (a, b)
        )
        data += f"M{points[0][0]:g} {points[0][1]:g}{''.join(moves)}z"
    return data


def piece_path(data: str, colour: int) -> Markup:
    """A path element for these outlines, filled with one of the palette's colours, or grey if `EMPTY`."""
    if colour == EMPTY:
        return Markup(f'<path class="tb-empty" fill="#e6e3da" d="{data}"/>')
    colour %= len(PALETTE)
    return Markup(f'<path class="tb-c{colour}" fill="{PALETTE[colour]}" d="{data}"/>')


def svg(content: str, frame: Frame, label: str, cell: float = 16) -> Markup:
    """A picture of what lies in the frame, at `cell` pixels to a unit."""
    left, top, right, bottom = frame
    width, height = right - left, bottom - top
    # Adding 0 turns -0.0, which would print with its sign, into 0.0.
    return Markup(
        f'<svg class="tb-drawing" role="img" aria-label="{escape(label)}" '
        f'viewBox="{left + 0:g} {top + 0:g} {width:g} {height:g}" width="{width * cell:g}" '
        f'height="{height * cell:g}" stroke="#fff" stroke-width="{0.05 + 0.8 / cell:.2g}" '
        f'stroke-linejoin="round">{content}</svg>'
    )


def lowered(content: str, by: float) -> str:
    """The content, moved down by so many cells."""
    return f'<g transform="translate(0 {by:g})">{content}</g>' if by else content


def link_marks(row: int, column: int, to_front: bool, to_back: bool) -> str:
    """A circle in a cell whose tile goes on in front of it, and a dot if it goes on behind."""
    centre = f'<circle cx="{column + 0.5:g}" cy="{row + 0.5:g}"'
    ring = f'{centre} r=".22" fill="none" stroke="#222" stroke-width=".06"/>'
    dot = f'{centre} r=".12" fill="#222" stroke="none"/>'
    return (ring if to_front else "") + (dot if to_back else "")


def ties(cubes: Iterable[Cell], height: int | None = None) -> str:
    """Arcs that hold together the parts of a flat tile with gaps. With a height, the rows go round."""
    joined, *loose = sorted(map(sorted, components(cubes)))
    arcs = dots = ""
    while loose:
        _, start, end, part = min(
            (dist(a, b), a, b, part) for part in loose for a, b in product(joined, part)
        )
        loose.remove(part)
        joined += part
        (x, y), (u, v) = ((c + 0.5, (r % height if height else r) + 0.5) for r, c, _ in sorted((start, end)))
        # Straight ties would lie on each other where tiles interlock.
        bend = 0.7 / max(dist((x, y), (u, v)), 1)
        control = (x + u) / 2 + bend * (v - y), (y + v) / 2 - bend * (u - x)
        arcs += f"M{x:g} {y:g}Q{control[0]:.2f} {control[1]:.2f} {u:g} {v:g}"
        dots += f"M{x:g} {y:g}h0M{u:g} {v:g}h0"
    style = 'class="tb-tie" fill="none" stroke="#222" stroke-linecap="round"'
    paths = f'<path {style} stroke-width=".05" d="{arcs}"/><path {style} stroke-width=".2" d="{dots}"/>'
    return paths if arcs else ""


def seams(board: Board, height: int, columns: int) -> str:
    """The marks of a board's joined edges: dashes along each, and an arrow beside it.

    Two edges are joined so that their arrows point the same way. An arrow has one head at the ends, and two
    at the top and bottom.
    """
    dashes, arrows = "", ""
    if board.seam is not None:
        dashes += f"M0 0V{height}M{columns} 0V{height}"
        arrows += side_arrow(-_ARROW_OFFSET, height, up=False)
        arrows += side_arrow(columns + _ARROW_OFFSET, height, up=board.seam.flip)
    if board.wraps:
        dashes += f"M0 0H{columns}M0 {height}H{columns}"
        size = min(columns - 0.2, _LONGEST_ARROW)
        for y in (-_ARROW_OFFSET, height + _ARROW_OFFSET):
            heads = "m-.24-.17.24.17-.24.17m0-.17m-.24-.17.24.17-.24.17"
            arrows += f"M{(columns - size) / 2:g} {y:g}h{size:g}{heads}"
    return seam_lines(dashes, arrows) if dashes else ""


def side_arrow(x: float, height: int, up: bool) -> str:
    """Path data for the arrow beside a board's left or right end."""
    size = min(height - 0.2, _LONGEST_ARROW) * (-1 if up else 1)
    head = "m-.17.26.17-.26.17.26" if up else "m-.17-.26.17.26.17-.26"
    return f"M{x:g} {(height - size) / 2:g}v{size:g}{head}"


def seam_lines(dashes: str, arrows: str) -> str:
    """The path elements of a seam's marks, from the path data of its dashes and of its arrows."""
    style = 'class="tb-seam" fill="none" stroke="#333"'
    return (
        f'<path {style} stroke-width=".05" stroke-dasharray=".14" d="{dashes}"/>'
        f'<path {style} stroke-width=".08" stroke-linecap="round" d="{arrows}"/>'
    )


@lru_cache(maxsize=4096)
def _loops(cells: tuple[Cell, ...]) -> tuple[tuple[Point, ...], ...]:
    """Each closed loop of the boundary, as its corners."""
    edges: set[tuple[Point, Point]] = set()
    for y, x in cells:
        square = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
        edges.update(zip(square, square[1:] + square[:1], strict=True))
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
            corners = [start]
            for (dx, dy), run in groupby(steps):
                size = len(list(run))
                corners.append((corners[-1][0] + dx * size, corners[-1][1] + dy * size))
            loops.append(tuple(corners[:-1]))
    return tuple(loops)
