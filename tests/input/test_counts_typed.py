"""Quantities, gaps, ranges and --by as people type them, and as Tilebook names them."""

from dataclasses import replace

import pytest

import tilebook
from engine.random_families import family_with
from tilebook import BadInput, Family, parse_family
from tilebook.family.names.naming import family_name, series_name
from tilebook.family.parsing import parse_series_name
from tilebook.publishing.typesetting.sentences import tile_label


@pytest.mark.parametrize(
    "typed, pictures",
    [
        ("##=4", "##=4"),
        ("domino = 4", "##=4"),
        ("exactly four dominoes", "##=4"),
        ("##*3=4", "##*3=4"),
        ("#=0..2, ##", "#=0..2 ##"),
        ("at most 2 monominoes and dominoes", "#=0..2 ##"),
        ("#=1..", "#=1.."),
        ("#=0..", "#"),
        ("#=1,000", "#=1000"),
        ("trominoes=1", "###=1 #./##=1"),
        ("#/-/#", "#-#"),
        ("#-/-#", "-#/#-"),
        ("1x1..3", "# ## ###"),
        ("bars", "1x1.."),
        ("3..x1", "1x3.."),
        ("rectangles, domino", "1..x1.."),
        ("Squares", "squares"),
    ],
)
def test_spellings(typed, pictures):
    assert parse_family(typed, 2).pictures == pictures.split()


@pytest.mark.parametrize(
    "tiles, options, causes",
    [
        ("#.#", {}, ["disconnected", "#-#"]),
        ("#=3..1", {}, ["reversed"]),
        ("1x4..2", {}, ["reversed"]),
        ("1x0..2", {}, ["side of 0"]),
        ("##=", {}, ["no quantity"]),
        ("##=-1", {}, ["no quantity"]),
        ("##=4*3", {}, ["colours before the quantity"]),
        ("##=1, ##=2", {}, ["##", "quantit"]),
        ("##=1, domino=1", {}, ["given 2 times"]),
        ("exactly two trominoes", {}, ["each tile of a set"]),
        ("bars=2", {}, ["open range", "quantity"]),
        ("bars", {"board": "ring"}, ["open range", "ring"]),
        ("bars", {"depth": 2}, ["open range", "depth"]),
        ("bars", {"counting": "incongruent"}, ["open range", "incongruent"]),
        ("#, ##", {"by": "###"}, ["###", "not among the tiles"]),
        ("#, ##", {"by": "domnio"}, ["--by", "Did you mean"]),
        ("#, ##", {"counting": "total"}, ["total", "--by"]),
        ("##", {"rule": "maximal"}, ["maximal", "monomino"]),
        ("#, ##", {"rule": "maximal", "board": "torus"}, ["maximal", "torus"]),
        ("#, ##", {"rule": "maximal", "counting": "up-to-reversal"}, ["maximal", "up-to-reversal"]),
        ("##", {"counting": "fault-free", "board": "cylinder"}, ["fault-free", "cylinder"]),
        ("##", {"counting": "up-to-rotation", "depth": 2}, ["up-to-rotation", "box"]),
        (
            "L-tetromino",
            {"counting": "up-to-reversal", "orientation": "one-sided"},
            ["reversal", "one-sided"],
        ),
    ],
)
def test_a_refusal_names_the_cause(tiles, options, causes):
    with pytest.raises(BadInput) as refusal:
        parse_family(tiles, 2, **options)
    assert [cause for cause in causes if cause not in str(refusal.value)] == []


@pytest.mark.parametrize(
    "tiles, options, name",
    [
        ("#, ##=4", {}, "Tilings of a 3 x n board with monominoes and exactly four dominoes"),
        ("pentominoes=1", {}, "Tilings of a 3 x n board with exactly one each of all pentominoes"),
        ("rectangles", {}, "Tilings of a 3 x n board with rectangles of any size"),
        ("##", {"counting": "fault-free"}, "Fault-free tilings of a 3 x n board with dominoes"),
        ("##", {"counting": "up-to-reversal"}, "Tilings of a 3 x n board with dominoes, up to reversal"),
        ("bars", {"by": "##"}, "Tilings of a 3 x n board with bars of any length, by number of dominoes"),
        (
            "squares",
            {"by": "all", "counting": "total"},
            "Total number of tiles in the tilings of a 3 x n board with squares of any size",
        ),
    ],
)
def test_names(tiles, options, name):
    assert family_name(parse_family(tiles, 3, **options)) == name


@pytest.mark.parametrize(
    "words",
    ["quantities colours", "gaps quantities", "ranges colours", "ranges by", "gaps total", "maximal by"],
)
def test_names_and_keys_are_read_back(words):
    for family in (family_with(words, seed) for seed in range(60)):
        assert parse_series_name(series_name(family)) == replace(family, height=1)
        assert Family.from_key(family.key) == Family.from_json(family.to_json()) == family
        for tile in family.tiles:
            assert parse_family(tile_label(tile, family), 1, orientation=family.orientation).tiles == (tile,)


def test_by_is_the_same_however_it_is_said():
    spellings = ["all", ["#", "##"], ["domino", "Monomer"], "#, ##", ["ALL", "#"]]
    assert {parse_family("#, ##", 2, by=by).by for by in spellings} == {("all",)}


def test_the_commands_print_rows_without_their_zeros(run):
    family = ["--tile", "#", "--tile", "##", "--height", 2, "--by", "monomino"]
    assert run("count", *family, "--length", 2).stdout == "0 2\n2 4\n4 1\n"
    assert run("terms", *family, "--to", 1).stdout == "0 0 1\n1 0 1\n1 2 1\n"
    assert run("count", *family, "--length", 2, "--counting", "total").stdout == "12\n"
    assert tilebook.count("#, ##", 2, length=2, by="#", mod=3) == {0: 2, 2: 1, 4: 1}
