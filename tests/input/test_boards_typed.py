"""Shapes, bricks, polycubes and joined boards as people type them, and their names."""

import codecs
import random
from dataclasses import replace

import numpy as np
import pytest

import tilebook
from engine.random_families import family_on
from tilebook import BadInput, Family, Tile, TooLarge, parse_family
from tilebook.catalogue import load_catalogue
from tilebook.family import OPTIONS
from tilebook.family.names.naming import family_name, family_tiles_name, series_name
from tilebook.family.polyominoes import polyominoes

NOTCHED = ".(#)./#(#)#/#(#)."


@pytest.mark.parametrize(
    "typed, picture",
    [
        (NOTCHED, NOTCHED),
        (".(#)/#(#)#/#(#)", NOTCHED),
        ("_(x)_/x(x)x/x(x)_", NOTCHED),
        ("  .(#). / #(#)# / #(#). ", NOTCHED),
        ("\n    .(#)\n    #(#)#\n    #(#)\n", NOTCHED),
        (" (■)\n■(■)■\n■(■)", NOTCHED),
        ("．（＃）/＃（＃）＃/＃（＃）", NOTCHED),
        ("..(.)../..(#)../.#(#)#./.#(#)..", NOTCHED),
        ([".(#)", "#(#)#", "#(#)"], NOTCHED),
        ("#(#)\n\n#(#)", "#(#)/.(.)/#(#)"),
        ("###\n# #\n##", "###/#.#/##."),
        ("#.#", "#.#"),
        ("2x3", "###/###"),
        ("L-tromino", "#./##"),
        ("111/101", "###/#.#"),
        ("[(0,0), (0,2), (1,1)]", "#.#/.#."),
        ([[1, 1, 1], [1, 0, 1]], "###/#.#"),
        (np.array([[1, 1, 1], [1, 0, 1]]), "###/#.#"),
        (Tile.from_picture("#./##"), "#./##"),
    ],
    ids=repr,
)
def test_spellings_of_a_shape(typed, picture):
    family = parse_family("domino", shape=typed)
    assert (family.shape, family.height) == (picture, picture.count("/") + 1)
    assert Family.from_json({"tiles": ["##"], "shape": picture}) == family


@pytest.mark.parametrize(
    "content",
    [
        b".(#)\r\n#(#)#\r\n#(#)\r\n",
        b".(#)\r#(#)#\r#(#)",
        codecs.BOM_UTF8 + b".(#)  \n#(#)#\t\n#(#) \n\n\n",
        " (#)\r\n#(#)#\r\n#(#)\r\n".encode("utf-16"),
        b"\n\n\t.(#)\n\t#(#)#\n\t#(#)\n",
    ],
    ids=repr,
)
def test_a_shape_in_a_file_as_editors_save_it(content, tmp_path):
    (tmp_path / "my floor.txt").write_bytes(content)
    for given in (f"@{tmp_path}/my floor.txt", tmp_path / "my floor.txt"):
        assert parse_family("domino", shape=given).shape == NOTCHED


