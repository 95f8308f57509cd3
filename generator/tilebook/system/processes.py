"""Work spread over worker processes that never outlive their parent."""

import gc
import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, as_completed
from contextlib import contextmanager

from tilebook.errors import BuildFailed
from tilebook.system import progress
from tilebook.system.cores import Item, Result, using_cores


def in_processes(
    work: Callable[[Item], Result], items: Sequence[Item], jobs: int
) -> Generator[tuple[Item, Result], None, None]:
    """Run `work` on `jobs` cores in all, and give each item with its result as it is finished.

    With one job or one item, the work is done in this process.

    >>> list(in_processes(abs, [-2, 3], jobs=1))
    [(-2, 2), (3, 3)]
    """
    workers = min(jobs, len(items))
    if workers <= 1:
        for item in items:
            yield item, with_cores(jobs, work, item)
        return
    # Unlike the standard pool, loky's does not run the caller's script again in each worker.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(os.getpid(), gc.get_threshold()))
    # It replaces a worker whose memory has grown, which is welcome, and warns about it, which is not.
    warnings.filterwarnings("ignore", "A worker .* while some jobs were given")
    try:
        # The first piece of work, here an empty one, starts the workers.
        with _interrupts_held():
            pool.submit(int)
        futures = {pool.submit(with_cores, jobs // workers, work, item): item for item in items}
        for future in as_completed(futures):
            yield futures.pop(future), future.result()
    except BrokenExecutor:
        raise BuildFailed(
            "A worker process died, perhaps for want of memory. Run the command again, with fewer --jobs "
            "if it happens twice."
        ) from None
    finally:
        pool.shutdown(kill_workers=True)


def with_cores(cores: int, work: Callable[[Item], Result], item: Item) -> Result:
    """The result of `work` on the item, computed with at most so many cores."""
    with using_cores(cores):
        return work(item)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Hold back Ctrl-C, so that workers that start meanwhile never see it. Each would print a traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

    # The first worker would start it, and starting it unblocks the signal.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(parent: int, gc_threshold: tuple[int, int, int]) -> None:
    """Set up a worker: it ignores Ctrl-C, shows no progress, and exits when its parent is gone."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*gc_threshold)
    progress.silence()
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
