"""Tilings that a symmetry of the board leaves unchanged. Each tile is put down together with its images."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from tilebook.counting.automaton.ends import digit_bits, ways_out
from tilebook.counting.automaton.graph import Automaton, build_automaton, finishing, search, trimmed
from tilebook.counting.automaton.layout import Layout, Stretch
from tilebook.counting.automaton.moves import Placement, pieces, placements, placements_of
from tilebook.family import Cube, Family
from tilebook.family.options.countings import TOP_BOTTOM, Symmetry
from tilebook.limits import Limits


def top_bottom_automaton(layout: Layout, limits: Limits) -> Automaton:
    return build_automaton(
        layout, limits, list(_orbits(layout, TOP_BOTTOM, Stretch(), layout.family.longest))
    )


def narrowest_middle(family: Family) -> int:
    """So many columns are too wide for a tile to have a gap over them."""
    columns = (sorted({column for _, column, _ in shape.cubes}) for shape in family.poses)
    return max((after - before for some in columns for before, after in pairwise(some)), default=1)


def half_board_automaton(layout: Layout, symmetry: Symmetry, middle: int, limits: Limits) -> Automaton:
    """Its paths of length k are the symmetric tilings of length middle + 2k, where the ends are exchanged.

    Once the `middle` columns are covered symmetrically, any tiling of the right half settles the left.
    """
    margin, digit = layout.family.longest - 1, digit_bits(layout.family, middle)
    stretch = Stretch(margin, middle)
    limits.check_moves(
        (margin + middle) * layout.family.height * len(layout.family.poses), 64 * (margin + middle)
    )
    moves = list(_orbits(layout, symmetry, stretch, middle + 2 * margin))
    starts = ways_out(
        layout, search(layout, moves, {layout.flat_edge: 1}, limits, stretch, shifts=False), digit
    )
    half = search(layout, placements(layout, Stretch(), limits, twins=2), starts, limits, Stretch())
    return replace(trimmed(finishing(layout, half)), digit_bits=digit)


def _orbits(layout: Layout, symmetry: Symmetry, stretch: Stretch, length: int) -> Iterator[Placement]:
    """Each tile that has a cell in the stretch, with its images on a board of that length, once."""
    seen: set[frozenset[Cube]] = set()
    for piece, cubes in pieces(layout, Stretch(0, stretch.range.stop)):
        if frozenset(cubes) not in seen and any(column in stretch.range for _, column, _ in cubes):
            seen.update(orbit := symmetry.orbit(cubes, layout.family.height, length))
            yield from placements_of(layout, piece, orbit, stretch)
