"""The results of finished tasks, a file each, so that a build never does one twice."""

import json
import zlib
from pathlib import Path
from typing import Any

from tilebook.building.fingerprints import engine_fingerprint
from tilebook.building.tasks import Task
from tilebook.system.replacing import replace_file


class Cache:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._prefix = engine_fingerprint()[:12]
        folder.mkdir(exist_ok=True)

    def has(self, task: Task) -> bool:
        """A file that a power cut left short fails zlib's checksum, and so does not count."""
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
        for file in self._folder.glob("*.result"):
            if not file.name.startswith(self._prefix):
                file.unlink()

    def _path(self, task: Task) -> Path:
        return self._folder / f"{self._prefix}-{task.key}.result"
