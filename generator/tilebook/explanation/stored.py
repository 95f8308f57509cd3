"""The stored form of an explanation. docs/explanations.md describes each field."""

from typing import TypedDict

FORMAT = 1
"""The `format` of an explanation for a board with two ends."""
SEAM_FORMAT = 2
"""The `format` of an explanation for a board whose ends are joined."""

LETTERS = "abcdefghpqrstu"
"""The names of the named edges' sequences. An entry that needs more edges gets no explanation."""

Pieces = list[list[int]]
"""Tiles on a board: [pose, row, column] for each, as in a `Piece`."""

Dots = list[list[int]]
"""The dots of an edge: [row, column] for each, which stands for the top left corner of that cell."""


class Case(TypedDict):
    """One way to go on from a ragged edge. Where `next` is None the board ends after `columns` columns."""

    tiles: Pieces
    forced: Pieces
    copies: int
    colourings: str
    columns: int
    next: int | None


class NamedEdge(TypedDict):
    """A ragged edge that has a letter.

    Its equation is the sum of its cases, and holds for n >= `holds_from`.
    """

    covered: list[list[int]]
    dots: Dots
    cases: list[Case]
    holds_from: int
    values: list[str]


class Line(TypedDict):
    """One copy of an equation: that of named edge `shape`, written for n - `shift`, multiplied by `times`."""

    shape: int
    shift: int
    times: str


class Elimination(TypedDict):
    """The step from the edges' equations to one recurrence.

    The `lines` add up to `recurrence`, which is the generating function's denominator times `factor`.
    """

    lines: list[Line]
    recurrence: list[str]
    holds_from: int
    factor: list[str]


class Block(TypedDict):
    """The picture of one indivisible tiling, which stands for its mirror images and colourings too."""

    tiles: Pieces
    copies: int
    colourings: str


class BlockLength(TypedDict):
    """The blocks of one length that are drawn."""

    length: int
    pictures: list[Block]


class Blocks(TypedDict):
    """The argument by blocks.

    `counts[k]` is the number of indivisible tilings of length k, and `first` draws the shortest.
    """

    counts: list[str]
    first: list[BlockLength]


class Explanation(TypedDict):
    """The explanation of a board with two ends.

    `shapes` holds its named edges, and the first is the flat one.
    """

    format: int
    shapes: list[NamedEdge]
    elimination: Elimination
    blocks: Blocks | None


class SeamEdge(TypedDict):
    """One way for tiles to cross the seam, as the ragged edge that they make at the left end.

    At the right end, its tilings leave the edge with the number `ends_at`.
    """

    covered: list[list[int]]
    dots: Dots
    cases: list[Case]
    ends_at: int


class SeamExplanation(TypedDict):
    """The explanation of a board whose ends are joined."""

    format: int
    edges: list[SeamEdge]
    elimination: Elimination
