"""The search and browse pages, used as a visitor uses them."""

import pytest
from playwright.sync_api import expect

from tilebook.publishing.exports.formats import as_bfile
from tilebook.search import lookup


def listed_ids(page):
    return page.locator(".tb-result-id").all_text_contents()


def wait_for_search(page):
    expect(page.locator(".tb-results")).to_have_attribute("aria-busy", "false")


@pytest.mark.parametrize("address", ["", "browse/", "manual/search/"])
def test_the_header_box_leads_to_the_entry(page, root, id_of, address):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(root + address)
    box = page.locator("header").get_by_role("searchbox")
    assert box.bounding_box()["width"] > 120
    box.fill("1, 5, 11, 36, 95")
    box.press("Enter")
    first = page.locator(".tb-result").first
    expect(first.locator("mark")).to_have_text(["1", "5", "11", "36", "95"])
    expect(first.get_by_role("img", name="The tile ##")).to_be_visible()
    expect(first).to_contain_text("Your terms are a(1) to a(5).")
    assert page.url == root + "search/?q=1%2C+5%2C+11%2C+36%2C+95"
    first.get_by_role("link").click()
    expect(page).to_have_url(f"{root}{id_of('domino', 4)}/")


def test_a_pasted_b_file_is_found_and_can_be_shared(page, root, database, id_of):
    entry = database.entry(id_of("domino", 4))
    page.goto(root + "search/")
    page.evaluate("(text) => navigator.clipboard.writeText(text)", as_bfile(entry))
    box = page.get_by_role("main").get_by_role("searchbox")
    box.press("ControlOrMeta+V")
    box.press("Enter")
    expect(page.locator(".tb-result").first).to_contain_text(
        "Read as b-file lines. Your terms are a(0) to a(100)."
    )
    assert page.url.startswith(root + "search/#q=")
    page.reload()
    wait_for_search(page)
    assert listed_ids(page)[0] == entry.id


def test_show_more_goes_on_in_order(page, root, database):
    page.goto(root + "search/?q=1")
    page.get_by_role("button", name="Show more").click()
    expected = [match.id for match in lookup(database, "1", limit=40).matches]
    assert len(expected) > 20
    expect(page.locator(".tb-result-id")).to_have_text(expected)


def test_no_match_links_to_the_coverage_page(page, root):
    page.goto(root + "search/?q=12988817")
    expect(page.get_by_role("status")).to_have_text("No entry matches.")
    page.get_by_role("link", name="coverage page").click()
    expect(page).to_have_url(root + "coverage/")


@pytest.mark.parametrize("query", ['"><img src=x onerror=alert(1)>', "<b>bold</b> {{ 7*7 }}", "1<2>3"])
def test_a_query_stays_text(page, root, query):
    page.goto(root + "search/")
    box = page.get_by_role("main").get_by_role("searchbox")
    box.fill(query)
    box.press("Enter")
    wait_for_search(page)
    expect(box).to_have_value(query)
    expect(page.get_by_role("status")).to_contain_text('"')
    assert page.locator(".tb-status *, .tb-search img, .tb-search b").count() == 0


def test_every_example_on_the_search_page_finds_something(page, root, database):
    page.goto(root + "search/")
    examples = page.locator(".tb-hints dd > a").all_text_contents()
    assert len(examples) > 5
    for example in examples:
        answer = lookup(database, example)
        assert answer.matches and not answer.advice, example


def test_a_failed_download_is_reported(page, root):
    page.route("**/search/terms/*", lambda route: route.fulfill(body="<p>Sign in to this network"))
    page.goto(root + "search/?q=1,5,11,36")
    expect(page.get_by_role("status")).to_contain_text("Could not load")
    assert listed_ids(page) == []


@pytest.mark.parametrize("address", ["search/?q=1", "browse/"])
def test_without_javascript_the_pages_point_to_the_index(watched_page, root, address):
    with watched_page(java_script_enabled=False) as page:
        page.goto(root + address)
        page.locator("noscript a", has_text="").first.click()
        assert page.url == root + "entries/"


def test_an_array_leads_to_the_page_of_all_heights(page, root):
    page.goto(root + "search/?q=1,2,36,6728")
    page.locator(".tb-result-name a", has_text="All heights").first.click()
    assert page.url.endswith("families/2-b24c9432/#oeis")
    assert page.get_by_role("link", name="A004003").is_visible()
