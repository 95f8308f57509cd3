"""Digests of values, of files, and of the engine's sources, on which every cache is keyed."""

import hashlib
import os
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path

from tilebook.system.resources import PACKAGE

_AFTER_THE_ENTRY = {"routes", "catalogue", "database", "search", "publishing", "building", "api", "cli"}


def digest(*parts: object) -> str:
    """A short digest of some values, by their `repr`."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files_digest(files: Iterable[Path]) -> str:
    """One digest of the names and contents of some files, in any order."""
    return digest(sorted((file.name, file_digest(file)) for file in files if file.is_file()))


@cache
def engine_digest() -> str:
    """The digest of every module that takes part in making an entry."""
    return sources_digest(PACKAGE, leaving_out=_AFTER_THE_ENTRY)


def sources_digest(top: Path, leaving_out: Collection[str] = ()) -> str:
    """The digest of the Python files under a folder, but for the inner folders that are left out."""
    # Every command waits for this, and pathlib's search takes longer than the hashing does.
    sources = []
    for folder, inner, names in os.walk(top):
        inner[:] = [name for name in inner if name not in leaving_out and name != "__pycache__"]
        for name in (name for name in names if name.endswith(".py")):
            with open(f"{folder}{os.sep}{name}", "rb", buffering=0) as file:  # noqa: PTH123
                sources.append((name, hashlib.sha256(file.read()).hexdigest()))
    return digest(sorted(sources))
