"""The section "Why this recurrence" of an entry, and the page that teaches its method.

This half turns a stored explanation into pictures: the ragged edges, the cases at a seam, and the blocks.
`why_algebra` goes from their equations to the recurrence.
"""

from collections.abc import Sequence
from typing import NamedTuple, cast

from jinja2 import StrictUndefined, Template
from markupsafe import Markup

from tilebook.algebra.forms import GeneratingFunction
from tilebook.entry.record import Entry
from tilebook.explanation.edges import Edge, laid
from tilebook.explanation.equations import right_side, ways, ways_to_end
from tilebook.explanation.stored import (
    LETTERS,
    Blocks,
    Case,
    Explanation,
    NamedEdge,
    SeamEdge,
    SeamExplanation,
)
from tilebook.family import Family
from tilebook.family.options.needs import POINTS
from tilebook.publishing.drawing.why_figures import (
    closed_board_svg,
    open_board_svg,
    reach,
    seam_case_svg,
    sketch_svg,
)
from tilebook.publishing.pages.entries.why_algebra import (
    ScaledCopy,
    View,
    block_sum_view,
    elimination_view,
    result_view,
    sum_view,
)
from tilebook.publishing.pages.templating import render
from tilebook.publishing.typesetting import why_sums
from tilebook.publishing.typesetting.latex import mathml
from tilebook.system.resources import SITE
from tilebook.text.decimals import from_decimals, to_decimal

MAX_OPEN_PICTURES = 36
"""The most cases that a section shows unfolded. With more, each ragged edge's pictures are in a fold."""
_SEAM_LENGTHS = 8
"""How many lengths the table of the cases at a seam has."""

_METHOD_COPIES = [
    ScaledCopy("(1)", 0, 1, {(0, 0): 1}, {(0, 2): 1, (1, 1): 2}),
    ScaledCopy("(1)", 2, -1, {(0, 2): -1}, {(0, 4): -1, (1, 3): -2}),
    ScaledCopy("(2)", 1, 2, {(1, 1): 2}, {(0, 2): 2, (1, 3): 2}),
]
"""The equations that the method page adds up: those of dominoes at height 3."""


class Figure(NamedTuple):
    """The picture of one case or block, with its count as a caption, and notes in small print."""

    picture: Markup
    caption: Markup
    notes: list[str]


def why_html(entry: Entry) -> Markup:
    """The section "Why this recurrence", without its heading. It is empty if the entry has no explanation."""
    family, function = entry.family, entry.generating_function
    if entry.explanation is None or function is None:
        return Markup()
    if family.kinds.board.seam is None:
        template, view = "why.html", _flat_view(family, function, cast(Explanation, entry.explanation))
    else:
        template, view = "why_seam.html", _seam_view(family, cast(SeamExplanation, entry.explanation))
    result = result_view(function, entry.explanation["elimination"], entry.terms)
    return Markup(render(template, family=family, result=result, **view))


def method_markdown() -> str:
    """The page that teaches the method, `site/pages/method.md`, with its pictures and formulas filled in."""
    source = (SITE / "pages" / "method.md").read_text(encoding="utf-8")
    template = Template(source, autoescape=True, undefined=StrictUndefined)
    added = Markup(render("why_sum.html", sum=sum_view(_METHOD_COPIES), anchor="why-sum"))
    # Markdown would take a <math> at the start of a line for a paragraph, so each formula is in a <span>.
    return template.render(math=why_sums.inline, sketch=sketch_svg, formula=why_sums.written, added=added)


def _flat_view(family: Family, function: GeneratingFunction, explanation: Explanation) -> View:
    """What `why.html` shows, for a board whose ends are not joined."""
    edges, blocks = explanation["shapes"], explanation["blocks"]
    cases = [case for edge in edges for case in edge["cases"]]
    return {
        "edges": [_edge_view(family, edges, number) for number in range(len(edges))],
        "has_dots": family.watches_points and family.height > 1 and cases and any(POINTS.every(family, 3)),
        "has_forced": any(case["forced"] for case in cases),
        "has_copies": any(case["copies"] > 1 for case in cases),
        "has_colours": any(case["colourings"] != "1" for case in cases),
        "has_endings": any(case["next"] is None for case in cases),
        "folded": len(cases) > MAX_OPEN_PICTURES,
        "elimination": elimination_view(edges, explanation["elimination"]),
        "blocks": blocks and _blocks_view(family, function, blocks),
    }


def _edge_view(family: Family, edges: Sequence[NamedEdge], number: int) -> View:
    """One ragged edge: its picture, its cases, and the equation that they add up to."""
    stored, letter = edges[number], LETTERS[number]
    # Edge 0 is the whole board, which on a shape begins with its left end.
    edge, first = _edge_of(stored), 0 if number else -family.grid.first_repeat
    onward = [case["tiles"] + case["forced"] for case in stored["cases"] if case["next"] is not None]
    touched = reach(family, edge, [piece for pieces in onward for piece in pieces])
    return {
        "letter": letter,
        "picture": open_board_svg(family, edge, reach(family, edge), letter, first=first),
        "cases": [_case_figure(family, edges, edge, touched, first, case) for case in stored["cases"]],
        "equation": why_sums.equation({(number, 0): 1}, right_side(stored)),
        "holds_from": stored["holds_from"],
        "is_ragged": bool(edge.covered),
        "only_ends": bool(stored["cases"]) and not onward,
        "counts": stored["values"],
    }


