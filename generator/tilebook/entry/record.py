"""The record of one family. These are plain values, so reading them needs neither the kernel nor SymPy."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from tilebook.algebra.forms import ByNumber, ClosedForm, GeneratingFunction, Growth, Proof, Recurrence
from tilebook.entry.links import FamousName, OeisDifference, OeisLink, OeisTable, Theorem
from tilebook.errors import BadInput
from tilebook.family import Family, Tiling
from tilebook.family.lengths import Lengths, Rectangles
from tilebook.family.names.short_names import short_name
from tilebook.system.display import Displayed
from tilebook.text.decimals import to_decimal, to_decimals


class _LongRecurrence(Recurrence):
    """A recurrence whose initial values are too many to store. They are computed when they are first read."""

    def __init__(self, function: GeneratingFunction) -> None:
        signature = function.recurrence(()).signature
        vars(self).update(signature=signature, valid_from=function.valid_from, _function=function)

    @cached_property
    def initial_values(self) -> tuple[int, ...]:
        from tilebook.algebra.expansion import expand

        return tuple(expand(vars(self)["_function"], self.valid_from - 1))


@dataclass(frozen=True)
class Entry(Displayed):
    """What Tilebook knows of one family: its terms, formulas, proof, pictures and references."""

    family: Family
    name: str
    stride: int
    terms: tuple[int, ...] = field(repr=False)
    """The counts a(0), a(1), ..., with the zeros kept."""

    # These four are None in a terms-only entry.
    generating_function: GeneratingFunction | None = field(default=None, repr=False)
    closed_form: ClosedForm | None = field(default=None, repr=False)
    growth: Growth | None = field(default=None, repr=False)
    proof: Proof | None = field(default=None, repr=False)

    gallery: tuple[Tiling, ...] = field(default=(), repr=False)
    """All the tilings of a few small boards, by length."""
    sample: Tiling | None = field(default=None, repr=False)
    """A larger tiling, drawn at random with a fixed seed."""
    explanation: dict[str, Any] | None = field(default=None, repr=False, hash=False)
    """The case analysis of "Why this recurrence", as JSON."""

    # These come from the catalogue. `title` and `note` are users' text.
    id: str | None = None
    title: str = field(default="", repr=False)
    note: str = field(default="", repr=False)
    collections: tuple[str, ...] = field(default=(), repr=False)
    oeis_links: tuple[OeisLink, ...] = field(default=(), repr=False)
    oeis_differences: tuple[OeisDifference, ...] = field(default=(), repr=False)
    theorems: tuple[Theorem, ...] = field(default=(), repr=False)

    by_number: ByNumber | None = field(default=None, repr=False)
    """The terms split by the number of the tiles of `family.by`, unless the family is a total."""

    # These three are None where they are not known, as in a file of release 1.
    lengths: Lengths | None = field(default=None, repr=False)
    """The lengths that have a tiling."""
    rectangles: Rectangles | None = field(default=None, repr=False)
    """The smallest rectangle that has a tiling, and the lengths of the prime ones at this height."""
    unused_tiles: tuple[str, ...] | None = field(default=None, repr=False)
    """The pictures of the tiles that no tiling uses."""

    oeis_tables: tuple[OeisTable, ...] = field(default=(), repr=False)
    famous_names: tuple[FamousName, ...] = field(default=(), repr=False)
    equal_links: tuple[tuple[str, OeisLink], ...] = field(default=(), repr=False, compare=False)
    """The OEIS links of other entries with this sequence, each after that entry's id.

    Only an entry that was read from a database has them.
    """

    @property
    def status(self) -> str:
        """`proved`, or `terms-only` where the recurrence is out of reach."""
        return "proved" if self.proof else "terms-only"

    @cached_property
    def recurrence(self) -> Recurrence | None:
        """The minimal recurrence with its initial values, or None in a terms-only entry."""
        if (function := self.generating_function) is None:
            return None
        return function.recurrence(self.terms) if self.holds_initial_values else _LongRecurrence(function)

    @property
    def holds_initial_values(self) -> bool:
        """Whether it has a recurrence whose initial values are all among its stored terms."""
        return self.generating_function is not None and self.generating_function.valid_from <= len(self.terms)

    @property
    def a_numbers(self) -> list[str]:
        """The OEIS numbers of its own links and triangles, and then those of the links of equal sequences."""
        triangles = (table for table in self.oeis_tables if not table.spans_heights)
        own = [link.a_number for link in self.oeis_links] + [table.a_number for table in triangles]
        return own + [link.a_number for _, link in self.equal_links]

    @cached_property
    def simpler(self) -> Family | None:
        """The family without the tiles that no tiling uses, which has the same counts.

        None if no tile is known to be unused, or if the others do not make such a family.
        """
        family, unused = self.family, self.unused_tiles or ()
        if family.kinds.rule.empty_monominoes and family.has_quantities:
            # A tile that may not be laid still says which cells may not stay empty.
            return None
        tiles = tuple(tile for tile in family.tiles if tile.picture not in unused)
        try:
            return replace(family, tiles=tiles) if unused else None
        except BadInput:
            return None

    @property
    def rests_on(self) -> Theorem | None:
        """The theorem from which the entry was derived in place of the engine, or None."""
        return next((one for one in self.theorems if self.proof and one.key == self.proof.method), None)

    def to_json(self, as_stored: bool = False) -> dict[str, Any]:
        """The object that `derive --json` and `show --format json` print.

        Terms and coefficients are decimal text, so that no reader can round them. `as_stored` leaves out the
        initial values of a long recurrence, as a database and the site do.
        """
        terms, initial_values = to_decimals(self.terms), None
        function, recurrence, form = self.generating_function, self.recurrence, self.closed_form
        if recurrence and self.holds_initial_values:
            initial_values = terms[: recurrence.valid_from]
        elif recurrence and not as_stored:
            initial_values = to_decimals(recurrence.initial_values)
        return {
            "id": self.id,
            "name": self.name,
            "title": self.title,
            "note": self.note,
            **self.family.to_json(),
            "status": self.status,
            "stride": self.stride,
            "terms": terms,
            "numerator": function and to_decimals(function.numerator),
            "denominator": function and to_decimals(function.denominator),
            "order": recurrence and recurrence.order,
            "signature": recurrence and to_decimals(recurrence.signature),
            "valid_from": recurrence and recurrence.valid_from,
            "initial_values": initial_values,
            "closed_form": form and {"expression": form.expression, "valid_from": form.valid_from},
            "growth": _plain(self.growth),
            "proof": _plain(self.proof),
            "gallery": [_tiling_to_json(tiling) for tiling in self.gallery],
            "sample": self.sample and _tiling_to_json(self.sample),
            "explanation": self.explanation,
            "collections": list(self.collections),
            "oeis_links": [asdict(link) | {"terms": to_decimals(link.terms)} for link in self.oeis_links],
            "oeis_differences": list(map(_difference_to_json, self.oeis_differences)),
            "theorems": _plain(self.theorems),
            **{key: value for key, value in self._later_keys().items() if value is not None},
        }

    def _later_keys(self) -> dict[str, Any]:
        """The keys of the JSON that release 1 lacked.

        They are left out if None, so that its files hash as they did.
        """
        return {
            "by_number": self.by_number and _by_number_to_json(self.by_number),
            "lengths": _plain(self.lengths),
            "rectangles": _plain(self.rectangles),
            "unused_tiles": _plain(self.unused_tiles),
            "oeis_tables": list(map(_table_to_json, self.oeis_tables)) or None,
            "famous_names": _plain(self.famous_names) or None,
        }


@dataclass(frozen=True)
class Summary:
    """What lists and search need of an entry, without its long formulas."""

    id: str
    name: str
    family: Family
    status: str
    stride: int
    order: int | None
    growth_constant: str | None
    title: str
    collections: tuple[str, ...]
    a_numbers: tuple[str, ...]
    same_sequence: tuple[str, ...]
    """The ids of the other entries with this generating function."""
    explained: bool
    """Whether the entry has a section "Why this recurrence"."""
    leading_terms: tuple[str, ...]
    """a(0), a(1), ... as decimal text, through the 30th non-zero term after a(0), or all that are stored."""
    signature: tuple[str, ...] | None
    """The signature as decimal text, or None where there is none or the order is above 200."""
    triangle: tuple[tuple[int, int, str], ...] = ()
    """The first (n, k, a(n, k)) of its triangle, by rows and without the zeros.

    Empty if it has no triangle.
    """
    famous_names: tuple[str, ...] = ()
    table_numbers: tuple[str, ...] = ()
    """The A-numbers of the arrays and diagonals that it has terms of. A triangle's is in `a_numbers`."""
    note: str = ""
    theorems: tuple[tuple[str, str], ...] = ()
    """The title and the source of each theorem that it is tested against."""
    differing: tuple[str, ...] = ()
    """The A-numbers of the OEIS entries that describe its tilings with other terms."""


