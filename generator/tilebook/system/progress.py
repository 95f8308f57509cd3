"""What standard error says of long work: progress bars on a terminal, and how long an attempt may take."""

import logging
import sys
from collections.abc import Iterable
from math import ceil
from time import monotonic
from typing import TypeVar

Item = TypeVar("Item")

_LONG_SECONDS = 20
_silent = False


def silence() -> None:
    """Show no more progress in this process. A worker's bars would overwrite the build's own."""
    global _silent
    _silent = True


def tracked(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    """The same items, with a progress bar if standard error is a terminal and they take over a second."""
    if _silent or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, delay=1, leave=False, unit="", dynamic_ncols=True)


class Forecast:
    """A message, given at most once, of how long some work may take that could end in a refusal.

    The clock decides only this message, and never a result.
    """

    def __init__(self, message: str) -> None:
        """The message has {} in place of the time."""
        self._message = message
        self._first: tuple[float, float] | None = None

    def after(self, share: float) -> None:
        """Note that this share of the most work that there can be is done, and give the message if it is due.

        The longer the rest will take, the sooner it is due.
        """
        # The work before the first call is not timed, since it may have waited for the compiler.
        self._first = self._first or (monotonic(), share)
        start, earlier = self._first
        spent = monotonic() - start
        if self._message and not _silent and share > earlier and spent >= 1:
            rest = spent / (share - earlier) * (1 - share)
            if spent * rest >= (_LONG_SECONDS / 2) ** 2:
                logging.getLogger("tilebook").info(self._message.format(_roughly(rest)))
                self._message = ""


def _roughly(seconds: float) -> str:
    """A time in words, rounded up.

    >>> _roughly(41), _roughly(250), _roughly(9000)
    ('about 50 seconds', 'about 5 minutes', 'about 3 hours')
    """
    if seconds <= 90:
        return f"about {10 * ceil(seconds / 10)} seconds"
    return f"about {ceil(seconds / 60)} minutes" if seconds <= 7200 else f"about {ceil(seconds / 3600)} hours"
