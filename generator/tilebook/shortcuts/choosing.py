"""Every shortcut with its range, and the counts, terms and entries that use one where it applies.

The catalogue never comes here: its entries are derived by the engine alone.
"""

import logging
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from tilebook.algebra.forms import Proof
from tilebook.entry.record import Entry
from tilebook.errors import OrderTooLarge, TooLarge
from tilebook.family import Family, Tile
from tilebook.limits import Limits
from tilebook.references.literature import all_theorems, theorems_of
from tilebook.shortcuts.bars import count_by_fraction, count_tatami
from tilebook.shortcuts.dominoes import count_dominoes, domino_function
from tilebook.shortcuts.independent_rows import count_by_rows, has_independent_rows
from tilebook.shortcuts.scaling import common_scale, scaled_down
from tilebook.text.decimals import to_decimal

_PRODUCT = "domino-product"
_HIGHEST_BY_ENGINE = 22
"""Above this height, the engine's proof for dominoes needs many gigabytes, whatever the limits."""
_log = logging.getLogger("tilebook")


class Shortcut(NamedTuple):
    """`counter` takes a modulus or None, and the limits. It gives the count, or a number congruent to it."""

    how: str
    counter: Callable[[int | None, Limits], int]


class _ForBars(NamedTuple):
    """For k x 1 bars on m x n with m <= n. Its range is that of the theorem with its key."""

    how: str
    counter: Callable[[str, int, int, int, int | None, Limits], int]


_TATAMI = _ForBars("by the formula for tatami dominoes (Hickerson; Ruskey and Woodcock, 2009)", count_tatami)
_THEOREMS = {
    _PRODUCT: _ForBars(
        "by the product formula for dominoes (Kasteleyn; Temperley and Fisher, 1961)",
        lambda _, __, m, n, modulus, limits: count_dominoes(m, n, modulus, limits),
    ),
    "tatami-odd": _TATAMI,
    "tatami-even": _TATAMI,
    "bars-own-height": _ForBars(
        "by the formula for bars as long as the board's shorter side (arXiv:2108.08909)", count_by_fraction
    ),
    "bars-below-double-height": _ForBars(
        "by the formula for bars on a board under twice their length across (arXiv:2206.04437)",
        count_by_fraction,
    ),
}


def shortcut_for(family: Family, length: int) -> Shortcut | None:
    grid = family.grid
    scale = common_scale(family)
    if length and any(side % scale for side in (family.height, length, family.depth or 0)):
        return Shortcut(f"at once, since a side of the board is no multiple of {scale}", lambda *_: 0)
    if not grid.area(length) or family.by or family.has_quantities:
        return None
    if grid.is_region and grid.area(0) == grid.section * grid.columns(0):
        return shortcut_for(replace(family, shape=None), grid.columns(0))
    if has_independent_rows(family):
        how = "from one row, since the rows are independent"
        return Shortcut(how, partial(count_by_rows, family, length))
    if not grid.is_rectangle or "counting" in family.chosen:
        return None
    ways = [way for tile in family.tiles for way in family.poses_of(tile)]
    is_upright = all(way.columns == 1 for way in ways)
    if is_upright and has_independent_rows(turned := family.moved((1, 0, 2), height=length)):
        how = "from one column, since the columns are independent"
        return Shortcut(how, partial(count_by_rows, turned, family.height))
    return _for_bars(family, ways, length)


def _for_bars(family: Family, ways: Sequence[Tile], length: int) -> Shortcut | None:
    """For one bar that lies both ways, in any number of colours."""
    (m, n), k, colours = sorted((family.height, length)), len(ways[0].cells), ways[0].colours
    sizes = sorted((way.rows, way.columns, len(way.cells), way.colours) for way in ways)
    if sizes != [(1, k, k, colours), (k, 1, k, colours)] or family.has_ranges:
        return None
    key = next((key for key in _THEOREMS if all_theorems()[key][1].has(family.rule, k, m)), None)
    if key is None and (m >= k or family.needs):
        return None

    def count(modulus: int | None, limits: Limits) -> int:
        if m * n % k:
            return 0
        tiles = m * n // k
        plain = _THEOREMS[key].counter(key, k, m, n, modulus, limits) if key else int(n % k == 0)
        limits.check_bits(0 if modulus or not plain else (colours - 1).bit_length() * tiles)
        return plain and plain * pow(colours, tiles, modulus)

    return Shortcut(_THEOREMS[key].how if key else "at once, since the bars fit only one way round", count)


def in_larger_cells(family: Family) -> tuple[Family, int]:
    """The family with every size divided by a common factor, and that factor, which may be 1."""
    scale = common_scale(family)
    if scale == 1 or family.height % scale or (family.depth or scale) % scale:
        return family, 1
    _log.info(f"Counted by dividing every size by {scale}.")
    return scaled_down(family, scale), scale


def count_one(family: Family, length: int, modulus: int | None, limits: Limits) -> int:
    """a(length), or its remainder."""
    refusal = None
    if shortcut := shortcut_for(family, length):
        try:
            found = 0 if modulus == 1 else int(shortcut.counter(modulus, limits))
            _log.info(f"Counted {shortcut.how}.")
            return found if modulus is None else found % modulus
        except TooLarge as error:
            # On a board that is low and very long, a recurrence can hold less at once.
            refusal = error
    from tilebook.routes.by_engine import count

    try:
        return count(family, length, modulus, limits)
    except TooLarge as error:
        raise refusal or error from None


def texts_of_terms(family: Family, last: int, limits: Limits) -> Iterator[str]:
    """As `term_texts`. The engine goes first, since it gives them all in one run."""
    from tilebook.routes.by_engine import term_texts

    try:
        return term_texts(family, last, limits)
    except TooLarge:
        smaller, scale = in_larger_cells(family)
        if scale > 1:
            texts = texts_of_terms(smaller, last // scale, limits)
            return ("0" if n % scale else next(texts) for n in range(last + 1))
        if not (longest := shortcut_for(family, last)):
            raise
        limits.check_bits(int(longest.counter(None, limits)).bit_length() * last // 2 + 4 * last)
        _log.info(f"Counted {longest.how}.")

    def term(length: int) -> str:
        if not family.grid.area(length):
            return str(family.empty_count)
        if shortcut := shortcut_for(family, length):
            return to_decimal(int(shortcut.counter(None, limits)))
        return to_decimal(count_one(family, length, None, limits))

    return map(term, range(last + 1))


def derive_entry(family: Family, limits: Limits, last: int) -> Entry:
    """By the engine, or for dominoes beyond its reach by the product formula."""
    from tilebook.entry.deriving import derive, entry_of_function

    if _PRODUCT not in (theorem.key for theorem in theorems_of(family)):
        return derive(family, limits, last)
    if family.height <= _HIGHEST_BY_ENGINE:
        try:
            return derive(family, limits, last)
        except OrderTooLarge:
            raise
        except TooLarge:
            pass
    entry = entry_of_function(
        family, domino_function(family.height, limits), Proof(_PRODUCT, ()), last, limits
    )
    _log.info(f"Derived {_THEOREMS[_PRODUCT].how}. The proof rests on that theorem, and not on the engine.")
    return entry