@dataclass(frozen=True)
class Numbers:
    """An entry's stored terms and generating function as decimal text. A terms-only entry has no function."""

    terms: tuple[str, ...]
    numerator: tuple[str, ...] | None
    denominator: tuple[str, ...] | None

    @property
    def signature(self) -> tuple[str, ...] | None:
        """The recurrence's signature, which is the denominator after its 1 with every sign changed, or None.

        >>> Numbers((), ("1",), ("1", "0", "-4", "0", "1")).signature
        ('0', '4', '0', '-1')
        """
        if self.denominator is None:
            return None
        return tuple(c[1:] if c[0] == "-" else c if c == "0" else f"-{c}" for c in self.denominator[1:])


@dataclass(frozen=True)
class Collection:
    """A named part of the catalogue, as built."""

    name: str
    title: str
    note: str
    scope: tuple[str, ...]
    """What it sets out to hold, in a line of plain words for each of its parts."""
    left_out: tuple[tuple[Family, str], ...] = ()
    """The families that were dropped from its complete sets, each with `at-most-one` or `unused-tile`."""


def _plain(value: Any) -> Any:
    """Nested dataclasses and tuples as dictionaries and lists."""
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if hasattr(value, "__dataclass_fields__"):
        return {name: _plain(getattr(value, name)) for name in value.__dataclass_fields__}
    return value


