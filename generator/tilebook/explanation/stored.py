"""The stored form of an explanation. docs/explanations.md describes each field."""

from typing import TypedDict

FORMAT = 1
SEAM_FORMAT = 2

LETTERS = "abcdefghpqrstu"
"""The names of the shapes' sequences. An entry that needs more shapes gets no explanation."""

Pieces = list[list[int]]
"""[shape, row, column] for each tile, as in a `Piece`."""

Dots = list[list[int]]
"""[row, column] for each marked grid point: the top left corner of that cell."""


class Case(TypedDict):
    """One way to go on from a shape. Where `next` is None the board ends after `columns` columns."""

    tiles: Pieces
    forced: Pieces
    copies: int
    colourings: str
    columns: int
    next: int | None


class NamedEdge(TypedDict):
    """A ragged left edge. Its equation is the sum of its cases, and holds for n >= `holds_from`."""

    covered: list[list[int]]
    dots: Dots
    cases: list[Case]
    holds_from: int
    values: list[str]


class Line(TypedDict):
    """The equation of `shape`, written for n - `shift` and multiplied by `times`."""

    shape: int
    shift: int
    times: str


class Elimination(TypedDict):
    """The `lines` add up to `recurrence`, which is the denominator times `factor`."""

    lines: list[Line]
    recurrence: list[str]
    holds_from: int
    factor: list[str]


class Block(TypedDict):
    tiles: Pieces
    copies: int
    colourings: str


class BlockLength(TypedDict):
    length: int
    pictures: list[Block]


class Blocks(TypedDict):
    """`counts[k]` is the number of indivisible tilings of length k."""

    counts: list[str]
    first: list[BlockLength]


class Explanation(TypedDict):
    format: int
    shapes: list[NamedEdge]
    elimination: Elimination
    blocks: Blocks | None


class SeamEdge(TypedDict):
    """A case at the seam, as the left edge sees it. At the right end its tilings leave the edge `ends_at`."""

    covered: list[list[int]]
    dots: Dots
    cases: list[Case]
    ends_at: int


class SeamExplanation(TypedDict):
    format: int
    edges: list[SeamEdge]
    elimination: Elimination
