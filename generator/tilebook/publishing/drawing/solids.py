"""Cubes seen from the front, a little from above and from the right."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from tilebook.family import Cube
from tilebook.publishing.drawing.svg import piece_path

ACROSS, UP = 0.5, 0.4
"""How far to the right, and how far up, each layer is drawn from the one before it."""

_FACES = (
    (((0, 0, 0), (0, 1, 0), (1, 1, 0), (1, 0, 0)), (0, 0, -1)),
    (((0, 0, 0), (0, 0, 1), (0, 1, 1), (0, 1, 0)), (-1, 0, 0)),
    (((0, 1, 0), (0, 1, 1), (1, 1, 1), (1, 1, 0)), (0, 1, 0)),
)
"""The corners of a cube's front, top and right faces, and the step to the cube that would hide each."""
_LIGHT = ("", 'fill="#fff" fill-opacity=".28"', 'fill="#000" fill-opacity=".2"')
"""The shading of each of those faces."""

Face = tuple[Cube, ...]


def polycube(cubes: Sequence[Cube], colour: int, x: float = 0, y: float = 0) -> str:
    """A tile in space, with its front layer's top left corner at (x, y). Nearer cubes are drawn last."""
    content = ""
    for cube in sorted(cubes, key=lambda cube: (-cube[2], -cube[0], cube[1])):
        for side, face in _visible(cube, cubes):
            content += str(piece_path(_polygon(face), colour)) + _lit(side, _polygon(face))
    return f'<g transform="translate({x:g} {y:g})">{content}</g>'


def tiled_box(owners: Mapping[Cube, int], colours: Sequence[int]) -> str:
    """The outside of a full box. `owners` gives each cube's piece, and `colours` each piece's colour."""
    fills: dict[int, str] = defaultdict(str)
    sides: dict[int, str] = defaultdict(str)
    borders: set[tuple[int, Cube, Cube]] = set()
    for cube, piece in owners.items():
        for side, face in _visible(cube, owners):
            fills[colours[piece]] += _polygon(face)
            sides[side] += _polygon(face)
            # An edge between two faces of one piece is met twice, and is no border.
            borders ^= {(piece, min(ends), max(ends)) for ends in zip(face, face[1:] + face[:1], strict=True)}
    lines = "".join(f"M{_point(start)} {_point(end)}" for start, end in sorted({b[1:] for b in borders}))
    faces = "".join(piece_path(data, colour) for colour, data in sorted(fills.items()))
    lights = "".join(_lit(side, data) for side, data in sorted(sides.items()))
    return f'<g class="tb-solid" stroke="none">{faces}{lights}</g><path stroke-linecap="round" d="{lines}"/>'


def _visible(cube: Cube, cubes: Sequence[Cube] | Mapping[Cube, int]) -> Iterable[tuple[int, Face]]:
    """Each face of a cube that no neighbour hides, after its place in `_FACES`."""
    for side, (corners, step) in enumerate(_FACES):
        if _plus(cube, step) not in cubes:
            yield side, tuple(_plus(cube, corner) for corner in corners)


def _lit(side: int, data: str) -> str:
    """The shading to lay over faces that look to one side. The front has none."""
    return f'<path {_LIGHT[side]} d="{data}"/>' if side else ""


def _plus(cube: Cube, step: Cube) -> Cube:
    return cube[0] + step[0], cube[1] + step[1], cube[2] + step[2]


def _polygon(face: Face) -> str:
    return f"M{' '.join(map(_point, face))}z"


def _point(corner: Cube) -> str:
    """Where a corner in space lies in the picture, as path data."""
    row, column, layer = corner
    return f"{column + ACROSS * layer:g} {round(row - UP * layer, 1):g}"
