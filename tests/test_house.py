"""The layout that docs/architecture.md describes."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

import pytest

import tilebook
from tilebook.counting.naive import SAME_CELL, naive_count
from tilebook.entry.rechecking import check_entry
from tilebook.family import OPTIONS
from tilebook.family.board import Board, Twist
from tilebook.family.boards import BOARDS
from tilebook.family.needs import Needs
from tilebook.family.rules import RULES, Rule
from tilebook.family.tile import beside
from tilebook.publishing.pages.standalone import standalone_page
from tilebook.system.resources import DOCS, PACKAGE, SITE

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
    table = re.findall(r"^\| `([a-z/]+)/` \|", (DOCS / "architecture.md").read_text("utf-8"), re.MULTILINE)
    folders = [f"tilebook.{name.replace('/', '.')}" for name in table if (PACKAGE / name).is_dir()]
    assert {folder.split(".")[1] for folder in folders} == {
        f.parent.name for f in PACKAGE.glob("*/__init__.py")
    }

    def place(module):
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


def test_only_the_witness_tests_the_name_of_a_board_a_rule_or_a_counting():
    files = [*PACKAGE.rglob("*.py"), *(SITE / "templates").glob("*.html")]
    test = re.compile(r"\.(board|rule|counting)\)? +(==|!=|in|not in) +[(\"']")
    assert [file.name for file in files if test.search(file.read_text(encoding="utf-8"))] == ["naive.py"]


def test_the_manual_shows_the_ring_as_it_is():
    manual = (DOCS / "architecture.md").read_text(encoding="utf-8")
    assert (PACKAGE / "family/boards/ring.py").read_text(encoding="utf-8") in manual
    witness = re.search(r'"ring": lambda.*', (PACKAGE / "counting/naive.py").read_text(encoding="utf-8"))
    assert witness[0] in manual


@pytest.mark.parametrize("rule", ["any", "tatami"])
def test_a_new_board_needs_one_value_and_its_witness(rule, monkeypatch):
    """A torus whose right edge moves down by one row before it is joined."""
    helix = Board(
        name="helix", rank=9, noun="helix", meaning="a shifted torus", wraps=True, seam=Twist(turn=1)
    )
    monkeypatch.setitem(BOARDS, "helix", helix)
    monkeypatch.setitem(OPTIONS, "board", (*OPTIONS["board"], "helix"))
    monkeypatch.setitem(SAME_CELL, "helix", lambda r, c, m, n: ((r + c // n) % m, c % n))

    for tiles, height in [("domino", 3), ("#, ##*2", 2), ("##, #./##", 3), ("1x3", 3)]:
        entry = tilebook.derive(tiles, height, board="helix", rule=rule)
        assert list(entry.terms[:4]) == [naive_count(entry.family, length) for length in range(4)]
        assert f"{height} x n helix" in entry.name
        check_entry(entry, tilebook.Limits())
        assert "helix" in standalone_page(entry)


def test_a_new_rule_is_one_list_of_needs(monkeypatch):
    """No two monominoes touch: of each two neighbouring cells, one belongs to a larger tile."""

    def pairs(family):
        for row, _, _ in family.grid.places([0]):
            yield from (((row - 1, 0, 0), (row, 0, 0)), ((row, -1, 0), (row, 0, 0)))

    def met_by(family, cubes):
        neighbours = ((cube, other) for cube in cubes for other in beside(cube) if len(cubes) > 1)
        return (tuple(sorted(pair)) for pair in neighbours)

    needs = Needs(pairs, met_by, "has two monominoes that touch")
    monkeypatch.setitem(RULES, "apart", Rule(name="apart", meaning="", adjective="apart", needs=(needs,)))
    monkeypatch.setitem(OPTIONS, "rule", tuple(RULES))
    # For dominoes, that is the same as leaving no room for another.
    for board in ({"height": 3}, {"height": 3, "board": "cylinder"}, {"shape": ".(#)#/#(#)."}):
        apart, maximal = (tilebook.derive("#, ##", **board, rule=rule) for rule in ("apart", "maximal"))
        assert apart.generating_function == maximal.generating_function
    assert tilebook.count("#, ##", shape="##/##", rule="apart") == 2
    # The maximal matchings of a cycle are counted by Perrin's numbers.
    assert tilebook.terms("#, ##", 1, board="ring", rule="apart", to=9)[2:] == [2, 3, 2, 5, 5, 7, 10, 12]
