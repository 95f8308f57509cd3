"""The section "Why this recurrence" of an entry, and the page that teaches its method."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import cast

from jinja2 import StrictUndefined, Template
from markupsafe import Markup

from tilebook.algebra.forms import GeneratingFunction
from tilebook.entry.record import Entry
from tilebook.explanation.edges import Edge, laid
from tilebook.explanation.equations import Terms, line_sides, right_side, ways
from tilebook.explanation.stored import (
    LETTERS,
    Blocks,
    Case,
    Elimination,
    Explanation,
    NamedEdge,
    SeamExplanation,
)
from tilebook.family import Family
from tilebook.family.options.needs import POINTS
from tilebook.publishing.drawing.why_figures import closed_board_svg, open_board_svg, reach, sketch_svg
from tilebook.publishing.pages.entries.why_adding import ScaledCopy, count_terms, is_folded, sum_view
from tilebook.publishing.pages.entries.why_parts import (
    MAX_OPEN_PICTURES,
    Figure,
    View,
    result_view,
    weight_notes,
)
from tilebook.publishing.pages.entries.why_seam import seam_view
from tilebook.publishing.pages.templating import render
from tilebook.publishing.typesetting import why_sums
from tilebook.publishing.typesetting.latex import mathml
from tilebook.system.resources import SITE
from tilebook.text.decimals import from_decimal, from_decimals, to_decimal

MAX_WRITTEN_TERMS = 70
"""A longer elimination is given as a table of multipliers."""
MAX_TABLE_COLUMNS = 10

_METHOD_COPIES = [
    ScaledCopy("(1)", 0, 1, {(0, 0): 1}, {(0, 2): 1, (1, 1): 2}),
    ScaledCopy("(1)", 2, -1, {(0, 2): -1}, {(0, 4): -1, (1, 3): -2}),
    ScaledCopy("(2)", 1, 2, {(1, 1): 2}, {(0, 2): 2, (1, 3): 2}),
]
"""The method page's example: dominoes at height 3."""


def why_html(entry: Entry) -> Markup:
    """The section without its heading. It is empty if the entry has no explanation."""
    if entry.explanation is None or entry.generating_function is None:
        return Markup()
    if entry.family.kinds.board.seam is not None:
        at_seam = cast(SeamExplanation, entry.explanation)
        result = result_view(entry.generating_function, at_seam["elimination"], entry.terms)
        return Markup(
            render("why_seam.html", family=entry.family, result=result, **seam_view(entry.family, at_seam))
        )
    explanation = cast(Explanation, entry.explanation)
    family, function, shapes = entry.family, entry.generating_function, explanation["shapes"]
    cases = [case for shape in shapes for case in shape["cases"]]
    blocks = explanation["blocks"]
    html = render(
        "why.html",
        family=family,
        shapes=[_shape(family, shapes, number) for number in range(len(shapes))],
        has_dots=family.watches_points and family.height > 1 and bool(cases) and any(POINTS.every(family, 3)),
        has_forced=any(case["forced"] for case in cases),
        has_copies=any(case["copies"] > 1 for case in cases),
        has_colours=any(case["colourings"] != "1" for case in cases),
        has_endings=any(case["next"] is None for case in cases),
        folded=len(cases) > MAX_OPEN_PICTURES,
        elimination=_elimination(shapes, explanation["elimination"]),
        result=result_view(function, explanation["elimination"], entry.terms),
        blocks=blocks and _blocks(family, function, blocks),
    )
    return Markup(html)


def method_markdown() -> str:
    """`site/pages/method.md`, with its pictures drawn and its formulas typeset."""
    source = (SITE / "pages" / "method.md").read_text(encoding="utf-8")
    template = Template(source, autoescape=True, undefined=StrictUndefined)
    added = Markup(render("why_sum.html", sum=sum_view(_METHOD_COPIES), anchor="why-sum"))
    # Markdown would take a <math> at the start of a line for a paragraph, so each formula is in a <span>.
    return template.render(math=why_sums.inline, sketch=sketch_svg, formula=why_sums.written, added=added)


def _edge(shape: NamedEdge) -> Edge:
    return Edge.from_lists(shape["covered"], shape["dots"])


def _shape(family: Family, shapes: Sequence[NamedEdge], number: int) -> View:
    shape, letter = shapes[number], LETTERS[number]
    edge, first = _edge(shape), 0 if number else -family.grid.first_repeat
    onward = [case["tiles"] + case["forced"] for case in shape["cases"] if case["next"] is not None]
    touched = reach(family, edge, [piece for pieces in onward for piece in pieces])
    return {
        "letter": letter,
        "picture": open_board_svg(family, edge, reach(family, edge), letter, first=first),
        "cases": [_case(family, shapes, edge, touched, first, case) for case in shape["cases"]],
        "equation": why_sums.equation({(number, 0): 1}, right_side(shape)),
        "holds_from": shape["holds_from"],
        "is_ragged": bool(edge.covered),
        "only_ends": bool(shape["cases"]) and not onward,
        "counts": shape["values"],
    }


