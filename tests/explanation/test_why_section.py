"""The equations are read back from the HTML, as a reader would see them, and tried on independent counts."""

import re
from dataclasses import replace
from functools import cache
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

import pytest
from markdown import markdown

from explanation.ragged_boards import FAMILIES, LONGER_THAN_MINIMAL, count_ragged, derived
from tilebook.explanation.equations import count_values
from tilebook.explanation.stored import LETTERS
from tilebook.family.parsing import parse_family
from tilebook.publishing.pages.entries.why import method_markdown, why_html

TERM = re.compile(r"([+-]?)(\d*)([a-zB])\([nk](?:-(\d+))?\)")
LENGTH = 60


class Tree(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.builder = TreeBuilder()
        self.feed(f"<main>{html}</main>")
        self.root = self.builder.close()

    def handle_starttag(self, tag, attrs):
        if tag not in ("br", "wbr"):
            self.builder.start(tag, dict(attrs))

    def handle_endtag(self, tag):
        assert self.builder.end(tag).tag == tag

    def handle_data(self, data):
        self.builder.data(data)


def text_of(element):
    return "".join("".join(element.itertext()).split()).replace("−", "-")


def of_class(root, name):
    return [element for element in root.iter() if name in element.get("class", "").split()]


def terms_of(side):
    assert TERM.sub("", side) in ("", "0")
    return [(int(sign + (c or "1")), letter, int(k or 0)) for sign, c, letter, k in TERM.findall(side)]


def holds(equation, sequences, n):
    left, right = (
        sum(c * sequences[letter][n - k] for c, letter, k in terms_of(side)) for side in equation.split("=")
    )
    return left == right


def ranged_equations(root):
    """(equation, least n) for each displayed equation that states a range."""
    found = (
        re.fullmatch(r"(?:\(\d+\))?(.*)for[nk]≥(\d+)", text_of(p)) for p in of_class(root, "why-equation")
    )
    return [(match[1], int(match[2])) for match in found if match]


def sequences_of(entry):
    """Every sequence that the section names. Those of edges are held to brute force in test_explaining.py."""
    values = count_values(entry.family, entry.explanation["shapes"], LENGTH)
    sequences = dict(zip(LETTERS, values, strict=False)) | {"a": entry.terms}
    denominator = list(enumerate(entry.generating_function.denominator))
    sequences["z"] = [sum(c * entry.terms[n - k] for k, c in denominator if k <= n) for n in range(LENGTH)]
    if entry.explanation["blocks"]:
        sequences["B"] = derived(replace(entry.family, counting="indivisible")).terms
    return sequences


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.key)
def test_every_printed_equation_holds_in_its_printed_range(family):
    entry = derived(family)
    root, sequences = Tree(why_html(entry)).root, sequences_of(entry)
    equations = ranged_equations(root)
    assert len(equations) > len(entry.explanation["shapes"])
    for equation, start in equations:
        assert start >= max(k for side in equation.split("=") for _, _, k in terms_of(side))
        assert all(holds(equation, sequences, n) for n in range(start, LENGTH)), equation
    for formula in map(text_of, of_class(root, "why-formula")):
        # The brackets of collected terms are read in test_why_adding.py.
        if "(n" in formula and "⋯" not in formula and ")a" not in formula:
            assert holds(formula, sequences, LENGTH - 1), formula

    ((result, start),) = ranged_equations(root.find(".//*[@id='why-result']"))
    signature = [(c, "a", k) for k, c in enumerate(entry.recurrence.signature, 1) if c]
    assert (terms_of(result.split("=")[1]), start) == (signature, entry.recurrence.valid_from)


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.key)
def test_the_captions_of_an_edge_add_up_to_its_count(family):
    entry = derived(family)
    root, sequences = Tree(why_html(entry)).root, sequences_of(entry)
    for letter in LETTERS[: len(entry.explanation["shapes"])]:
        captions = root.findall(f".//*[@id='why-shape-{letter}']//figcaption")
        for n in range(1, 20):
            total = 0
            for caption in captions:
                count, *only_if = map(text_of, caption.findall("math"))
                if only_if:
                    total += int(count) if only_if == [f"n={n}"] else 0
                else:
                    total += sum(c * sequences[other][n - k] for c, other, k in terms_of(count) if k <= n)
            assert total == sequences[letter][n]


def test_a_long_elimination_is_a_table_of_all_its_multipliers():
    entry = derived(parse_family("domino", 6))
    _, *rows = Tree(why_html(entry)).root.find(".//*[@id='why-multipliers']")
    shown = {
        (number, int(text_of(row[0])[2:] or 0)): text_of(cell)
        for row in rows
        for number, cell in enumerate(row[1:])
        if text_of(cell)
    }
    lines = entry.explanation["elimination"]["lines"]
    assert shown == {(line["shape"], line["shift"]): line["times"] for line in lines}


def test_a_tatami_picture_shows_the_dot_that_forces_a_tile():
    root = Tree(why_html(derived(parse_family("domino", 2, rule="tatami")))).root
    dots = [
        [(c.get("class"), c.get("cx"), c.get("cy")) for c in svg.iter("circle")] for svg in root.iter("svg")
    ]
    assert dots == [[], [("why-kept", "2", "1")], [("why-dot", "2", "1")]]


def test_an_entry_without_an_explanation_has_no_section():
    assert why_html(replace(derived(parse_family("domino", 2)), explanation=None)) == ""


def test_the_method_page_prints_true_equations():
    root = Tree(markdown(method_markdown())).root
    formulas = [text for text in map(text_of, of_class(root, "why-formula")) if ")a" not in text]
    fibonacci, *height_three, tatami, bars = formulas
    assert len(height_three) == 11

    @cache
    def counted(tile, height, rule="any"):
        family = parse_family(tile, height, rule=rule)
        edges = {"a": [], "b": [[0, 0]]}
        return {name: [count_ragged(family, cells, [], n) for n in range(9)] for name, cells in edges.items()}

    assert all(holds(fibonacci, counted("domino", 2), n) for n in range(2, 9))
    assert all(holds(tatami, counted("domino", 2, "tatami"), n) for n in range(3, 9))
    assert all(holds(bars, counted("1x3", 3), n) for n in range(3, 9))
    for equation in height_three:
        assert all(holds(equation.removesuffix("+⋯"), counted("domino", 3), n) for n in (6, 7)), equation
    assert len(str(derived(parse_family("domino", 3)).terms[100])) == 29
    assert all(len(text_of(paragraph)) > 10 for paragraph in root.iter("p"))


def test_the_shorter_recurrence_is_worked_out_where_the_induction_starts():
    root = Tree(why_html(derived(LONGER_THAN_MINIMAL))).root
    counts = [count_ragged(LONGER_THAN_MINIMAL, [], [], n) for n in range(8)]
    ends = [text_of(item).split("=")[-2:] for item in root.find(".//*[@id='why-checks']")]
    assert ends == [[str(counts[n]), f"a({n})"] for n in (6, 7)]
