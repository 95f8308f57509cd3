"""Every shortcut, with the boards to which it applies."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from tilebook.family import Family, Tile
from tilebook.family.scaling import common_scale
from tilebook.limits import Limits
from tilebook.references.literature import all_theorems
from tilebook.routes.shortcuts.bars import count_by_fraction, count_tatami
from tilebook.routes.shortcuts.dominoes import count_dominoes
from tilebook.routes.shortcuts.independent_rows import count_by_rows, has_independent_rows

PRODUCT = "domino-product"


class Shortcut(NamedTuple):
    """A way to count one board without the engine, and the words for it.

    `compute` takes a modulus or None, and the limits. It gives the count, or a number congruent to it.
    """

    how: str
    compute: Callable[[int | None, Limits], int]


class _ForBars(NamedTuple):
    """A theorem for k x 1 bars on m x n with m <= n. Its range is that of the reference with its key."""

    how: str
    compute: Callable[[str, int, int, int, int | None, Limits], int]


_TATAMI = _ForBars("by the formula for tatami dominoes (Hickerson; Ruskey and Woodcock, 2009)", count_tatami)
THEOREMS = {
    PRODUCT: _ForBars(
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
    """The shortcut that counts this board, if there is one.

    >>> shortcut_for(Family.from_json({"tiles": ["2x2"], "height": 4}), 5).how
    'at once, since a side of the board is no multiple of 2'
    """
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
    poses = [pose for tile in family.tiles for pose in family.poses_of(tile)]
    is_upright = all(pose.columns == 1 for pose in poses)
    if is_upright and has_independent_rows(turned := family.moved((1, 0, 2), height=length)):
        how = "from one column, since the columns are independent"
        return Shortcut(how, partial(count_by_rows, turned, family.height))
    return _for_bars(family, poses, length)


def _for_bars(family: Family, poses: Sequence[Tile], length: int) -> Shortcut | None:
    """The shortcut for one bar that lies both ways, in any number of colours, if there is one."""
    (m, n), k, colours = sorted((family.height, length)), len(poses[0].cells), poses[0].colours
    sizes = sorted((pose.rows, pose.columns, len(pose.cells), pose.colours) for pose in poses)
    if sizes != [(1, k, k, colours), (k, 1, k, colours)] or family.has_ranges:
        return None
    key = next((key for key in THEOREMS if all_theorems()[key][1].has(family.rule, k, m)), None)
    if key is None and (m >= k or family.needs):
        return None

    def count_coloured(modulus: int | None, limits: Limits) -> int:
        if m * n % k:
            return 0
        tiles = m * n // k
        plain = THEOREMS[key].compute(key, k, m, n, modulus, limits) if key else int(n % k == 0)
        limits.check_bits(0 if modulus or not plain else (colours - 1).bit_length() * tiles)
        return plain and plain * pow(colours, tiles, modulus)

    return Shortcut(
        THEOREMS[key].how if key else "at once, since the bars fit only one way round", count_coloured
    )
