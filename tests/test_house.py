"""The layout that docs/architecture.md describes."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

from tilebook.system.resources import DOCS, PACKAGE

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
