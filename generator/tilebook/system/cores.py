"""How many cores one piece of work may use, and threads to use them."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_allowed: ContextVar[int | None] = ContextVar("cores", default=None)


def available_cores() -> int:
    """How many cores the current work may use: those of `using_cores`, or else all of the machine's."""
    return _allowed.get() or _machine_cores()


@cache
def _machine_cores() -> int:
    """The machine's cores, within a container's quota. Loky is slow to import, so short work does not ask."""
    from loky import cpu_count

    return int(cpu_count())


@contextmanager
def using_cores(count: int) -> Iterator[None]:
    """Let the work inside the `with` block use so many cores.

    >>> with using_cores(3):
    ...     available_cores()
    3
    """
    token = _allowed.set(count)
    try:
        yield
    finally:
        _allowed.reset(token)


def in_threads(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """The results of `work` on the items, in order, computed on every available core.

    It pays only where the work releases the GIL, as the kernel does.
    """
    threads = min(available_cores(), len(items))
    if threads <= 1:
        yield from map(work, items)
        return
    pool = ThreadPoolExecutor(threads)
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
