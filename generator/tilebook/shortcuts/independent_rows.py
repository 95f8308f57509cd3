"""Tiles that lie within one row. No row then depends on another, so the engine need count only one."""

from flint import fmpz

from tilebook.algebra.expansion import series
from tilebook.family import Family
from tilebook.family.board import Twist
from tilebook.family.options.needs import VERTICAL_LINES
from tilebook.limits import Limits


def has_independent_rows(family: Family) -> bool:
    kinds, ways = family.kinds, (way for tile in family.tiles for way in family.poses_of(tile))
    return (
        family.grid.section > 1
        and not (family.shape or family.by or family.has_quantities or kinds.counting.merges)
        and kinds.board.seam in (None, Twist())
        and {*family.needs} <= {VERTICAL_LINES}
        and all(way.rows == way.layers == 1 and not way.opening.rows for way in ways)
    )


def count_by_rows(family: Family, length: int, modulus: int | None, limits: Limits) -> int:
    """With r(n) tilings of a row and m rows there are r(n)^m. With a modulus, the result is only congruent.

    Each is a run of indivisible ones in one way. So if A and I are their generating functions, A = 1/(1 - I).
    """
    from tilebook.routes import by_engine as counts

    row, rows = Family(family.tiles, 1, family.orientation, board=family.board), family.grid.section
    if not family.is_one_block:
        ways = counts.count(row, length, modulus, limits)
        limits.check_bits(0 if modulus or ways < 2 else ways.bit_length() * rows)
        return pow(ways, rows, modulus) if modulus or ways < 2 else int(fmpz(ways) ** rows)
    if modulus is None:
        terms = counts.terms(row, length, limits)
        limits.check_bits(max(terms).bit_length() * rows * length // 2)
    else:
        terms = counts.terms_modulo(row, length, modulus, limits)
    return -series([1], [pow(term, rows, modulus) for term in terms], length + 1, modulus)[length]
