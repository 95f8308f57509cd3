"""What an entry's page says is what the database holds."""

import re
import shlex
from dataclasses import replace

import pytest
import sympy
from bs4 import Tag
from sympy.parsing.sympy_parser import parse_expr

from publishing.reading_formulas import agree, from_latex, from_mathml, from_text, right_side
from publishing.reading_pages import cells, labelled, linked_ids, parsed, section, words
from tilebook.algebra.expansion import expand
from tilebook.algebra.forms import ClosedForm, GeneratingFunction
from tilebook.entry.record import title_of
from tilebook.errors import BadDatabase
from tilebook.publishing.pages.entries.standalone import standalone_page
from tilebook.publishing.typesetting.closed_displays import closed_form_formula
from tilebook.publishing.typesetting.sentences import other_classes
from tilebook.text.decimals import to_decimal


def typeset(lines):
    """The right side of a typeset formula, or None if the page abridges it."""
    equations = [from_mathml(line) for line in lines]
    return None if {"⋯", "…"} & set("".join(equations)) else right_side(equations)


def whole_text(page, folder, name):
    """A formula's plain text: on the page, or in the download beneath it."""
    if inline := page.find(id=f"{name}-text"):
        return inline.get_text()
    return (folder / page.find(id=name).find_next("a")["href"]).read_text().strip()


def polynomial(coefficients):
    return "(" + "+".join(f"({c})*x^{power}" for power, c in enumerate(coefficients)) + ")"


def stored_formulas(entry):
    function = entry.generating_function
    lags = enumerate(entry.recurrence.signature, 1)
    formulas = {
        "recurrence-formula": "+".join(f"({c})*a(n-{lag})" for lag, c in lags) or "0",
        "generating-function-formula": "/".join(map(polynomial, (function.numerator, function.denominator))),
        "closed-form-formula": from_text(entry.closed_form.expression),
    }
    if entry.stride > 1 and function.order:
        lags = enumerate(entry.recurrence.signature[entry.stride - 1 :: entry.stride], 1)
        formulas["strided-recurrence"] = "+".join(f"({c})*A(k-{lag})" for lag, c in lags)
    return formulas


def test_heading_and_terms(entries, page_at):
    for entry in entries:
        page = page_at(entry.id)
        assert words(page.h1).replace("×", "x") == title_of(entry)
        assert words(page.title) == f"{entry.id}: {title_of(entry)} - Tilebook"
        lengths, function = range(0, 31 * entry.stride, entry.stride), entry.generating_function
        if function and function.order == 0:
            lengths = [n for n in lengths if n < len(function.numerator) + entry.stride]
        assert labelled(section(page, "terms")) == {f"a({n})": to_decimal(entry.terms[n]) for n in lengths}


def test_formulas_equal_the_stored_ones_as_mathml_latex_and_text(proved, page_at, small_site):
    unabridged = 0
    for entry in proved:
        page = page_at(entry.id)
        for name, stored in stored_formulas(entry).items():
            text = whole_text(page, small_site / entry.id, name).partition(" for ")[0].rpartition(" = ")[2]
            assert agree(from_text(text), stored), (entry.id, name)
            if latex := page.find(id=f"{name}-latex"):
                assert agree(right_side(from_latex(latex.get_text())), stored), (entry.id, name)
            if shown := typeset(page.find(id=name).select(".tb-wrapping")):
                assert agree(shown, stored), (entry.id, name)
                unabridged += 1
    assert unabridged > 3 * len(proved)


@pytest.mark.parametrize(
    "expression",
    [
        "-3*(n + 1)*2**(n - 1)/7 - (-1)**n",
        "2*3**n - (n - (n**2 - 1))",
        "-(2**n - (-3)**n)/5",
        "(2**n + 1)*sqrt(5)",
        "(1234*n**5 + 5678*n**4 - 9012*n**3 + 3456*n**2 + 1)/120",
        "RootSum(x**3 - 2, Lambda(x, -((1234*x**2 + 5678*x - 9012)*n + 3456*x + 7)*x**(n/2 - 1)/(x + 1)))",
        "RootSum(x**3 - x - 1, Lambda(x, x**n + n)) - RootSum(x**3 - 2, Lambda(x, -x**n))",
    ],
)
def test_awkward_closed_forms_keep_their_value(expression):
    formula = closed_form_formula(ClosedForm(expression, 0))
    assert agree(typeset(map(parsed, formula.mathml)), from_text(expression))
    assert agree(right_side(from_latex(formula.latex)), from_text(expression))


def test_the_reading_of_formulas_notices_a_slip():
    formula = closed_form_formula(ClosedForm("(n + 1)*2**n/3", 0))
    assert not agree(typeset(map(parsed, formula.mathml)), from_text("n + 1*2**n/3"))


def test_a_stored_closed_form_is_never_run(entry_of, tmp_path):
    code = f"open('{tmp_path / 'ran'}', 'w')"
    with pytest.raises(BadDatabase):
        standalone_page(replace(entry_of("domino", 2), closed_form=ClosedForm(code, 0)))
    assert not list(tmp_path.iterdir())