@pytest.mark.parametrize(
    "shape, cause",
    [
        ("#(#/#(#)", "Row 1 .* unbalanced parentheses"),
        ("#(#)/##)", "Row 2 .* unbalanced parentheses"),
        ("#((#))/#((#))", "unbalanced parentheses"),
        (")#(", "unbalanced parentheses"),
        ("#(#)/#(##)", "repeated parts of different widths: 1 in row 1 and 2 in row 2"),
        ("#(#)/(#)", "parts before the parentheses of different widths"),
        ("#(#)/##", "Row 2 .* has no parentheses, and row 1 has"),
        ("(#)#(#)", "several repeated parts"),
        ("#()/#()", "nothing between its parentheses"),
        ("#(.)/#(.)", "repeated part of the shape has no cell"),
        ("", "empty"),
        (".../...", "empty"),
        ("#o#", "has 'O' in it"),
        ("##|##", "one layer"),
        ("2x2x2", "one layer"),
        ("trominoes", "several tiles"),
        ("hexagon", "not a shape"),
        ("## / #", "ambiguous"),
        ("[[0,1],[1,1]]", "ambiguous"),
        ("@no such file", "cannot be read"),
        ("@", "cannot be read"),
        (7, "not as int"),
        ("#" * 2000 + "/" * 2000 + "#", "too large"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_faulty_shape_is_refused_with_its_cause(shape, cause):
    with pytest.raises(BadInput, match=cause):
        parse_family("domino", shape=shape)


def test_a_fault_in_a_file_names_the_file(tmp_path):
    for content, cause in [(b"#(#\n#(#)\n", "Row 1"), ("#·#".encode("cp1252"), "not in UTF-8")]:
        (tmp_path / "floor").write_bytes(content)
        with pytest.raises(BadInput, match=f"floor: .*{cause}"):
            parse_family("domino", shape=tmp_path / "floor")


def test_noise_gives_a_shape_or_a_message():
    rng, read = random.Random(4), 0
    marks = [*"####...(())//  \n\rXx01,[]|*@\t\0·", "(#)", "(#)", "by"]
    for _ in range(4000):
        try:
            family = parse_family("#", shape="".join(rng.choices(marks, k=rng.randint(0, 9))))
        except BadInput:
            continue
        assert Family.from_key(family.key) == Family.from_json(family.to_json()) == family
        read += 1
    assert read > 100


@pytest.mark.parametrize(
    "typed, picture",
    [
        ("1x1x2", "#|#"),
        ("2 × 1 × 1 bricks", "#/#"),
        ("1 by 2 by 2*3", "##|##*3"),
        ("2x2x2 cube", "##/##|##/##"),
        ("unit cubes", "#"),
        ("##/#.|#./..", "##/#.|#./.."),
        ("XX/X | X", "##/#.|#./.."),
        ("##\n#.\n|\n#.\n..", "##/#.|#./.."),
        ("XX | X\nX  | ", "##/#.|#./.."),
        ("##|#.\n#.|..", "##/#.|#./.."),
        ("[(0,0,0), (0,1,0), (1,0,0), (0,0,1)]", "##/#.|#./.."),
        ([(5, 5, 5), (5, 5, 6)], "#|#"),
    ],
    ids=repr,
)
def test_spellings_of_a_tile_in_a_box(typed, picture):
    assert parse_family(typed, 2, depth=2, orientation="fixed").pictures == [picture]


def test_polycubes_are_as_many_as_is_known():
    # OEIS A038119, A000162 and A001931.
    counts = [[len(polyominoes(size, way, True)) for size in range(1, 6)] for way in OPTIONS["orientation"]]
    assert counts == [[1, 1, 2, 7, 23], [1, 1, 2, 8, 29], [1, 3, 15, 86, 534]]


def test_a_screw_has_a_mirror_image_and_a_flat_tile_has_none():
    def positions(tile, orientation):
        return len(parse_family(tile, 3, depth=3, orientation=orientation).poses)

    assert [positions("##/#.|../#.", way) for way in OPTIONS["orientation"]] == [24, 12, 1]
    assert [positions("L-tetromino", way) for way in OPTIONS["orientation"]] == [24, 24, 1]


def test_two_spellings_of_one_board_are_one_family():
    assert (
        parse_family("1x1x2", 3, depth=1) == parse_family("##", shape="(#)/(#)/(#)") == parse_family("##", 3)
    )
    assert parse_family("1x1x2", 2, depth=2) == parse_family("domino", 2, depth="2")
    for word, board in [("Möbius", "moebius"), ("moebius strip", "moebius"), ("Klein bottle", "klein")]:
        assert parse_family("##", 2, board=word).board == board
    turned_over = parse_family("L-tetromino", 4, depth=1, orientation="one-sided")
    assert tilebook.terms(turned_over, to=8) == tilebook.terms("L-tetromino", 4, to=8)


@pytest.mark.parametrize(
    "tiles, options, cause",
    [
        ("##", {"shape": "(#)/(#)#", "height": 2}, "shape and a height"),
        ("##", {"shape": "(#)/(#)#", "board": "ring"}, "shape does not combine with the board ring"),
        ("##", {"shape": "(#)/(#)#", "counting": "indivisible"}, "indivisible .* not for a shape"),
        ("##", {"shape": "##", "counting": "incongruent"}, "incongruent .* not for a region"),
        ("##", {"height": 2, "board": "torus", "counting": "indivisible"}, "indivisible .* not for a torus"),
        ("##", {"height": 2, "depth": 2, "counting": "incongruent"}, "incongruent .* not for a box"),
        ("##", {"height": 2, "depth": 2, "rule": "tatami"}, "tatami .* not for a box"),
        ("##", {"height": 2, "depth": 0}, "depth must be at least 1"),
        ("1x1x2", {"height": 2}, "2 layers, and the board is flat"),
        ("1x0x2", {"height": 2, "depth": 2}, "is empty"),
        ("1x1.5x2", {"height": 2, "depth": 2}, "not written as a whole number"),
        ("1x1x2 cube", {"height": 2, "depth": 2}, "no word for a brick"),
        ("#|.#", {"height": 2, "depth": 2}, "disconnected"),
        ("tetracube", {"height": 2, "depth": 2}, "ambiguous"),
        ("[(0,1,0), (1,1,0)]", {"height": 2, "depth": 2}, "ambiguous"),
        ("#./##", {"height": 2, "board": "moebius", "orientation": "fixed"}, "upside down, .* Add ##/#\\."),
        ("S-tetromino", {"height": 2, "board": "klein", "orientation": "one-sided"}, "klein .* one-sided"),
        ("#./##, ##/#.*2", {"height": 2, "board": "moebius", "orientation": "fixed"}, "upside down"),
        ("##", {}, "height is missing"),
    ],
    ids=str,
)
def test_what_does_not_combine_is_refused_with_its_cause(tiles, options, cause):
    with pytest.raises(BadInput, match=cause):
        parse_family(tiles, **options)


def test_a_region_has_no_length_and_any_other_board_needs_one():
    for call in (tilebook.derive, lambda family: tilebook.terms(family, to=3)):
        with pytest.raises(BadInput, match="one region"):
            call(parse_family("domino", shape="2x2"))
    for call in (tilebook.count, tilebook.draw):
        with pytest.raises(BadInput, match="length does not combine"):
            call("domino", shape="2x2", length=2)
        with pytest.raises(BadInput, match="length is missing"):
            call("domino", shape="#(#)")


@pytest.mark.parametrize(
    "tiles, options, name",
    [
        ("#, ##", {"height": 1, "board": "ring"}, "a bracelet of length n with squares and dominoes"),
        ("##", {"height": 8, "board": "torus"}, "an 8 x n torus with dominoes"),
        ("##", {"height": 2, "board": "klein"}, "a 2 x n Klein bottle with dominoes"),
        ("1x1x2", {"height": 3, "depth": 3}, "a 3 x 3 x n box with 1 x 1 x 2 bricks"),
        ("cube, tetracubes", {"height": 2, "depth": 2}, "a 2 x 2 x n box with unit cubes and all tetracubes"),
        (
            "#./##",
            {"height": 4, "depth": 2, "board": "cylinder"},
            "a 4 x n cylinder of depth 2 with L-trominoes",
        ),
        ("##", {"shape": ".(#)/#(#)/#(#)"}, "a 3 x (n + 1) board without its top left corner, with dominoes"),
        ("##", {"shape": "#(.#)/#(##)"}, "a 2 x (2n + 1) board of shape #(.#)/#(##) with dominoes"),
    ],
    ids=str,
)
def test_names(tiles, options, name):
    assert family_name(parse_family(tiles, **options)) == f"Tilings of {name}"


@pytest.mark.slow
def test_names_are_unique_and_their_tiles_can_be_typed_back():
    kinds = [f"{deep}{kind}" for kind in (*OPTIONS["board"], "shape") for deep in ("", "deep ")]
    families, named = {family_on(kind, seed) for kind in kinds for seed in range(150)}, {}
    shapes = (family.shape for family in families if family.shape)
    for family in families | {parse_family("#", shape=shape) for shape in shapes}:
        assert named.setdefault(family_name(family), family) == family
        assert named.setdefault(series_name(family) + " (all)", family.series_key) == family.series_key
        typed = parse_family(family_tiles_name(family), 1, orientation=family.orientation, depth=family.depth)
        assert replace(family, tiles=typed.tiles) == family == Family.from_key(family.key)


def test_a_catalogue_takes_a_depth_and_a_shape(tmp_path):
    (tmp_path / "floor.txt").write_text(".(#)\n#(#)#\n#(#)\n")
    (tmp_path / "mine.toml").write_text(
        '[[family]]\ntiles = "domino"\nshape = "@floor.txt"\n'
        '[[family]]\ntiles = "#"\nshape = [".(#)", "#(#)#", "#(#)"]\n'
        '[[sweep]]\neach_of = "tricubes"\nwith = "cube"\nheights = [2]\ndepth = 2\n'
    )
    catalogue = load_catalogue(tmp_path / "mine.toml")
    assert [listing.family for listing in catalogue.listings] == [
        *(parse_family(tile, shape=NOTCHED) for tile in ("##", "#")),
        *(parse_family(["#", tile], 2, depth=2) for tile in ("###", "#./##")),
    ]
    assert catalogue.collections[0].scope[0].endswith("corners, with dominoes.")


@pytest.mark.parametrize(
    "lines, cause",
    [
        ('shape = "##/##"', "one region"),
        ('shape = "#(#)"\nheight = 1', "shape and a height"),
        ("shape = 3", "picture in quotes"),
        ("height = 2\ndepth = [2, 3]", "one number"),
        ("height = 2\ndepth = true", "one number"),
    ],
)
def test_a_faulty_table_is_refused_with_its_place(lines, cause, tmp_path):
    (tmp_path / "mine.toml").write_text(f'[[family]]\ntiles = "domino"\n{lines}\n')
    with pytest.raises(BadInput, match=rf"mine.toml, \[\[family\]\] 1 \(line 1\): .*{cause}"):
        load_catalogue(tmp_path / "mine.toml")


@pytest.mark.parametrize(
    "call, flag",
    [
        (lambda limits: tilebook.derive("1x1x2", 5, depth=5, limits=limits), "--max-states"),
        (lambda limits: tilebook.derive("1x1x2", 60, depth=60, limits=limits), "--max-height"),
        (lambda limits: tilebook.derive("#, ##", 9, board="ring", limits=limits), "--max-states"),
        (lambda limits: tilebook.terms("#, ##", 9, board="ring", to=200, limits=limits), "--max-states"),
        (lambda limits: tilebook.count("domino", shape="18x18", limits=limits, engine=True), "--max-states"),
        (lambda limits: tilebook.derive("domino", shape="#" * 5000 + "(#)", limits=limits), "--max-height"),
        (lambda limits: tilebook.draw("domino", 2, length=10**18, limits=limits), "--max-height"),
    ],
)
def test_work_that_cannot_fit_is_refused_with_advice(call, flag):
    with pytest.raises(TooLarge, match=f"too large.*Try.*{flag}"):
        call(tilebook.Limits(max_states=12_000))
