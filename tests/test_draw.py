"""`tilebook draw`."""

import os
from xml.etree import ElementTree

import pytest

import tilebook
from tilebook.publishing.drawing.characters import tiling_lines


def test_a_seed_gives_the_same_tiling_again_and_no_seed_gives_another(run):
    arguments = ["draw", "--tile", "domino", "--height", 6, "--length", 40]
    first, again, other, unseeded, another = (
        run(*arguments, *seed).stdout for seed in (["--seed", 1], ["--seed", 1], ["--seed", 2], [], [])
    )
    assert first == again and len({first, other, unseeded, another}) == 4
    assert first.splitlines()[:-1] == tiling_lines(tilebook.draw("domino", 6, length=40, seed=1))
    assert len(first.splitlines()[0]) == 3 * 40 + 1


def test_a_board_with_no_tiling_says_so_and_writes_nothing(run, tmp_path):
    result = run("draw", "--tile", "domino", "--shape", ".###/####/####/###.", "--svg", "none.svg")
    assert result.stdout == "There is no tiling of the region.\n"
    assert list(tmp_path.iterdir()) == []
    assert tilebook.draw("domino", 7, length=10, rule="tatami") is None
    assert tilebook.draw("domino", 3, length=5, board="torus") is None
    assert tilebook.draw("domino", 2, length=0, counting="indivisible") is None


@pytest.mark.parametrize(
    "board",
    [
        "--height 3 --length 6 --board klein",
        "--height 2 --depth 2 --length 3",
        "--shape 2x2",
        "--height 2 --length 0",
    ],
)
def test_the_svg_is_a_file_that_stands_alone(board, run, tmp_path):
    assert run("draw", "--tile", "domino", *board.split(), "--svg", "one.svg").stdout == ""
    assert ElementTree.parse(tmp_path / "one.svg").getroot().tag == "{http://www.w3.org/2000/svg}svg"


def test_seams_layers_and_holes_in_characters():
    def only(tiles, height=None, length=None, **options):
        assert tilebook.count(tiles, height, length=length, **options) == 1
        return tiling_lines(tilebook.draw(tiles, height, length=length, **options))

    assert only("##", 1, 1, depth=2) == [
        "layer 1 of 2",
        "┌───┐",
        "│ • │",
        "└───┘",
        "layer 2 of 2",
        "┌───┐",
        "│ o │",
        "└───┘",
    ]
    assert only("#", shape="#.#") == ["┌───┐   ┌───┐", "│   │░░░│   │", "└───┘   └───┘"]
    twisted = tilebook.Tiling(
        tilebook.parse_family("##", 2, board="moebius", orientation="fixed"),
        1,
        (tilebook.family.Piece(0, 0, 0),),
    )
    assert tiling_lines(twisted) == ["  ┌───╴", "↓ │ A   ↑", "  └───┐", "↓   A │ ↑", "  ╶───┘"]


def test_a_terminal_without_box_characters_gets_ascii(run):
    arguments = [
        "draw",
        "--tile",
        "1x1x2",
        "--height",
        "2",
        "--depth",
        "2",
        "--length",
        "3",
        "--board",
        "torus",
    ]
    printed = run(*arguments, env=os.environ | {"PYTHONIOENCODING": "ascii"}).stdout
    assert "+---" in printed and "\\" not in printed


@pytest.mark.parametrize(
    "height, length, options",
    [(300, 3, {}), (40, 2, {"board": "moebius"}), (2, 3000, {"board": "ring"}), (2, 2, {"depth": 200})],
)
def test_a_tall_or_long_board_is_drawn(height, length, options):
    tiling = tilebook.draw("#, ##", height, length=length, seed=1, **options)
    assert len(tiling.owners()) == height * length * options.get("depth", 1)


def test_the_last_tilings_are_not_lost_to_floats():
    """The long bar has the odds of 1 in 10^441 beside the dominoes, but an odd length needs it."""
    family = tilebook.parse_family("1x2*1000000000, 1x99", 1)
    assert sum(piece.pose == 2 for piece in tilebook.draw(family, length=99, seed=1).pieces) == 1
    assert tilebook.draw(family, length=97) is None
