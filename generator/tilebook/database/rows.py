"""An entry's JSON as rows of the tables, and back."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Table

from tilebook.database import schema
from tilebook.family import Family
from tilebook.family.definition import EXTRAS

Json = dict[str, Any]
Rows = Mapping[Table, Sequence[Json]]

LEADING_TERMS = 30


def rows_of(entry: Json) -> Rows:
    """The entry's rows in each table of `ENTRY_TABLES`."""
    proved = [entry] if entry["status"] == "proved" else []
    split = [entry["by_number"]] if "by_number" in entry else []
    triangle = [row for one in split for row in one["rows"]]
    sources: dict[Table, list[Json]] = {
        schema.sequence: [dict.fromkeys(EXTRAS) | entry | {"family_key": Family.from_json(entry).key}],
        schema.term: [{"n": n, "value": value} for n, value in enumerate(entry["terms"])],
        schema.recurrence: [entry | {"recurrence_order": entry["order"]}] if proved else [],
        schema.generating_function: proved,
        schema.closed_form: [entry["closed_form"]] if proved else [],
        schema.growth: [entry["growth"]] if proved else [],
        schema.proof: [entry["proof"]] if proved else [],
        schema.by_number: split,
        schema.by_number_term: [
            {"n": n, "k": k, "value": value} for n, row in enumerate(triangle) for k, value in enumerate(row)
        ],
        schema.illustration: [entry],
        schema.summary: [{"leading_terms": _leading(entry["terms"]), "fingerprint": _fingerprint(entry)}],
        schema.oeis_link: entry["oeis_links"],
        schema.oeis_difference: entry["oeis_differences"],
        schema.theorem_check: [{"theorem": theorem["key"]} for theorem in entry["theorems"]],
        schema.collection_member: [{"collection": name} for name in entry["collections"]],
    }
    rows = {}
    for table, found in sources.items():
        names = table.c.keys()
        rows[table] = [{n: entry["id"] if n == "sequence_id" else row[n] for n in names} for row in found]
    return rows


ENTRY_TABLES = [schema.sequence, *(t for t in schema.metadata.tables.values() if "sequence_id" in t.c)]


def entry_of(rows: Rows, theorems: Mapping[str, Json]) -> Json:
    """The inverse of `rows_of`. Every value is the stored one; nothing is recomputed."""

    def every(table: Table) -> list[Json]:
        return [{name: value for name, value in row.items() if name != "sequence_id"} for row in rows[table]]

    def only(table: Table) -> Json | None:
        return next(iter(every(table)), None)

    terms = sorted(rows[schema.term], key=lambda row: row["n"])
    if [row["n"] for row in terms] != list(range(len(terms))):
        raise ValueError("a term is missing")
    # The JSON has a depth, a shape or a `by` only if the family has, so that older files hash as they did.
    head = {
        name: value
        for name, value in rows[schema.sequence][0].items()
        if name not in EXTRAS or value is not None
    }
    del head["family_key"]
    recurrence, split = only(schema.recurrence) or {}, only(schema.by_number)
    return {
        **head,
        "terms": [row["value"] for row in terms],
        **(only(schema.generating_function) or dict.fromkeys(["numerator", "denominator"])),
        "order": recurrence.get("recurrence_order"),
        **{name: recurrence.get(name) for name in ("signature", "valid_from", "initial_values")},
        "closed_form": only(schema.closed_form),
        "growth": only(schema.growth),
        "proof": only(schema.proof),
        **every(schema.illustration)[0],
        "collections": [row["collection"] for row in rows[schema.collection_member]],
        "oeis_links": every(schema.oeis_link),
        "oeis_differences": every(schema.oeis_difference),
        "theorems": [theorems[row["theorem"]] for row in rows[schema.theorem_check]],
        **({"by_number": split | {"rows": _triangle(every(schema.by_number_term))}} if split else {}),
    }


def _triangle(terms: Sequence[Json]) -> list[list[str]]:
    rows: list[list[str]] = []
    for term in sorted(terms, key=lambda term: (term["n"], term["k"])):
        rows += [[]] * (term["k"] == 0)
        if (term["n"], term["k"]) != (len(rows) - 1, len(rows[-1])):
            raise ValueError("a term of the triangle is missing")
        rows[-1].append(term["value"])
    return rows


def _leading(terms: list[str]) -> list[str]:
    non_zero = [n for n, value in enumerate(terms) if n > 0 and value != "0"]
    return terms[: non_zero[LEADING_TERMS - 1] + 1] if len(non_zero) >= LEADING_TERMS else terms


def _fingerprint(entry: Json) -> str | None:
    """Equal for two proved entries exactly when their sequences are, since P/Q is in lowest terms."""
    if entry["denominator"] is None:
        return None
    text = ",".join(entry["numerator"]) + "/" + ",".join(entry["denominator"])
    return hashlib.sha256(text.encode()).hexdigest()[:32]
