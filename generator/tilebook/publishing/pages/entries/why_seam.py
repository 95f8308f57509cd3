"""The section "Why this recurrence" for a board whose ends are joined."""

from collections.abc import Sequence

from tilebook.explanation.edges import Edge
from tilebook.explanation.equations import right_side, ways, ways_to_end
from tilebook.explanation.stored import Case, SeamEdge, SeamExplanation
from tilebook.family import Family
from tilebook.publishing.drawing.why_figures import open_board_svg, reach, seam_case_svg
from tilebook.publishing.pages.entries.why_parts import MAX_OPEN_PICTURES, Figure, View, weight_notes
from tilebook.publishing.typesetting import why_sums
from tilebook.publishing.typesetting.latex import mathml
from tilebook.text.decimals import from_decimals

_LENGTHS_SHOWN = 8


def seam_view(family: Family, explanation: SeamExplanation) -> View:
    edges, elimination = explanation["edges"], explanation["elimination"]
    recurrence, last = from_decimals(elimination["recurrence"]), elimination["holds_from"] - 1
    views = [_edge(family, edges, number, last) for number in range(len(edges))]
    cases = [case for edge in edges for case in edge["cases"]]
    return {
        "edges": views,
        "totals": [sum(counts) for counts in zip(*(view["counts"] for view in views), strict=True)],
        "last": last,
        "rule": why_sums.recurrence(recurrence, "f_i"),
        "elimination": {"recurrence": why_sums.recurrence(recurrence), "holds_from": last + 1},
        "ragged": len(edges) > 1,
        "has_dots": any(edge["dots"] for edge in edges),
        "has_colours": any(case["colourings"] != "1" for case in cases),
        "folded": len(cases) > MAX_OPEN_PICTURES,
    }


def _edge(family: Family, edges: Sequence[SeamEdge], number: int, last: int) -> View:
    stored, end = edges[number], edges[number]["ends_at"]
    left, right = (Edge.from_lists(edge["covered"], edge["dots"]) for edge in (stored, edges[end]))
    table = ways_to_end(edges, end, max(last, _LENGTHS_SHOWN) + 1)
    touched = reach(family, left, [piece for case in stored["cases"] for piece in case["tiles"]])
    terms = ((times, _term(other, 1)) for (other, _), times in right_side(stored).items())
    return {
        "at_seam": seam_case_svg(family, left, right, number + 1),
        "ends_at": end,
        "counts": table[number][1 : _LENGTHS_SHOWN + 1],
        "table": [row[: last + 1] for row in table],
        "cases": [_case(family, left, touched, case) for case in stored["cases"]],
        "equation": why_sums.formula([_term(number, 0)], why_sums.signed_latex(terms)),
    }


def _case(family: Family, edge: Edge, touched: int, case: Case) -> Figure:
    following = case["next"] or 0
    (count,) = why_sums.signed_latex([(ways(case), _term(following, 1))])
    picture = open_board_svg(family, edge, touched, str(following + 1), 1, case["tiles"])
    return Figure(picture, mathml(count), weight_notes(family, 1, case["colourings"]))


def _term(number: int, shift: int) -> str:
    return why_sums.term_latex(f"f_{{{number + 1}}}", shift)