def _by_number_to_json(by_number: ByNumber) -> dict[str, Any]:
    tables = {"numerator": by_number.numerator, "denominator": by_number.denominator, "rows": by_number.rows}
    certificates = zip(by_number.certificates, by_number.points, strict=True)
    return {
        **{name: rows and list(map(to_decimals, rows)) for name, rows in tables.items()},
        "certificates": [_plain(certificate) | {"points": points} for certificate, points in certificates],
    }


def _difference_to_json(difference: OeisDifference) -> dict[str, Any]:
    data = asdict(difference) | {"terms": to_decimals(difference.terms)}
    # Release 1 had only those that run through every length, and their digests must stay.
    if (difference.first_length, difference.stride) == (0, 1):
        del data["first_length"], data["stride"]
    return data


def _table_to_json(table: OeisTable) -> dict[str, Any]:
    """An OEIS table as JSON, with each term as [place, n, k, value as text]."""
    return vars(table) | {"terms": [[*term[:3], to_decimal(term.value)] for term in table.terms]}


def _tiling_to_json(tiling: Tiling) -> dict[str, Any]:
    return {"length": tiling.length, "pieces": [list(piece) for piece in tiling.pieces]}


def title_of(entry: Entry | Summary) -> str:
    """The entry's name as a page gives it, with no picture written out."""
    return short_name(entry.family) if "#" in entry.name else entry.name
