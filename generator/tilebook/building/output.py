"""The output folder. New files are made in a staging folder, and take their place only when all are ready."""

import logging
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from math import ceil
from pathlib import Path

from filelock import FileLock, Timeout

from tilebook.building import swapping
from tilebook.building.tasks import Cache
from tilebook.database.opening import is_foreign
from tilebook.errors import BadInput, BuildFailed
from tilebook.system.digests import digest, file_digest
from tilebook.system.resources import DATABASE_NAME

_FOLDERS = ("pages", "html")

LARGEST_FILE, LARGEST_SITE = 100 * 10**6, 10**9
"""The limits of GitHub Pages, in bytes."""
_ADVICE = "Use another host, or build fewer collections with --only."

log = logging.getLogger("tilebook")


@dataclass(frozen=True)
class OutputFiles:
    """Where the published files are, in an output folder or in staging."""

    folder: Path

    @property
    def database(self) -> Path:
        return self.folder / DATABASE_NAME

    @property
    def pages(self) -> Path:
        return self.folder / "pages"

    @property
    def html(self) -> Path:
        return self.folder / "html"


class Output:
    """An output folder that one build holds. Use `claimed` to get one.

    Make the files of `staged`, stamp them, and then `publish` them.
    """

    def __init__(self, folder: Path) -> None:
        self.published = OutputFiles(folder)
        self._work = folder / ".tilebook"
        self.staged = OutputFiles(self._work / "staging")
        self._stamps: dict[str, str] = {}

    @property
    def cache(self) -> Cache:
        return Cache(self._work / "cache")

    def has_database(self, fingerprint: str) -> bool:
        """Whether the published database was made from this fingerprint, and has not changed since.

        It refuses to go on if someone else's file is in the database's place.
        """
        database = self.published.database
        if is_foreign(database):
            raise BadInput(
                f"{database} is in the way, and Tilebook did not write it. Move it, or give another --out."
            )
        return database.exists() and self._stamp("database") == digest(fingerprint, file_digest(database))

    def has_site(self, fingerprint: str) -> bool:
        """Whether the published site was made from this fingerprint, and has not changed since."""
        return self._stamp("site") == _site_stamp(self.published, fingerprint)

    def check_site_folders(self) -> None:
        """Refuse to go on if a file or a link is where a folder of the site belongs."""
        for name in _FOLDERS:
            swapping.check_replaceable(self.published.folder / name)

    def stamp_database(self, fingerprint: str) -> None:
        """Mark the staged database as ready to publish, and as made from this fingerprint."""
        self._stamps["database"] = digest(fingerprint, file_digest(self.staged.database))

    def stamp_site(self, fingerprint: str) -> None:
        """Mark the staged site as ready to publish, and carry other people's files over into it."""
        for name in _FOLDERS:
            swapping.prepare(self.staged.folder / name, self.published.folder / name)
        self._stamps["site"] = _site_stamp(self.staged, fingerprint)

    def publish(self) -> None:
        """Move whatever was stamped into its place.

        Only renames stand between the old files and the new, so a full disk cannot part them.
        """
        for name, stamp in self._stamps.items():
            (self.staged.folder / f"{name}.stamp").write_text(stamp)
            (self._work / f"{name}.stamp").unlink(missing_ok=True)
        if "site" in self._stamps:
            for name in _FOLDERS:
                swapping.swap(self.staged.folder / name, self.published.folder / name, self._spare(name))
        if "database" in self._stamps:
            self.staged.database.replace(self.published.database)
        for name in self._stamps:
            (self.staged.folder / f"{name}.stamp").replace(self._work / f"{name}.stamp")

    def tidy(self) -> None:
        """Put back a folder that was on its way out when a build died, and empty the staging folder."""
        for name in _FOLDERS:
            if self._spare(name).exists() and not os.path.lexists(self.published.folder / name):
                self._spare(name).rename(self.published.folder / name)
        with suppress(FileNotFoundError):
            shutil.rmtree(self.staged.folder)

    def _spare(self, name: str) -> Path:
        """Where a published folder waits while it is replaced, if the system cannot exchange folders."""
        return self.staged.folder / f"old-{name}"

    def _stamp(self, name: str) -> str | None:
        """The stamp of the published `database` or `site`, if it has one."""
        path = self._work / f"{name}.stamp"
        return path.read_text(errors="replace") if path.exists() else None


def _site_stamp(files: OutputFiles, fingerprint: str) -> str:
    return digest(fingerprint, [swapping.condition_of(files.folder / name) for name in _FOLDERS])


@contextmanager
def claimed(folder: Path) -> Iterator[Output]:
    """Hold the output folder for one build alone. A second build waits its turn."""
    output = Output(folder)
    work = output.staged.folder.parent
    try:
        work.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadInput(f"Cannot write to the folder {folder}: {error.strerror}.") from None
    lock = FileLock(work / "lock")
    try:
        try:
            lock.acquire(blocking=False)
        except Timeout:
            log.info("Waiting for another build in %s to end.", folder)
            lock.acquire()
        try:
            output.tidy()
            output.staged.folder.mkdir()
            yield output
        finally:
            with suppress(OSError):
                output.tidy()
            lock.release()
    except OSError as error:
        raise BuildFailed(
            f"Cannot write in {folder}: {error.strerror or error}. The last database and site are whole, "
            "and the next run goes on from here."
        ) from None


def warn_if_too_large(output: Path) -> None:
    """Warn of each limit of GitHub Pages that a database, or the folder of a site, is above."""
    files = [output] if output.is_file() else (file for file in output.rglob("*") if file.is_file())
    sizes = {file: file.stat().st_size for file in files}
    for file in sorted(sizes, key=lambda file: -sizes[file]):
        if sizes[file] > LARGEST_FILE:
            _warn(file, sizes[file], "file", LARGEST_FILE)
    if output.is_dir() and (total := sum(sizes.values())) > LARGEST_SITE:
        _warn(output, total, "site", LARGEST_SITE)


def _warn(path: Path, size: int, thing: str, limit: int) -> None:
    has, takes = (f"{ceil(amount / 10**6):,} MB" for amount in (size, limit))
    log.warning(
        "Warning: %s has %s, and GitHub Pages takes no %s over %s. %s", path, has, thing, takes, _ADVICE
    )
