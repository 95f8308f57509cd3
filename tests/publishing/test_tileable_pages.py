"""What pages say of lengths, prime rectangles, unused tiles, famous names and OEIS's tables."""

import pytest

import tilebook
from publishing.reading_pages import broken_links, cells, linked_ids, read_page, section, words
from tilebook.database import Database
from tilebook.family.names.addresses import series_address
from tilebook.publishing.pages.overviews.coverage import coverage_page
from tilebook.publishing.pages.series import series_of
from tilebook.references.oeis import unexpressed_kinds

CATALOGUE = """
family = [
    { tiles = ["L tromino"], heights = [3, 5] },
    { tiles = ["domino"], heights = "1-4" },
    { tiles = ["#", "2x2"], heights = [1, 3] },
    { tiles = ["domino", "3x3"], height = 2 },
    { tiles = ["###", "3x3"], height = 2 },
    { tiles = ["#", "##"], height = 2, by = ["##"] },
    { tiles = ["#=1", "##"], height = 3 },
]
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    out = tmp_path_factory.mktemp("tileable")
    (out / "mine.toml").write_text(CATALOGUE)
    return tilebook.build(out, catalog=out / "mine.toml", jobs=1)


@pytest.fixture(scope="module")
def page_of(built):
    def page(tiles, height=None, **options):
        family = tilebook.parse_family(tiles, height or 1, **options)
        with Database(built[0]) as database:
            address = database.find(family) if height else series_address(family)
        return read_page(built[1] / address / "index.html")

    return page


def test_no_link_is_broken(built):
    assert list(broken_links(built[1])) == []


def test_an_entry_says_which_lengths_have_a_tiling(page_of):
    text = words(section(page_of("L tromino", 5), "lengths"))
    assert (
        "Leaving aside n = 0, there is a tiling for every multiple of 3 from 6, and for no other n." in text
    )
    assert "At n = 9 the rectangle is prime" in text


def test_the_page_of_all_heights_knows_of_heights_that_it_lacks(page_of):
    page = page_of("L tromino")
    assert words(page.select_one("#smallest")) == "The smallest rectangle that has a tiling is 2 × 3."
    assert words(page.select_one("#primes")) == "2 × 3 and 5 × 9"
    marked = [(cell.find_parent("tr"), cell.parent) for cell in page.select(".tb-prime")]
    assert [(cells(row)[0], row.select("td").index(cell) + 1) for row, cell in marked] == [("3", 2), ("5", 9)]


def test_an_unused_tile_leads_to_the_simpler_entry_or_its_command(page_of):
    note = page_of("domino, 3x3", 2).select_one("#unused")
    assert "uses the 3 × 3 squares" in words(note) and linked_ids(note) == ["T000002"]
    assert "--tile '###' --height 2" in words(page_of("###, 3x3", 2).select_one("#unused"))
    assert page_of("domino", 2).select_one("#unused") is None


def test_an_equal_sequence_has_the_name_and_the_link(page_of):
    page = page_of("domino, 3x3", 2)
    assert "Fibonacci numbers: a(n) = A000045(n + 1) for n ≥ 0" in words(page.select_one("#name-A000045"))
    assert "A000045" in words(page.select_one(".tb-facts"))
    assert "It is linked from T000002, which has the same sequence." in words(section(page, "related"))


def test_tables_stand_on_their_pages(page_of):
    text = words(section(page_of("domino"), "oeis"))
    assert "A004003: 1, 2, 36, …" in text and "A099390: 0, 1, 1, 0, 2, 0, 1, 3, 3, 1," in text
    # Without the 2 x 2 board, the run stops before it.
    assert "A063443: 1, 1, … Its" in words(section(page_of("#, 2x2"), "oeis")).replace("…Its", "… Its")
    assert "A099390" in words(section(page_of("domino", 3), "related"))
    assert "A046741 is this triangle" in words(section(page_of("#, ##", 2, by="##"), "related"))


def test_a_difference_stands_at_its_own_lengths(built):
    table = read_page(built[1] / "oeis" / "index.html").select_one("#A108550").find_next("table")
    assert [cells(row)[1:4] for row in table.select("tr")] == [
        ["1", "3", "5"],
        ["2", "18", "160"],
        ["2", "18", "106"],
    ]


def test_every_unused_tile_of_the_default_build_has_its_simpler_entry(public_database, public_shelf):
    same = {summary.id: summary.same_sequence for summary in public_shelf.summaries}
    _, rows = public_database.query("SELECT DISTINCT sequence_id FROM tile WHERE NOT is_used")
    entries = [entry for (id,) in rows if (entry := public_database.entry(id)).simpler]
    assert entries and all(public_database.find(entry.simpler) in same[entry.id] for entry in entries)


def test_coverage_says_what_cannot_be_expressed(public_database, public_shelf):
    body = coverage_page(public_database, public_shelf.summaries, series_of(public_shelf.summaries)).body
    assert all(kind["title"] in body and kind["a_numbers"][0] in body for kind in unexpressed_kinds())
