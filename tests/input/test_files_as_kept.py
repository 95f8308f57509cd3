"""Boards and pieces as other programs save them, and the warnings where the likely meaning is another."""

import pytest

import tilebook
from tilebook import BadInput, parse_family
from tilebook.catalogue import load_catalogue
from tilebook.counting.naive import naive_count

L_SHAPE = "###/#../#.."
PIECES = "0:\n##\n#.\n\n1:\n##\n##\n\n2:\n#\n"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "file.txt").write_text(text, encoding="utf-8")
        return f"@{tmp_path / 'file.txt'}"

    return save


@pytest.mark.parametrize(
    "text",
    [
        *["X\tX\tX\nX\t\t\nX\t\t\n", "#,#,#\n#,.,.\n#,.,.", '"X";"X";"X"\r\n"X";;\r\n"X";;\r\n;;\r\n'],
        *["1,1,1\n1,0,0\n1,0,0\n", "1, 1, 1\n1,,\n1,,", "1.0 1.0 1.0\n1.0 0.0 0.0\n1.0 0.0 0.0"],
        *["# The floor\n###\n#..  // a wall\n#..\n", "3 3\n###\n#..\n#..\n", "0,0\n0,1\n0,2\n1,0\n2,0\n"],
    ],
)
def test_a_grid_in_any_spelling(text, saved, caplog):
    assert parse_family("domino", shape=saved(text)).shape == L_SHAPE
    assert caplog.messages == []


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        *(
            (text, L_SHAPE)
            for text in ["# # #\n# . .\n# . .", "X X X/X/X", "X X X / X . . / X . .", "#  #  #\n#\n#"]
        ),
        ("X X X\nX   X\nX X X", "###/#.#/###"),
        (". (#)/# (#)", ".(#)/#(#)"),
    ],
)
def test_spaces_between_all_cells_are_spacing(text, shape, caplog):
    assert parse_family("domino", shape=text).shape == shape
    [note] = caplog.messages
    assert "read as spacing" in note


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *[("...\n.##\n.##", "."), ("ooo\no\no", "o"), ("o o o\no x #\no - -", "o"), ("000\n011\n012", 0)],
        *[("#####\n#   #\n# ###\n# ###\n#####", " "), ("0 0 0\n0 -1 -1\n0 10 7", "0")],
        *[("in,in,in\nin,out,\nin,out,out", "in"), ([[2, 2, 2], [2, 0, 1], [2, 1, 0]], 2)],
        ("[[0, 0, 0], [0, 1, 1], [0, 1, 1]]", "0"),
    ],
)
def test_the_mark_of_a_cell(text, cell, warnings):
    assert parse_family("domino", shape=text, cell=cell).shape == L_SHAPE
    assert warnings() == []


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("#..#/..../..../#..#", "in 4 pieces. If they were meant as walls, --cell . reads the dots"),
        ("..../.#../....", "most of the shape's picture is empty"),
        ("#####\n#   #\n#####", "--cell ' ' reads the spaces"),
        ("1 0 0\n0 0 0\n0 0 1", "--cell 0 reads the zeros"),
    ],
)
def test_marks_that_look_like_walls(text, doubt, warnings):
    parse_family("domino", shape=text)
    [warning] = warnings()
    assert doubt in warning


@pytest.mark.parametrize("shape", ["###/#.#/###", ".##./####/####/.##.", "(#)#/(.)#", "#\n#\n#\n####"])
def test_plain_shapes_get_no_warning(shape, caplog):
    parse_family("domino", shape=shape)
    assert caplog.messages == []


@pytest.mark.parametrize(
    "text",
    [
        PIECES,
        "# Three pieces\r\n\r\nL:\r\nLL\r\nL\r\nO:\r\nOO\r\nOO\r\n// the last\r\ndot: #\r\n",
        "1 1\n1 0\n\n1 1\n1 1\n\n1\n",
        "X,X\nX,\n,\nX,X\nX,X\n,\nX,\n",
        "# 1\n# #\n#\n\n# 2\n# #\n# #\n\n#\n",
        "##/#.\n2x2\nmonomino\n",
        "[[1, 1, 0],\n [1, 0, 0]]\n\n[[1, 1], [1, 1]]\n\n[[1]]",
    ],
)
def test_a_file_of_tiles(text, saved):
    assert tilebook.count(saved(text), 2, each=1, length=4) == 8


