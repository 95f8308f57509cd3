"""The first choice for every question: a shortcut where one applies, and otherwise the engine.

With `engine` set, no shortcut is taken. The engine is imported only when it is needed, since numba is slow
to load and a shortcut may answer at once.
"""

import logging
from collections.abc import Iterator
from functools import partial
from typing import Any

from tilebook.algebra.forms import Proof
from tilebook.entry.record import Entry
from tilebook.errors import OrderTooLarge, TooLarge
from tilebook.family import Family
from tilebook.family.scaling import common_scale, scaled_down
from tilebook.limits import Limits
from tilebook.references.literature import theorems_of
from tilebook.routes.shortcuts.conditions import PRODUCT, THEOREMS, shortcut_for
from tilebook.routes.shortcuts.dominoes import domino_function
from tilebook.text.decimals import to_decimal

_HIGHEST_BY_ENGINE = 22
"""The height above which the engine's proof for dominoes needs many gigabytes, whatever the limits."""
_log = logging.getLogger("tilebook")


def count(family: Family, length: int, modulus: int | None, limits: Limits, engine: bool = False) -> Any:
    """a(length) or its remainder. By number, it is a dictionary from each k that has a tiling.

    >>> count(Family.from_json({"tiles": ["##"], "height": 100}), 100, 10**9 + 7, Limits())
    136442580
    """
    family, scale = (family, 1) if engine else _in_larger_cells(family)
    if length % scale:
        return {} if family.splits else 0
    length, refusal = length // scale, None
    if not (engine or family.splits) and (shortcut := shortcut_for(family, length)):
        try:
            found = 0 if modulus == 1 else int(shortcut.compute(modulus, limits))
            _log.info(f"Counted {shortcut.how}.")
            return found if modulus is None else found % modulus
        except TooLarge as error:
            # On a board that is low and very long, a recurrence can hold less at once.
            refusal = error
    from tilebook.routes import by_engine

    try:
        return (by_engine.count_by_number if family.splits else by_engine.count)(
            family, length, modulus, limits
        )
    except TooLarge as error:
        raise refusal or error from None


def terms(family: Family, last: int, limits: Limits, engine: bool = False) -> list[Any]:
    """a(0), ..., a(last), all held at once. By number, each is a dictionary."""
    from tilebook.routes import by_engine

    if family.splits:
        return by_engine.rows_by_number(family, last, limits)
    return by_engine.terms(family, last, limits, partial(term_texts, engine=engine))


def term_texts(family: Family, last: int, limits: Limits, engine: bool = False) -> Iterator[str]:
    """a(0), ..., a(last) as decimal text. The engine goes first here, since it gives them all in one run."""
    from tilebook.routes import by_engine

    try:
        return by_engine.term_texts(family, last, limits)
    except TooLarge:
        if engine:
            raise
        smaller, scale = _in_larger_cells(family)
        if scale > 1:
            texts = term_texts(smaller, last // scale, limits)
            return ("0" if n % scale else next(texts) for n in range(last + 1))
        if not (longest := shortcut_for(family, last)):
            raise
        limits.check_bits(int(longest.compute(None, limits)).bit_length() * last // 2 + 4 * last)
        _log.info(f"Counted {longest.how}.")

    def term(length: int) -> int:
        if not family.grid.area(length):
            return family.empty_count
        shortcut = shortcut_for(family, length)
        return (
            int(shortcut.compute(None, limits)) if shortcut else by_engine.count(family, length, None, limits)
        )

    return (to_decimal(term(length)) for length in range(last + 1))


def derive(family: Family, last: int, limits: Limits, engine: bool = False) -> Entry:
    """The proved entry, with terms at least to a(last). High dominoes are proved by the product formula."""
    from tilebook.counting.counter import counter_for
    from tilebook.entry.deriving import entry_of_function, proved_entry

    has_formula = not engine and PRODUCT in (theorem.key for theorem in theorems_of(family))
    if not has_formula or family.height <= _HIGHEST_BY_ENGINE:
        try:
            return proved_entry(counter_for(family, limits), last)
        except TooLarge as error:
            if not has_formula or isinstance(error, OrderTooLarge):
                raise
    entry = entry_of_function(
        family, domino_function(family.height, limits), Proof(PRODUCT, ()), last, limits
    )
    _log.info(f"Derived {THEOREMS[PRODUCT].how}. The proof rests on that theorem, and not on the engine.")
    return entry


def _in_larger_cells(family: Family) -> tuple[Family, int]:
    """The family with every size divided by a common factor, and that factor, which may be 1."""
    scale = common_scale(family)
    if scale == 1 or family.height % scale or (family.depth or scale) % scale:
        return family, 1
    _log.info(f"Counted by dividing every size by {scale}.")
    return scaled_down(family, scale), scale
