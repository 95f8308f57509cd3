"""An entry from the JSON that `Entry.to_json` writes."""

from collections.abc import Mapping
from typing import Any

from tilebook.algebra.forms import (
    Asymptotic,
    ByNumber,
    Certificate,
    ClosedForm,
    GeneratingFunction,
    Growth,
    Proof,
)
from tilebook.entry.links import FamousName, OeisDifference, OeisLink, OeisTable, TableTerm, Theorem
from tilebook.entry.record import Entry
from tilebook.family import Family, Piece, Tiling
from tilebook.family.lengths import Lengths, Rectangles
from tilebook.text.decimals import from_decimal, from_decimals

Json = dict[str, Any]


def entry_from_json(data: Mapping[str, Any]) -> Entry:
    """The entry that `Entry.to_json` wrote. The keys that release 1 lacked may be absent."""
    family = Family.from_json(data)
    function = None
    if data["denominator"] is not None:
        function = GeneratingFunction(from_decimals(data["numerator"]), from_decimals(data["denominator"]))
    return Entry(
        family=family,
        name=data["name"],
        stride=data["stride"],
        terms=from_decimals(data["terms"]),
        generating_function=function,
        closed_form=data["closed_form"] and ClosedForm(**data["closed_form"], stride=data["stride"]),
        growth=data["growth"] and _growth(data["growth"]),
        proof=data["proof"] and _proof(data["proof"]),
        gallery=tuple(_tiling(family, tiling) for tiling in data["gallery"]),
        sample=data["sample"] and _tiling(family, data["sample"]),
        explanation=data["explanation"],
        id=data["id"],
        title=data["title"],
        note=data["note"],
        collections=tuple(data["collections"]),
        oeis_links=tuple(map(link_from_json, data["oeis_links"])),
        oeis_differences=tuple(OeisDifference(**_with_terms(d)) for d in data["oeis_differences"]),
        theorems=tuple(Theorem(**theorem) for theorem in data["theorems"]),
        by_number=_by_number(data["by_number"]) if "by_number" in data else None,
        lengths=Lengths(**_with_tuples(data["lengths"])) if "lengths" in data else None,
        rectangles=Rectangles(**_with_tuples(data["rectangles"])) if "rectangles" in data else None,
        unused_tiles=tuple(data["unused_tiles"]) if "unused_tiles" in data else None,
        oeis_tables=tuple(map(table_from_json, data.get("oeis_tables", ()))),
        famous_names=tuple(FamousName(**name) for name in data.get("famous_names", ())),
    )


def link_from_json(data: Json) -> OeisLink:
    """The OEIS link with these fields, whose terms are decimal text."""
    return OeisLink(**_with_terms(data))


def table_from_json(data: Json) -> OeisTable:
    """The OEIS table that `Entry.to_json` wrote. Raises ValueError if it has no terms."""
    terms = tuple(TableTerm(place, n, k, from_decimal(value)) for place, n, k, value in data["terms"])
    if not terms:
        raise ValueError("a table has no terms")
    return OeisTable(data["a_number"], data["kind"], data["indexing"], terms)


def _with_tuples(data: Json) -> Json:
    """The fields with each list as a tuple."""
    return {name: tuple(value) if isinstance(value, list) else value for name, value in data.items()}


def _tiling(family: Family, data: Json) -> Tiling:
    return Tiling(family, data["length"], tuple(Piece(*piece) for piece in data["pieces"]))


def _by_number(data: Json) -> ByNumber:
    rows, numerator, denominator = (
        data[name] and tuple(map(from_decimals, data[name])) for name in ("rows", "numerator", "denominator")
    )
    certificates = [dict(certificate) for certificate in data["certificates"]]
    points = tuple(certificate.pop("points") for certificate in certificates)
    return ByNumber(rows, numerator, denominator, tuple(Certificate(**one) for one in certificates), points)


def _growth(data: Json) -> Growth:
    fields: Json = data | {"asymptotics": tuple(Asymptotic(**_with_tuples(a)) for a in data["asymptotics"])}
    return Growth(**fields)


def _proof(data: Json) -> Proof:
    return Proof(data["method"], tuple(Certificate(**certificate) for certificate in data["certificates"]))


def _with_terms(data: Json) -> Json:
    """The fields with `terms` read from decimal text."""
    return data | {"terms": from_decimals(data["terms"])}
