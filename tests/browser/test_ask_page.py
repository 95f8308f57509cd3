"""The ask page, used as a visitor uses it. The fixture fails on any error and any request to another host."""

import re
import shlex
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

import tilebook
from tilebook.text.decimals import to_decimals


def settled(page):
    """The state in which the answer ends."""
    expect(page.locator("#answer")).to_have_attribute("data-state", re.compile("^(?!busy)."))
    return page.locator("#answer").get_attribute("data-state")


def shown(page):
    assert settled(page) == "proved"
    return page.locator("#terms").inner_text().split(", ")[:20], page.locator("#recurrence").get_attribute(
        "data-signature"
    )


def expected(*family, **options):
    entry = tilebook.derive(*family, **options)
    return to_decimals(entry.terms[:20]), ",".join(to_decimals(entry.recurrence.signature))


def cell(page, grid, row, column):
    return page.get_by_role("group", name=grid).get_by_role(
        "button", name=re.compile(rf"Row {row}, column {column}\b")
    )


def press_ask(page):
    page.get_by_role("button", name="Ask", exact=True).click()


def test_draw_ask_and_share(page, watched_page, root):
    page.goto(root + "ask/")
    cell(page, "Draw a tile", 2, 2).hover()
    page.mouse.down()
    for place in [(3, 2), (3, 3), (3, 4)]:
        cell(page, "Draw a tile", *place).hover()
    page.mouse.up()
    cell(page, "Draw a tile", 3, 4).click()
    page.get_by_role("button", name="Add this tile").click()
    page.get_by_label("Colours").fill("2")
    page.get_by_role("checkbox", name="monomino").check()
    page.get_by_label("Height", exact=True).fill("2")
    page.locator("select[name=board]").select_option("ring")
    page.locator("select[name=rule]").select_option("tatami")
    press_ask(page)
    answer = expected("#./##*2, #", 2, board="ring", rule="tatami")
    assert shown(page) == answer
    expect(page.locator("#tiling svg")).to_be_visible()
    expect(page.locator("#entry")).to_be_hidden()

    page.get_by_role("button", name="Copy the address").click()
    address = page.evaluate("navigator.clipboard.readText()")
    assert address == page.url == f"{root}ask/?tile=%23.%2F%23%23*2&tile=%23&height=2&board=ring&rule=tatami"
    with watched_page() as other:
        other.goto(address)
        assert shown(other) == answer
        expect(other.get_by_label("Colours").first).to_have_value("2")

    page.locator("select[name=rule]").select_option("any")
    press_ask(page)
    assert shown(page) != answer
    page.go_back()
    expect(page.locator("select[name=rule]")).to_have_value("tatami")
    assert shown(page) == answer


def test_by_keyboard_alone(page, root, id_of):
    page.goto(root + "ask/")
    expect(page.locator("#question")).to_be_visible()
    page.get_by_text("Pentominoes", exact=True).focus()
    for key in ["Tab", "ArrowDown", "Space", "ArrowRight", "Enter", "Tab", "Enter"]:
        page.keyboard.press(key)
    expect(
        page.get_by_role("list", name="Chosen tiles").get_by_role("img", name="The tile ##")
    ).to_be_visible()
    page.get_by_label("Height", exact=True).press("Enter")
    assert shown(page) == expected("domino", 3)
    expect(page.locator("#answer")).to_be_focused()
    expect(page.locator("#entry")).to_have_text(id_of("domino", 3))


def test_a_shape_by_touch(watched_page, root):
    with watched_page(has_touch=True, is_mobile=True, viewport={"width": 390, "height": 800}) as page:
        page.goto(root + "ask/")
        # A tile that is drawn and not added counts too.
        for place in [(1, 1), (2, 1), (4, 4), (4, 4)]:
            cell(page, "Draw a tile", *place).tap()
        page.get_by_role("checkbox", name="monomino").tap()
        page.get_by_label("Draw a shape").tap()
        page.get_by_label("Repeated", exact=True).fill("2")
        cell(page, "Draw the shape", 3, 3).tap()
        page.get_by_role("button", name="Ask", exact=True).tap()
        assert shown(page) == expected("#, ##", shape=".(##)/#(##)/#(#.)")
        expect(page.locator("#terms")).to_be_in_viewport()


def test_no_part_of_a_question_is_lost_or_replaced(page, root):
    page.goto(root + "ask/?tile=%23%23&shape=.(%23)/%23%23(%23)&rule=tatmi")
    for fix, refusal in [
        (lambda: None, "not “tatmi”"),
        (lambda: page.locator("select[name=rule]").select_option("any"), "the same columns"),
    ]:
        fix()
        press_ask(page)
        expect(page.locator("#status")).to_contain_text(refusal)
    cell(page, "Draw the shape", 3, 1).click()
    expect(page.locator("#stale")).to_be_visible()
    for rows in ("1", "", "100", "4"):
        page.get_by_label("Rows").fill(rows)
    press_ask(page)
    assert shown(page) == expected("domino", shape=".(#)/#(#)/.(#)/#(#)")
    expect(page.locator("#stale")).to_be_hidden()
    page.goto(root + "ask/?tiles=%23%23&height=3")
    expect(page.locator("#status")).to_contain_text("“tiles”")
    page.goto(root + "ask/?tile=%23%23&height=3&apart=%23%23")
    assert settled(page) == "refused" and not page.locator("#terms").is_visible()
    page.goto(f"{root}ask/?tile={'%23' * 32}&height=1")
    expect(page.locator("#terms [data-n='64']")).to_have_text("1")


