"""The SVG on the pages, read back into cells, shows the tilings that the entry holds."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import product

import pytest

import tilebook
from engine.random_families import family_on
from publishing.reading_pages import parsed, section
from tilebook.counting.naive import SAME_CELL
from tilebook.errors import Disagreement
from tilebook.family.tile import components
from tilebook.publishing.drawing.figures import tiling_svg
from tilebook.publishing.drawing.svg import outline


def enclosed(data):
    """The cells that path data encloses, or reaches into, by the even-odd rule."""
    halves = set()
    for loop in re.findall(r"M[^z]*", data):
        x, top = map(float, re.findall(r"-?[\d.]+", loop)[:2])
        y = top
        for axis, step in [*re.findall(r"([hv])(-?[\d.]+)", loop), ("z", 0)]:
            if axis == "h":
                x += float(step)
            else:
                end = top if axis == "z" else y + float(step)
                rows = range(round(2 * min(y, end)), round(2 * max(y, end)))
                halves ^= set(product(rows, range(-4, round(2 * x))))
                y = end
    return frozenset((row // 2, column // 2) for row, column in halves)


def loops(group):
    paths = (
        path["d"] for path in group.find_all("path", class_=re.compile("^tb-(c|empty)"), recursive=False)
    )
    return [enclosed(loop) for data in paths for loop in re.findall(r"M[^z]*z", data)]


def layers(svg):
    """The groups that hold the tiles of each layer. The first layer may need none."""
    return [
        group
        for group in [svg, *svg.select("g")]
        if "tb-solid" not in group.get("class", ()) and loops(group)
    ]


def check_drawing(svg, tiling):
    """Each layer shows every cell once, two neighbours are in one outline if they are in one tile, and the
    parts of a tile that crosses a seam share a letter that no other has."""
    family = tiling.family
    board = {cell for piece in tiling.pieces for cell in (same_cell(tiling, c) for c in tiling.cubes(piece))}
    owner = {same_cell(tiling, cube): piece for piece in tiling.pieces for cube in tiling.cubes(piece)}
    assert len(layers(svg)) == (family.depth or 1)
    lettered = defaultdict(set)
    for layer, group in enumerate(layers(svg)):
        drawn = [{(row, column, layer) for row, column in loop} for loop in loops(group)]
        assert Counter(c for part in drawn for c in part & board) == Counter(
            c for c in board if c[2] == layer
        )
        assert all(len({owner[same_cell(tiling, cube)] for cube in part}) == 1 for part in drawn)
        if family.board == "rectangle" and not family.depth:
            assert len(drawn) == sum(len(components(tiling.cubes(piece))) for piece in tiling.pieces)
        for tie in group.find_all("path", class_="tb-tie", recursive=False):
            for arc in re.findall(r"M(\S+) (\S+)Q\S+ \S+ (\S+) ([\d.]+)", tie["d"]):
                x, y, u, v = (int(float(number)) for number in arc)
                assert owner[y, x, layer] == owner[v, u, layer]
        for text in group.find_all("text", class_="tb-letter", recursive=False):
            if text.text[0].isalpha():
                lettered[text.text].add(owner[int(float(text["y"])), int(float(text["x"])), layer])
    crossing = {piece for piece in tiling.pieces if not board.issuperset(tiling.cubes(piece))}
    assert sorted(map(list, lettered.values())) == sorted([piece] for piece in crossing)
    assert bool(svg.select(".tb-seam")) == (family.board != "rectangle")
    links = sum((r, c, k + 1) in tiling.cubes(p) for p in tiling.pieces for r, c, k in tiling.cubes(p))
    assert len(svg.select("circle")) == 2 * links


def same_cell(tiling, cube):
    return (*SAME_CELL[tiling.family.board](*cube[:2], tiling.family.height, tiling.length), cube[2])


def test_the_large_drawing_is_the_sample(entries, page_at):
    sampled = [entry for entry in entries if entry.sample]
    assert len(sampled) > 40
    for entry in sampled:
        check_drawing(page_at(entry.id).select_one("figure svg"), entry.sample)


def test_the_smallest_boards_show_every_tiling_once(entries, page_at):
    illustrated = [entry for entry in entries if entry.gallery]
    assert len(illustrated) > 30
    for entry in illustrated:
        family = entry.family
        tilings = iter(sorted(entry.gallery, key=lambda tiling: (tiling.length, tiling.number)))
        for figure in section(page_at(entry.id), "tilings").find_all("figure", recursive=False):
            shown = list(zip(figure.select("svg"), tilings, strict=False))
            for svg, tiling in shown:
                check_drawing(svg, tiling)
            assert len(shown) == len({str(svg) for svg, _ in shown})
            counted = sum(tiling.number for _, tiling in shown) if family.counting == "total" else len(shown)
            assert counted == entry.terms[tiling.length]


def test_the_definition_draws_each_tile(entries, page_at):
    for entry in entries:
        figures = section(page_at(entry.id), "definition").select("figure")
        if entry.family.shape:
            figures = figures[1:]
        shown = [figure.svg["aria-label"].removeprefix("The tile ") for figure in figures]
        assert replace(entry.family, tiles=tuple(map(tilebook.Tile.from_picture, shown))) == entry.family
        if not entry.family.depth:
            for figure, tile in zip(figures, entry.family.tiles, strict=True):
                parts = (sorted(cube[:2] for cube in part) for part in components(tile.cubes))
                assert sorted(map(sorted, loops(figure.svg))) == sorted(parts)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["cylinder", "moebius", "klein", "deep torus", "deep moebius", "deep shape"])
def test_short_boards_are_drawn_too(kind, seed):
    family = family_on(kind, seed)
    for tiling in filter(None, (tilebook.draw(family, length=length, seed=seed) for length in (1, 2, 3, 6))):
        check_drawing(parsed(str(tiling_svg(tiling, 20))).svg, tiling)


def test_the_arrows_of_a_moebius_strip_point_opposite_ways():
    def directions(board):
        svg = parsed(str(tiling_svg(tilebook.draw("domino", 2, length=4, board=board)))).svg
        return [step[0] != "-" for step in re.findall(r"v(-?[\d.]+)", svg.select(".tb-seam")[1]["d"])]

    assert (directions("ring"), directions("moebius")) == ([True, True], [True, False])


def test_an_outline_keeps_a_hole():
    ring = set(product(range(3), range(3))) - {(1, 1)}
    assert enclosed(outline(ring)) == ring


def test_a_faulty_tiling_is_not_drawn(entry_of):
    tiling = entry_of("domino", 4).sample
    with pytest.raises(Disagreement):
        tiling_svg(replace(tiling, pieces=tiling.pieces[1:]))


def test_a_tiling_displays_in_a_notebook(entry_of):
    tiling = entry_of("domino", 4, rule="tatami").sample
    check_drawing(parsed(tiling._repr_html_()).svg, tiling)
