"""On a phone and a desktop, light and dark, nothing overflows and axe-core finds nothing serious."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def addresses(database, id_of):
    highest_order = max(database.summaries(), key=lambda summary: summary.order or 0)
    entries = [id_of("domino", 2), id_of("domino", 4, rule="tatami"), highest_order.id]
    return ["", "search/?q=1,5,11,37,95", "browse/?height=4", *(f"{entry_id}/" for entry_id in entries)]


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("width", [390, 1280])
def test_pages_fit_and_are_accessible(watched_page, root, addresses, width, scheme):
    faults = []
    with watched_page(viewport={"width": width, "height": 800}, color_scheme=scheme) as page:
        for address in addresses:
            page.goto(root + address)
            palette = "slate" if scheme == "dark" else "default"
            expect(page.locator("body")).to_have_attribute("data-md-color-scheme", palette)
            if "?" in address:
                expect(page.locator(".tb-result").first).to_be_visible()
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
