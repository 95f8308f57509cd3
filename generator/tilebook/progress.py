"""Progress bars on standard error. They appear only on a terminal, and only once work has taken a second."""

import multiprocessing
import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def tracked(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    # A worker's bars would overwrite the build's own.
    if not sys.stderr.isatty() or multiprocessing.parent_process() is not None:
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, delay=1, leave=False, unit="", dynamic_ncols=True)
