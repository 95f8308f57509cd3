"""A transfer matrix as JSON or in the Matrix Market format, in pieces, since it may be large."""

import json
import textwrap
from collections.abc import Iterable, Iterator

from tilebook.counting.transfer_matrix import Matrix
from tilebook.family import Family
from tilebook.text.decimals import to_decimal


def matrix_json(matrix: Matrix, family: Family) -> Iterator[str]:
    """The pieces of a matrix's JSON. Weights are decimal text, so that no reader can round them."""
    yield f'{{\n "family": {json.dumps(family.to_json(), separators=(",", ":"))},\n "size": {matrix.size}'
    lists: dict[str, Iterable[tuple[int, ...]]] = {
        "start": matrix.start,
        "end": matrix.end,
        "entries": matrix.entries,
    }
    for key, items in lists.items():
        yield f',\n "{key}": ['
        for place, (*states, weight) in enumerate(items):
            yield f'{"," if place else ""}[{",".join(map(str, states))},"{to_decimal(weight)}"]'
        yield "]"
    yield "\n}\n"


def matrix_market(matrix: Matrix, family: Family) -> Iterator[str]:
    """The lines of a matrix in the Matrix Market format.

    That format numbers from 1, and holds one matrix. So the two vectors are in comments.
    """
    yield "%%MatrixMarket matrix coordinate integer general\n"
    yield from (f"% {line}\n" for line in textwrap.wrap(f"The transfer matrix T of the family {family.key}"))
    yield "% a(n) = start T^n end. Each line below gives a vector's name, a state from 1, and its weight.\n"
    for name, vector in (("start", matrix.start), ("end", matrix.end)):
        yield from (f"% {name} {state + 1} {to_decimal(weight)}\n" for state, weight in vector)
    yield f"{matrix.size} {matrix.size} {len(matrix.entries)}\n"
    yield from (f"{row + 1} {column + 1} {to_decimal(weight)}\n" for row, column, weight in matrix.entries)
