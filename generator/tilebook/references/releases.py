"""What each release said of each entry, as digests, so that an old citation can be held to today's page.

`data/releases/VERSION-digests.txt` has a line for each entry that was new or different in that release.
"""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cache
from hashlib import sha256
from typing import NamedTuple

from tilebook.entry.record import Entry
from tilebook.system.resources import DATA

RELEASES = DATA / "releases"
_ENDING = "-digests.txt"
_ABSENT = "-"
"""What a file has in place of a digest, for a part that the entry lacks."""


def _line(numbers: Iterable[int]) -> str:
    """The numbers in hexadecimal, with commas between them."""
    return ",".join(f"{number:x}" for number in numbers)


def _function(entry: Entry) -> str | None:
    function = entry.generating_function
    return f"{_line(function.numerator)}/{_line(function.denominator)}" if function else None


def _closed_form(entry: Entry) -> str | None:
    form = entry.closed_form
    return f"{form.expression} {form.valid_from}" if form else None


def _growth(entry: Entry) -> str | None:
    """The growth as text, to ten digits, since the last of the stored twenty may be off by one."""
    if (growth := entry.growth) is None:
        return None
    leading = (
        f"{one.residues} {Decimal(one.coefficient):.9e} {one.power} {Decimal(one.base):.9e}"
        for one in growth.asymptotics
    )
    return " ".join([growth.kind, f"{Decimal(growth.constant):.9e}", str(growth.period), *leading])


def _function_by_number(entry: Entry) -> str | None:
    if not (entry.by_number and entry.by_number.numerator and entry.by_number.denominator):
        return None
    sides = (entry.by_number.numerator, entry.by_number.denominator)
    return "/".join(";".join(map(_line, side)) for side in sides)


PARTS: dict[str, Callable[[Entry], str | list[str] | None]] = {
    "definition": lambda entry: entry.family.key,
    "terms": lambda entry: [f"{term:x}" for term in entry.terms],
    "recurrence and generating function": _function,
    "closed form": _closed_form,
    "growth": _growth,
    "triangle": lambda entry: list(map(_line, entry.by_number.rows)) if entry.by_number else None,
    "function in two variables": _function_by_number,
}
"""The parts of an entry's mathematics that get a digest, each with the function that writes it as text.

A part that is a list may grow without counting as changed. Old files need this order and these texts to stay
as they are.
"""


class Comparison(NamedTuple):
    """An entry today, against what a release recorded of it. The lists name `PARTS`."""

    release: str
    changed: list[str]
    added: list[str]
    """The parts that are new since that release, or longer."""
    lacking: list[str]
    """The parts that this build lacks or has shorter, as under lower limits. They are not compared."""

    @property
    def is_same(self) -> bool:
        return not (self.changed or self.added or self.lacking)


def digests_of(entry: Entry) -> list[str]:
    """The digest of each of the entry's `PARTS`, as a release records them."""
    return [_digest(part(entry)) for part in PARTS.values()]


def history_of(entry: Entry, release: str) -> list[Comparison]:
    """The entry compared with each release that records it, from the first up to the given one.

    A release records only what was new or different in it, and the list is empty if none has the entry.
    """
    records = ((one, _recorded(one).get(entry.id or "")) for one in releases_up_to(release))
    return [_compared(entry, one, digests.split()) for one, digests in records if digests]


def releases_up_to(release: str) -> list[str]:
    """The releases that have a file of digests, from the first up to the given one."""
    return [one for one in _releases() if version_key(one) <= version_key(release)]


def count_recorded(release: str) -> int:
    """The number of entries that were new or different in the release."""
    return len(_recorded(release))


def _compared(entry: Entry, release: str, digests: Sequence[str]) -> Comparison:
    """The entry compared with the digests that one release recorded of it."""
    comparison = Comparison(release, [], [], [])
    for (name, part), recorded in zip(PARTS.items(), digests, strict=False):
        value, length = part(entry), int(recorded.partition("/")[2] or 0)
        if recorded == _ABSENT:
            if value is not None:
                comparison.added.append(name)
        elif value is None or len(value) < length:
            comparison.lacking.append(name)
        elif _digest(value[:length] if length else value) != recorded:
            comparison.changed.append(name)
        elif 0 < length < len(value):
            comparison.added.append(name)
    return comparison


def _digest(value: str | list[str] | None) -> str:
    """The digest of one part. That of a list ends with `/` and its length."""
    if value is None:
        return _ABSENT
    if isinstance(value, list):
        return f"{_digest(' '.join(value))}/{len(value)}"
    return sha256(value.encode()).hexdigest()[:12]


def version_key(release: str) -> list[int]:
    """The numbers of a version, by which releases sort: `2.10.0` gives [2, 10, 0]."""
    return [int(part) for part in release.split(".") if part.isdecimal()]


@cache
def _releases() -> list[str]:
    return sorted((file.name.removesuffix(_ENDING) for file in RELEASES.glob(f"*{_ENDING}")), key=version_key)


@cache
def _recorded(release: str) -> dict[str, str]:
    """The line of digests that a release has for each id."""
    lines = (RELEASES / f"{release}{_ENDING}").read_text(encoding="utf-8").splitlines()
    return dict(line.split(" ", 1) for line in lines if not line.startswith("#"))