def test_each_leaves_a_quantity_that_was_typed_and_adds_up_copies(caplog):
    family = parse_family("#=0.., ##=2, ###, #./##, .#/##", 2, each="0..1")
    assert family.pictures == ["#", "##=2", "###=0..1", "#./##=0..2"]
    assert "given 2 times" in caplog.text


def test_a_catalogue_reads_them_beside_itself(tmp_path):
    (tmp_path / "pieces.txt").write_text(PIECES)
    (tmp_path / "mine.toml").write_text(
        '[[family]]\ntiles = "@pieces.txt"\neach = 1\nshape = "o(o)/x(o)"\ncell = "o"\n'
    )
    [listing] = load_catalogue(tmp_path / "mine.toml").listings
    assert listing.family == parse_family("#=1, #./##=1, 2x2=1", shape="#(#)/.(#)")


@pytest.mark.parametrize(
    ("tiles", "same"),
    [
        ("111/010=1", "###/.#.=1"),
        ("111/010*2, 11/10", "###/.#.*2, ##/#."),
        ("[(0, 0), (0, 1)]", "##"),
        ("1x2 or 2x2", "##, 2x2"),
        ("squares of side 1, 2 or 3", "1x1, 2x2, 3x3"),
        ("X X X/. X .", "###/.#."),
        ("X\tX\nX\t", "##/#."),
    ],
)
def test_more_spellings_of_tiles(tiles, same):
    assert parse_family(tiles, 2, orientation="fixed") == parse_family(same, 2, orientation="fixed")


@pytest.mark.parametrize(
    ("tiles", "options", "cause"),
    [
        ("##", {"shape": "ooo\no o\nooo"}, "--cell o"),
        ("##", {"shape": "1,1,1\n1,n/a,1"}, "Row 2 of the grid has 'n/a'"),
        ("##", {"shape": "Our floor\nooo\nooo", "cell": "o"}, "looks like words"),
        ("##", {"shape": "###", "cell": "o"}, "is not in it"),
        ("##", {"shape": "###", "cell": "/"}, "cannot be the mark"),
        ("##", {"height": 2, "cell": "."}, "needs --shape"),
        ("##", {"height": 2, "each": "one"}, "no quantity"),
        ("bars", {"height": 2, "each": 1}, "open range"),
        ("##=2 or #=1", {"height": 2}, "cannot offer a choice"),
        ("1x2 or", {"height": 2}, "no tile on one side"),
        ("@missing.txt", {"height": 2}, "cannot be read"),
    ],
)
def test_refusals(tiles, options, cause):
    with pytest.raises(BadInput, match=cause):
        parse_family(tiles, **options)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("\n// nothing\n", "no tile"), ("##\n\n#?\n", "line 3"), ("##\n\n4x4: 1 1 1\n", "line 3")],
)
def test_a_faulty_file_of_tiles(text, cause, saved):
    with pytest.raises(BadInput, match=cause):
        parse_family(saved(text), 2)


@pytest.mark.parametrize(
    ("tiles", "by", "is_doubted"),
    [
        ("#, domino", "#/#", True),
        ("#, 2x1", "1x2", True),
        ("#, ##", "##", False),
        ("#, #/#", "domino", False),
    ],
)
def test_a_direction_in_by(tiles, by, is_doubted, warnings):
    parse_family(tiles, 2, by=by)
    doubts = ["both directions" in w and "--orientation fixed" in w for w in warnings()]
    assert doubts == ([True] if is_doubted else [])


def test_the_command_warns_a_script_too(run, tmp_path):
    (tmp_path / "board.txt").write_text("* . . *\n. . . .\n. . . .\n* . . *\n")
    (tmp_path / "pieces.txt").write_text(PIECES)
    board, strip = ["--tile", "domino", "--shape", "@board.txt"], ["--height", 2, "--length", 4]
    for arguments, count, words in [
        (board, "0\n", "--cell ."),
        ([*board, "--cell", "."], "8\n", "spacing"),
        (
            ["--tile", "@pieces.txt", *strip],
            f"{naive_count(parse_family('#, 2x2, #./##', 2), 4)}\n",
            "--each 1",
        ),
    ]:
        result = run("count", *arguments)
        assert result.stdout == count and words in result.stderr
    result = run("count", "--tile", "@pieces.txt", "--each", 1, *strip)
    assert (result.stdout, result.stderr) == ("8\n", "")
