"""The second argument for a recurrence: every tiling is a row of indivisible blocks."""

from collections.abc import Iterator, Sequence

from tilebook.algebra.forms import GeneratingFunction
from tilebook.explanation.columns import Columns
from tilebook.explanation.edges import Edge, Placed, PlacedTiles, Symmetries, colourings
from tilebook.explanation.stored import Block, BlockLength, Blocks
from tilebook.family import Family
from tilebook.text.decimals import to_decimal, to_decimals

LENGTHS_DRAWN = 4
PICTURES_PER_LENGTH = 4
MAX_CELLS = 100
"""The most cells of a block that is drawn, unless it is of the shortest length."""


def has_blocks(family: Family) -> bool:
    """Whether the family's tilings are exactly the rows of its blocks, so that their counts multiply.

    Under the tatami rule, for one, two blocks may not fit side by side.
    """
    return family.grid.has_flat_ends and not (family.needs or family.kinds.counting.merges)


def count_blocks(terms: Sequence[int]) -> list[int]:
    """The number of blocks of each length: the B with a(n) = B(1) a(n-1) + ... + B(n) a(0), and B(0) = 0.

    >>> count_blocks([1, 1, 2, 3, 5])
    [0, 1, 1, 0, 0]
    """
    counts = [0]
    for n in range(1, len(terms)):
        counts.append(terms[n] - sum(counts[k] * terms[n - k] for k in range(1, n) if counts[k]))
    return counts


def find_blocks(
    columns: Columns, symmetries: Symmetries, function: GeneratingFunction, terms: Sequence[int]
) -> Blocks | None:
    """The counts of the blocks, with pictures of the shortest.

    None if blocks do not apply or there are none.
    """
    if not has_blocks(columns.family):
        return None
    # Far enough to see every exception to the pattern that the counts follow.
    last = max(function.valid_from + 2 * function.stride, 8 * function.stride)
    counts = count_blocks(terms[: last + 1])
    lengths = [length for length, count in enumerate(counts) if count][:LENGTHS_DRAWN]
    if not lengths:
        return None
    lengths[1:] = [length for length in lengths[1:] if length * columns.family.grid.section <= MAX_CELLS]
    first = [BlockLength(length=n, pictures=_pictures(columns, symmetries, n)) for n in lengths]
    return Blocks(counts=to_decimals(counts), first=first)


def _pictures(columns: Columns, symmetries: Symmetries, length: int) -> list[Block]:
    """The first few blocks of one length, with one picture for each set of mirror images."""
    twists = symmetries.fixing(Edge())
    seen: set[frozenset[Placed]] = set()
    pictures: list[Block] = []
    for pieces in _blocks(columns, columns.start, 0, length, set()):
        if frozenset(pieces) not in seen:
            copies = symmetries.copies(pieces, twists)
            seen |= copies
            colours = to_decimal(colourings(columns.family, pieces))
            pictures.append(Block(tiles=[list(p) for p in pieces], copies=len(copies), colourings=colours))
            if len(pictures) == PICTURES_PER_LENGTH:
                break
    return pictures


def _blocks(
    columns: Columns, node: int, done: int, length: int, hopeless: set[tuple[int, int]]
) -> Iterator[PlacedTiles]:
    """The ways from `node`, after `done` columns, to a first flat edge after `length` columns.

    `hopeless` collects each (node, done) from which there is none, so that it is searched only once.
    """
    found = False
    for covering in columns.coverings(node):
        reached = done + covering.columns
        if columns.is_flat(covering.node):
            if reached == length:
                found = True
                yield covering.moved(done)
        elif reached < length and (covering.node, reached) not in hopeless:
            for rest in _blocks(columns, covering.node, reached, length, hopeless):
                found = True
                yield covering.moved(done) + rest
    if not found:
        hopeless.add((node, done))
