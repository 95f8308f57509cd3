"""What each page of the whole default catalogue says, read back and held to its entry's data."""

import html
import re
from itertools import groupby

import pytest

import tilebook
from publishing.reading_pages import words
from tilebook.entry.record import title_of
from tilebook.publishing.exports.formats import as_bibtex, as_text
from tilebook.publishing.pages import templating
from tilebook.publishing.pages.entries import entry_page
from tilebook.search.finding import search

# Written again here, so that a page cannot agree with itself.
NOUNS = {"tatami": "tatami", "maximal": "maximal", "indivisible": "indivisible", "fault-free": "fault-free"}
MERGED = {
    "incongruent": ("incongruent", "up to rotation and reflection"),
    "up-to-reversal": ("up to reversal",) * 2,
    "up-to-rotation": ("up to rotation",) * 2,
}


@pytest.fixture
def without_pictures(monkeypatch):
    """Drawings and the case analysis take nearly all of a page's time, and have tests of their own."""
    for name in ("why_html", "terms_plot", "roots_plot", "exact_growth"):
        monkeypatch.setattr(entry_page, name, lambda *_: None)
    for name in ("term_programs", "root_sum_programs"):
        monkeypatch.setattr(entry_page, name, lambda *_: [])
    environment = templating._environment.__wrapped__()
    environment.globals["fitted_svg"] = lambda *_, **__: "<drawing>"
    monkeypatch.setattr(templating, "_environment", lambda: environment)


def text_of(markup):
    return " ".join(html.unescape(re.sub("<[^>]+>", "", markup)).split())


def part(page, start, end):
    return text_of(re.search(f"{start}(.*?){end}", page, re.DOTALL)[1])


def is_described(n, description):
    """Whether words such as `n = 6, and every even n from 10` take in this n."""
    early, _, pattern = description.partition("every ")
    if any(
        int(first) <= n <= int(last or first) for first, last in re.findall(r"(\d+)(?: to (\d+))?", early)
    ):
        return True
    start = re.search(r" from (\d+)", pattern)
    numbers = list(map(int, re.findall(r"\d+", pattern.replace(start[0], "") if start else pattern)))
    if not pattern or (start and n < int(start[1])):
        return False
    if "leaves" in pattern:
        return n % numbers[-1] in numbers[:-1]
    if "multiple" in pattern:
        return any(n % number == 0 for number in numbers) != ("not" in pattern)
    return not pattern.startswith(("odd", "even")[n % 2])


def check_options_are_named(entry, text, in_definition=False):
    family = entry.family
    for option in (family.rule, family.counting):
        assert NOUNS.get(option, MERGED.get(option, ("", ""))[in_definition]) in text, text


def check_captions(entry, page):
    captions = [text_of(one) for one in re.findall("<figcaption>(.*?)</figcaption>", page, re.DOTALL)]
    claims = [re.match(r"(?:One of the|All|(The only)|(Both)) ([\d,]*)", one) for one in captions]
    lengths = [entry.sample.length] if entry.sample else []
    lengths += [n for n, _ in groupby(tiling.length for tiling in entry.gallery)]
    assert sum(map(bool, claims)) == len(lengths)
    for claim, n in zip(filter(None, claims), lengths, strict=True):
        check_options_are_named(entry, claim.string)
        assert re.search(rf"(× |length |n = ){n}\b", claim.string)
        count = 1 if claim[1] else 2 if claim[2] else int(claim[3].replace(",", "") or 0)
        if count and entry.family.counting == "total":
            assert count == tilebook.count(entry.family.underlying.with_every_tiling, length=n)
        elif count:
            assert count == entry.terms[n]
        assert all(
            entry.terms[int(n)] == int(term) for n, term in re.findall(r"a\((\d+)\) = (\d+)", claim.string)
        )


def check_lengths(entry, page):
    sentence = part(page, 'id="lengths-text">', "</span>")
    first = int(sentence.startswith(("Leaving aside n = 0,", "No n from 1")))
    description = sentence.partition(" for ")[2].removesuffix(".").removesuffix(", and for no other n")
    for n, term in list(enumerate(entry.terms))[first:]:
        assert is_described(n, description) == bool(term) or (
            entry.family.counting == "total" and not term
        ), n
    assert ("has one tiling." in text_of(page).partition("The empty board")[2][:40]) <= (entry.terms[0] == 1)
    assert bool(re.search("is not counted as|so a\\(0\\) = 0", page)) <= (entry.terms[0] == 0)


@pytest.mark.parametrize("share", range(4))
def test_every_page_agrees_with_its_entry(share, public_entries, without_pictures):
    for entry in public_entries[share::4]:
        formulas = entry_page.shown_formulas(entry, downloads=True)
        page = entry_page.entry_body(entry, formulas)
        try:
            title = part(page, "<h1>", "</h1>")
            assert "#" not in title and len(title) <= 160
            assert ('id="pictures"' in page) == ("#" in entry.name)
            check_options_are_named(entry, part(page, 'id="definition".*?<p>', r"\.\s"), in_definition=True)
            check_captions(entry, page)
            check_lengths(entry, page)
            assert "other tiles fill the gap" not in page
            assert ("shape has no cell" in page) == bool(entry.family.shape and entry.family.has_gaps)
            check_ranges(entry, formulas)
        except AssertionError as error:
            error.add_note(entry.id)
            raise


def check_ranges(entry, formulas):
    for name, start, stride in [
        ("recurrence", entry.recurrence.valid_from, 1),
        ("closed-form", entry.closed_form.valid_from, entry.stride),
    ]:
        formula = formulas[name].formula
        between = {1: "", 2: "even"}.get(stride, f"divisible by {stride}")
        assert f"n >= {start}" in formula.statement and rf"n \ge {start}" in formula.latex
        assert between in formula.statement and between in formula.latex


def test_the_reader_of_lengths_tells_them_apart():
    descriptions = ["n = 1 to 3, and every even n from 6", "every n that leaves 1 or 3 when divided by 6", ""]
    found = [[n for n in range(9) if is_described(n, one)] for one in descriptions]
    assert found == [[1, 2, 3, 6, 8], [1, 3, 7], []]


def test_what_is_copied_has_its_range(page_at):
    page = page_at("T000003")
    assert words(page.find(id="closed-form-formula-text")).endswith(" for even n >= 0")
    assert words(page.find(id="recurrence-formula-latex")).endswith(r"\quad \text{for } n \ge 4")


def test_titles_differ_and_are_found_as_the_names_are(public_entries, public_shelf):
    assert len(set(map(title_of, public_entries))) == len(public_entries)
    shortened = [entry for entry in public_entries if entry.name != title_of(entry)]
    assert len(shortened) > 90
    for entry in shortened:
        for name in (entry.name, title_of(entry)):
            assert search(public_shelf, name, 1).matches[0].id == entry.id


def test_a_total_of_nothing_does_not_deny_the_tilings():
    text = " ".join(as_text(tilebook.derive("##, #=0..1", 2, counting="total", by="#")).split())
    assert "a tiling for every n" in text and not re.search("no board|lengths have a tiling", text)


def test_the_advice_on_sql_names_the_file(page_at):
    assert "tilebook sql --db tilebook.sqlite" in words(page_at("data").article)


def test_standard_bibtex_styles_print_the_address(entries):
    bibtex = as_bibtex(entries[0], {}, "https://example.org/my_tiles/")
    assert f"note = {{https://example.org/my\\_tiles/{entries[0].id}/}}" in bibtex