def _case_figure(
    family: Family, edges: Sequence[NamedEdge], edge: Edge, touched: int, first: int, case: Case
) -> Figure:
    """One way to go on from a ragged edge. `touched` and `first` are those of `open_board_svg`."""
    tiles, forced, columns = case["tiles"], case["forced"], case["columns"]
    notes = _weight_notes(family, case["copies"], case["colourings"])
    if case["next"] is None:
        count = Markup("{}, only if {}").format(mathml(to_decimal(ways(case))), mathml(f"n={columns}"))
        return Figure(closed_board_svg(family, edge, columns, tiles, forced), count, notes)
    letter = LETTERS[case["next"]]
    reached = laid(family, edge, tiles + forced, first).moved(columns * family.grid.step)
    if reached != _edge_of(edges[case["next"]]):
        how = "turned or flipped" if len(family.grid.twists) > 2 else "upside down"
        notes.append(f"shape {letter}, {how}")
    picture = open_board_svg(family, edge, touched, letter, columns, tiles, forced, first)
    return Figure(picture, why_sums.multiple(ways(case), why_sums.term_latex(letter, columns)), notes)


def _blocks_view(family: Family, function: GeneratingFunction, blocks: Blocks) -> View:
    """What `why_blocks.html` shows: the shortest blocks, and how their counts give the recurrence."""
    counts, groups = from_decimals(blocks["counts"]), []
    for group in blocks["first"]:
        length = group["length"]
        figures = [
            Figure(
                closed_board_svg(family, Edge(), length, block["tiles"]),
                Markup(),
                _weight_notes(family, block["copies"], block["colourings"]),
            )
            for block in group["pictures"]
        ]
        more = counts[length] - sum(map(ways, group["pictures"]))
        groups.append({"length": length, "count": counts[length], "figures": figures, "more": more})
    return {"groups": groups, **block_sum_view(function, counts)}


def _seam_view(family: Family, explanation: SeamExplanation) -> View:
    """What `why_seam.html` shows, for a board whose ends are joined."""
    edges, elimination = explanation["edges"], explanation["elimination"]
    recurrence, last = from_decimals(elimination["recurrence"]), elimination["holds_from"] - 1
    views = [_seam_edge_view(family, edges, number, last) for number in range(len(edges))]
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


def _seam_edge_view(family: Family, edges: Sequence[SeamEdge], number: int, last: int) -> View:
    """One case at the seam: its picture, its table up to the length `last`, and the ways to go on from it."""
    stored, end = edges[number], edges[number]["ends_at"]
    left, right = _edge_of(stored), _edge_of(edges[end])
    table = ways_to_end(edges, end, max(last, _SEAM_LENGTHS) + 1)
    touched = reach(family, left, [piece for case in stored["cases"] for piece in case["tiles"]])
    terms = ((times, _seam_term(other, 1)) for (other, _), times in right_side(stored).items())
    return {
        "at_seam": seam_case_svg(family, left, right, number + 1),
        "ends_at": end,
        "counts": table[number][1 : _SEAM_LENGTHS + 1],
        "table": [row[: last + 1] for row in table],
        "cases": [_seam_case_figure(family, left, touched, case) for case in stored["cases"]],
        "equation": why_sums.formula([_seam_term(number, 0)], why_sums.signed_latex(terms)),
    }


def _seam_case_figure(family: Family, edge: Edge, touched: int, case: Case) -> Figure:
    """One way to cover the next column of a board that is cut open at its seam."""
    following = case["next"] or 0
    picture = open_board_svg(family, edge, touched, str(following + 1), 1, case["tiles"])
    count = why_sums.multiple(ways(case), _seam_term(following, 1))
    return Figure(picture, count, _weight_notes(family, 1, case["colourings"]))


def _seam_term(number: int, shift: int) -> str:
    """The LaTeX of f_i(n - shift), for the edge at the seam that pages number i = `number` + 1."""
    return why_sums.term_latex(f"f_{{{number + 1}}}", shift)


def _edge_of(stored: NamedEdge | SeamEdge) -> Edge:
    return Edge.from_lists(stored["covered"], stored["dots"])


def _weight_notes(family: Family, copies: int, colourings: str) -> list[str]:
    """The notes that say why one picture counts several times."""
    notes = []
    if copies > 1:
        notes.append(f"in {copies} positions" if len(family.grid.twists) > 2 else "with its mirror image")
    if colourings != "1":
        notes.append(f"in {colourings} colourings")
    return notes
