"""The exported matrix, multiplied out by plain Python, gives the counts."""

import json

import pytest

import tilebook
from engine.audit import multiplied_out
from engine.random_families import family_with
from tilebook.counting.naive import naive_count


@pytest.mark.parametrize(
    "words",
    [
        "colours",
        "cylinder tatami",
        "box",
        "shape colours",
        "shape tatami",
        "shape quantities",
        "indivisible",
        "fault-free",
        "maximal",
        "gaps quantities",
        "total",
        "ranges",
    ],
)
def test_every_kind_of_family(words):
    for seed in range(5):
        family = family_with(words, seed)
        matrix = tilebook.matrix(family)
        terms = multiplied_out(matrix.entries, matrix.start, matrix.end, 9)
        assert terms == tilebook.terms(family, to=9), family.key
        assert terms[:2] == [naive_count(family, n) for n in range(2)], family.key
        assert all(row < matrix.size > column and weight > 0 for row, column, weight in matrix.entries)


def test_both_formats(run):
    family = ["--tile", "domino*999999999", "--height", 6]
    expected = tilebook.terms("domino*999999999", 6, to=6)
    matrix = json.loads(run("matrix", *family).stdout)
    assert matrix["size"] == 20 and all(isinstance(weight, str) for *_, weight in matrix["entries"])
    assert multiplied_out(matrix["entries"], matrix["start"], matrix["end"], 6) == expected

    header, *lines = [line.split() for line in run("matrix", *family, "--format", "mtx").stdout.splitlines()]
    assert header == ["%%MatrixMarket", "matrix", "coordinate", "integer", "general"]
    sizes, *entries = [list(map(int, line)) for line in lines if line[0] != "%"]
    start, end = (
        [list(map(int, line[2:])) for line in lines if line[1] == name] for name in ("start", "end")
    )
    assert sizes == [20, 20, len(entries)] and min(row for row, _, _ in entries) == 1
    assert multiplied_out(entries, start, end, 6) == expected


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"height": 2, "board": "ring"}, "the board ring"),
        ({"height": 2, "counting": "incongruent"}, "the counting incongruent"),
        ({"height": 2, "by": "domino"}, "--by"),
        ({"shape": "##/##"}, "one region"),
    ],
)
def test_what_is_not_one_product_is_refused(options, cause):
    with pytest.raises(tilebook.BadInput, match=cause):
        tilebook.matrix("#, ##", **options)
