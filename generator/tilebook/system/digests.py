"""Digests of values, of files, and of the engine's sources, on which every cache is keyed."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from tilebook.system.resources import PACKAGE

_AFTER_THE_ENTRY = {
    "building",
    "catalogue",
    "cli",
    "database",
    "publishing",
    "search",
    "api",
}


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files_digest(files: Iterable[Path]) -> str:
    return digest(sorted((file.name, file_digest(file)) for file in files if file.is_file()))


@cache
def engine_digest() -> str:
    """Of every module that takes part in making an entry."""
    modules = PACKAGE.rglob("*.py")
    return files_digest(file for file in modules if file.parts[len(PACKAGE.parts)] not in _AFTER_THE_ENTRY)
