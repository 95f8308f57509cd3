"""The ask page, used as a visitor uses it. The fixture fails on any error and any request to another host."""

import re
import shlex
from urllib.parse import parse_qs, urlencode, urlsplit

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


def count(page):
    assert settled(page) == "counted"
    digits = page.locator("#count").get_attribute("data-count")
    assert (
        page.locator("#count").inner_text().replace(",", "") == page.locator("#terms").inner_text() == digits
    )
    return int(digits)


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
    page.get_by_label("Rows (height)").fill("2")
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
    page.get_by_label("Rows (height)").press("Enter")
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
        page.get_by_role("spinbutton", name="Rows").fill(rows)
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


def test_a_puzzle_from_the_form(page, root):
    page.goto(root + "ask/")
    page.get_by_text("Pentominoes", exact=True).click()
    page.get_by_role("button", name="All twelve").click()
    page.get_by_label("Columns (length)").fill("20")
    press_ask(page)
    assert count(page) == 153_054_306
    expect(page.locator("#count")).to_have_text("153,054,306")
    expect(page.locator("#supply")).to_have_text("Each tile may repeat any number of times.")
    expect(page.locator("#each-once")).to_have_attribute("href", page.url + "&each=1")
    page.get_by_label("Each once").check()
    press_ask(page)
    assert count(page) == 8
    expect(page.locator("#supply")).to_have_text("Each tile is used exactly once.")
    expect(page.locator("#tiling-caption")).to_contain_text("One of the 8 tilings")
    expect(page.locator("#command")).to_contain_text("--each 1 --height 3 --length 20")
    page.get_by_role("textbox", name="How many").first.fill("0..2")
    press_ask(page)
    page.reload()
    assert count(page) == tilebook.count(parse_qs(urlsplit(page.url).query)["tile"], 3, length=20)
    expect(page.locator("#asked-tiles li").first).to_have_text("at most 2")
    expect(page.get_by_label("Each once")).not_to_be_checked()


def test_a_region_has_rows_and_columns(page, root):
    page.goto(root + "ask/?tile=domino&height=3")
    page.get_by_label("Draw a region").check()
    for name in ("Rows", "Columns"):
        page.get_by_role("spinbutton", name=name).fill("14")
    press_ask(page)
    assert count(page) == tilebook.count("domino", 14, length=14)
    for place in [(1, 1), (14, 14)]:
        cell(page, "Draw the region", *place).click()
    press_ask(page)
    assert count(page) == 0
    expect(page.locator("#no-tiling")).to_have_text("There is no tiling of this board.")
    expect(page.locator("#bare-board svg")).to_be_visible()


def test_no_tiling_is_said_in_words(page, root):
    for query, words in [
        (
            "tile=domino&height=7&length=7",
            "no tiling of this board. Tiles like these always cover a multiple of 2",
        ),
        (
            "tile=pentominoes=1&height=8&length=8",
            "no such tiling of this board. All the tiles together have only 60",
        ),
        ("tile=domino&height=7&length=10&rule=tatami", "no tatami tiling of this board."),
        ("tile=2x2&height=3", "no tiling for any n ≥ 1."),
        ("tile=T-tetromino&height=3", "no tiling for any n ≥ 1."),
    ]:
        page.goto(f"{root}ask/?{query}")
        expect(page.locator(".tb-verdict")).to_contain_text(words)
        expect(page.locator("#bare-board svg")).to_be_visible()
    page.goto(f"{root}ask/?tile={'%23' * 40}&height=1")
    assert settled(page) == "proved"
    expect(page.locator(".tb-verdict")).to_be_hidden()


def test_drawing_a_tile_holds_no_surprise(page, root):
    chosen = page.get_by_role("list", name="Chosen tiles").get_by_role("img")
    page.goto(root + "ask/")
    cell(page, "Draw a tile", 1, 1).hover()
    page.mouse.down()
    cell(page, "Draw a tile", 1, 6).hover()
    page.mouse.up()
    page.get_by_role("button", name="Add this tile").click()
    expect(chosen).to_have_accessible_name("The tile ######")
    for choice, pictures in [("One tile with a gap", ["#-##"]), ("Separate tiles", ["#", "##"])]:
        page.goto(root + "ask/")
        for column in (1, 3, 4):
            cell(page, "Draw a tile", 2, column).click()
        press_ask(page)
        expect(page.get_by_role("group", name="several pieces")).to_be_focused()
        expect(page.locator("#answer")).to_be_hidden()
        page.get_by_role("button", name=choice).click()
        press_ask(page)
        assert shown(page) == expected(pictures, 3)
    cell(page, "Draw a tile", 3, 3).click()
    page.go_back()
    expect(cell(page, "Draw a tile", 3, 3)).to_have_attribute("aria-pressed", "false")


def test_the_address_takes_names_sizes_and_a_last_hash(page, root):
    for query, tiles in [
        ("tile=L-tromino*2&tile=1x2&height=2#", "#./##*2, ##"),
        ("height=2&tile=trominoes#", "trominoes"),
        ("height=2&tile=%23%23#", "##"),
        ("height=2&tile=##*2#", "##*2"),
        ("height=2&tile=#./##", "#./##"),
    ]:
        page.goto(f"{root}ask/?{query}")
        assert shown(page) == expected(tiles, 2), query


