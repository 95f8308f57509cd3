"""Tiles as people type them: every spelling gives its tile, and what is unclear is refused."""

import itertools
import random

import numpy
import pytest

from input.random_tiles import random_family, random_tile
from tilebook.errors import BadInput, TooLarge
from tilebook.family import Tile
from tilebook.family.names.vocabulary import tile_words
from tilebook.family.parsing import parse_family, parse_tiles
from tilebook.family.polyominoes import polyominoes

SPELLINGS = {
    "#": ["monomino", "monomer", "Monominoes", "unit square", "1x1", "X", "*", "1-omino"],
    "##": [
        *["2x1", "2×1", "1 X 2", "1 by 2", "1-by-2", "２×１", "1\u00a0x\u00a02", "2 x 1 dominoes"],
        *["Domino", "dominoes", "DOMINOS", "dimer", "dimers", " the domino ", "XX", "xx", "**", "#/#"],
    ],
    "###": ["1x3", "3 x 1 bars", "straight tromino", "I-tromino", "straight triominoes", "linear trimer"],
    "#./##": [
        *["L tromino", "L-tromino", "l_tromino", "L–tromino", "L triomino", "tromino L", "L-shaped tromino"],
        *["right trominoes", "#./##", "##/#", "#. / ##", "X./XX", "*./**", "Ｘ．／ＸＸ", "■□/■■"],
        *["#.\n##", "X\nXX", "*\n**", "XX\r\nX.\r\n", "\n\n   X \n   XX  \n\n", "\tXX\n\t X"],
        "..../.#../.##./....",
    ],
    "##/##": ["2x2", "2 x 2 squares", "square tetromino", "O-tetromino"],
    ".##/##.": ["S-tetromino", "Z tetromino", "tetromino S", "skew tetromino", " XX\nXX"],
    ".#./###/.#.": ["X-pentomino", "plus pentomino", " X \nXXX\n X ", "  *\n ***\n  *"],
    "##*3": [
        *["##*3", "## * 3", "domino*3", "2x1*3", "XX*3", "#\n#*3"],
        *["3-coloured dominoes", "3-colored 2 x 1", "3 colour ##", "domino, in 3 colours", "[[1], [1]]*3"],
    ],
    "##*1000": ["domino*1,000", "domino*1_000", "##*10^3", "1,000-coloured dominoes"],
    ".#./###": [
        *["[(0,0),(0,1),(0,2),(1,1)]", "{{0, 0}, {-1, 0}, {1, 0}, {0, 1}}", "(5,5) (5,6) (5,7) (6,6)"],
        *["[[1,1,1],[0,1,0]]", "((1, 1, 1), (0, 1, 0),)", "[1 1 1; 0 1 0]", "[[1 1 1]\n [0 1 0]]", "111/010"],
        *[
            "np.array([[0, 1], [1, 1], [0, 1]])",
            "0 1 0\r\n1 1 1\r\n",
            "[[[1,1,1],[0,1,0]]]",
            "T-tetromino .#./###",
        ],
    ],
}


@pytest.mark.parametrize(
    ("picture", "typed"),
    [(picture, typed) for picture, all_typed in SPELLINGS.items() for typed in all_typed],
)
def test_a_spelling_gives_the_tile_of_the_clean_form(picture, typed):
    assert parse_family(typed, 4).pictures == [picture]


@pytest.mark.parametrize(
    "typed",
    [
        ["#", "##"],
        ["dimer", "monomer"],
        "#,##",
        "monomino and domino",
        "1x1 + 2x1",
        "#; ##; #/#",
        "1x1\n1x2",
        "X\ndomino",
    ],
)
def test_several_tiles_in_any_order_are_one_family(typed):
    assert parse_family(typed, 4).pictures == ["#", "##"]


