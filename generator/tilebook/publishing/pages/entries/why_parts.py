"""What the two kinds of "Why this recurrence" share."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from tilebook.algebra.forms import GeneratingFunction
from tilebook.explanation.stored import Elimination
from tilebook.family import Family
from tilebook.publishing.typesetting import why_sums
from tilebook.text.decimals import from_decimals

MAX_OPEN_PICTURES = 36
"""With more cases than this, each shape's pictures are folded."""
MAX_WORKED_CHECKS = 3

View = dict[str, Any]


class Figure(NamedTuple):
    picture: Markup
    caption: Markup
    notes: list[str]


def weight_notes(family: Family, copies: int, colourings: str) -> list[str]:
    notes = []
    if copies > 1:
        notes.append(f"in {copies} positions" if len(family.grid.twists) > 2 else "with its mirror image")
    if colourings != "1":
        notes.append(f"in {colourings} colourings")
    return notes


def result_view(function: GeneratingFunction, elimination: Elimination, terms: Sequence[int]) -> View:
    """The way from the eliminated recurrence to the minimal one and its full range."""
    denominator, start = function.denominator, function.valid_from
    factor = from_decimals(elimination["factor"])
    by_hand = range(start, elimination["holds_from"])
    # Where every term involved is 0 there is nothing to work out.
    worked = [n for n in by_hand if n % function.stride == 0 and n < len(terms)]
    view: View = {
        "recurrence": why_sums.recurrence(denominator),
        "valid_from": start,
        "by_hand": by_hand,
        "worked": [why_sums.arithmetic(denominator, terms, n) for n in worked[:MAX_WORKED_CHECKS]],
        "more_checks": len(worked) > MAX_WORKED_CHECKS,
        "has_zero_checks": any(n % function.stride for n in by_hand),
        "stride": function.stride,
        "failure": start > function.order and why_sums.arithmetic(denominator, terms, start - 1),
        "shorter": len(factor) > 1,
    }
    if view["shorter"]:
        long = why_sums.polynomial_parts(from_decimals(elimination["recurrence"]))
        view["miss"] = why_sums.formula(["z(n)"], why_sums.polynomial_parts(denominator))
        view["identity"] = why_sums.formula(why_sums.polynomial_parts(factor, "z"), long)
        view["miss_rule"] = why_sums.recurrence(factor, "z")
    return view