def test_the_formulas_and_the_calculator_of_an_answer(page, root):
    page.goto(root + "ask/?tile=%23%23&height=3")
    assert settled(page) == "proved"
    expect(page.locator("#recurrence")).to_have_text("a(n) = 4 a(n − 2) − a(n − 4)")
    assert page.locator("#generating-function-text").text_content() == "(1 - x^2)/(1 - 4*x^2 + x^4)"
    assert page.locator("#recurrence-text").text_content() == "a(n) = 4*a(n-2) - a(n-4) for n >= 4"
    expect(page.locator("#validity")).to_contain_text("n ≥ 4, and starts from a(0), …, a(3) = 1, 0, 3, 0.")
    for length, modulus, outcome in [
        ("10^18", "1e9+7", str(tilebook.count("domino", 3, length=10**18, mod=10**9 + 7))),
        ("10^18", "", "digits, and the limit here is"),
    ]:
        page.get_by_label("Length n").fill(length)
        page.get_by_label("Modulo").fill(modulus)
        page.get_by_role("button", name="Compute").click()
        expect(page.locator(".tb-calculator")).to_contain_text(outcome)
    before = page.locator("#tiling").inner_html()
    for _ in range(20):
        page.get_by_role("button", name="Draw another").click()
        if page.locator("#tiling").inner_html() != before:
            break
    assert page.locator("#tiling").inner_html() != before


def test_an_entry_leads_to_its_question_and_back(page, root, id_of):
    id = id_of("#, ##", shape="#(.#)/#(##)", rule="tatami")
    page.goto(f"{root}{id}/")
    page.get_by_role("link", name="Change this question").click()
    expect(page.get_by_label("Draw a shape")).to_be_checked()
    page.locator("#entry").click()
    expect(page).to_have_url(f"{root}{id}/")


def test_a_long_run_can_be_stopped_and_keeps_its_terms(page, root):
    page.goto(root + "ask/?tile=%23&tile=%23%23*1000000&height=11")
    expect(page.locator("#terms")).to_be_visible()
    expect(page.get_by_role("progressbar", name="Progress")).to_be_visible()
    with page.workers[0].expect_event("close"):
        page.get_by_role("button", name="Stop").click()
    assert settled(page) == "stopped"
    expect(page.locator("#terms")).to_be_visible()
    assert "proved" not in page.locator("#answer").inner_text().lower()
    page.get_by_label("Height", exact=True).fill("1")
    press_ask(page)
    assert shown(page)[1] == "1,1000000"


def test_past_the_limit_there_are_terms_and_nothing_is_called_proved(page, root):
    page.goto(root + "ask/?tile=%23%23&height=13")
    assert settled(page) == "terms-only"
    assert page.locator("#terms").inner_text().split(", ") == to_decimals(tilebook.terms("domino", 13, to=30))
    limit = re.search(r"limit of ([0-9,]+)\.", page.locator("#status").inner_text())[1]
    assert f"up to {limit} states" in page.locator(".tb-limits").inner_text()
    assert "proved" not in page.locator("#answer").inner_text().lower()
    assert page.locator("#recurrence").get_attribute("data-signature") is None


def test_what_it_does_not_answer_gets_a_reason(page, root):
    for query, state, words in [
        ("tile=##&height=40", "beyond", "too many states"),
        ("tile=##&height=11&board=ring", "beyond", "with joined ends the limit is 600"),
        ("tile=##&height=10^9", "beyond", "up to 64 cells high"),
        ("tile=#&tile=##&height=3&rule=maximal", "beyond", "the rule “maximal”"),
        ("tile=##&height=3&depth=2", "beyond", "boxes"),
        ("tile=##=4&tile=#&height=3", "beyond", "“##=4” is not one"),
        ("tile=##&height=0", "refused", "at least 1"),
        ("tile=##&height=2&height=3", "refused", "more than once"),
        ("tile=##", "refused", "Give a height"),
        ("tile=#.#&height=2", "refused", "write it as #-#"),
        ("tile=##&tile=#/#*2&height=2", "refused", "different numbers of colours"),
        ("tile=#./##&height=2&board=klein&orientation=fixed", "refused", "Add the tile ##/#."),
        ("tile=##&shape=(#)/#(#)", "refused", "the same columns"),
        ("tile=##&shape=#(#)&board=ring", "refused", "never joined"),
        ("tile=##&height=2&board=constructor", "refused", "must be one of rectangle"),
        ("tile=##&shape=###/#.#/###", "counted", "exact"),
    ]:
        # A # that is typed as it stands is still read as a cell, even where only the fragment changes.
        page.goto(f"{root}ask/?{query}")
        expect(page.locator("#status")).to_contain_text(words)
        assert settled(page) == state, query
        assert page.locator("#command").is_visible() == (state != "refused"), query
    expect(page.locator("#terms")).to_have_text("2")
    expect(page.locator("#command")).to_have_text("tilebook count --tile '##' --shape '###/#.#/###'")


@pytest.mark.parametrize("text", ["<img src=x onerror=alert(1)>'; echo \"$HOME\" '"])
def test_text_from_the_address_stays_text(page, root, text):
    for name in ("tile", "height", "shape", "board", "by", text):
        page.goto(f"{root}ask/?{urlencode({'tile': '##', 'height': 2} | {name: text})}")
        state = settled(page)
        assert page.locator(".tb-ask img").count() == 0
        if state == "beyond":
            assert text in shlex.split(page.locator("#command").text_content())
    expect(page.locator("#status")).to_contain_text(text)


def test_a_search_with_no_match_offers_it(page, root):
    page.goto(root + "search/?q=T-tetromino+height+7+ring")
    page.locator(".tb-absent a[href*='ask/']").click()
    expect(page.get_by_role("heading", name="Ask a question")).to_be_visible()
    expect(page.get_by_label("Height", exact=True)).to_have_value("7")
