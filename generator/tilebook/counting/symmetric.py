"""Tilings that a symmetry of the board leaves unchanged. Each tile is put down together with its images."""

from collections import Counter
from collections.abc import Iterator

from tilebook.counting.automaton import Automaton, build_automaton
from tilebook.counting.placements import Placement, State, Stretch, pieces, placement_of, shift
from tilebook.counting.sweeping import empty_board, sweep
from tilebook.family import Cube, Family
from tilebook.family.symmetries import TOP_BOTTOM, Symmetry
from tilebook.limits import Limits


def top_bottom_automaton(family: Family, limits: Limits) -> Automaton:
    return build_automaton(family, limits, allowed=list(_orbits(family, TOP_BOTTOM, family.longest, 1)))


def half_board_automaton(family: Family, symmetry: Symmetry, middle: int, limits: Limits) -> Automaton:
    """Its paths of length k are the symmetric tilings of length middle + 2k, where the ends are exchanged.

    Once the `middle` columns are covered symmetrically, any tiling of the right half settles the left.
    """
    margin = family.longest - 1
    length = middle + 2 * margin
    moves = _orbits(family, symmetry, length, margin + middle)
    starts: Counter[State] = Counter()
    for state, ways in sweep(family, State(), moves, range(margin, margin + middle), limits).items():
        starts[shift(state, family.height * (margin + middle))] += ways
    return build_automaton(family, limits, starts=starts)


def count_on_square(family: Family, symmetry: Symmetry, limits: Limits) -> int:
    side = family.height
    moves = _orbits(family, symmetry, side, side)
    return sum(sweep(family, empty_board(family, side), moves, range(side), limits).values())


def _orbits(family: Family, symmetry: Symmetry, length: int, columns: int) -> Iterator[Placement]:
    """Each tile that starts in the first columns and fits the board, with its images, once."""
    seen: set[frozenset[Cube]] = set()
    stretch = Stretch(0, columns)
    for piece, cubes in pieces(family, stretch):
        orbit = [frozenset(cubes)]
        if orbit[0] in seen or piece.column + family.shapes[piece.shape].columns > length:
            continue
        while (image := symmetry.image(orbit[-1], family.height, length)) != orbit[0]:
            orbit.append(image)
        seen.update(orbit)
        if placement := placement_of(family, piece, orbit, stretch):
            yield placement
