"""Digests of values, of files, and of the engine's sources, on which every cache is keyed."""

import hashlib
import os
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
    # Every command waits for this, and pathlib's search takes longer than the hashing does.
    sources = []
    for folder, inner, names in os.walk(PACKAGE):
        inner[:] = [name for name in inner if name not in _AFTER_THE_ENTRY and name != "__pycache__"]
        for name in (name for name in names if name.endswith(".py")):
            with open(f"{folder}{os.sep}{name}", "rb", buffering=0) as file:  # noqa: PTH123
                sources.append((name, hashlib.sha256(file.read()).hexdigest()))
    return digest(sorted(sources))