def test_ranges_initial_values_growth_and_proof(proved, page_at):
    for entry in proved:
        page, recurrence = page_at(entry.id), entry.recurrence
        assert words(page.select_one("#recurrence-formula p")) == f"for every n ≥ {recurrence.valid_from}"
        divisible = f" divisible by {entry.stride}" if entry.stride > 2 else ""
        even = "even " if entry.stride == 2 else ""
        closed_range = f"for every {even}n ≥ {entry.closed_form.valid_from}{divisible}"
        assert words(page.select_one("#closed-form-formula p")) == closed_range
        if values := page.find(id="initial-values"):
            assert tuple(map(int, values.get_text().split(","))) == recurrence.initial_values
        elif recurrence.valid_from:
            assert section(page, "recurrence").find(href=f"b{entry.id}.txt")
        if entry.growth.kind == "exponential":
            assert words(page.select_one("#growth-constant mn")) == entry.growth.constant
        assert [cells(row)[:4] for row in section(page, "proof").select("tbody tr")] == [
            [c.counts, f"{c.states:,}", str(c.step), f"{c.degree:,}"]
            for c in entry.proof.certificates + (entry.by_number.certificates if entry.by_number else ())
        ]


def test_the_first_screen_and_the_signature(proved, page_at):
    short = 0
    for entry in proved:
        page, recurrence = page_at(entry.id), entry.recurrence
        for label, term in labelled(page.find(id="first-terms")).items():
            assert term.removesuffix(", …") == to_decimal(entry.terms[int(label[2:-1])])
        first = page.find(id="first-recurrence")
        if first.math:
            assert agree(typeset(first.select(".tb-wrapping")), stored_formulas(entry)["recurrence-formula"])
            condition, _, values = words(first.p).partition(" = ")
            assert condition.split(",")[0] == f"for n ≥ {recurrence.valid_from}"
            assert not values or tuple(map(int, values.split(","))) == recurrence.initial_values
            short += bool(values)
        if signature := page.find(id="signature"):
            assert tuple(map(int, signature.get_text().split(","))) == recurrence.signature
        assert signature or not first.math or not recurrence.order
    assert short > len(proved) / 2


def test_an_exact_growth_constant_has_the_certified_digits(proved, page_at, entry_of):
    x, kinds = sympy.Symbol("x"), set()
    for entry in proved:
        if not (shown := page_at(entry.id).find(id="growth-exact")):
            continue
        left, right = from_mathml(shown).split("=")
        if is_root := "x" in left:
            value = max(sympy.Poly(parse_expr(right, transformations="all"), x).real_roots())
        else:
            power = int(re.sub("[^0-9]", "", left) or 1)
            value = sympy.sympify(page_at(entry.id).find(id="growth-text").get_text()) ** sympy.Rational(
                1, power
            )
        assert abs(value.evalf(30) / sympy.Float(entry.growth.constant, 30) - 1) < 1e-18, entry.id
        kinds.add(is_root)
    assert kinds == {True, False}
    assert words(page_at(entry_of("domino", 3).id).find(id="growth-text")) == "2 + sqrt(3)"
    assert "This is the golden ratio." in words(section(page_at(entry_of("domino", 2).id), "growth"))


def test_a_class_of_zeros_is_said_to_start_where_it_does(entry_of):
    odd = entry_of("domino", 3)
    assert other_classes(odd) == "For the other n, a(n) is always 0."
    # The same sequence, but for a(3) = 1.
    function = GeneratingFunction((1, 0, -1, 1, 0, -4, 0, 1), odd.generating_function.denominator)
    late = replace(odd, generating_function=function, terms=tuple(expand(function, 20)))
    assert late.terms[:8] == (1, 0, 3, 1, 11, 0, 41, 0)
    assert other_classes(late) == "For the other n, a(n) is 0 from n = 4 on."
    assert other_classes(entry_of("domino", 4)) == ""


def test_a_long_formula_is_a_summary_and_a_download(entry_of, page_at):
    entry = entry_of(["monomino", "domino"], 8)
    for anchor in ("recurrence", "generating-function", "closed-form"):
        shown = section(page_at(entry.id), anchor)
        assert typeset(shown.select(".tb-wrapping")) is None
        assert shown.select_one("a[download]")["href"] == f"{entry.id}-{anchor}.txt"


def test_terms_only_is_marked_and_has_no_formula(entries, page_at):
    for entry in entries:
        page = page_at(entry.id)
        is_proved = entry.status == "proved"
        assert words(page.select_one(".tb-eyebrow .tb-badge")) == ("Proved" if is_proved else "Terms only")
        assert isinstance(page.select_one(".tb-caution"), Tag) != is_proved
        for anchor in ("recurrence", "generating-function", "closed-form", "programs"):
            assert bool(page.find(id=anchor)) == is_proved
    assert {entry.status for entry in entries} == {"proved", "terms-only"}


def test_entries_with_one_sequence_link_to_each_other(proved, page_at):
    linked = 0
    for entry in proved:
        same = [e.id for e in proved if e is not entry and e.generating_function == entry.generating_function]
        page = page_at(entry.id)
        assert (linked_ids(section(page, "same-sequence")) if page.find(id="same-sequence") else []) == same
        linked += len(same)
    assert linked


def test_oeis_links_say_how_the_indices_correspond(entry_of, page_at):
    item = section(page_at(entry_of("domino", 4).id), "oeis").find(href="https://oeis.org/A005178").parent
    assert words(item).split(". ")[0] == "A005178: its term with index i is our a(i − 1), for i ≥ 1"


def test_the_commands_on_a_page_check_it_again(entry_of, page_at, run, small_database):
    entry = entry_of(["#", "#./##"], 4, orientation="fixed")
    verify, derive = map(shlex.split, page_at(entry.id).find(id="rerun").get_text().strip().splitlines())
    run(*verify[1:], cwd=small_database.parent)
    assert run(*derive[1:]).stdout.splitlines()[0] == f"{entry.id}: {entry.name}"