# The numbers of free, one-sided and fixed polyominoes: OEIS A000105, A000988 and A001168.
@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("trominoes", [2, 2, 6]),
        ("Triominoes", [2, 2, 6]),
        ("3-ominoes", [2, 2, 6]),
        ("tetrominos", [5, 7, 19]),
        ("all pentominoes", [12, 18, 63]),
        ("hexominoes", [35, 60, 216]),
        ("all dominoes", [1, 1, 2]),
        ("all L-tetrominoes", [1, 2, 8]),
    ],
)
def test_a_set_holds_all_that_the_orientation_tells_apart(name, counts):
    orientations = ["free", "one-sided", "fixed"]
    assert [len(parse_family(name, 4, orientation=way).tiles) for way in orientations] == counts


def test_the_twelve_letters_are_the_twelve_pentominoes():
    lettered = parse_family([f"{letter}-pentomino" for letter in "FILNPTUVWXYZ"], 5)
    assert lettered == parse_family("pentominoes", 5)


def test_one_sided_mirror_images_have_their_own_names():
    names = ["L-tetromino", "J-tetromino", "S-tetromino", "Z-tetromino", "F-pentomino", "F′ pentomino"]
    assert len(parse_family(names, 4, orientation="one-sided").tiles) == 6
    assert len(parse_family(names, 4).tiles) == 3


def test_a_fixed_size_is_rows_by_columns():
    assert parse_family("2x1", 4, orientation="fixed").pictures == ["#/#"]
    assert parse_family("1x2", 4, orientation="fixed").pictures == ["##"]


