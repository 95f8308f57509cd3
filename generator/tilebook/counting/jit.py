"""Compiled functions that release the GIL and load quickly from numba's cache."""

from collections.abc import Callable
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

_NEWEST_TRIED = (0, 68)
"""`_QuickCache` leans on numba's private names, so a later numba keeps its own cache."""


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Numba readies its whole compiler before it reads its cache, which is a sixth of a short command."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)


def compiled(*, allocates: bool) -> Callable[[Callable[..., Any]], Any]:
    """A function that makes no array runs faster without numba's reference counts."""

    def decorate(function: Callable[..., Any]) -> Any:
        dispatcher = numba.njit(cache=True, nogil=True, _nrt=allocates)(function)
        if numba.version_info.short <= _NEWEST_TRIED:
            dispatcher._cache = _QuickCache(function)
        return dispatcher

    return decorate
