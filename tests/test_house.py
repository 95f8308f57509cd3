"""The layout that docs/architecture.md describes."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter
from itertools import product
from textwrap import dedent

import pytest

import tilebook
from tilebook.counting import counter
from tilebook.counting.naive import SAME_CELL, naive_count, naive_tilings
from tilebook.entry import tileability
from tilebook.entry.rechecking import check_entry
from tilebook.family import OPTIONS
from tilebook.family.board import BOARDS, Board, Twist
from tilebook.family.options.needs import Needs
from tilebook.family.options.rules import RULES, Rule, Safe
from tilebook.publishing.pages.entries.standalone import standalone_page
from tilebook.system.resources import DOCS, PACKAGE, ROOT, SITE

MODULES = {
    ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        file.read_text(encoding="utf-8")
    )
    for file in PACKAGE.rglob("*.py")
}


def imported_by(module):
    """Wherever in the module the import stands."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.ImportFrom) and node.module in MODULES:
            paths = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (path if path in MODULES else node.module for path in paths)


def test_data_flows_one_way():
    table = re.findall(r"^\| `([a-z_/]+)/` \|", (DOCS / "architecture.md").read_text("utf-8"), re.MULTILINE)
    folders = [f"tilebook.{name.replace('/', '.')}" for name in table if (PACKAGE / name).is_dir()]
    assert {folder.split(".")[1] for folder in folders} == {
        f.parent.name for f in PACKAGE.glob("*/__init__.py")
    }

    def place(module):
        """The rooms of counting/ come before the rest of it, but for the three files that they share."""
        if re.fullmatch(r"tilebook\.counting\.(jit|bitsets|supply)", module):
            return folders.index("tilebook.counting.one_board")
        return next((i for i, folder in enumerate(folders) if f"{module}.".startswith(f"{folder}.")), None)

    for module in MODULES:
        for other in imported_by(module) if place(module) is not None else ():
            assert place(other) is None or place(other) <= place(module), (module, other)


def test_there_is_no_circle_of_imports():
    order = list(TopologicalSorter({module: set(imported_by(module)) for module in MODULES}).static_order())
    assert len(order) == len(MODULES) > 100


def test_no_two_modules_and_no_two_classes_share_a_name():
    modules = Counter(module.rpartition(".")[2] for module in MODULES)
    classes = Counter(
        node.name
        for tree in MODULES.values()
        for node in tree.body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for names in (modules, classes) for name, count in names.items() if count > 1] == []


def test_no_folder_has_more_than_twenty_modules():
    assert max(Counter(file.parent for file in PACKAGE.rglob("*.py")).values()) <= 20


@pytest.mark.parametrize("room", sorted(PACKAGE.glob("*/**/__init__.py")), ids=lambda file: file.parent.name)
def test_a_room_has_a_map_of_just_what_is_in_it(room):
    text = ast.get_docstring(ast.parse(room.read_text(encoding="utf-8")))
    inside = [path.stem for path in room.parent.iterdir() if not path.name.startswith("_")]
    assert [name for name in inside if not re.search(rf"`{name}(/|\.\w+)?`", text)] == []
    assert [name for name in re.findall(r"`(\w+\.py)`", text) if not any(PACKAGE.rglob(name))] == []


def test_the_files_that_the_manual_names_exist():
    named = {
        name for page in DOCS.glob("*.md") for name in re.findall(r"`([\w/]+\.py)`", page.read_text("utf-8"))
    }
    files = [file.as_posix() for top in (PACKAGE, SITE, ROOT / "tests") for file in top.rglob("*.py")]
    assert len(named) > 10
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []


def test_only_the_witness_tests_the_name_of_an_option():
    files = [*PACKAGE.rglob("*.py"), *(SITE / "templates").glob("*.html")]
    test = re.compile(r"(\.(board|rule|counting)|\borientation)(\.name)?\)? +(==|!=|in|not in) +[(\"']")
    assert [file.name for file in files if test.search(file.read_text(encoding="utf-8"))] == ["naive.py"]


def test_the_manual_shows_the_ring_as_it_is():
    manual = (DOCS / "architecture.md").read_text(encoding="utf-8")
    boards = (PACKAGE / "family/board.py").read_text(encoding="utf-8")
    assert dedent(re.search(r' +Board\(\s+name="ring".*?\n    \)', boards, re.DOTALL)[0]) in manual
    witness = re.search(r'"ring": lambda.*', (PACKAGE / "counting/naive.py").read_text(encoding="utf-8"))
    assert witness[0] in manual


