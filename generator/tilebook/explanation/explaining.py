"""The whole explanation of one family."""

from collections.abc import Sequence
from typing import Any

from tilebook.algebra.forms import GeneratingFunction
from tilebook.counting.counter import Counter, JoinedCounter, counter_for
from tilebook.errors import TooLarge
from tilebook.explanation.blocks import find_blocks
from tilebook.explanation.cases import explain_seam, find_named_edges
from tilebook.explanation.columns import Columns, TooManyPictures
from tilebook.explanation.edges import Symmetries
from tilebook.explanation.elimination import eliminate
from tilebook.explanation.equations import count_values
from tilebook.explanation.stored import FORMAT, Explanation
from tilebook.family import Family
from tilebook.text.decimals import to_decimals

VALUES_SHOWN = 9
"""The fewest values of each named edge's sequence that are stored."""


def is_drawable(family: Family) -> bool:
    """Whether pictures can show all that the rest of a half-made tiling depends on.

    A picture shows the ragged edge and its dots, and no tally, other need or unfinished tile. Nor can it tie
    together the two ends of a symmetric board, or parts of a tile in different layers.
    """
    is_hidden = family.grid.is_box and family.has_gaps
    return family.has_plain_states and not (family.kinds.counting.merges or is_hidden)


def explain(
    family: Family,
    generating_function: GeneratingFunction,
    terms: Sequence[int],
    counter: Counter | None = None,
) -> dict[str, Any] | None:
    """Why the family has its recurrence, as JSON.

    None if the family is not `is_drawable`, or if it would take too many pictures.
    """
    if not is_drawable(family):
        return None
    counter = counter or counter_for(family)
    columns, symmetries = Columns(counter), Symmetries(family)
    try:
        if isinstance(counter, JoinedCounter):
            return dict(explain_seam(columns, counter.seam, generating_function))
        edges = find_named_edges(columns, symmetries, counter.lead)
        blocks = find_blocks(columns, symmetries, generating_function, terms)
        length = max(VALUES_SHOWN, *(edge["holds_from"] + 2 for edge in edges))
        for edge, values in zip(edges, count_values(family, edges, length), strict=True):
            edge["values"] = to_decimals(values)
    except (TooManyPictures, TooLarge):
        return None
    elimination = eliminate(edges, generating_function)
    return dict(Explanation(format=FORMAT, shapes=edges, elimination=elimination, blocks=blocks))
