"""What others have published that an entry agrees or differs with, as plain values."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count, takewhile
from typing import NamedTuple


@dataclass(frozen=True)
class OeisLink:
    """An OEIS entry that equals one of our sequences.

    Its a(i) is our a(stride * i + shift) for i >= first_index, and `terms` are its own, from there.
    """

    a_number: str
    stride: int
    shift: int
    first_index: int
    terms: tuple[int, ...]
    oeis_formula: str
    """Whether the copy of the OEIS entry that was read had a formula: `stated`, `empirical` or `none`."""


@dataclass(frozen=True)
class OeisDifference:
    """An OEIS entry that describes this family with other terms. `terms` are its own, for our `lengths`."""

    a_number: str
    terms: tuple[int, ...]
    note: str
    first_length: int = 0
    stride: int = 1

    @property
    def lengths(self) -> range:
        """Our n for each of its terms."""
        return range(self.first_length, self.first_length + self.stride * len(self.terms), self.stride)


class TableTerm(NamedTuple):
    """One term of an OEIS table, which is our a(n), or in a triangle our a(n, k).

    `place` is its position in the linked run of terms, counted from 0.
    """

    place: int
    n: int
    k: int | None
    value: int


@dataclass(frozen=True)
class OeisTable:
    """An OEIS `array`, `diagonal`, `column` or `triangle`, with those of its terms that one entry counts."""

    a_number: str
    kind: str
    indexing: str
    """How its indices stand to ours, in a sentence."""
    terms: tuple[TableTerm, ...]

    @property
    def spans_heights(self) -> bool:
        """Whether its terms come from boards of several heights, as those of all tables but triangles do."""
        return self.terms[0].k is None


def first_run(parts: Iterable[OeisTable]) -> list[TableTerm]:
    """The terms of one OEIS table in its own order, put together from several entries' parts of it.

    The run stops before the first term that they all lack.
    """
    by_place = {term.place: term for part in parts for term in part.terms}
    return [by_place[place] for place in takewhile(by_place.__contains__, count())]


@dataclass(frozen=True)
class FamousName:
    """A famous sequence that an entry equals, such as the Fibonacci numbers.

    Our a(stride * k) is its term k + shift for k >= valid_from, in OEIS's indexing.
    """

    name: str
    a_number: str
    stride: int
    shift: int
    valid_from: int


@dataclass(frozen=True)
class Theorem:
    """A result from the literature for a range of heights. An entry lists those that agree with it."""

    key: str
    title: str
    statement: str
    latex: str
    holds_for: str
    source: str
    url: str
