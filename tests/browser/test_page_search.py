"""What the search page offers besides entries: the other pages, a spelling, and the ask page."""

import json
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect

SEARCH_PAGES = """async (query) => (await import("../assets/js/search/pages.js")).searchPages(query)"""


def search(page, root, query):
    page.goto(f"{root}search/?{urlencode({'q': query})}")
    expect(page.locator(".tb-pages")).to_have_attribute("aria-busy", "false")


def test_every_page_but_the_lists_is_indexed_with_its_own_anchors(small_site):
    pages = json.loads((small_site / "search/pages.json").read_text("utf-8"))
    addresses = {page["address"] for page in pages}
    manual = {f"manual/{file.parent.name}/" for file in small_site.glob("manual/*/index.html")}
    assert addresses >= {"manual/", "method/", "paper/", "oeis/", "data/", "coverage/", *manual}
    assert not any(a.startswith(("entries/", "families/", "browse/", "search/", "T0")) for a in addresses)
    for page in pages:
        html = (small_site / page["address"] / "index.html").read_text("utf-8")
        first, *others = page["sections"]
        assert first["heading"] and "All pages of the manual" not in first["text"]
        assert all(f'id="{section["anchor"]}"' in html for section in others), page["address"]


@pytest.mark.parametrize(
    ("query", "address"),
    [
        ("Datasette", "data/#datasette"),
        ("near match", "manual/search/#near-matches"),
        ("How do I give ragged edges a name?", "method/#give-ragged-edges-a-name"),
        ("OEIS", "oeis/"),
    ],
)
def test_a_section_is_found_by_its_words(script_page, query, address):
    matches = script_page.evaluate(SEARCH_PAGES, query)["matches"]
    assert address in [match["address"] for match in matches[:3]]


def test_a_page_is_shown_with_an_excerpt_and_a_misspelt_one_is_offered(page, root):
    search(page, root, "datasete")
    expect(page.locator(".tb-pages")).to_be_hidden()
    page.get_by_role("status").get_by_role("link", name="datasette").click()
    first = page.locator(".tb-pages li").first
    expect(first.locator("mark").first).to_have_text("Datasette")
    expect(first.get_by_role("link")).to_have_attribute("href", root + "data/#datasette")


def test_entries_come_before_pages_which_only_words_load(page, root):
    loads = []
    page.on("request", lambda request: request.url.endswith("/pages.json") and loads.append(request))
    search(page, root, "1, 5, 11, 36")
    for query in ("T000004", "8x8", "a(n) = a(n-1) + a(n-2)", "array([1, 5, 11])"):
        assert page.evaluate(SEARCH_PAGES, query) == {"matches": []}
    assert not loads

    search(page, root, "tatami")
    expect(page.locator(".tb-result").first).to_be_in_viewport()
    page.get_by_role("button", name="of the other pages").click()
    expect(page.get_by_role("heading", name="Pages")).to_be_in_viewport()
    page.get_by_role("button", name="More pages").click()
    expect(page.locator(".tb-pages li")).to_have_count(10)


def test_entries_are_shown_though_the_pages_fail_to_load(page, root):
    page.route("**/pages.json", lambda route: route.fulfill(body="<p>Sign in to this network"))
    search(page, root, "tatami")
    expect(page.locator(".tb-result").first).to_be_visible()
    expect(page.locator(".tb-pages")).to_contain_text("Could not load")


def test_no_match_offers_a_spelling_and_the_ask_page(page, root):
    search(page, root, "domino tatmi 4")
    expect(page.get_by_role("status")).to_have_text('No entry has "tatmi". Did you mean "domino tatami 4"?')
    assert page.locator(".tb-result").count() == 0
    address = urlsplit(page.get_by_role("link", name="Ask a new question").evaluate("(link) => link.href"))
    assert (address.path, address.query) == (urlsplit(root).path + "ask/", "q=domino+tatmi+4")
    expect(page.get_by_role("status").get_by_role("link")).to_have_attribute("href", "?q=domino+tatami+4")
