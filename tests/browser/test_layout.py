"""On a phone and a desktop, light and dark, nothing overflows and axe-core finds nothing serious."""

from itertools import pairwise

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def addresses(database, id_of):
    """Each with what must have appeared before it is judged."""
    highest_order = max(database.summaries(), key=lambda summary: summary.order or 0)
    entries = [id_of("domino", 2), id_of("domino", 4, rule="tatami"), highest_order.id]
    return {
        **dict.fromkeys(["", "about/", *(f"{entry_id}/" for entry_id in entries)], "h1"),
        **dict.fromkeys(["search/?q=1,5,11,37,95", "browse/?height=4"], ".tb-result"),
        "ask/?tile=%23%23*2&tile=%23-%23&shape=.(%23)/%23(%23)&rule=tatami": "#recurrence",
    }


@pytest.mark.parametrize("size", [(390, 800), (1280, 720)])
def test_the_first_screen_of_an_entry_has_the_answer(watched_page, root, id_of, size):
    with watched_page(viewport=dict(zip(("width", "height"), size, strict=True))) as page:
        for id in (id_of("domino", 2), id_of("domino", 4), id_of("domino", 7)):
            page.goto(f"{root}{id}/")
            for part in ("h1", "#first-terms", "#first-recurrence", "[name=length]"):
                expect(page.locator(part)).to_be_in_viewport(ratio=1)
        if size[0] < 960:
            page.get_by_text("On this page").click()
        page.get_by_role("navigation").get_by_role("link", name="Closed form").click()
        expect(page.locator("#closed-form")).to_be_in_viewport()


@pytest.mark.parametrize("percent", [100, 150, 200])
def test_the_header_has_room_for_large_text(watched_page, root, percent):
    with watched_page(viewport={"width": 360, "height": 800}) as page:
        size = 16 * percent // 100
        page.context.new_cdp_session(page).send("Page.setFontSizes", {"fontSizes": {"standard": size}})
        page.goto(root + "browse/")
        page.get_by_text("Filters", exact=True).click()
        expect(page.locator(".tb-result").first).to_be_visible()
        expect(page.locator("html")).to_have_css("font-size", f"{1.25 * size:g}px")
        links = [link.bounding_box() for link in page.locator("header nav a").all()]
        for left, right in pairwise(links):
            assert right["y"] > left["y"] or right["x"] - left["x"] - left["width"] >= 0.4 * size
        assert page.locator("header").get_by_role("searchbox").bounding_box()["width"] > 100
        for box in ("html", "header", ".md-content"):
            assert page.locator(box).evaluate("(box) => box.scrollWidth - box.clientWidth") == 0, box


# The colours do not depend on the width, nor the layout on the colours.
@pytest.mark.parametrize(("width", "scheme"), [(390, "dark"), (1280, "light")])
def test_pages_fit_and_are_accessible(watched_page, root, addresses, width, scheme):
    faults = []
    with watched_page(viewport={"width": width, "height": 800}, color_scheme=scheme) as page:
        for address, awaited in addresses.items():
            page.goto(root + address)
            palette = "slate" if scheme == "dark" else "default"
            expect(page.locator("body")).to_have_attribute("data-md-color-scheme", palette)
            expect(page.locator(awaited).first).to_be_visible()
            page.evaluate("document.fonts.ready")
            # The theme hides what overflows the window, so measure its content too.
            for box in ("html", ".md-content"):
                if overflow := page.locator(box).evaluate("(box) => box.scrollWidth - box.clientWidth"):
                    faults.append((address, box, overflow))
            faults += [
                (address, violation["id"], violation["nodes"][0]["html"][:200])
                for violation in Axe().run(page).response["violations"]
                if violation["impact"] in ("serious", "critical")
            ]
    assert not faults
