"""The automata of the tilings that a symmetry leaves unchanged. A tile is put down with its images."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from tilebook.counting.automaton.ends import digit_bits, ways_out
from tilebook.counting.automaton.graph import Automaton, trimmed
from tilebook.counting.automaton.layout import Layout, Span
from tilebook.counting.automaton.moves import Move, moves_of, pieces, tile_moves
from tilebook.counting.automaton.searching import build_automaton, finishing, search
from tilebook.family import Cube, Family
from tilebook.family.options.countings import TOP_BOTTOM, Symmetry
from tilebook.limits import Limits


def top_bottom_automaton(layout: Layout, limits: Limits) -> Automaton:
    """The automaton of the tilings that are the same upside down."""
    return build_automaton(layout, limits, list(_orbits(layout, TOP_BOTTOM, Span(), layout.family.longest)))


def narrowest_middle(family: Family) -> int:
    """The fewest middle columns that no tile can reach over without having a cell in them."""
    columns = (sorted({column for _, column, _ in pose.cubes}) for pose in family.poses)
    return max((after - before for some in columns for before, after in pairwise(some)), default=1)


def half_board_automaton(layout: Layout, symmetry: Symmetry, middle: int, limits: Limits) -> Automaton:
    """The automaton of the tilings that a symmetry which exchanges the two ends leaves unchanged.

    Its paths of length k are those of length middle + 2k. Once the `middle` columns are covered
    symmetrically, any tiling of the right half settles the left.
    """
    margin, digit = layout.family.longest - 1, digit_bits(layout.family, middle)
    span = Span(margin, middle)
    limits.check_moves(
        (margin + middle) * layout.family.height * len(layout.family.poses), 64 * (margin + middle)
    )
    moves = list(_orbits(layout, symmetry, span, middle + 2 * margin))
    starts = ways_out(layout, search(layout, moves, {layout.flat_edge: 1}, limits, span, shifts=False), digit)
    half = search(layout, tile_moves(layout, Span(), limits, twins=2), starts, limits, Span())
    return replace(trimmed(finishing(layout, half)), digit_bits=digit)


def _orbits(layout: Layout, symmetry: Symmetry, span: Span, length: int) -> Iterator[Move]:
    """Each tile that has a cell in the span, with its images on a board of that length, once."""
    seen: set[frozenset[Cube]] = set()
    for piece, cubes in pieces(layout, Span(0, span.range.stop)):
        if frozenset(cubes) not in seen and any(column in span.range for _, column, _ in cubes):
            seen.update(orbit := symmetry.orbit(cubes, layout.family.height, length))
            yield from moves_of(layout, piece, orbit, span)
