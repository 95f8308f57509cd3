"""The equations that the cases give, and their values. Display and checks both read them from here."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product

from tilebook.explanation.edges import Edge
from tilebook.explanation.stored import Block, Case, Line, NamedEdge, SeamEdge
from tilebook.family import Family
from tilebook.text.decimals import from_decimal

Terms = dict[tuple[int, int], int]
"""A sum of terms: {(edge, shift): c} stands for c times the sequence of that edge at n - shift."""


def ways(picture: Case | Block) -> int:
    """How many ways to lay tiles one picture stands for."""
    return picture["copies"] * from_decimal(picture["colourings"])


def right_side(edge: NamedEdge | SeamEdge) -> Terms:
    """The right side of an edge's equation: the sum of its cases, without those that end the board.

    >>> right_side({"cases": [{"copies": 2, "colourings": "3", "columns": 1, "next": 0}]})
    {(0, 1): 6}
    """
    cases = edge["cases"]
    return _collected(((c["next"], c["columns"]), ways(c)) for c in cases if c["next"] is not None)


def holds_from(cases: Sequence[Case], lead: int = 0) -> int:
    """The least n from which the equation with these cases holds.

    From there on no case ends the board, and none refers to a length below `lead`. That is 0, or on a drawn
    board the fewest repeats that keep its right end out of the reach of the tiles laid so far.
    """
    starts = (case["columns"] + 1 if case["next"] is None else case["columns"] for case in cases)
    return lead + max(starts, default=1)


def count_values(family: Family, edges: Sequence[NamedEdge], length: int) -> list[list[int]]:
    """Each named edge's sequence for n < length, by adding up the cases that fit the board."""
    if family.grid.outline:
        return _values_from_counts(family, edges, length)
    empty_board = 1 if family.kinds.counting.counts_the_empty_board else 0
    values = [[0 if edge["covered"] else empty_board] + [0] * (length - 1) for edge in edges]
    for row, edge in zip(values, edges, strict=True):
        for case in edge["cases"]:
            if case["next"] is None and case["columns"] < length:
                row[case["columns"]] += ways(case)
    sides = [right_side(edge).items() for edge in edges]
    for n in range(1, length):
        for row, side in zip(values, sides, strict=True):
            row[n] += sum(c * values[other][n - shift] for (other, shift), c in side if shift <= n)
    return values


def _values_from_counts(family: Family, edges: Sequence[NamedEdge], length: int) -> list[list[int]]:
    """Each named edge's sequence on a drawn board.

    Values are counted directly until its equation holds, and come from the equation after that.
    """
    # Imported here so that pages can read a stored explanation without the engine.
    from tilebook.explanation.starting import count_from_edge

    pictures = [None, *(Edge.from_lists(edge["covered"], edge["dots"]) for edge in edges[1:])]
    values: list[list[int]] = [[] for _ in edges]
    sides = [right_side(edge).items() for edge in edges]
    # The whole board goes last, since covering its left end takes no repeat.
    for n, number in product(range(length), reversed(range(len(edges)))):
        if n < edges[number]["holds_from"]:
            values[number].append(count_from_edge(family, pictures[number], n))
        else:
            values[number].append(sum(c * values[other][n - shift] for (other, shift), c in sides[number]))
    return values


def seam_matrix(edges: Sequence[SeamEdge]) -> list[list[int]]:
    """The matrix whose row i has the ways to go from edge i to each edge in one column."""
    return [[side.get((other, 1), 0) for other in range(len(edges))] for side in map(right_side, edges)]


def ways_to_end(edges: Sequence[SeamEdge], end: int, length: int) -> list[list[int]]:
    """For each edge and each n < length, the ways to fill n columns from it and leave the edge `end`."""
    values = [[1 if number == end else 0] for number in range(len(edges))]
    sides = list(map(right_side, edges))
    for n in range(1, length):
        for row, side in zip(values, sides, strict=True):
            row.append(sum(c * values[other][n - 1] for (other, _), c in side.items()))
    return values


def line_sides(edges: Sequence[NamedEdge], line: Line) -> tuple[Terms, Terms]:
    """The left and right sides of one shifted and multiplied equation."""
    times, shift = from_decimal(line["times"]), line["shift"]
    right = right_side(edges[line["shape"]]).items()
    return {(line["shape"], shift): times}, {(other, k + shift): times * c for (other, k), c in right}


def summed_sides(edges: Sequence[NamedEdge], lines: Sequence[Line]) -> tuple[Terms, Terms]:
    """The sum of the lines' left sides, and that of their right sides."""
    sides = [line_sides(edges, line) for line in lines]
    return (
        _collected(term for left, _ in sides for term in left.items()),
        _collected(term for _, right in sides for term in right.items()),
    )


def _collected(terms: Iterable[tuple[tuple[int, int], int]]) -> Terms:
    """The sum of the terms, with like ones added together and those that cancel left out."""
    total: Terms = defaultdict(int)
    for term, coefficient in terms:
        total[term] += coefficient
    return {term: coefficient for term, coefficient in sorted(total.items()) if coefficient}