def _case(
    family: Family, shapes: Sequence[NamedEdge], edge: Edge, touched: int, first: int, case: Case
) -> Figure:
    tiles, forced, columns = case["tiles"], case["forced"], case["columns"]
    notes = weight_notes(family, case["copies"], case["colourings"])
    if case["next"] is None:
        count = Markup("{}, only if {}").format(mathml(to_decimal(ways(case))), mathml(f"n={columns}"))
        return Figure(closed_board_svg(family, edge, columns, tiles, forced), count, notes)
    letter = LETTERS[case["next"]]
    if laid(family, edge, tiles + forced, first).moved(columns * family.grid.step) != _edge(
        shapes[case["next"]]
    ):
        notes.append(
            f"shape {letter}, {'turned or flipped' if len(family.grid.twists) > 2 else 'upside down'}"
        )
    (count_latex,) = why_sums.signed_latex([(ways(case), why_sums.term_latex(letter, columns))])
    picture = open_board_svg(family, edge, touched, letter, columns, tiles, forced, first)
    return Figure(picture, mathml(count_latex), notes)


def _elimination(shapes: Sequence[NamedEdge], elimination: Elimination) -> View:
    lines = elimination["lines"]
    copies = [
        ScaledCopy(
            f"({line['shape'] + 1})", line["shift"], from_decimal(line["times"]), *line_sides(shapes, line)
        )
        for line in lines
    ]
    view: View = {
        "size": len(lines),
        "recurrence": why_sums.recurrence(from_decimals(elimination["recurrence"])),
        "holds_from": elimination["holds_from"],
        "folded": is_folded(copies),
        "sum": None,
    }
    if count_terms(copies) <= MAX_WRITTEN_TERMS:
        view["sum"] = sum_view(copies)
    else:
        times = {(line["shift"], line["shape"]): line["times"] for line in lines}
        shifts = sorted({shift for shift, _ in times})
        view["table"] = [(k, [times.get((k, number), "") for number in range(len(shapes))]) for k in shifts]
    return view


def _blocks(family: Family, function: GeneratingFunction, blocks: Blocks) -> View:
    """The block counts have generating function (P - Q)/P, so they obey the recurrence given by P."""
    counts, stride, numerator = from_decimals(blocks["counts"]), function.stride, function.numerator
    last_exception = max(function.order, len(numerator) - 1)
    finite = len(numerator) == 1
    groups = []
    for group in blocks["first"]:
        length = group["length"]
        figures = [
            Figure(
                closed_board_svg(family, Edge(), length, block["tiles"]),
                Markup(),
                weight_notes(family, block["copies"], block["colourings"]),
            )
            for block in group["pictures"]
        ]
        more = counts[length] - sum(map(ways, group["pictures"]))
        groups.append({"length": length, "count": counts[length], "figures": figures, "more": more})
    shown = min(last_exception + 2 * stride, MAX_TABLE_COLUMNS * stride, len(counts) - 1)
    view: View = {
        "groups": groups,
        "table": [(k, counts[k]) for k in range(stride, len(counts), stride)][:MAX_TABLE_COLUMNS],
        "finite": finite,
        "longest": last_exception,
        "sum": why_sums.recurrence(function.denominator) if finite else _block_sum(counts[: shown + 1]),
        "pattern": why_sums.recurrence(numerator, "B", "k"),
        "pattern_from": last_exception + stride,
    }
    return view if finite else view | _added_blocks(function, counts[: shown + 1], shown > last_exception)


def _added_blocks(function: GeneratingFunction, counts: Sequence[int], reach_the_tail: bool) -> View:
    """The copies of (B) whose tails cancel, or only their sum if they are too long to write out."""
    numerator = function.numerator
    size = sum(map(bool, numerator))
    written = reach_the_tail and size * (len(counts) - 1) <= MAX_WRITTEN_TERMS * function.stride
    if written:
        copies = [
            ScaledCopy(
                "(B)",
                shift,
                c,
                {(0, shift): c},
                _terms([c * b for b in counts[: len(counts) - shift]], shift),
            )
            for shift, c in enumerate(numerator)
            if c
        ]
    else:
        difference = [p - q for p, q in zip_longest(numerator, function.denominator, fillvalue=0)]
        copies = [ScaledCopy("The sum", 0, 1, _terms(numerator), _terms(difference))]
    return {
        "size": size,
        "written": written,
        "folded": is_folded(copies),
        "added": sum_view(copies, endless=written),
    }


def _terms(coefficients: Sequence[int], shift: int = 0) -> Terms:
    return {(0, k): c for k, c in enumerate(coefficients, shift) if c}


def _block_sum(counts: Sequence[int]) -> Markup:
    """a(n), sorted by the first block."""
    return why_sums.formula(["a(n)"], [*why_sums.polynomial_parts(counts), r"{}+\cdots"])
