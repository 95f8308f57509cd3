"""One family's share of a build, and the cache of results that keeps a build from doing one twice.

A task runs the same in this process, in a worker or on another machine. Whatever decides a result must be in
this file or in the engine's, since only those are in `engine_fingerprint`.
"""

import json
import zlib
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from tilebook.entry.record import Entry
from tilebook.errors import BuildFailed, OrderTooLarge, TilebookError
from tilebook.family import Family
from tilebook.family.names.naming import family_name
from tilebook.limits import Limits
from tilebook.references import annotate, last_length_compared, references_of
from tilebook.system.digests import digest, engine_digest, file_digest
from tilebook.system.replacing import replace_file


@dataclass(frozen=True)
class Task:
    """The making of one family's entry. With `terms_only`, no recurrence is looked for."""

    family: Family
    terms_only: bool
    limits: Limits

    @cached_property
    def key(self) -> str:
        """The digest under which the result is cached.

        Of the limits it covers only the one on the order, which decides whether an entry is proved.
        """
        return _key(self)

    @property
    def cost(self) -> int:
        """A rough guess of how long the task takes, which only decides what starts first."""
        family = self.family
        poses, cells = sum(len(family.poses_of(tile)) for tile in family.tiles), len(family.tiles[-1].cells)
        return (family.grid.section * poses.bit_length()) ** 2 * cells.bit_length()


def run_task(task: Task) -> str:
    """Make the task's entry, and give JSON with two keys: the `entry`, and the `screen` of `_screen`.

    An entry whose order is above the limit becomes terms-only.
    """
    from tilebook.counting.counter import counter_for
    from tilebook.entry.deriving import proved_entry, terms_only_entry

    # The task carries the key that its sender computed, and `_key` computes this process's own.
    if task.key != _key(task):
        raise BuildFailed(
            "A worker has another version of Tilebook, SymPy or python-flint. Install the same ones."
        )
    family = task.family
    try:
        counter, last = counter_for(family, task.limits), last_length_compared(family)
        try:
            entry = (terms_only_entry if task.terms_only else proved_entry)(counter, last)
        except OrderTooLarge:
            entry = terms_only_entry(counter, last)
        entry = annotate(entry)
    except TilebookError as error:
        raise type(error)(f"{family_name(family)}: {error}") from None
    result = {"screen": _screen(entry), "entry": entry.to_json(as_stored=True)}
    return json.dumps(result, separators=(",", ":"))


@cache
def engine_fingerprint() -> str:
    """A digest of all the code that makes an entry.

    That includes SymPy, which prints radicals, and FLINT, which rounds the growth constant.
    """
    return digest(engine_digest(), file_digest(Path(__file__)), version("sympy"), version("python-flint"))


def _key(task: Task) -> str:
    family = task.family
    return digest(
        engine_fingerprint(), family.key, task.terms_only, task.limits.max_order, references_of(family)
    )


def _screen(entry: Entry) -> str | None:
    """Why a complete set would leave the entry out, or None if it would keep it."""
    if _never_exceeds_one(entry):
        return "at-most-one"
    return "unused-tile" if entry.unused_tiles else None


def _never_exceeds_one(entry: Entry) -> bool:
    """Whether the entry is proved to have no term above 1.

    A bounded sequence is periodic after its initial values, and its growth lists the values that recur.
    """
    growth = entry.growth
    if growth is None or growth.kind in ("polynomial", "exponential"):
        return False
    return max(entry.terms) <= 1 and all(asymptotic.coefficient == "1" for asymptotic in growth.asymptotics)


class Cache:
    """The results of finished tasks, in a folder with one file for each."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._prefix = engine_fingerprint()[:12]
        folder.mkdir(exist_ok=True)

    def has(self, task: Task) -> bool:
        """Whether the task's result is there and whole. One left short by a power cut fails its checksum."""
        try:
            zlib.decompress(self._path(task).read_bytes())
        except (FileNotFoundError, zlib.error):
            return False
        return True

    def read(self, task: Task) -> dict[str, Any]:
        return json.loads(zlib.decompress(self._path(task).read_bytes()))

    def write(self, task: Task, result: str) -> None:
        # Level 0 only adds the checksum: this runs in the one process that all workers wait for.
        replace_file(self._path(task), zlib.compress(result.encode(), 0))

    def forget_other_engines(self) -> None:
        """Delete the results that were made under another `engine_fingerprint`."""
        for file in self._folder.glob("*.result"):
            if not file.name.startswith(self._prefix):
                file.unlink()

    def _path(self, task: Task) -> Path:
        return self._folder / f"{self._prefix}-{task.key}.result"
