"""The whole explanation of one family."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tilebook.algebra.forms import GeneratingFunction
from tilebook.explanation.blocks import find_blocks
from tilebook.explanation.cases import find_shapes
from tilebook.explanation.columns import Columns, TooManyPictures
from tilebook.explanation.edges import Symmetries
from tilebook.explanation.equations import count_values
from tilebook.explanation.stored import FORMAT, Explanation
from tilebook.family import Family
from tilebook.text.decimals import to_decimals

if TYPE_CHECKING:
    from tilebook.counting.automaton import Automaton

VALUES_SHOWN = 9


def explain(
    family: Family,
    generating_function: GeneratingFunction,
    terms: Sequence[int],
    automaton: Automaton | None = None,
) -> dict[str, Any] | None:
    """Why the family has its recurrence, as JSON. None if it takes too many pictures.

    Incongruent tilings get None too: a symmetry ties the two ends of the board together, so they
    cannot be counted from left to right.
    """
    # Imported here so that pages can read a stored explanation without the engine.
    from tilebook.counting.automaton import build_automaton
    from tilebook.explanation.elimination import eliminate

    if family.kinds.counting.merges:
        return None
    columns = Columns(family, build_automaton(family) if automaton is None else automaton)
    symmetries = Symmetries(family)
    try:
        shapes = find_shapes(columns, symmetries)
        blocks = find_blocks(columns, symmetries, generating_function, terms)
    except TooManyPictures:
        return None
    length = max(VALUES_SHOWN, *(shape["holds_from"] + 2 for shape in shapes))
    for shape, values in zip(shapes, count_values(family, shapes, length), strict=True):
        shape["values"] = to_decimals(values)
    elimination = eliminate(shapes, generating_function)
    return dict(Explanation(format=FORMAT, shapes=shapes, elimination=elimination, blocks=blocks))
