"""The browse page, used as a visitor uses it."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tilebook.family import Quantity


def listed_ids(page):
    return page.locator(".tb-result-id").all_text_contents()


def all_found(page, address):
    page.goto(address)
    expect(page.locator(".tb-result").first).to_be_visible()
    while (more := page.get_by_role("button", name="Show more")).is_visible():
        more.click()
    return sorted(listed_ids(page))


def test_clicking_filters_narrows_the_list_and_the_address_keeps_them(page, root, id_of):
    page.goto(root + "browse/")
    page.get_by_role("checkbox", name="domino", exact=True).check()
    for name, value in [("tiles", "exactly"), ("height", "4"), ("rule", "tatami"), ("board", "rectangle")]:
        page.locator(f"select[name={name}]").select_option(value)
    page.get_by_label("Counting").select_option("all")
    for _ in range(2):
        expect(page.locator(".tb-result-id")).to_have_text([id_of("domino", 4, rule="tatami")])
        page.reload()
    page.get_by_role("button", name="Clear filters").click()
    expect(page).to_have_url(root + "browse/")


def free_tiles(summary):
    return {tile.plain.poses("free", solid=not tile.is_open)[0].picture for tile in summary.family.tiles}


@pytest.mark.parametrize(
    ("filters", "keeps"),
    [
        ("", lambda s: True),
        ("tile=%23%23", lambda s: free_tiles(s) & {"##", "1..x1.."}),
        ("tile=%23&tile=%23%23&tiles=among", lambda s: free_tiles(s) <= {"#", "##"}),
        ("colours=yes", lambda s: "*" in "".join(s.family.pictures)),
        ("quantities=yes", lambda s: s.family.has_quantities),
        ("by=yes&counting=all", lambda s: s.family.splits),
        ("height=3", lambda s: s.family.height == 3),
        ("rule=tatami", lambda s: s.family.rule == "tatami"),
        ("board=cylinder", lambda s: s.family.board == "cylinder"),
        ("min-order=3&max-order=5", lambda s: s.order in (3, 4, 5)),
        ("box=yes&shape=no", lambda s: s.family.depth),
        ("growth=slow", lambda s: s.growth_constant == "1"),
        ("growth=exponential&min-growth=1.7&max-growth=3", lambda s: 1.7 < float(s.growth_constant or 0) < 3),
        ("status=terms-only&collection=small", lambda s: s.status == "terms-only"),
        ("oeis=yes", lambda s: s.a_numbers),
        ("oeis=no&rule=nonsense", lambda s: not s.a_numbers),
    ],
)
def test_a_filter_keeps_the_entries_that_it_should(script_page, root, database, filters, keeps):
    expected = [summary.id for summary in database.summaries() if keeps(summary)]
    assert all_found(script_page, f"{root}browse/?{filters}") == expected


def test_browse_shows_tilings_and_sorts(page, root, database):
    page.goto(root + "browse/")
    pictures = page.locator(".tb-result").get_by_role("img", name="A tiling of")
    expect(pictures.nth(14)).to_be_visible()
    assert len({picture.inner_html() for picture in pictures.all()[:15]}) == 15
    summaries = {summary.id: summary for summary in database.summaries()}
    for sort, key in [
        ("-growth", lambda s: -float(s.growth_constant or 0)),
        ("height", lambda s: s.family.height),
    ]:
        page.get_by_label("Sort by").select_option(sort)
        found = [key(summaries[id]) for id in listed_ids(page)]
        assert found == sorted(map(key, summaries.values()))[: len(found)] and len(found) > 20
    assert page.url == root + "browse/?sort=height"


def test_each_tile_is_offered_once_under_its_name(page, root, database):
    page.goto(root + "browse/")
    offered = page.locator("[name=tile]").evaluate_all("(boxes) => boxes.map((box) => box.value)")
    assert sorted(offered) == sorted(set().union(*map(free_tiles, database.summaries())))
    in_sight = page.locator(".tb-tile-choice:visible")
    expect(in_sight).to_have_text(["monomino", "domino", "straight tromino", "L-tromino"])
    page.get_by_text("Other small tiles").click()
    expect(in_sight.filter(has_text="L-tetromino")).to_have_count(1)


def test_a_rare_tile_is_unfolded_if_it_is_chosen(page, root):
    page.goto(root + "browse/?tile=%23-%23")
    expect(page.get_by_role("checkbox", name="gapped tile #-#")).to_be_checked()
    expect(page.locator(".tb-rare-tiles[open] summary")).to_have_text(["Tiles with gaps (2)"])


@pytest.mark.parametrize(
    ("filters", "tiles", "options", "is_found"),
    [
        ("tile=%23%23", "monomino, domino*2", {"height": 2}, True),
        ("tile=%23%23", "1x1x2", {"height": 2, "depth": 2}, True),
        ("tile=%23%23", "rectangles", {"height": 3}, True),
        ("tile=%23%23", "squares", {"height": 4, "by": ["all"]}, False),
        ("tile=%23%23&tiles=exactly", "rectangles", {"height": 3}, False),
        ("tile=1x3..", "rectangles", {"height": 3}, True),
        ("tile=1x3..", "1x3", {"height": 3}, False),
        ("tile=1x3..&tiles=among", "1x3", {"height": 3}, True),
        ("tile=1x3..&tiles=among", "domino", {"height": 3}, False),
        ("tile=%23../%23%23%23", "L-tetromino", {"height": 4, "orientation": "one-sided"}, True),
    ],
)
def test_a_tile_finds_the_entries_that_have_it(script_page, root, id_of, filters, tiles, options, is_found):
    assert (entry_id := id_of(tiles, **options))
    assert (entry_id in all_found(script_page, f"{root}browse/?{filters}")) == is_found


def test_an_address_may_name_a_tile_in_its_pose_and_colours(script_page, root, database):
    pictures = {
        summary.id: {tile.altered(quantity=Quantity()).picture for tile in summary.family.tiles}
        for summary in database.summaries()
    }
    for id in {frozenset(some): id for id, some in pictures.items()}.values():
        filters = urlencode({"tile": sorted(pictures[id]), "tiles": "exactly"}, doseq=True)
        found = all_found(script_page, f"{root}browse/?{filters}")
        assert {other for other in pictures if pictures[other] == pictures[id]} <= set(found) < set(pictures)


def wait_for_pictures(page):
    expect(page.locator(".tb-result").first).to_be_attached()
    expect(page.locator(".tb-result-tiles > span")).to_have_count(0)


# Playwright's Chromium keeps no page in memory, so Back loads it anew.
@pytest.mark.parametrize(("width", "index"), [(1280, 45), (390, 45), (390, 59)])
def test_back_returns_to_the_same_place(watched_page, root, width, index):
    with watched_page(viewport={"width": width, "height": 800}) as page:
        page.goto(root + "browse/?sort=-height")
        if width < 960:
            page.get_by_text("Filters", exact=True).click()
        page.get_by_text("Tiles with gaps (").click()
        page.get_by_role("button", name="Show more").click()
        wait_for_pictures(page)
        shown, link = listed_ids(page), page.locator(".tb-result a").nth(index)
        link.evaluate("(link) => link.scrollIntoView({ block: 'center' })")
        top = link.bounding_box()["y"]
        for _ in range(2):
            link.click()
            expect(page).to_have_url(f"{root}{shown[index]}/")
            page.go_back()
            wait_for_pictures(page)
            assert listed_ids(page) == shown and len(shown) == 60
            assert link.bounding_box()["y"] == pytest.approx(top, abs=2)
        expect(page.get_by_role("checkbox", name="gapped tile #-#")).to_be_visible()
        page.get_by_label("Sort by").select_option("id")
        expect(page.locator(".tb-result")).to_have_count(30)


def test_late_pictures_do_not_pull_the_visitor_back(page, root):
    page.goto(root + "browse/")
    page.locator(".tb-result a").nth(25).click()
    page.wait_for_url(root + "T*/")
    held = []
    page.route("**/thumbnail.svg", lambda route: held.append(route))
    page.go_back()
    expect(page.locator(".tb-result a").nth(25)).to_be_in_viewport()
    page.mouse.wheel(0, -100_000)
    page.wait_for_function("scrollY === 0")
    page.unroute("**/thumbnail.svg")  # This lets the held requests go on.
    wait_for_pictures(page)
    assert held and page.evaluate("scrollY") == 0