def test_every_search_word_that_reads_as_one_tile_is_that_tile():
    checked = 0
    for tile in (tile for size in range(1, 6) for tile in polyominoes(size)):
        for word in tile_words(tile):
            if " " in word or "-" in word or word[0].isdigit():
                assert parse_family(word, 1).tiles == (tile,), word
                checked += 1
    assert checked > 100


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("triomino", "several trominoes: write 'I-tromino' or 'L-tromino'"),
        ("trimers", "several trominoes"),
        ("hexomino", "write a picture"),
        ("L", "write 'L-tromino', 'L-tetromino' or 'L-pentomino'"),
        ("domnio", "Did you mean 'domino'"),
        ("L-tromnio", "Did you mean 'L-tromino'"),
        ("pentominose", "Did you mean 'pentomino"),
        ("zebra", "is not a tile. A tile is"),
        ("", "empty"),
        (" \n ", "empty"),
        ("../..", "empty"),
        ("0x3", "empty"),
        ([], "at least one tile"),
        ("#./.#", "disconnected"),
        ("X X", "disconnected"),
        ("##\n\n##", "disconnected"),
        ("2*3", "Write a rectangle with 'x'"),
        ("**3", "may be a cell or come before the number of colours"),
        ("##*", "mixes '#' and '\\*'"),
        ("#X", "mixes '#' and 'X'"),
        ("#.!##", "has '!' in it"),
        ("## / #", "if its spaces are empty cells"),
        (["#.", "##"], "Write '#./##' for one tile"),
        ("X.,XX", "the rows of one"),
        ("#\n##, domino", "on its own"),
        ("##*0", "at least 1 colour"),
        ("##*-1", "must not be negative"),
        (["##", "#/#*2"], "two numbers of colours"),
        ("2x3 square", "no word for a rectangle of that size"),
        ("1x3 domino", "no word for a rectangle of that size"),
        ("[[0,1],[1,1]]", "it is '#/#' as coordinates, and '.#/##' as a matrix"),
        ([(1, 1), (0, 1)], "it is '#/#' as coordinates, and '##/.#' as a matrix"),
        ("(2,3)", "a single cell, or the sides of a rectangle"),
        ([(1, 2)], "a single cell, or the sides of a rectangle"),
        ("[(0,0),(0,2)]", "As coordinates: The tile is disconnected.*As a matrix: It may hold only 0 and 1"),
        ("[(0,0),(0,0),(0,2)]", "A cell is given twice"),
        ("[[1,1,1],[1]]", "Its rows differ in length"),
        ("[(0,0),(0,1.5)]", "has '1.5' in it"),
        ([(0, 0), (0, 1.5)], "has '1.5' in it"),
        ("[(0,0),(0,1)", "do not pair up"),
        ("[(0,0),5]", "is not a tile"),
        ("[]", "is not a tile"),
        ("[[1,1,1]] 2", "'2' cannot follow"),
        ("1x3+", "no tile on one side of it. For that number or any greater one, write '1x3..'"),
        ("1x3+, 2x2", "no tile on one side"),
        ("+ domino", "no tile on one side"),
        ("domino and", "no tile on one side"),
        ("1x2 ++ 1x3", "no tile on one side"),
        ("4.5x1", "Scale the board and the tiles to whole numbers"),
        ("1 x 1/2 bricks", "Scale the board"),
        ("horizontal domino", "Set the orientation to fixed"),
        ("vertical L-tromino", "only a rectangle"),
        ("2-coloured domino*3", "number of colours twice"),
        ("hexomino #./##", "contradicts itself"),
        ("squares of side 3 to 1", "no run of sizes"),
        ({"monomino": 3, "domino": 2}, "colours or quantities"),
        (b"##", "as text"),
        ([2], "as text"),
        (None, "as text"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_cause(typed, cause):
    with pytest.raises(BadInput, match=cause):
        parse_family(typed, 4)


def test_a_plural_does_not_say_which_way_fixed_tiles_lie():
    with pytest.raises(BadInput, match="write 'all dominoes'"):
        parse_family("dominoes", 4, orientation="fixed")


@pytest.mark.parametrize(
    "typed",
    [
        "99999999999x99999999999",
        "#" * 100_001,
        "/" * 2000 + "." * 2000 + "#",
        "##*" + "9" * 5000,
        "bars of length 1 to 99999",
        "squares of side 999999999",
        itertools.repeat("#"),
    ],
    ids=["size", "cells", "area", "colours", "bars", "squares", "endless"],
)
def test_a_huge_tile_is_refused_in_a_short_message(typed):
    with pytest.raises(TooLarge) as refusal:
        parse_tiles(typed)
    assert len(str(refusal.value)) < 200


@pytest.mark.parametrize("height", [0, "0", -1, "-1", "", "four", "2.5", 2.5, True, "3-5", "10^19"])
def test_a_wrong_height_is_refused(height):
    with pytest.raises(BadInput, match="height"):
        parse_family("##", height)


def test_options_may_have_any_case_and_spacing():
    family = parse_family("##", " ４ ", orientation="One Sided", rule=" TATAMI", board="Cylinder")
    assert family.key == "## 4 one-sided tatami cylinder all"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"rule": "tatmi"}, "Did you mean 'tatami'"),
        ({"rule": True}, "must be any, tatami or maximal"),
        ({"rules": "any"}, "Did you mean 'rule'"),
        ({"counting": "incongruent", "board": "cylinder"}, "defined only for free tiles on a rectangle"),
    ],
)
def test_a_wrong_option_is_refused(options, cause):
    with pytest.raises(BadInput, match=cause):
        parse_family("##", 4, **options)


def drawn(rng, tile):
    """The tile in random marks, with random margins and line ends."""
    end = rng.choice(["/", "\n", "\r\n"])
    cell = rng.choice("#Xx■" if tile.colours > 1 else "#Xx*■")
    blank = rng.choice("._·" if end == "/" else "._· ")
    left, right = blank * rng.randint(0, 3), blank * rng.randint(0, 3)
    lines = [left + line.replace("#", cell).replace(".", blank) + right for line in tile.lines]
    lines = [blank * len(lines[0])] * rng.randint(0, 2) + lines + [""] * rng.randint(0, 2)
    if rng.random() < 0.5:
        lines = [line.rstrip(blank) for line in lines]
    indent = "" if end == "/" else rng.choice(["", "  ", "\t"])
    return end.join(indent + line for line in lines) + (f"*{tile.colours}" if tile.colours > 1 else "")


