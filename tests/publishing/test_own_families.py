"""An entry with no site: in the terminal, in a notebook, and as one self-contained page."""

import re

from publishing.reading_formulas import agree, from_mathml, from_text, right_side
from publishing.reading_pages import broken_links, labelled, loaded_addresses, parsed, section, words
from tilebook.family import Piece, Tiling
from tilebook.family.parsing import parse_family
from tilebook.publishing.drawing.characters import tiling_lines
from tilebook.publishing.exports.formats import as_text
from tilebook.publishing.pages.entries.standalone import standalone_page


def facts(text):
    """The labelled lines, each with the lines that continue it."""
    table = re.sub(r"\n {21}", " ", text.rpartition("\n\n")[2])
    return {line[:21].strip(): line[21:] for line in table.splitlines()}


def test_the_terminal_gives_the_formulas_and_the_catalogue_id(entry_of):
    entry = entry_of("domino", 4, rule="tatami")
    said = facts(as_text(entry))
    assert said["Recurrence"] == "a(n) = a(n-3) + a(n-5) for n >= 9"
    assert said["Initial values"] == "a(0)..a(8) = 1, 1, 4, 4, 2, 3, 3, 3, 5"
    assert (
        said["Closed form"].split(" for ")[0] == f"a(n) = {entry.closed_form.expression.replace('**', '^')}"
    )
    assert said["Catalogue"] == f"This family is in Tilebook's catalogue, as {entry.id}."


def test_the_terminal_marks_terms_only(entry_of):
    said = facts(as_text(entry_of("trominoes", 5)))
    assert said["Status"].split(":")[0] == "terms only"
    assert not {"Recurrence", "Generating function", "Closed form", "Growth"} & set(said)


def test_the_terminal_draws_a_tiling():
    family = parse_family("domino", 2)
    flat, upright = sorted(range(2), key=lambda pose: family.poses[pose].rows)
    tiling = Tiling(family, 3, (Piece(upright, 0, 0), Piece(flat, 0, 1), Piece(flat, 1, 1)))
    assert tiling_lines(tiling) == ["┌──┬─────┐", "│  ├─────┤", "└──┴─────┘"]


def test_a_notebook_shows_mathematics_and_a_picture(entries, entry_of):
    for entry in entries:
        shown = parsed(entry._repr_html_())
        assert (bool(shown.math), bool(shown.svg)) == (bool(entry.proof), bool(entry.sample))
        assert not shown.select("script, link, style")
    entry = entry_of("domino", 2)
    closed_form = parsed(entry._repr_html_()).select("p:has(math)")[-1]
    assert agree(right_side([from_mathml(closed_form)]), from_text(entry.closed_form.expression))


def test_derive_writes_one_self_contained_page(run, tmp_path):
    said = facts(run("derive", "--tile", "#*7", "--tile", "##", "--height", 1, "--html", "mine.html").stdout)
    assert said["Catalogue"] == "This family is not in Tilebook's public catalogue."
    assert [file.name for file in tmp_path.iterdir()] == ["mine.html"]
    page = parsed((tmp_path / "mine.html").read_text(encoding="utf-8"))
    assert list(labelled(section(page, "terms")).values())[:4] == ["1", "7", "50", "357"]
    assert words(page.find(id="recurrence-formula-text")) == "a(n) = 7*a(n-1) + a(n-2) for n >= 2"
    assert not page.select("script")
    addresses = loaded_addresses(page) + re.findall(r'url\("(.*?)"\)', page.style.string)
    assert {address.partition(":")[0] for address in addresses} == {"data"}


def test_a_standalone_page_has_every_formula_whole_and_no_dead_link(entry_of, tmp_path):
    large = entry_of(["monomino", "domino"], 8)
    for entry in (large, entry_of("trominoes", 5), entry_of("domino", 3), entry_of("2x2", 3)):
        (tmp_path / f"{entry.id}.html").write_text(standalone_page(entry), encoding="utf-8")
    assert broken_links(tmp_path) == []
    page = parsed((tmp_path / f"{large.id}.html").read_text(encoding="utf-8"))
    expression = large.closed_form.expression.replace("**", "^")
    assert page.find(id="closed-form-formula-text").get_text() == f"a(n) = {expression} for n >= 0"
    assert (
        tuple(map(int, page.find(id="initial-values").get_text().split(",")))
        == large.recurrence.initial_values
    )
