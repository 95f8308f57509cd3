"""A set of lengths that repeats from some point on, and its words."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import lcm

from tilebook.text.english import listed, listed_numbers


@dataclass(frozen=True)
class Lengths:
    """A set of lengths that repeats from some point on.

    It has the `early` ones, all below `periodic_from`, and from there each n with n % period in `residues`.

    The period and the start are the least that will do, so equal sets are equal values.

    >>> Lengths.repeating([1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0], 10)
    Lengths(early=(0, 6), periodic_from=9, period=2, residues=(0,))
    """

    early: tuple[int, ...]
    periodic_from: int
    period: int
    residues: tuple[int, ...]

    @staticmethod
    def repeating(has: Sequence[object], start: int) -> Lengths:
        """The set of the n whose has[n] is true, where has[start:] repeats for ever."""
        marks = bytes(map(bool, has))
        period = (marks[start:] * 2).index(marks[start:], 1)
        while start and marks[start - 1] == marks[start - 1 + period]:
            start -= 1
        residues = sorted(n % period for n in range(start, start + period) if marks[n])
        return Lengths(tuple(n for n in range(start) if marks[n]), start, period, tuple(residues))

    @staticmethod
    def where(has: Callable[[int], object], sets: Sequence[Lengths], start: int = 0) -> Lengths:
        """The set of the n that pass a test. From `start` on, the test may depend only on these sets."""
        start = max([start, *(one.periodic_from for one in sets)])
        return Lengths.repeating(list(map(has, range(start + common_period(sets)))), start)

    def __contains__(self, n: int) -> bool:
        known, wanted = (self.early, n) if n < self.periodic_from else (self.residues, n % self.period)
        return bisect_left(known, wanted) < bisect_right(known, wanted)

    @property
    def shortest(self) -> int | None:
        """The least length above 0, or None if there is none."""
        return next((n for n in range(1, self.periodic_from + self.period + 1) if n in self), None)

    def words(self, first: int = 1) -> str:
        """The lengths from `first` on, in English.

        >>> Lengths((0, 6), 9, 2, (0,)).words(), Lengths((), 0, 6, (1, 3)).words()
        ('n = 6, and every even n from 10', 'every n that leaves 1 or 3 when divided by 6')
        """
        tail, start = "", self.periodic_from
        if self.residues:
            in_pattern = [n for n in range(first, start + self.period) if n % self.period in self.residues]
            missing = [n for n in in_pattern if n not in self]
            start = in_pattern[in_pattern.index(missing[-1]) + 1] if missing else first
            tail = self._pattern(f" from {start}" if missing else "")
        early = [n for n in self.early if n >= first and (n < start or n % self.period not in self.residues)]
        head = f"n = {listed_numbers(early)}" if early else ""
        return ", and ".join(filter(None, [head, tail])) or "no n"

    def _pattern(self, start: str) -> str:
        """Words for the part that repeats. `start` is such as ` from 10`, or empty."""
        if self.period == 1:
            return f"every n{start}"
        if self.period == 2:
            return f"every {'even' if 0 in self.residues else 'odd'} n{start}"
        if self.residues == (0,):
            return f"every multiple of {self.period}{start}"
        if self.residues == tuple(range(1, self.period)):
            return f"every n{start} that is not a multiple of {self.period}"
        if factors := self._factors():
            return f"every n{start} that is a multiple of {listed(list(map(str, factors)), 'or')}"
        remainders = listed(list(map(str, self.residues)), "or")
        return f"every n{start} that leaves {remainders} when divided by {self.period}"

    def _factors(self) -> list[int]:
        """The fewest numbers whose multiples make up the pattern, if there are such."""
        factors: list[int] = []
        left = set(self.residues)
        for factor in (d for d in range(2, self.period) if self.period % d == 0):
            multiples = set(range(0, self.period, factor))
            if multiples & left and multiples <= set(self.residues):
                factors.append(factor)
                left -= multiples
        return [] if left else factors


@dataclass(frozen=True)
class Rectangles:
    """The smallest and the prime rectangles that some tiles cover, among the boards up to one height."""

    smallest: tuple[int, int] | None
    """The height and length of one with the fewest cells that has a tiling."""
    prime_lengths: tuple[int, ...] | None
    """The lengths at this height that can be tiled, but not cut into two rectangles that can.

    None where two tilings side by side need not make one, as under the tatami rule.
    """


def common_period(sets: Iterable[Lengths]) -> int:
    return lcm(*(one.period for one in sets))