def test_every_drawing_of_a_tile_is_read_as_that_tile():
    rng = random.Random(1)
    for _ in range(3000):
        tile = random_tile(rng, colours=(1, 1, 2, 17))
        text = drawn(rng, tile)
        assert parse_tiles(text) == (tile,), text


def test_turning_and_reordering_tiles_keeps_the_family():
    rng = random.Random(2)
    for _ in range(500):
        family = random_family(rng, [random_tile(rng, 6, (1, 2)) for _ in range(rng.randint(1, 4))])
        typed = [rng.choice(tile.poses(family.orientation)).picture for tile in family.tiles]
        rng.shuffle(typed)
        for tiles in (typed, ", ".join(typed)):
            assert parse_family(tiles, str(family.height), **family.options, by=family.by) == family


@pytest.mark.slow
def test_noise_gives_tiles_or_a_message():
    rng = random.Random(3)
    pieces = [*"##..//**xX×,; \n\t\r-'0129²٣\0\x85\u2028ß{", "domino", "L", "tromino", "es", " and ", "all "]
    pieces += [
        *"[]()+",
        "(0,0)",
        "[1,1]",
        "2-coloured ",
        "bars of length ",
        " except ",
        "vertical ",
        " in 2 colours",
    ]
    read = 0
    for _ in range(6000):
        text = "".join(rng.choices(pieces, k=rng.randint(0, 7)))
        try:
            tiles = parse_tiles(text, rng.choice(["free", "one-sided", "fixed"]))
        except BadInput as refusal:
            assert str(refusal).isprintable(), text
        else:
            assert tiles and all(Tile.from_picture(tile.picture) == tile for tile in tiles), text
            if "#" in text and not any(map(str.isalnum, text)) and not {*"*,;"} & {*text}:
                assert [len(tile.cells) for tile in tiles] == [text.count("#")], text
            read += 1
    assert read > 200


def test_coordinates_and_matrices_give_their_tile_or_both_readings():
    rng, refused = random.Random(4), 0
    for _ in range(1000):
        tile, down = random_tile(rng), rng.choice([0, 0, -3, 7])
        pairs = [(row + down, column) for row, column in rng.sample(tile.cells, len(tile.cells))]
        matrix = [[int(mark == "#") for mark in line] for line in tile.lines]
        braces = str.maketrans("[]()", "{}{}")
        for given in (pairs, matrix):
            for typed in (given, [given], numpy.array(given), str(given), str(given).translate(braces)):
                try:
                    assert parse_tiles(typed, "fixed") == (tile,), typed
                except BadInput as refusal:
                    assert "is ambiguous" in str(refusal) and repr(tile.picture) in str(refusal), typed
                    refused += 1
    assert 0 < refused < 2000


def test_lists_and_names_go_together():
    assert parse_family("[(0,0),(0,1),(0,2)]*2, and domino + [[1]]", 1).pictures == ["#", "##", "###*2"]
    assert parse_family([Tile([(0, 0)]), "##", [(0, 0), (0, 1), (0, 2)]], 1).pictures == ["#", "##", "###"]
    assert parse_family("domino*1,100x1", 1).pictures == ["##", "#" * 100]


@pytest.mark.parametrize(
    ("typed", "offer"),
    [
        (["1x2", "1x2", "1x2"], "'1x2*3'"),
        ("1x2, 2x1", "'1x2*2'"),
        ("trominoes, L-tromino", "'#./##*2'"),
        ("##*3, ##*3", "'##*6'"),
        ("#, ##", None),
    ],
)
def test_a_repeated_tile_counts_once_with_a_warning(typed, offer, caplog):
    assert len(parse_family(typed, 2).tiles) <= 2
    assert [message.split()[-1] for message in caplog.messages] == ([f"{offer}."] if offer else [])
