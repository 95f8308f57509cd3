"""What others have published that an entry agrees or differs with, as plain values."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count, takewhile
from typing import NamedTuple


@dataclass(frozen=True)
class OeisLink:
    """OEIS's a(i) is our a(stride * i + shift) for i >= first_index; `terms` are its own, from there."""

    a_number: str
    stride: int
    shift: int
    first_index: int
    terms: tuple[int, ...]
    oeis_formula: str
    """What the copy that was read had: `stated`, `empirical` or `none`."""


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
        return range(self.first_length, self.first_length + self.stride * len(self.terms), self.stride)


class TableTerm(NamedTuple):
    """The term at `place` in the linked run, counted from 0, is our a(n), or in a triangle our a(n, k)."""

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
        return self.terms[0].k is None


def first_run(parts: Iterable[OeisTable]) -> list[TableTerm]:
    """Several entries' parts of one table, in OEIS's order, up to the first term that they all lack."""
    by_place = {term.place: term for part in parts for term in part.terms}
    return [by_place[place] for place in takewhile(by_place.__contains__, count())]


@dataclass(frozen=True)
class FamousName:
    """Our a(stride * k) is term k + shift of a famous sequence, for k >= valid_from, in OEIS's indexing."""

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
