"""Equations that are added up, shown so that no term goes missing: each is crossed out or collected."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from tilebook.explanation.equations import Terms
from tilebook.explanation.stored import LETTERS
from tilebook.publishing.pages.entries.why_parts import View
from tilebook.publishing.typesetting import why_sums
from tilebook.text.decimals import to_decimal

MAX_OPEN_COPIES = 6
MAX_OPEN_TERMS = 36
"""A sum with more copies or more terms than these is folded."""

_Places = dict[tuple[int, int], list[int]]
"""For each term of one side, its coefficient in each copy that has it."""
_WANTED = (0, 0)
"""a(n), which stays on the left."""


class ScaledCopy(NamedTuple):
    """The equation called `name`, written for n - `shift` and multiplied by `times`."""

    name: str
    shift: int
    times: int
    left: Terms
    right: Terms


def count_terms(copies: Sequence[ScaledCopy]) -> int:
    return sum(len(copy.left) + len(copy.right) for copy in copies)


def is_folded(copies: Sequence[ScaledCopy]) -> bool:
    return len(copies) > MAX_OPEN_COPIES or count_terms(copies) > MAX_OPEN_TERMS


def sum_view(copies: Sequence[ScaledCopy], endless: bool = False) -> View:
    """What the macro `added` shows. With `endless`, each right side goes on in a tail that cancels."""
    left, right = _places([copy.left for copy in copies]), _places([copy.right for copy in copies])
    terms = sorted(left.keys() | right.keys())
    gone = [term for term in terms if sum(left[term]) == sum(right[term])]
    kept = [term for term in terms if term not in gone]
    moved = [(right[term] + [-c for c in left[term]], _latex(term)) for term in kept if term != _WANTED]
    remains = (
        why_sums.signed_latex((c, _latex(term)) for term in kept for c in side[term])
        for side in (left, right)
    )
    combines = any(len(coefficients) > 1 for coefficients, _ in moved)
    # Two terms that cancel can be matched by eye. Three or more need their arithmetic.
    needs_tally = any(len(left[term]) + len(right[term]) > 2 for term in gone)
    return {
        "lines": [
            (copy, why_sums.equation(copy.left, copy.right, gone, copy.times if endless else 0))
            for copy in copies
        ],
        "crosses_out": bool(gone),
        "remains": len(copies) > 1 and why_sums.formula(*remains),
        "collected": combines and why_sums.formula([_latex(_WANTED)], why_sums.collected_latex(moved)),
        "tally": [(_name(t), _worked(left[t]), _worked(right[t])) for t in gone] if needs_tally else [],
    }


def _places(sides: Sequence[Terms]) -> _Places:
    places: _Places = defaultdict(list)
    for side in sides:
        for term, coefficient in side.items():
            places[term].append(coefficient)
    return places


def _latex(term: tuple[int, int]) -> str:
    return why_sums.term_latex(LETTERS[term[0]], term[1])


def _name(term: tuple[int, int]) -> Markup:
    return Markup("<i>{}</i>(<i>n</i>{})").format(LETTERS[term[0]], f" − {term[1]}" if term[1] else "")


def _worked(coefficients: Sequence[int]) -> str:
    """
    >>> _worked([-2, 3, -1]), _worked([2]), _worked([])
    ('−2 + 3 − 1 = 0', '2', '0')
    """
    total = to_decimal(sum(coefficients))
    steps = " + ".join(map(to_decimal, coefficients)).replace("+ -", "- ")
    return (f"{steps} = {total}" if len(coefficients) > 1 else total).replace("-", "−")
