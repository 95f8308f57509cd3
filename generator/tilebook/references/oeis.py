"""The OEIS entries in `data/oeis/`, and their comparison with our terms."""

import json
import tomllib
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

from tilebook.entry.links import OeisDifference, OeisLink
from tilebook.entry.serialising import link_from_json
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.references.oeis_tables import tables_of
from tilebook.system.resources import DATA
from tilebook.text.decimals import from_decimals, to_decimal

LINKS = DATA / "oeis" / "links.jsonl"
DIFFERENCES = DATA / "oeis" / "differences.toml"
UNEXPRESSED = DATA / "oeis" / "unexpressed.toml"


@cache
def all_links(height: int | None = None) -> dict[Family, tuple[OeisLink, ...]]:
    """Each family's links, in the order of the file: the OEIS entry that describes the tilings comes first.

    Reading the families is slow, so a height can be given to skip the others.
    """
    links: dict[Family, tuple[OeisLink, ...]] = defaultdict(tuple)
    for row in map(json.loads, LINKS.read_text(encoding="utf-8").splitlines()):
        if height in (None, row["family"].get("height", height)):
            family = Family.from_json(row.pop("family"))
            links[family] += (link_from_json(row),)
    return dict(links)


def links_of(family: Family) -> tuple[OeisLink, ...]:
    """The OEIS entries whose terms equal the family's.

    >>> links_of(Family.from_json({"tiles": ["##"], "height": 2}))[0].a_number
    'A000045'
    """
    return all_links(family.height).get(family, ())


def differences_of(family: Family) -> tuple[OeisDifference, ...]:
    """The OEIS entries that describe the family but have other terms."""
    return tuple(difference for difference, _ in _all_differences().get(family, []))


def lengths_to_draw(family: Family) -> list[int]:
    """The lengths of the boards whose tilings, all drawn, settle the family's differences."""
    return [length for _, lengths in _all_differences().get(family, []) for length in lengths]


def unexpressed_kinds() -> list[dict[str, Any]]:
    """The kinds of OEIS entry about tilings that no family describes: each `title`, `why` and `a_numbers`."""
    return list(tomllib.loads(UNEXPRESSED.read_text(encoding="utf-8"))["kind"])


def last_length_compared(family: Family) -> int:
    """The largest n whose a(n) the family's links, tables and differences need, or 0 if it has none."""
    linked = [length for link in links_of(family) for length in _lengths(link)]
    in_tables = [term.n for table in tables_of(family) for term in table.terms]
    return max([0, *linked, *in_tables, *(one.lengths[-1] for one in differences_of(family))])


def check_link(link: OeisLink, terms: Sequence[int]) -> None:
    """Raise Disagreement unless every term of the link can be compared with ours, and is equal."""
    if not link.terms or link.stride < 1:
        raise Disagreement(f"the link to {link.a_number} has no run of terms to compare")
    for index, (length, theirs) in enumerate(zip(_lengths(link), link.terms, strict=True), link.first_index):
        if not 0 <= length < len(terms):
            raise Disagreement(
                f"{link.a_number}({index}) cannot be compared: it is our a({length}), "
                f"and the entry holds a(0) to a({len(terms) - 1})"
            )
        if terms[length] != theirs:
            raise Disagreement(
                f"{link.a_number}({index}) is {to_decimal(theirs)}, "
                f"but our a({length}) is {to_decimal(terms[length])}"
            )


def check_difference(difference: OeisDifference, terms: Sequence[int]) -> None:
    """Raise Disagreement unless the terms that are said to differ can be compared with ours, and do."""
    if not all(0 <= n < len(terms) for n in difference.lengths):
        raise Disagreement(f"{difference.a_number} cannot be compared: the entry holds too few terms")
    if tuple(terms[n] for n in difference.lengths) == difference.terms:
        raise Disagreement(f"{difference.a_number} is said to differ, but its terms are equal to ours")


def _lengths(link: OeisLink) -> list[int]:
    """Our n for each of the link's terms."""
    return [link.stride * (link.first_index + place) + link.shift for place in range(len(link.terms))]


@cache
def _all_differences() -> dict[Family, list[tuple[OeisDifference, list[int]]]]:
    """Each family's differences, each with the lengths whose tilings are drawn to settle it."""
    found = defaultdict(list)
    for row in tomllib.loads(DIFFERENCES.read_text(encoding="utf-8"))["difference"]:
        family, draw = Family.from_json(row.pop("family")), row.pop("draw")
        found[family].append((OeisDifference(**row | {"terms": from_decimals(row["terms"])}), draw))
    return dict(found)
