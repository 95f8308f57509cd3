"""The starting values of an explanation on a drawn board.

Its right end need not be flat, so they are counted directly.
"""

from tilebook.counting.one_board.single_board import SingleBoard
from tilebook.explanation.edges import Edge, cube_of
from tilebook.family import Cube, Family
from tilebook.family.options.needs import POINTS, around
from tilebook.limits import DEFAULT_LIMITS


def count_from_edge(family: Family, edge: Edge | None, length: int) -> int:
    """The ways to tile `length` repeats and the right end from this edge, or with no edge the whole board."""
    if edge is None:
        return SingleBoard(family, length, DEFAULT_LIMITS).count()
    grid, first = family.grid, family.grid.first_repeat
    covered, dots = ({cube_of(family, (row, first + column)) for row, column in cells} for cells in edge)
    if not all(grid.has(cube, length) for cube in covered):
        return 0
    covered.update(grid.places(range(first)))

    def is_open(point: Cube) -> bool:
        empty = [cell for cell in around(point) if cell not in covered and grid.has(cell, length)]
        return len(empty) > 2 or (point in dots and len(empty) == 2)

    points = {*(need[-1] for need in POINTS.every(family, length)), *dots} if family.watches_points else set()
    needs = [(POINTS, around(point)) for point in sorted(points) if is_open(point)]
    return SingleBoard(family, length, DEFAULT_LIMITS, covered, needs).count()
