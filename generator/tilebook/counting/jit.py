"""Compiled functions that release the GIL, and their cache.

Numba's own cache is keyed on the file that defines a function, though the compiled code also holds
constants and helpers from other files. After an upgrade it would run stale code and count wrongly. Ours
is keyed on that file and on all of `counting/`, so compiled code may use nothing from anywhere else.
"""

import pickle
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from tilebook.system.digests import digest, file_digest, sources_digest
from tilebook.system.replacing import replace_file

Array = numpy.ndarray[Any, Any]
# These allocate nothing, and counting references to their arrays would cost more than their work.
helper = numba.njit(nogil=True, _nrt=False, forceinline=True)

_NEWEST_TRIED = (0, 68)
"""The newest numba in which a cached function is known to load without the compiler."""
# Taken on import, so that it describes the code that runs even if the files change later.
_SOURCES = sources_digest(Path(__file__).parent)
_COMPILER = (sys.version, numba.__version__, llvmlite.__version__, numpy.__version__)


class _Files:
    """The files that hold the compiled forms of one function, each named after all that it depends on."""

    def __init__(self, folder: Path, name: str, sources: str) -> None:
        self._folder, self._name, self._sources = folder, name, sources

    def load(self, key: object) -> Any:
        # A file that is cut short or damaged fails zlib's checksum.
        return pickle.loads(zlib.decompress(self._path(key).read_bytes()))

    def save(self, key: object, compiled_form: object) -> None:
        replace_file(self._path(key), zlib.compress(dumps(compiled_form), 0))
        for file in self._folder.glob(f"{self._name}.*.jit"):
            if self._sources not in file.name:
                file.unlink()

    def _path(self, key: object) -> Path:
        return self._folder / f"{self._name}.{self._sources}.{digest(_COMPILER, key)[:16]}.jit"


class _Cache(FunctionCache):  # type: ignore[misc]
    """The cache of one compiled function.

    Any failure here, of the disk or of numba's private names, costs a compilation and no more.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        sources = digest(_SOURCES, file_digest(Path(function.__code__.co_filename)))[:16]
        self._cache_file = _Files(Path(self.cache_path), name, sources)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):
            if numba.version_info.short <= _NEWEST_TRIED:
                # Readying the whole compiler would take a sixth of a short command.
                rtsys.initialize(target_context)
            else:
                target_context.refresh()
            return self._load_overload(sig, target_context)
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def compiled(*, allocates: bool) -> Callable[[Callable[..., Any]], Any]:
    """A decorator that compiles a function on first use, and caches the result.

    Say whether it `allocates` arrays: one that does not runs faster without numba's reference counts.
    """

    def decorate(function: Callable[..., Any]) -> Any:
        dispatcher = numba.njit(nogil=True, _nrt=allocates)(function)
        # Numba raises if it finds no folder that it can write to.
        with suppress(RuntimeError, OSError):
            dispatcher._cache = _Cache(function)
        return _interruptible(dispatcher) if allocates else dispatcher

    return decorate


def _interruptible(dispatcher: Callable[..., Any]) -> Callable[..., Any]:
    """The compiled function, made to raise KeyboardInterrupt on Ctrl-C.

    Numba runs Python code to return an array, and a Ctrl-C noticed there comes out as a SystemError.
    """

    def call(*arguments: Any) -> Any:
        try:
            return dispatcher(*arguments)
        except SystemError as error:
            cause: BaseException | None = error
            while isinstance(cause, SystemError):
                cause = cause.__cause__
            raise (cause if isinstance(cause, KeyboardInterrupt) else error) from None

    return call
