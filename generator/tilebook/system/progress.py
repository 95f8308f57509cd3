"""Progress bars on standard error. They appear only on a terminal, and only once work has taken a second."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")

_silent = False


def silence() -> None:
    """For a worker, whose bars would overwrite the build's own."""
    global _silent
    _silent = True


def tracked(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    if _silent or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, delay=1, leave=False, unit="", dynamic_ncols=True)
