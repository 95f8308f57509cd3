"""The shortcut for tiles that lie within one row. No row depends on another, so only one is counted."""

from flint import fmpz

from tilebook.algebra.expansion import series
from tilebook.family import Family
from tilebook.family.board import Twist
from tilebook.family.options.needs import VERTICAL_LINES
from tilebook.limits import Limits


def has_independent_rows(family: Family) -> bool:
    """Whether a board has several rows, and its count follows from that of one."""
    kinds, poses = family.kinds, (pose for tile in family.tiles for pose in family.poses_of(tile))
    return (
        family.grid.section > 1
        and not (family.shape or family.by or family.has_quantities or kinds.counting.merges)
        and kinds.board.seam in (None, Twist())
        and {*family.needs} <= {VERTICAL_LINES}
        and all(pose.rows == pose.layers == 1 and not pose.opening.rows for pose in poses)
    )


def count_by_rows(family: Family, length: int, modulus: int | None, limits: Limits) -> int:
    """a(length) from the counts of one row. With a modulus, the result is only congruent to it.

    With r(n) tilings of a row and m rows there are r(n)^m tilings. Each is a run of indivisible ones in one
    way. So if A and I are their generating functions, A = 1/(1 - I).
    """
    from tilebook.routes import by_engine

    row, rows = Family(family.tiles, 1, family.orientation, board=family.board), family.grid.section
    if not family.is_one_block:
        ways = by_engine.count(row, length, modulus, limits)
        limits.check_bits(0 if modulus or ways < 2 else ways.bit_length() * rows)
        return pow(ways, rows, modulus) if modulus or ways < 2 else int(fmpz(ways) ** rows)
    if modulus is None:
        terms = by_engine.terms(row, length, limits)
        limits.check_bits(max(terms).bit_length() * rows * length // 2)
    else:
        terms = by_engine.terms_modulo(row, length, modulus, limits)
    return -series([1], [pow(term, rows, modulus) for term in terms], length + 1, modulus)[length]
