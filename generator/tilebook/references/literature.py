"""The theorems in `data/literature/`: which families each covers, and its test against an entry."""

import tomllib
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Any

from tilebook.entry.links import Theorem
from tilebook.entry.record import Entry
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.system.resources import DATA

THEOREMS = DATA / "literature" / "theorems.toml"


@dataclass(frozen=True)
class Range:
    """The families that a published result covers: k x 1 bars on a rectangle, with all tilings under `rule`.

    It holds for every k >= `least_k`, or only for the given `k`. A height (a, b) stands for a * k + b. The
    heights run from `lowest` in steps of `step`, up to `highest` if there is one.
    """

    rule: str
    lowest: tuple[int, int]
    highest: tuple[int, int] | None = None
    step: int = 1
    k: int | None = None
    least_k: int = 2

    def covers(self, family: Family) -> bool:
        """Whether the family is in the range. Its one tile must be a bar of one colour that may be turned."""
        k = len(family.tiles[0].cells)
        is_turning_bar = family.pictures == ["#" * k] and family.kinds.orientation.turns
        is_plain = family.grid.is_rectangle and not family.by and "counting" not in family.chosen
        return is_turning_bar and is_plain and self.has(family.rule, k, family.height)

    def has(self, rule: str, k: int, height: int) -> bool:
        """Whether the range has k x 1 bars at this height, under this rule."""
        lowest = self.lowest[0] * k + self.lowest[1]
        highest = self.highest[0] * k + self.highest[1] if self.highest else height
        is_for_them = rule == self.rule and self.k in (None, k) and k >= self.least_k
        return is_for_them and height in range(lowest, highest + 1, self.step)


@cache
def all_theorems() -> dict[str, tuple[Theorem, Range]]:
    """Each theorem with its range, by its key and in the order of the file."""
    rows: list[dict[str, Any]] = tomllib.loads(THEOREMS.read_text(encoding="utf-8"))["theorem"]
    ranges = [Range(**row.pop("range")) for row in rows]
    return {row["key"]: (Theorem(**row), covered) for row, covered in zip(rows, ranges, strict=True)}


def theorems_of(family: Family) -> tuple[Theorem, ...]:
    """The theorems that cover the family.

    >>> [theorem.key for theorem in theorems_of(Family.from_json({"tiles": ["##"], "height": 2}))]
    ['domino-product', 'bars-own-height']
    """
    return tuple(theorem for theorem, covered in all_theorems().values() if covered.covers(family))


def check_theorem(theorem: Theorem, entry: Entry) -> None:
    """Raise Disagreement unless the theorem gives the entry's terms and, for a proved entry, every a(n).

    Two fractions of sizes s and t, in the sense of `Prediction`, that share s + t consecutive coefficients
    share all the later ones.
    """
    # Imported here because FLINT is slow to load and few entries have a theorem.
    from flint import fmpz_poly

    from tilebook.references.predictions import FORMULAS

    if theorem.key not in {known.key for known in theorems_of(entry.family)}:
        raise Disagreement(f"no theorem called {theorem.key!r} is known to cover this family")
    terms, size, start = FORMULAS[theorem.key](len(entry.family.tiles[0].cells), entry.family.height)
    # A function that came from the theorem is checked only by its terms, which the formula gives another way.
    function = None if entry.rests_on == theorem else entry.generating_function
    count = max(len(entry.terms), start + size + function.valid_from if function else 0)
    predicted = [*entry.terms[:start], *islice(terms, start, count)]
    if len(entry.terms) <= start:
        raise Disagreement(f"the theorem {theorem.key!r} cannot be compared: the entry holds too few terms")
    for n, (ours, theirs) in enumerate(zip(entry.terms, predicted, strict=False)):
        if ours != theirs:
            raise Disagreement(f"the theorem {theorem.key!r} gives another a({n})")
    if function:
        product = fmpz_poly(predicted).mul_low(fmpz_poly(list(function.denominator)), count)
        if product != fmpz_poly(list(function.numerator)):
            raise Disagreement(f"the theorem {theorem.key!r} gives another generating function")
