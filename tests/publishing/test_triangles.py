"""What pages, downloads and the database say of counts by number, and of finite and polynomial sequences."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy

import tilebook
from engine.random_families import family_with
from publishing.reading_pages import cells, parsed, section, words
from tilebook import Limits
from tilebook.counting.naive import naive_row
from tilebook.entry.rechecking import check_entry
from tilebook.errors import Disagreement
from tilebook.publishing.drawing.characters import tiling_lines
from tilebook.publishing.drawing.figures import tiling_svg
from tilebook.publishing.exports.formats import as_bfile, as_oeis, as_text
from tilebook.publishing.pages.entries.standalone import standalone_page
from tilebook.publishing.typesetting.sentences import kind_of_sequence


@pytest.fixture(scope="module")
def triangles(entries):
    found = [entry for entry in entries if entry.family.splits]
    assert {entry.status for entry in found} == {"proved", "terms-only"}
    return found


def numbers_of(bfile):
    return [list(map(int, line.split())) for line in bfile.splitlines() if not line.startswith("#")]


def test_the_table_and_its_means_are_those_of_the_naive_counter(triangles, page_at):
    for entry in triangles:
        head, *rows = map(cells, page_at(entry.id).select("#triangle tr"))
        numbers = [int(cell.split()[-1]) for cell in head[2:]]
        for n, mean, *counts in rows[:4]:
            naive = dict(naive_row(entry.family, int(n)))
            assert {k: int(c) for k, c in zip(numbers, counts, strict=True) if c not in ("", "0")} == naive
            exact = Fraction(sum(k * count for k, count in naive.items()), sum(naive.values()))
            assert abs(Fraction(mean) - exact) <= Fraction(1, 2000)


def test_the_plot_has_a_bar_for_each_number_and_the_mean_at_their_centre(triangles, page_at):
    for entry in triangles:
        plot, row = page_at(entry.id).find(id="distribution"), entry.by_number.rows[-1]
        bars = re.findall(r"M([\d.]+) (\d+)V([\d.]+)", plot.select_one(".tb-bars")["d"])
        places, counts = [float(x) for x, _, _ in bars], list(filter(None, row))
        centre = sum(Fraction(x) * count for x, count in zip(places, counts, strict=True)) / sum(counts)
        assert abs(centre - float(plot.select_one(".tb-mean")["d"][1:].split()[0])) < 0.11
        assert min(bars, key=lambda bar: float(bar[2])) == bars[counts.index(max(counts))]


def test_the_function_on_the_page_expands_to_the_triangle(entry_of, page_at):
    entry, (x, y) = entry_of("#, ##", 2, by="##"), sympy.symbols("x y")
    function = sympy.sympify(page_at(entry.id).find(id="by-number-formula-text").get_text())
    rows = enumerate(entry.by_number.rows[:5])
    expected = sum(count * x**n * y**k for n, row in rows for k, count in enumerate(row))
    assert sympy.expand(function.series(x, 0, 5).removeO() - expected) == 0


def test_the_b_file_reads_the_triangle_by_rows(entry_of, small_site):
    entry = entry_of("#, ##", 2, by="##")
    lines = numbers_of((small_site / entry.id / f"b{entry.id}.txt").read_text())
    # OEIS A046741.
    assert lines[:10] == list(map(list, enumerate([1, 1, 1, 1, 4, 2, 1, 7, 11, 3])))
    assert [index for index, _ in lines] == list(range(31 * 32 // 2))
    sums = numbers_of((small_site / entry.id / f"b{entry.id}-sums.txt").read_text())
    assert sums == list(map(list, enumerate(entry.terms)))
    assert f"%S {entry.id} 1,1,1,1,4,2," in as_oeis(entry, {}) and "nonn,tabf" in as_oeis(entry, {})


def test_a_row_keeps_its_zeros_and_an_empty_one_is_a_0():
    entry = tilebook.derive("##", 1, by="all")
    assert [count for _, count in numbers_of(as_bfile(entry))[:8]] == [1, 0, 0, 1, 0, 0, 0, 1]


def test_the_database_holds_the_rows(triangles, small_database):
    for entry in triangles:
        query = f"SELECT k, value FROM by_number_term WHERE sequence_id = '{entry.id}' AND n = 3"
        stored = {row["k"]: int(row["value"]) for row in tilebook.sql(query, small_database)}
        assert +Counter(stored) == naive_row(entry.family, 3)


def test_verify_finds_a_changed_triangle_whose_sums_are_right(triangles):
    for entry in triangles:
        rows = list(entry.by_number.rows)
        rows[3] = (rows[3][0] + 1, *rows[3][1:-1], rows[3][-1] - 1)
        changes = [{"rows": tuple(rows)}, {"numerator": ((1,), (1, -1)), "denominator": ((1,),)}]
        for change in changes:
            with pytest.raises(Disagreement):
                check_entry(replace(entry, by_number=replace(entry.by_number, **change)), Limits())


def test_a_total_is_never_called_a_number_of_tilings(entry_of, page_at):
    page = page_at(entry_of("#, ##", 2, by="##", counting="total").id)
    assert "One of the tilings" in words(page.figcaption) and "number of tilings" not in words(page.article)
    captions = words(section(page, "tilings"))
    assert "All 7 tilings of the 2 × 2 board. The total number of dominoes is a(2) = 8." in captions


@pytest.mark.parametrize(
    "tiles, height, sentence",
    [
        ("#, ##=2", 1, "For every n >= 2, a(n) is a polynomial in n, of degree 2."),
        ("#=2, ##", 1, "For every even n >= 0, a(n) is a polynomial in n, of degree 2."),
        ("#=0..1, ##", 1, "For every n >= 0, a(n) is a polynomial in n of degree 1 whose coefficients"),
        ("#", 1, "For every n >= 0, a(n) is constant."),
        ("##=3", 2, "The sequence is finite: a(3) = 3, and every other term is 0."),
        ("##=0..3", 2, "The sequence is finite: a(n) = 0 for every n > 3."),
        ("###=1", 2, "Every term is 0."),
    ],
)
def test_a_polynomial_or_finite_sequence_is_called_so(tiles, height, sentence):
    entry = tilebook.derive(tiles, height)
    assert kind_of_sequence(entry).startswith(sentence)
    assert words(parsed(standalone_page(entry)).find(id="kind")).startswith(sentence.replace(">=", "≥"))
    assert sentence in " ".join(as_text(entry).split())


def test_an_exponential_sequence_is_not():
    assert kind_of_sequence(tilebook.derive("#=1.., ##", 1)) == ""


def test_the_parts_of_a_tile_with_a_gap_are_shown_to_belong_together():
    tiling = tilebook.draw("#-#", 1, length=4)
    assert tiling_lines(tiling)[1] == "│ A │ B │ A │ B │"
    arcs = [path["d"] for path in parsed(tiling_svg(tiling)).select(".tb-tie") if "Q" in path["d"]]
    assert [re.sub(r"Q\S+ \S+", "", arc) for arc in arcs] == ["M0.5 0.5 2.5 0.5", "M1.5 0.5 3.5 0.5"]


@pytest.mark.parametrize(
    "words",
    [
        *[
            "gaps box",
            "gaps torus by",
            "gaps cylinder",
            "gaps shape tatami",
            "ranges maximal",
            "maximal colours",
        ],
        *["ranges total", "ranges cylinder by", "quantities by moebius", "quantities by up-to-rotation"],
    ],
)
def test_every_kind_gets_a_page_and_a_text(words):
    families = (family_with(words, seed) for seed in range(200))
    for family in [f for f in families if f.grid.section <= 2 and f.longest <= 3][:3]:
        entry = tilebook.derive(family)
        page = parsed(standalone_page(entry))
        assert bool(page.find(id="by-number")) == family.splits == ("By number" in as_text(entry))
        assert len(section(page, "definition").select("svg")) >= len(family.tiles)