@pytest.mark.parametrize("rule", ["any", "tatami"])
def test_a_new_board_needs_one_value_and_its_witness(rule, monkeypatch):
    """A torus whose right edge moves down by one row before it is joined."""
    helix = Board(name="helix", noun="helix", meaning="a shifted torus", wraps=True, seam=Twist(turn=1))
    monkeypatch.setitem(BOARDS, "helix", helix)
    monkeypatch.setitem(OPTIONS, "board", (*OPTIONS["board"], "helix"))
    monkeypatch.setitem(SAME_CELL, "helix", lambda r, c, m, n: ((r + c // n) % m, c % n))

    for tiles, height in [("domino", 3), ("#, ##*2", 2), ("##, #./##", 3), ("1x3", 3)]:
        entry = tilebook.derive(tiles, height, board="helix", rule=rule)
        assert list(entry.terms[:4]) == [naive_count(entry.family, length) for length in range(4)]
        assert f"{height} x n helix" in entry.name
        check_entry(entry, tilebook.Limits())
        assert "helix" in standalone_page(entry)


def add_rule(monkeypatch, neighbours, **declared):
    """No monomino has another at one of these steps: of each such pair, one cell is in a larger tile."""

    def pairs(family):
        for (row, _, _), (down, across) in product(family.grid.places([0]), neighbours):
            yield tuple(sorted([(row - down, -across, 0), (row, 0, 0)]))

    def met_by(family, cubes):
        for (row, column, _), (down, across), sign in product(
            cubes if len(cubes) > 1 else (), neighbours, (1, -1)
        ):
            yield tuple(sorted([(row, column, 0), (row + sign * down, column + sign * across, 0)]))

    needs = Needs(pairs, met_by, "has two monominoes that touch")
    rule = Rule(name="apart", meaning="", adjective="apart", needs=(needs,), **declared)
    monkeypatch.setitem(RULES, "apart", rule)
    monkeypatch.setitem(OPTIONS, "rule", tuple(RULES))
    # Families that name the rule are equal, whichever rule has that name.
    tileability._lengths_at.cache_clear()


@pytest.mark.parametrize("safe_with", [Safe.NOTHING, Safe.MIRRORS | Safe.TURNING | Safe.HALVES])
def test_a_new_rule_is_one_list_of_needs(safe_with, monkeypatch):
    add_rule(monkeypatch, [(1, 0), (0, 1)], safe_with=safe_with)
    # For dominoes, that is the same as leaving no room for another.
    for board in ({"height": 3}, {"height": 3, "board": "cylinder"}, {"shape": ".(#)#/#(#)."}):
        apart, maximal = (tilebook.derive("#, ##", **board, rule=rule) for rule in ("apart", "maximal"))
        assert apart.generating_function == maximal.generating_function
    assert tilebook.count("#, ##", shape="##/##", rule="apart") == 2
    # The maximal matchings of a cycle are counted by Perrin's numbers.
    assert tilebook.terms("#, ##", 1, board="ring", rule="apart", to=9)[2:] == [2, 3, 2, 5, 5, 7, 10, 12]


@pytest.mark.parametrize(
    ("tiles", "options", "cause"),
    [
        ("bars", {}, "open range"),
        ("#, ##", {"board": "moebius"}, "twisted board"),
        ("#, ##", {"counting": "up-to-reversal"}, "counting up-to-reversal"),
        ("#, ##", {"depth": 2}, "flat boards"),
    ],
)
def test_a_new_rule_is_refused_with_what_it_has_not_declared(tiles, options, cause, monkeypatch):
    add_rule(monkeypatch, [(1, 0), (0, 1)])
    with pytest.raises(tilebook.BadInput, match=cause):
        tilebook.terms(tiles, 1, rule="apart", to=4, **options)


@pytest.mark.parametrize("step", [(0, 1), (1, 1)])
@pytest.mark.parametrize("board", ["rectangle", "cylinder", "ring", "torus"])
def test_a_rule_that_is_not_symmetric_is_neither_turned_nor_mirrored(step, board, monkeypatch):
    add_rule(monkeypatch, [step])
    for m, n in [(4, 1), (4, 2), (3, 3), (2, 4)]:
        tilings = naive_tilings(tilebook.parse_family("#, ##, #./##", m, board=board), n)
        singles = ({one.cells(p)[0] for p in one.pieces if len(one.cells(p)) == 1} for one in tilings)
        expected = sum(
            all(SAME_CELL[board](r + step[0], c + step[1], m, n) not in cells for r, c in cells)
            for cells in singles
        )
        family = tilebook.parse_family("#, ##, #./##", m, board=board, rule="apart")
        assert tilebook.count(family, length=n) == counter.counter_for(family).terms(n)[n] == expected
