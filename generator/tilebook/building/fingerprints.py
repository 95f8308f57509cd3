"""Digests of the code and sources that a result depends on. When one changes, the result is made again."""

import hashlib
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from tilebook.resources import DOCS, MKDOCS_CONFIG, PACKAGE, SITE

_AFTER_THE_ENTRY = {"building", "catalogue", "cli", "database", "publishing", "search", "api.py"}


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def engine_fingerprint() -> str:
    """Everything that makes an entry. SymPy prints radicals, and FLINT rounds the growth constant."""
    code = (
        file for file in PACKAGE.rglob("*.py") if file.relative_to(PACKAGE).parts[0] not in _AFTER_THE_ENTRY
    )
    return digest(
        _of_files([*code, PACKAGE / "building" / "tasks.py"]), version("sympy"), version("python-flint")
    )


def database_fingerprint() -> str:
    return _of_files([*(PACKAGE / "database").glob("*.py"), PACKAGE / "building" / "generating.py"])


def site_fingerprint() -> str:
    sources = [*PACKAGE.rglob("*.py"), *SITE.rglob("*"), *DOCS.rglob("*"), MKDOCS_CONFIG]
    return digest(_of_files(sources), version("mkdocs"), version("mkdocs-material"))


def _of_files(files: Iterable[Path]) -> str:
    return digest(sorted((file.name, file_digest(file)) for file in files if file.is_file()))
