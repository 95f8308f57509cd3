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


def _line(numbers: Iterable[int]) -> str:
    return ",".join(f"{number:x}" for number in numbers)


def _function(entry: Entry) -> str | None:
    function = entry.generating_function
    return f"{_line(function.numerator)}/{_line(function.denominator)}" if function else None


def _growth(entry: Entry) -> str | None:
    """To ten digits, since the last of the stored twenty may be off by one."""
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
    "closed form": lambda entry: (
        f"{form.expression} {form.valid_from}" if (form := entry.closed_form) else None
    ),
    "growth": _growth,
    "triangle": lambda entry: list(map(_line, entry.by_number.rows)) if entry.by_number else None,
    "function in two variables": _function_by_number,
}
"""The mathematics of an entry. A list may grow without changing. Old files need these as they are."""


class Comparison(NamedTuple):
    """An entry today, against what a release recorded of it. The lists name `PARTS`."""

    release: str
    changed: list[str]
    added: list[str]
    """New since then, or longer."""
    lacking: list[str]
    """Absent from this build or shorter, as under lower limits, and so not compared."""

    @property
    def is_same(self) -> bool:
        return not (self.changed or self.added or self.lacking)


def digests_of(entry: Entry) -> list[str]:
    return [_digest(part(entry)) for part in PARTS.values()]


def history_of(entry: Entry, release: str) -> list[Comparison]:
    """From the release in which it first appeared, up to the given one. Empty if none of them records it."""
    records = ((one, _recorded(one).get(entry.id or "")) for one in releases_up_to(release))
    return [_compared(entry, one, digests.split()) for one, digests in records if digests]


def releases_up_to(release: str) -> list[str]:
    return [one for one in _releases() if in_order(one) <= in_order(release)]


def count_recorded(release: str) -> int:
    return len(_recorded(release))


def _compared(entry: Entry, release: str, digests: Sequence[str]) -> Comparison:
    comparison = Comparison(release, [], [], [])
    for (name, part), recorded in zip(PARTS.items(), digests, strict=False):
        value, length = part(entry), int(recorded.partition("/")[2] or 0)
        if recorded == _ABSENT:
            comparison.added.extend([name] * (value is not None))
        elif value is None or len(value) < length:
            comparison.lacking.append(name)
        elif _digest(value[:length] if length else value) != recorded:
            comparison.changed.append(name)
        elif 0 < length < len(value):
            comparison.added.append(name)
    return comparison


def _digest(value: str | list[str] | None) -> str:
    if value is None:
        return _ABSENT
    if isinstance(value, list):
        return f"{_digest(' '.join(value))}/{len(value)}"
    return sha256(value.encode()).hexdigest()[:12]


def in_order(release: str) -> list[int]:
    return [int(part) for part in release.split(".") if part.isdecimal()]


@cache
def _releases() -> list[str]:
    return sorted((file.name.removesuffix(_ENDING) for file in RELEASES.glob(f"*{_ENDING}")), key=in_order)


@cache
def _recorded(release: str) -> dict[str, str]:
    lines = (RELEASES / f"{release}{_ENDING}").read_text(encoding="utf-8").splitlines()
    return dict(line.split(" ", 1) for line in lines if not line.startswith("#"))
