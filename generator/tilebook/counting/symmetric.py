"""Tilings that a symmetry of the board leaves unchanged. Each tile is put down together with its images."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product

from tilebook.counting.automaton import Automaton, build_automaton
from tilebook.counting.placements import Placement, State, pieces, placement_of, shift
from tilebook.counting.sweeping import empty_board, sweep
from tilebook.family import Cell, Family
from tilebook.family.symmetries import TOP_BOTTOM, Symmetry
from tilebook.limits import Limits


def top_bottom_automaton(family: Family, limits: Limits) -> Automaton:
    return build_automaton(family, limits, allowed=list(_orbits(family, TOP_BOTTOM, _longest(family), [0])))


def half_board_automaton(family: Family, symmetry: Symmetry, middle: int, limits: Limits) -> Automaton:
    """Its paths of length k are the symmetric tilings of length middle + 2k, where the ends are exchanged.

    Once the `middle` columns are covered symmetrically, any tiling of the right half settles the left.
    """
    margin = _longest(family) - 1
    length = middle + 2 * margin
    moves = _orbits(family, symmetry, length, range(margin + middle))
    cells = _cells(family, range(margin, margin + middle))
    starts: Counter[State] = Counter()
    for (state, _), ways in sweep(family, State(), moves, cells, limits).items():
        starts[shift(state, family.height, margin + middle)] += ways
    return build_automaton(family, limits, starts=starts)


def count_on_square(family: Family, symmetry: Symmetry, limits: Limits) -> int:
    side = family.height
    moves = _orbits(family, symmetry, side, range(side))
    return sum(sweep(family, empty_board(family, side), moves, _cells(family, range(side)), limits).values())


def _orbits(family: Family, symmetry: Symmetry, length: int, columns: Iterable[int]) -> Iterator[Placement]:
    """Each tile that starts in one of the columns and fits the board, with its images, once."""
    seen: set[frozenset[Cell]] = set()
    for column in columns:
        for piece, cells in pieces(family, column):
            if cells in seen or column + family.shapes[piece.shape].columns > length:
                continue
            orbit = [cells]
            while (image := symmetry.image(orbit[-1], family.height, length)) != cells:
                orbit.append(image)
            seen.update(orbit)
            if placement := placement_of(family, piece, orbit):
                yield placement


def _longest(family: Family) -> int:
    return max(shape.columns for shape in family.shapes)


def _cells(family: Family, columns: range) -> list[Cell]:
    return [(row, column) for column, row in product(columns, range(family.height))]
