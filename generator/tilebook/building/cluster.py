"""Work spread over a Dask cluster. Dask runs a lost worker's tasks again on the others."""

import asyncio
import logging
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor

from tilebook.errors import BadInput, BuildFailed
from tilebook.system.cores import Item, Result
from tilebook.system.processes import with_cores

_SECONDS_TO_CONNECT = 10

log = logging.getLogger("tilebook")


def on_cluster(
    work: Callable[[Item], Result], items: Sequence[Item], address: str
) -> Generator[tuple[Item, Result], None, None]:
    """Run `work` on the cluster at this address, and give each item with its result as it is finished.

    Earlier items start first, and each gets one core.
    """
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise BadInput(
            "--scheduler needs Dask: install Tilebook with its extra, as in `pip install '.[dask]'`."
        ) from None
    try:
        _check_version(address)
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except BadInput:
        raise
    except (OSError, ValueError) as error:
        raise BadInput(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        if not client.nthreads():
            log.info("Waiting for a Dask worker to join %s.", address)
        futures = {
            client.submit(with_cores, 1, work, item, pure=False, priority=-rank): item
            for rank, item in enumerate(items)
        }
        try:
            for future in as_completed(list(futures), loop=client.loop):
                # If its worker was lost just now, this waits until another has done the task again.
                yield futures.pop(future), future.result()
                future.release()
        except KilledWorker:
            raise BuildFailed(
                "One task has killed several Dask workers, perhaps for want of memory."
            ) from None
        except (CancelledError, ConnectionError):
            raise BuildFailed(f"The Dask scheduler at {address} was lost. Run the command again.") from None


def _check_version(address: str) -> None:
    """Refuse a scheduler whose version of Dask is not this machine's.

    It asks without a Client, since that may already fail on connecting to another version.
    """
    from distributed import Security, __version__, rpc

    async def ask() -> str:
        arguments = Security().get_connection_args("client")
        async with rpc(address, timeout=_SECONDS_TO_CONNECT, connection_args=arguments) as scheduler:
            return str((await scheduler.versions())["packages"]["distributed"])

    # A notebook's own thread has an event loop already.
    with ThreadPoolExecutor(1) as thread:
        theirs = thread.submit(asyncio.run, ask()).result()
    if theirs != __version__:
        raise BadInput(
            f"The Dask scheduler at {address} has version {theirs} of Dask, and this machine has "
            f"{__version__}. Install one version here, on the scheduler and on the workers."
        )
