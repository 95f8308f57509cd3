"""Replace a folder of published files by a new one, keeping whatever other people put in it."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from tilebook.errors import BadInput
from tilebook.system.digests import digest

MANIFEST = ".tilebook-files"
"""The name of the file that lists what Tilebook wrote in a folder. Nothing else is ever removed."""

_CURRENT_FOLDER, _RENAME_EXCHANGE = -100, 2
"""Linux's AT_FDCWD and RENAME_EXCHANGE."""


def check_replaceable(folder: Path) -> None:
    """Refuse to go on if a file or a link is in the folder's place."""
    if folder.is_symlink() or (folder.exists() and not folder.is_dir()):
        raise BadInput(
            f"{folder} is in the way: Tilebook needs a plain folder there. Move it, or give another --out."
        )


def condition_of(folder: Path) -> str:
    """A digest that changes if another program removes or rewrites any file that Tilebook wrote there."""
    try:
        files = {name: (folder / name).stat() for name in sorted(_written(folder)) if not name.endswith("/")}
        return digest([(name, file.st_size, file.st_mtime_ns) for name, file in files.items()])
    except OSError:
        return ""


def prepare(new: Path, old: Path) -> None:
    """Write the new folder's manifest, and link into it what Tilebook did not write in the old one."""
    ours = set(_contents(new))
    (new / MANIFEST).write_text("".join(f"{name}\n" for name in sorted(ours)), encoding="utf-8")
    for name in sorted(set(_contents(old)) - _written(old) - {MANIFEST}):
        source, target = old / name, new / name
        if name.endswith("/") and not target.is_file():
            target.mkdir(exist_ok=True)
        elif os.path.lexists(target):
            raise BadInput(
                f"{source} is in the way, and Tilebook did not write it. Move it, or give another --out."
            )
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            _link(source, target)


def swap(new: Path, folder: Path, spare: Path) -> None:
    """Put `new` in the folder's place: in one step on Linux, and elsewhere by way of `spare`."""
    if folder.exists():
        if _exchange(new, folder):
            return
        folder.rename(spare)
    new.rename(folder)


def _exchange(first: Path, second: Path) -> bool:
    """Exchange two folders in one step, and say whether the system could."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    arguments = _CURRENT_FOLDER, os.fsencode(first), _CURRENT_FOLDER, os.fsencode(second), _RENAME_EXCHANGE
    return rename is not None and rename(*arguments) == 0


def _link(source: Path, target: Path) -> None:
    """Make a hard link, or a copy where the system cannot."""
    try:
        os.link(source, target, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(source, target, follow_symlinks=False)


def _written(folder: Path) -> set[str]:
    """The paths that the folder's manifest lists."""
    manifest = folder / MANIFEST
    if not manifest.is_file():
        return set()
    return set(manifest.read_text(encoding="utf-8", errors="replace").splitlines())


def _contents(folder: Path, prefix: str = "") -> Iterator[str]:
    """Every path below the folder. Those of folders end in a slash; links are not followed."""
    if not prefix and not folder.is_dir():
        return
    with os.scandir(folder / prefix) as items:
        for item in items:
            if item.is_dir(follow_symlinks=False):
                yield f"{prefix}{item.name}/"
                yield from _contents(folder, f"{prefix}{item.name}/")
            else:
                yield prefix + item.name
