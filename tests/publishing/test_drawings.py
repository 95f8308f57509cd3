"""The SVG on the pages, read back into cells, is a tiling that the entry counts."""

import re
from collections import Counter
from dataclasses import replace
from itertools import product

import pytest

from publishing.reading_pages import parsed, section
from tilebook.errors import Disagreement
from tilebook.publishing.drawing.figures import tiling_svg
from tilebook.publishing.drawing.svg import outline


def enclosed(data):
    """The cells inside path data, by the even-odd rule."""
    cells = set()
    for loop in re.findall(r"M[^z]*", data):
        x, top, *_ = map(int, re.findall(r"-?\d+", loop))
        y = top
        for axis, step in [*re.findall(r"([hv])(-?\d+)", loop), ("z", 0)]:
            if axis == "h":
                x += int(step)
            else:
                end = top if axis == "z" else y + int(step)
                cells ^= set(product(range(min(y, end), max(y, end)), range(x)))
                y = end
    return frozenset(cells)


def pieces(svg):
    paths = (path["d"] for path in svg.select("path[class^=tb-c]"))
    return [enclosed(loop) for data in paths for loop in re.findall(r"M[^z]*z", data)]


def at_origin(cells):
    top, left = (min(coordinates) for coordinates in zip(*cells, strict=True))
    return frozenset((row - top, column - left) for row, column in cells)


def check_drawing(svg, family):
    """Gives the length of the board."""
    length, drawn = int(svg["viewbox"].split()[2]), pieces(svg)
    assert set(map(at_origin, drawn)) <= {frozenset(shape.cells) for shape in family.shapes}
    wraps = family.board == "cylinder"
    covered = Counter(cell for piece in drawn for cell in piece if not wraps or 0 <= cell[0] < family.height)
    assert covered == Counter(product(range(family.height), range(length)))
    owner = {cell: piece for piece in drawn for cell in piece}
    for line in range(1, length):
        sides = [(owner[row, line - 1], owner[row, line]) for row in range(family.height)]
        if family.rule == "tatami":
            assert all(len({*sides[row - 1], *sides[row]}) < 4 for row in range(1, family.height))
        if family.counting == "indivisible":
            assert any(left == right for left, right in sides)
    return length


def test_the_large_drawing_is_a_tiling(entries, page_at):
    sampled = [entry for entry in entries if entry.sample]
    assert len(sampled) > 40
    for entry in sampled:
        assert check_drawing(page_at(entry.id).select_one("figure svg"), entry.family) == entry.sample.length


def test_the_smallest_boards_show_every_tiling_once(entries, page_at):
    illustrated = [entry for entry in entries if entry.gallery]
    assert len(illustrated) > 30
    for entry in illustrated:
        for figure in section(page_at(entry.id), "tilings").select("figure"):
            drawings = figure.select("svg")
            (length,) = {check_drawing(svg, entry.family) for svg in drawings}
            assert len(drawings) == len(set(map(str, drawings))) == entry.terms[length]


def test_the_definition_draws_each_tile(entries, page_at):
    for entry in entries:
        drawn = [pieces(figure.svg) for figure in section(page_at(entry.id), "definition").select("figure")]
        assert drawn == [[frozenset(tile.cells)] for tile in entry.family.tiles]


def test_an_outline_keeps_a_hole():
    ring = set(product(range(3), range(3))) - {(1, 1)}
    assert enclosed(outline(ring)) == ring


def test_a_faulty_tiling_is_not_drawn(entry_of):
    tiling = entry_of("domino", 4).sample
    with pytest.raises(Disagreement):
        tiling_svg(replace(tiling, pieces=tiling.pieces[1:]))


def test_a_tiling_displays_in_a_notebook(entry_of):
    tiling = entry_of("domino", 4, rule="tatami").sample
    assert check_drawing(parsed(tiling._repr_html_()).svg, tiling.family) == tiling.length
