"""Quantities, gaps, ranges, rules, countings and counts by number, against what others have published."""

import json
from math import comb
from pathlib import Path

import pytest

import tilebook
from tilebook import Limits, TooLarge

# The figures come from the sources that each line names. Those of OEIS are under CC BY-SA 4.0.
PUBLISHED = list(
    map(json.loads, (Path(__file__).parents[1] / "fixtures/counts.jsonl").read_text().splitlines())
)


@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: row["source"])
def test_published_figures(row):
    if "boards" in row:
        found = [[m, n, tilebook.count(**row["family"], height=m, length=n)] for m, n, _ in row["boards"]]
    elif "values" in row:
        terms = tilebook.terms(**row["family"], to=row["values"][-1][0])
        found = [[n, terms[n]] for n, _ in row["values"]]
    else:
        rows = tilebook.terms(**row["family"], to=max(n for n, _, _ in row["by_number"]))
        found = [[n, k, rows[n].get(k, 0)] for n, k, _ in row["by_number"]]
    published = row.get("boards") or row.get("values") or row["by_number"]
    assert [[*place, str(count)] for *place, count in found] == published


def test_the_twelve_pentominoes():
    """Two solutions on 3 x 20, and 65 on the chessboard without its middle (Scott, 1958)."""
    assert tilebook.count("pentominoes=1", 3, length=20, counting="incongruent") == 2
    rows = ["#" * 8] * 3 + ["###..###"] * 2 + ["#" * 8] * 3
    assert tilebook.count("pentominoes=1", shape="/".join(rows)) == 65 * 8


def test_an_open_side_is_never_cut_off():
    """A strip is cut at any of its n - 1 inner lines, so bars of every length are used."""
    assert tilebook.count("bars", 1, length=10**18, mod=1000003) == pow(2, 10**18 - 1, 1000003)
    assert tilebook.count("bars", 1, length=300, by="all") == {k: comb(299, k - 1) for k in range(1, 301)}
    assert tilebook.terms("1x90..", 1, to=181)[88:] == [0, 0, *[1] * 90, 2, 3]


@pytest.mark.parametrize("length", [0, 3, 10**18])
@pytest.mark.parametrize("tiles", ["##=1000000000001", "##, #=1", "##=2, ###=1", "3x3=1.., ##"])
def test_a_quantity_that_cannot_be_met_gives_0(tiles, length):
    assert tilebook.count(tiles, 2, length=length) == 0


def test_a_supply_prunes_the_search():
    """With one large square there are few ragged edges, and with any number of them too many."""
    limits = Limits(max_states=30_000)
    with pytest.raises(TooLarge):
        tilebook.derive("#, ##/##", 30, limits=limits)
    assert tilebook.derive("#, ##/##=1", 30, limits=limits).terms[:5] == (0, 0, 29, 58, 87)
