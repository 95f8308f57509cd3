"""The guide pages, read as trees of elements."""

import shutil
import sqlite3
from contextlib import closing
from xml.etree import ElementTree

import pytest

import tilebook
from tilebook.database import Database
from tilebook.publishing.pages.overviews.guides import guide_pages
from tilebook.references.paper import paper_cases


def read(database):
    """Each page's body by its address. It is well-formed XML, apart from two habits of HTML."""
    return {
        page.address: ElementTree.fromstring(
            f"<body>{page.body.replace('&nbsp;', ' ').replace('<wbr>', '')}</body>"
        )
        for page in guide_pages(database)
    }


def text(element):
    return " ".join("".join(element.itertext()).split())


def section(page, heading):
    """The elements between the heading that starts with these words and the next one."""
    found = ElementTree.Element("section")
    start = next(i for i, e in enumerate(page) if e.tag in ("h2", "h3") and text(e).startswith(heading))
    for element in page[start + 1 :]:
        if element.tag in ("h2", "h3"):
            break
        found.append(element)
    return found


def table(element):
    return [[text(cell) for cell in row] for row in element.iterfind(".//tbody/tr")]


@pytest.fixture(scope="module")
def pages(database):
    return read(database)


@pytest.fixture
def altered(database, tmp_path):
    """The pages of a copy of the database, after one SQL statement."""

    def pages_after(statement, *values):
        copy = shutil.copyfile(database.path, tmp_path / "altered.sqlite")
        with closing(sqlite3.connect(copy)) as connection, connection:
            connection.execute(statement, values)
        with Database(copy) as opened:
            return read(opened)

    return pages_after


def test_every_case_of_the_paper_lists_its_entries(pages):
    for case in (*paper_cases("solved"), *paper_cases("open")):
        assert table(section(pages["paper/"], f"{case.title} (")), case.title


@pytest.mark.parametrize(
    ("heading", "families"),
    [
        ("Dominoes at height 4", [("##", 4, "any")]),
        ("k × 1 bars at height k + 1", [("#" * k, k + 1, "any") for k in range(2, 8)]),
        ("Straight trominoes at height 6", [("###", 6, "any")]),
        ("k × 1 bars at height 2k", [("####", 8, "any")]),
        ("Tatami dominoes at greater heights", [("##", height, "tatami") for height in range(5, 10)]),
    ],
)
def test_a_case_lists_exactly_its_families(pages, stored, heading, families):
    entries = [stored([tile], height, rule=rule) for tile, height, rule in families]
    rows = table(section(pages["paper/"], heading))
    assert [(row[0], int(row[2])) for row in rows] == [(e.id, e.recurrence.order) for e in entries]


def test_the_paper_s_recurrence_and_its_slip_stand_at_their_section(pages):
    found = section(pages["paper/"], "Dominoes at height 3")
    assert "".join(text(formula) for formula in found.iter("math")) == "a(n)=4a(n−2)−a(n−4)"
    assert "It holds for even lengths" in text(found.find("p[@id='slip']"))


def test_only_links_without_a_stated_formula_are_listed(pages, stored):
    tatami, fixed = stored(["#", "##"], 5, rule="tatami"), stored(["#", "#./##"], 5, orientation="fixed")
    rows = table(section(pages["oeis/"], "Recurrences"))
    assert [row[:3] for row in rows] == [["A192091", "none", tatami.id], ["A219737", "empirical", fixed.id]]


def test_an_entry_without_a_proof_is_not_listed_as_proved(altered):
    page = altered("UPDATE sequence SET status = 'terms-only' WHERE rule = 'tatami'")["oeis/"]
    assert [row[0] for row in table(section(page, "Recurrences"))] == ["A219737"]


def test_a_difference_shows_both_runs_and_the_tilings_that_settle_it(pages):
    found = section(pages["oeis/"], "A352789")
    assert [row[6] for row in table(found)] == ["27", "31"]
    assert [len(list(figure.iter("svg"))) for figure in found.iter("figure")] == [31]


def test_the_pages_never_call_a_result_new(pages):
    assert not any("new" in text(page).lower().split() for page in pages.values())
    assert "The live entries may have changed" in text(pages["oeis/"])


def test_stored_text_stays_text(altered):
    page = altered("UPDATE oeis_difference SET note = ?", "<script>1 & 2</script>")["oeis/"]
    assert page.find(".//script") is None
    assert "<script>1 & 2</script>" in text(section(page, "A025234"))


def test_a_database_with_none_of_these_entries_links_to_none(tmp_path):
    catalogue = tmp_path / "mine.toml"
    catalogue.write_text('[[family]]\ntiles = ["#*5", "###"]\nheight = 1\n')
    with Database(tilebook.generate(tmp_path / "out", catalog=catalogue, jobs=1)) as database:
        pages = read(database)
    links = {link.get("href") for page in pages.values() for link in page.iter("a")}
    assert {link for link in links if link.startswith("../")} == {"../manual/"}
    assert text(section(pages["oeis/"], "Terms that differ")) == "This build has no such entry."
