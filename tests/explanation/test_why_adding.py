"""No term of a sum of equations goes missing: each is crossed out, or reaches the recurrence in view."""

import re
from collections import Counter

import pytest
from markdown import markdown

from explanation.ragged_boards import FAMILIES, derived
from explanation.test_other_boards import CORNER, NOTCHED, TOWER
from explanation.test_why_section import Tree, of_class, ranged_equations, terms_of, text_of
from tilebook.family.parsing import parse_family
from tilebook.publishing.pages.entries.why import method_markdown, why_html

COLLECTED = re.compile(r"([+-]?)(\d*|\([-+\d]+\))a\(n-(\d+)\)")
WANTED = ("a", 0)


def read_equation(cell):
    """(side, is crossed out, coefficient, term) for each term. Dots must be crossed out."""
    (formula,) = of_class(cell, "why-formula")
    side, found = 0, []
    for part in formula:
        text = text_of(part)
        if text == "=":
            side += 1
        elif "⋯" in text:
            assert part.tag == "s"
        else:
            found += [(side, part.tag == "s", c, (letter, k)) for c, letter, k in terms_of(text)]
    return found


def on_the_right(terms):
    """The coefficients of each term, once all are moved to the right."""
    moved = {}
    for side, _, c, term in terms:
        moved.setdefault(term, []).append(c if side else -c)
    return {term: sorted(coefficients) for term, coefficients in moved.items()}


def numbers_in(text):
    return sorted(map(int, re.findall(r"[+-]?\d+", text)))


def read_collected(cell):
    left, right = text_of(cell).split("=")
    assert (left, COLLECTED.sub("", right)) == ("a(n)", "")
    found = COLLECTED.findall(right)
    assert not any(sign == "-" and "(" in c for sign, c, _ in found)
    return {WANTED: [-1]} | {("a", int(k)): numbers_in(sign + (c or "1")) for sign, c, k in found}


def assert_nothing_goes_missing(root, anchor, recurrence):
    cells = root.findall(f".//*[@id='{anchor}']/dd")
    copies, remains, collected = (
        [cell for cell in cells if cell.get("class") == name] for name in (None, "why-total", "why-collected")
    )
    terms = [term for copy in copies for term in read_equation(copy)]
    crossed, kept = [t for t in terms if t[1]], [t for t in terms if not t[1]]
    assert not any(map(sum, on_the_right(crossed).values()))

    result = {WANTED: -1} | {(letter, k): c for c, letter, k in terms_of(recurrence.split("=")[1])}
    assert {term: sum(coefficients) for term, coefficients in on_the_right(kept).items()} == result
    if len(copies) > 1:
        assert Counter(read_equation(*remains)) == Counter(kept)
    if len(kept) > len(result):
        assert read_collected(*collected) == on_the_right(kept)

    if any(len(coefficients) > 2 for coefficients in on_the_right(crossed).values()):
        _, *rows = root.find(f".//*[@id='{anchor}-tally']")
        assert len(rows) == len(on_the_right(crossed))
        for name, *sides in (map(text_of, row) for row in rows):
            term = terms_of(name)[0][1:]
            for side, text in enumerate(sides):
                coefficients = sorted(c for s, _, c, t in crossed if (s, t) == (side, term))
                assert numbers_in(text.split("=")[0]) == (coefficients or [0])
                assert int(text.split("=")[-1]) == sum(coefficients)


def result_of_step_three(root):
    """The first equation after its heading that is outside every fold."""
    parts = list(of_class(root, "why")[0])
    after = parts[parts.index(root.find(".//*[@id='why-elimination']")) :]
    return next(ranged_equations(part)[0][0] for part in after if "why-equation" in part.get("class", ""))


def assert_every_sum_is_whole(root):
    """Gives the number of sums on the page."""
    anchors = [element.get("id") for element in of_class(root, "why-sum")]
    minimal = ranged_equations(root.find(".//*[@id='why-result']"))[0][0]
    for anchor in anchors:
        recurrence = result_of_step_three(root) if anchor == "why-sum" else minimal
        assert_nothing_goes_missing(root, anchor, recurrence)
    return len(anchors)


def section_of(family):
    return Tree(why_html(derived(family))).root


def test_what_is_not_crossed_out_adds_up_to_the_recurrence():
    pages = [section_of(family) for family in (*FAMILIES, parse_family("domino", 6), CORNER, TOWER, NOTCHED)]
    assert sum(map(assert_every_sum_is_whole, pages)) > 20
    assert any(of_class(page, "why-tally") for page in pages)


def test_the_method_page_adds_up_as_the_entry_does():
    method, entry = Tree(markdown(method_markdown())).root, section_of(parse_family("domino", 3))
    assert_nothing_goes_missing(method, "why-sum", "a(n)=4a(n-2)-a(n-4)")
    assert text_of(of_class(method, "why-sum")[0]) == text_of(of_class(entry, "why-sum")[0])


@pytest.mark.parametrize(
    ("height", "rule", "copies", "inside"),
    [(4, "any", 5, None), (4, "tatami", 8, "why-sum"), (6, "any", 45, "why-multipliers")],
)
def test_a_long_step_is_folded_and_its_purpose_and_result_are_not(height, rule, copies, inside):
    family = parse_family("domino", height, rule=rule)
    root = section_of(family)
    fold = root.find(".//details[@id='why-working']")
    if inside:
        assert "open" not in fold.attrib
        assert fold.find(f".//*[@id='{inside}']") is not None
    else:
        assert fold is None
    in_view = "".join(map(text_of, of_class(root, "why")[0].findall("p")))
    assert re.search(f"{copies}suchcopies.*everyletterbutacancels", in_view)
    stored = derived(family).explanation["elimination"]["recurrence"]
    expected = [(-int(c), "a", k) for k, c in enumerate(stored) if k and int(c)]
    assert terms_of(result_of_step_three(root).split("=")[1]) == expected