def test_a_question_in_words_fills_the_form_and_shows_what_was_left_over(page, root):
    page.goto(root + "ask/")
    page.get_by_label("Ask in words").fill("dominoes on a 6 x 8 board, painted zigzag")
    page.keyboard.press("Enter")
    assert count(page) == tilebook.count("domino", 6, length=8)
    expect(page.locator("#unread")).to_contain_text("zigzag")
    expect(page.get_by_role("checkbox", name="domino", exact=True)).to_be_checked()
    expect(page.get_by_label("Columns (length)")).to_have_value("8")
    page.reload()
    expect(page.locator("#unread")).to_contain_text("zigzag")
    page.get_by_role("link", name="Change this question").click()
    expect(page).to_have_url(re.compile(r"\?tile=.*length=8#question$"))
    expect(page.locator("#question")).to_be_in_viewport()
    page.goto(root + "ask/?q=dominoes")
    assert settled(page) == "refused"
    expect(page.locator("#status")).to_contain_text("board")


def test_an_entry_answers_what_the_engine_cannot(page, root, id_of):
    for tiles, height, options in [
        ("1x1x2", 3, {"depth": 2}),
        ("#, ##=2", 2, {}),
        ("rectangles", 3, {}),
        ("domino", 5, {"counting": "fault-free"}),
        ("#, ##", 2, {"by": "domino", "counting": "total"}),
    ]:
        family = tilebook.parse_family(tiles, height, **options)
        address = f"{root}ask/?{urlencode({'tile': family.pictures, 'height': height, **options}, True)}"
        page.goto(address)
        assert shown(page) == expected(family)
        expect(page.locator("#entry")).to_have_text(id_of(tiles, height, **options))
        page.goto(address + "&length=150")
        assert count(page) == tilebook.count(family, length=150)
    page.goto(root + "ask/?tile=domino&height=12&length=5&counting=fault-free")
    assert count(page) == tilebook.count("domino", 12, length=5, counting="fault-free")
    expect(page.locator(".tb-source:visible")).to_contain_text("a(12) of the entry")
    page.goto(root + "ask/?tile=monomino&tile=domino&height=2&length=5&by=domino")
    split = tilebook.count("#, ##", 2, length=5, by="domino")
    assert count(page) == sum(split.values())
    assert page.locator("#rows tr").all_inner_texts() == [f"{k}\t{value}" for k, value in split.items()]


def test_with_no_entry_the_command_loses_nothing(page, root, run):
    page.goto(root + "ask/?tile=domino*2&tile=monomino=2&height=3&length=4&counting=incongruent")
    assert settled(page) == "beyond"
    expect(page.locator("#no-entry")).to_be_visible()
    expect(page.locator("#asked")).to_have_text("Incongruent tilings of the 3 × 4 board with these tiles")
    assert page.locator("#asked-tiles li").all_text_contents() == ["any number, in 2 colours", "exactly 2"]
    wanted = tilebook.count("##*2, #=2", 3, length=4, counting="incongruent")
    assert run(*shlex.split(page.locator("#command").text_content())[1:]).stdout == f"{wanted}\n"


def test_a_long_run_can_be_stopped_and_keeps_its_terms(page, root):
    page.goto(root + "ask/?tile=%23&tile=%23%23*1000000&height=11")
    expect(page.locator("#terms")).to_be_visible()
    expect(page.get_by_role("progressbar", name="Progress")).to_be_visible()
    with page.workers[0].expect_event("close"):
        page.get_by_role("button", name="Stop").click()
    assert settled(page) == "stopped"
    expect(page.locator("#terms")).to_be_visible()
    assert "proved" not in page.locator("#answer").inner_text().lower()
    page.get_by_label("Rows (height)").fill("1")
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
        ("tile=#&tile=##&height=4&rule=maximal", "beyond", "the rule “maximal”"),
        ("tile=##&height=3&depth=3", "beyond", "boxes"),
        ("tile=##=4&tile=#&height=3", "beyond", "it needs a length"),
        ("tile=1x3..&height=3&length=9", "beyond", "open ranges"),
        ("tile=hexagon&height=3", "beyond", "does not know the tile “hexagon”"),
        ("tile=##&height=2&length=10^12", "beyond", "too long for an exact count"),
        ("tile=##=2..1&height=2&length=2", "refused", "is reversed"),
        ("tile=##&each=some&height=2&length=2", "refused", "“some” is not a quantity"),
        ("tile=##=1&tile=#/#=1&height=2&length=2", "refused", "given twice, with a quantity"),
        ("tile=##&height=2&length=two", "refused", "The length 'two'"),
        ("tile=##&shape=##/#.&length=2", "refused", "one region"),
        ("tile=#|#&height=2", "refused", "the board is flat"),
        ("q=dominoes&height=2", "refused", "Give one or the other"),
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
    for name in ("tile", "height", "length", "each", "shape", "board", "by", text):
        page.goto(f"{root}ask/?{urlencode({'tile': '##', 'height': 2} | {name: text})}")
        state = settled(page)
        assert page.locator(".tb-ask img").count() == 0
        if state == "beyond":
            assert text in shlex.split(page.locator("#command").text_content())
    expect(page.locator("#status")).to_contain_text(text)


def test_the_search_page_answers_and_leads_to_the_form(page, root):
    page.goto(root + "search/?q=L-tromino+height+5+ring")
    assert shown(page) == expected("L-tromino", 5, board="ring")
    page.get_by_role("link", name="Change this question").click()
    expect(page.get_by_role("heading", name="Ask a question")).to_be_visible()
    expect(page.get_by_label("Rows (height)")).to_have_value("5")
