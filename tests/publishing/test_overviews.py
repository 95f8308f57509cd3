"""The pages of series, the lists, coverage, the home page and the manual."""

import re
from collections import defaultdict
from dataclasses import replace

import pytest

from publishing.reading_pages import cells, labelled, linked_ids, parsed, read_page, section, words
from tilebook.family.names.addresses import series_address
from tilebook.publishing.pages.overviews.list_pages import entries_pages
from tilebook.publishing.pages.overviews.manual import within_manual
from tilebook.system.resources import DOCS
from tilebook.text.decimals import to_decimal, to_decimals


@pytest.fixture(scope="module")
def families(entries):
    rows = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.family.height):
        rows[entry.family if entry.family.shape else replace(entry.family, height=1)].append(entry)
    return rows


def test_family_tables(families, page_at):
    for family, rows in families.items():
        page = page_at(series_address(family))
        table, heights = section(page, "table"), section(page, "heights")
        assert linked_ids(table) == [entry.id for entry in rows]
        assert [cells(row) for row in table.select("tbody tr")] == [
            [str(entry.family.height), *to_decimals(entry.terms[1:13])] for entry in rows
        ]
        sides = {entry.family.height: entry for entry in rows}
        diagonal = {f"{m} × {m}": to_decimal(entry.terms[m]) for m, entry in sides.items()}
        assert (
            not page.find(id="diagonal") if family.shape else labelled(section(page, "diagonal")) == diagonal
        )
        for entry, row in zip(rows, heights.select("tbody tr"), strict=True):
            _, id, order, *growth = cells(row)
            assert (id, order) == (entry.id, f"{entry.recurrence.order:,}" if entry.proof else "Terms only")
            if entry.growth and entry.growth.kind == "exponential":
                stored = [float(entry.growth.constant), float(entry.growth.per_cell)]
                assert list(map(float, growth[:2])) == pytest.approx(stored, rel=1e-7)


def test_theorems_stand_apart_with_the_rows_that_agree(families, page_at):
    cited = 0
    for family, rows in families.items():
        page = page_at(series_address(family))
        keys = {theorem.key for entry in rows for theorem in entry.theorems}
        assert bool(page.find(id="literature")) == bool(keys)
        for key in keys:
            agreeing = section(page, "literature").find(id=f"theorem-{key}").find_next_siblings("p")[1]
            assert linked_ids(agreeing) == [e.id for e in rows if key in [t.key for t in e.theorems]]
            cited += 1
    assert cited >= 3


def test_a_family_keeps_its_address(entry_of):
    assert series_address(entry_of("domino", 4, rule="tatami").family) == "families/2-tatami-0091eaf0/"


def test_the_lists_are_complete(entries, families, page_at):
    assert sorted(linked_ids(page_at("entries").article)) == [entry.id for entry in entries]
    links = [link["href"] for link in page_at("families").select(".tb-series a")]
    assert sorted(links) == sorted(f"../{series_address(family)}" for family in families)


def test_a_long_list_of_entries_has_pages(public_shelf):
    pages = list(entries_pages(public_shelf.summaries))
    ids = [re.findall(r'/(T[0-9]+)/"', page.body) for page in pages]
    assert [id for some in ids for id in some] == sorted(one.id for one in public_shelf.summaries)
    assert max(map(len, ids)) == 100
    links = {link["href"] for link in parsed(pages[3].body).select("nav a")}
    assert links == {f"../../{page.address}" for page in pages} and pages[0].address == "entries/"


def test_coverage(database, entries, proved, page_at):
    page = page_at("coverage")
    assert labelled(page.select_one(".tb-facts")) == {
        "Entries": str(len(entries)),
        "Proved": str(len(proved)),
        "Terms only": str(len(entries) - len(proved)),
        "Different proved sequences": str(len({entry.generating_function for entry in proved})),
        "OEIS entries linked": str(
            len({one.a_number for e in entries for one in e.oeis_links + e.oeis_tables})
        ),
    }
    assert linked_ids(section(page, "terms-only")) == [entry.id for entry in entries if not entry.proof]
    (collection,) = database.collections()
    listed = [words(item).replace("×", "x") for item in section(page, "collection-1").select("li")]
    assert listed[: len(collection.scope)] == list(collection.scope)
    held = section(page, "collection-1").find("summary", string=re.compile("^Links to")).parent
    assert sorted(linked_ids(held)) == [entry.id for entry in entries if entry.collections]
    assert len(listed) - len(collection.scope) - len(held.select("li")) == len(
        {(replace(family, height=1), reason) for family, reason in collection.left_out}
    )


def test_home_has_a_search_box_a_picture_and_entries(page_at):
    page = page_at("")
    assert page.select_one(".tb-hero form[role=search] input[name=q]")
    assert page.select_one(".tb-hero figure svg")
    assert len(set(linked_ids(page.select_one(".tb-cards")))) == 6


def test_a_card_that_leaves_out_terms_says_which_it_shows(page_at, database):
    strides = []
    for card in page_at("").select(".tb-card"):
        entry = database.entry(card["href"].strip("/"))
        label, _, run = words(card.select_one(".tb-small")).rpartition(" = ")
        assert label == (f"a(0), a({entry.stride}), …" if entry.stride > 1 else "")
        assert run.split(", ")[:2] == to_decimals(entry.terms[:: entry.stride][:2])
        strides.append(entry.stride)
    assert max(strides) > 1


def test_the_404_page_has_the_header_and_the_search_box(small_site, page_at):
    page = read_page(small_site / "404.html")
    assert list(map(words, page.select("header .tb-links a"))) == list(
        map(words, page_at("").select("header .tb-links a"))
    )
    assert [form["action"] for form in page.select("form[role=search]")] == ["/search/"] * 2


def test_every_page_of_the_manual_is_published_and_in_its_menu(page_at):
    files = list(DOCS.glob("*.md"))
    for file in files:
        page = page_at("manual" if file.stem == "index" else f"manual/{file.stem}")
        heading = next(
            line for line in file.read_text(encoding="utf-8").splitlines() if line.startswith("# ")
        )
        assert words(page.h1).removesuffix("#") == heading[2:].replace("`", "")
        assert len(page.select(".tb-manual a")) == len(files)


def test_links_out_of_the_manual_become_text_except_in_code():
    code = "```python\nrows[0](../x)\n```\n"
    assert (
        within_manual(f"{code}[`data/`](../data) and [here](cli.md#build)")
        == f"{code}`data/` and [here](cli.md#build)"
    )
