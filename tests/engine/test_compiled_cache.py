"""The cache of compiled code never changes a count. Each test runs a copy of the package, cache and all."""

import ast
import os
import re
import resource
import shutil
import subprocess

import pytest

from commands import TILEBOOK
from tilebook.system.resources import PACKAGE

CHESSBOARD = [*TILEBOOK, "count", "--tile", "domino", "--height", "8", "--length", "8", "--engine"]


def count(folder, environment=(), **options):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    env = inherited | {"PYTHONPATH": str(folder)} | dict(environment)
    result = subprocess.run(CHESSBOARD, cwd=folder, env=env, capture_output=True, text=True, **options)
    return result.stdout, result.stderr


def cached(folder):
    return {file.name: file.stat().st_mtime_ns for file in folder.rglob("*.jit")}


def smallest_files(folder, count):
    """Those that are quickest to compile again."""
    return sorted(folder.rglob("*.jit"), key=lambda file: file.stat().st_size)[:count]


@pytest.fixture(scope="module")
def warm(tmp_path_factory):
    folder = tmp_path_factory.mktemp("warm")
    shutil.copytree(PACKAGE, folder / "tilebook", ignore=shutil.ignore_patterns("__pycache__"))
    assert count(folder) == ("12988816\n", "")
    return folder


@pytest.fixture
def copy(warm, tmp_path):
    return shutil.copytree(warm, tmp_path / "copy")


def test_a_warm_cache_is_used(copy):
    before = cached(copy)
    assert count(copy) == ("12988816\n", "")
    assert cached(copy) == before and len(before) > 5


def test_an_upgrade_that_changes_a_constant_in_another_file(copy):
    """The passes of compiling.py hold these slots as constants, and that file does not change."""
    kernel, before = copy / "tilebook/counting/additions/kernel.py", cached(copy)
    source = kernel.read_text()
    assert " FIRST_REGISTER = range(8)" in source
    kernel.write_text(source.replace(" FIRST_REGISTER = range(8)", " _, FIRST_REGISTER = range(9)"))
    assert count(copy) == ("12988816\n", "")
    assert len(cached(copy)) == len(before) and cached(copy).keys().isdisjoint(before)


def test_an_edit_outside_the_engine_compiles_nothing(copy):
    naming, before = copy / "tilebook/family/names/naming.py", cached(copy)
    naming.write_text(naming.read_text().replace('"""', '"""Edited. ', 1))
    assert count(copy) == ("12988816\n", "")
    assert cached(copy) == before


def test_compiled_code_uses_nothing_that_its_cache_is_not_keyed_on():
    checked = 0
    for file in PACKAGE.rglob("*.py"):
        tree = ast.parse(file.read_text(encoding="utf-8"))
        foreign = {
            alias.asname or alias.name
            for node in ast.walk(tree)
            if isinstance(node, ast.ImportFrom) and re.match(r"tilebook(?!\.counting)", node.module)
            for alias in node.names
        }
        constants = [node for node in tree.body if isinstance(node, ast.Assign)]
        functions = [
            node
            for node in tree.body
            if re.search(
                "compiled|helper|intrinsic", str([*map(ast.unparse, getattr(node, "decorator_list", ()))])
            )
        ]
        for node in functions + constants if functions else ():
            assert not foreign & {name.id for name in ast.walk(node) if isinstance(name, ast.Name)}, file
        checked += len(functions)
    assert checked > 40


def test_a_damaged_cache_is_compiled_again_and_mended(copy):
    damages = [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:3000] + bytes([data[3000] ^ 1]) + data[3001:],
    ]
    files, contents = smallest_files(copy, 3), []
    for place, file in enumerate(files):
        file.write_bytes(damages[place % 3](file.read_bytes()))
        contents.append(file.read_bytes())
    assert count(copy) == ("12988816\n", "")
    assert all(file.read_bytes() != damaged for file, damaged in zip(files, contents, strict=True))


def test_a_full_disk(copy):
    for file in smallest_files(copy, 2):
        file.unlink()
    before = cached(copy)
    full = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))}
    assert count(copy, {"PYTHONDONTWRITEBYTECODE": "1"}, **full) == ("12988816\n", "")
    assert cached(copy) == before and not list(copy.rglob("*.draft"))


def test_no_folder_for_a_cache(copy):
    """A file in a folder's place stops root too, as permissions would not."""
    for folder in list(copy.rglob("__pycache__")):
        shutil.rmtree(folder)
        folder.touch()
    nowhere = str(copy / "tilebook/__init__.py")
    assert count(copy, {"HOME": nowhere, "XDG_CACHE_HOME": nowhere}) == ("12988816\n", "")
    assert not cached(copy)
