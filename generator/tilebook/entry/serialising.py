"""An entry to and from JSON. Terms and coefficients are decimal text, so no reader can round them."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

from tilebook.algebra.forms import Asymptotic, Certificate, ClosedForm, GeneratingFunction, Growth, Proof
from tilebook.entry.record import Entry, OeisDifference, OeisLink, Theorem
from tilebook.family import Family, Piece, Tiling
from tilebook.integers import from_decimals, to_decimals

Json = dict[str, Any]


def entry_to_json(entry: Entry) -> Json:
    terms = to_decimals(entry.terms)
    function, recurrence, form = entry.generating_function, entry.recurrence, entry.closed_form
    return {
        "id": entry.id,
        "name": entry.name,
        "title": entry.title,
        "note": entry.note,
        **entry.family.to_json(),
        "status": entry.status,
        "stride": entry.stride,
        "terms": terms,
        "numerator": function and to_decimals(function.numerator),
        "denominator": function and to_decimals(function.denominator),
        "order": recurrence and recurrence.order,
        "signature": recurrence and to_decimals(recurrence.signature),
        "valid_from": recurrence and recurrence.valid_from,
        "initial_values": recurrence and terms[: recurrence.valid_from],
        "closed_form": form and {"expression": form.expression, "valid_from": form.valid_from},
        "growth": _plain(entry.growth),
        "proof": _plain(entry.proof),
        "gallery": [_tiling_to_json(tiling) for tiling in entry.gallery],
        "sample": entry.sample and _tiling_to_json(entry.sample),
        "explanation": entry.explanation,
        "collections": list(entry.collections),
        "oeis_links": [asdict(link) | {"terms": to_decimals(link.terms)} for link in entry.oeis_links],
        "oeis_differences": [asdict(d) | {"terms": to_decimals(d.terms)} for d in entry.oeis_differences],
        "theorems": [asdict(theorem) for theorem in entry.theorems],
    }


def entry_from_json(data: Mapping[str, Any]) -> Entry:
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
        oeis_links=tuple(OeisLink(**_with_terms(link)) for link in data["oeis_links"]),
        oeis_differences=tuple(OeisDifference(**_with_terms(d)) for d in data["oeis_differences"]),
        theorems=tuple(Theorem(**theorem) for theorem in data["theorems"]),
    )


def _plain(value: Any) -> Any:
    """Nested dataclasses and tuples as dictionaries and lists."""
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if hasattr(value, "__dataclass_fields__"):
        return {name: _plain(getattr(value, name)) for name in value.__dataclass_fields__}
    return value


def _tiling_to_json(tiling: Tiling) -> Json:
    return {"length": tiling.length, "pieces": [list(piece) for piece in tiling.pieces]}


def _tiling(family: Family, data: Json) -> Tiling:
    return Tiling(family, data["length"], tuple(Piece(*piece) for piece in data["pieces"]))


def _growth(data: Json) -> Growth:
    asymptotics = tuple(Asymptotic(**(a | {"residues": tuple(a["residues"])})) for a in data["asymptotics"])
    return replace(Growth(**data), asymptotics=asymptotics)


def _proof(data: Json) -> Proof:
    return Proof(data["method"], tuple(Certificate(**certificate) for certificate in data["certificates"]))


def _with_terms(data: Json) -> Json:
    return data | {"terms": from_decimals(data["terms"])}
