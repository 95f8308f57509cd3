"""The equations that the cases give, and their values. Display and checks both read them from here."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from tilebook.explanation.stored import Block, Case, Line, NamedEdge
from tilebook.family import Family
from tilebook.text.decimals import from_decimal

Terms = dict[tuple[int, int], int]
"""A sum: {(shape, shift): c} stands for c times that shape's sequence at n - shift."""


def ways(picture: Case | Block) -> int:
    """How many ways to lay tiles one picture stands for."""
    return picture["copies"] * from_decimal(picture["colourings"])


def right_side(shape: NamedEdge) -> Terms:
    cases = shape["cases"]
    return _collected(((c["next"], c["columns"]), ways(c)) for c in cases if c["next"] is not None)


def holds_from(cases: Sequence[Case]) -> int:
    """The least n at which no case ends the board and none refers to a negative length."""
    return max((case["columns"] + (case["next"] is None) for case in cases), default=1)


def count_values(family: Family, shapes: Sequence[NamedEdge], length: int) -> list[list[int]]:
    """Each shape's sequence for n < length, by adding up the cases that fit the board."""
    empty_board = int(family.kinds.counting.counts_the_empty_board)
    values = [[0 if shape["covered"] else empty_board] + [0] * (length - 1) for shape in shapes]
    for row, shape in zip(values, shapes, strict=True):
        for case in shape["cases"]:
            if case["next"] is None and case["columns"] < length:
                row[case["columns"]] += ways(case)
    sides = [right_side(shape).items() for shape in shapes]
    for n in range(1, length):
        for row, side in zip(values, sides, strict=True):
            row[n] += sum(c * values[other][n - shift] for (other, shift), c in side if shift <= n)
    return values


def line_sides(shapes: Sequence[NamedEdge], line: Line) -> tuple[Terms, Terms]:
    """The left and right sides of one shifted and multiplied equation."""
    times, shift = from_decimal(line["times"]), line["shift"]
    right = right_side(shapes[line["shape"]]).items()
    return {(line["shape"], shift): times}, {(other, k + shift): times * c for (other, k), c in right}


def summed_sides(shapes: Sequence[NamedEdge], lines: Sequence[Line]) -> tuple[Terms, Terms]:
    """The sum of the lines' left sides, and that of their right sides."""
    sides = [line_sides(shapes, line) for line in lines]
    return (
        _collected(term for left, _ in sides for term in left.items()),
        _collected(term for _, right in sides for term in right.items()),
    )


def _collected(terms: Iterable[tuple[tuple[int, int], int]]) -> Terms:
    total: Terms = defaultdict(int)
    for term, coefficient in terms:
        total[term] += coefficient
    return {term: coefficient for term, coefficient in sorted(total.items()) if coefficient}
