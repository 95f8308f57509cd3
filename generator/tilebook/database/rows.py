"""An entry's JSON as rows of the tables, and back.

Some rows only repeat the entry, in a form that plain SQL can read and compare. They are not read back.
"""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Table

from tilebook.algebra.printing import product_text, sum_text
from tilebook.database import schema
from tilebook.family import Family
from tilebook.family.definition import EXTRAS
from tilebook.family.lengths import Lengths
from tilebook.family.names.naming import tile_name

Json = dict[str, Any]
Rows = Mapping[Table, Sequence[Json]]
"""One entry's rows, by table."""

ENTRY_TABLES = [schema.sequence, *(t for t in schema.metadata.tables.values() if "sequence_id" in t.c)]
"""The tables in which an entry has rows. The first is `sequence`, and the others refer to it."""
LEADING_TERMS = 30
"""How many non-zero terms are repeated for the search to start among. An entry stores at least so many."""
_LINE = 200
"""The most characters of a recurrence in `in_brief`. The first terms there get half as many."""
_FEWEST_TERMS = 4


def rows_of(entry: Json) -> Rows:
    """The entry's rows in each table of `ENTRY_TABLES`."""
    proved = [entry] if entry["status"] == "proved" else []
    split = [entry["by_number"]] if "by_number" in entry else []
    triangle = [row for one in split for row in one["rows"]]
    recurrence = [entry | {"recurrence_order": entry["order"]}] if proved else []
    family = Family.from_json(entry)
    sources: dict[Table, list[Json]] = {
        schema.sequence: [dict.fromkeys(EXTRAS) | entry | {"family_key": family.key}],
        schema.term: [{"n": n, "value": value} for n, value in enumerate(entry["terms"])],
        schema.recurrence: recurrence,
        schema.recurrence_size: recurrence,
        schema.generating_function: proved,
        schema.closed_form: [entry["closed_form"]] if proved else [],
        schema.growth: [entry["growth"]] if proved else [],
        schema.proof: [entry["proof"]] if proved else [],
        schema.by_number: split,
        schema.by_number_term: [
            {"n": n, "k": k, "value": value} for n, row in enumerate(triangle) for k, value in enumerate(row)
        ],
        schema.tile: _tile_rows(family, entry.get("unused_tiles")),
        schema.tileable: [_tileable_row(entry["lengths"], family)] if "lengths" in entry else [],
        schema.rectangles: [_rectangles_row(entry["rectangles"])] if "rectangles" in entry else [],
        schema.in_brief: [_brief_row(entry)],
        schema.illustration: [entry],
        schema.summary: [{"leading_terms": _leading(entry["terms"]), "fingerprint": _fingerprint(entry)}],
        schema.oeis_link: entry["oeis_links"],
        schema.oeis_difference: [
            dict.fromkeys(["first_length", "stride"]) | d for d in entry["oeis_differences"]
        ],
        schema.oeis_table: entry.get("oeis_tables", []),
        schema.famous_name: entry.get("famous_names", []),
        schema.theorem_check: [{"theorem": theorem["key"]} for theorem in entry["theorems"]],
        schema.collection_member: [{"collection": name} for name in entry["collections"]],
    }
    rows = {}
    for table, found in sources.items():
        names = table.c.keys()
        rows[table] = [{n: entry["id"] if n == "sequence_id" else row[n] for n in names} for row in found]
    return rows


def entry_of(rows: Rows, theorems: Mapping[str, Json]) -> Json:
    """The JSON of the entry with these rows, given the file's theorems by key. It undoes `rows_of`.

    Every value is the stored one; nothing is recomputed.
    """

    def every(table: Table) -> list[Json]:
        return [_without(row, "sequence_id") for row in rows[table]]

    def only(table: Table) -> Json | None:
        return next(iter(every(table)), None)

    terms = sorted(rows[schema.term], key=lambda row: row["n"])
    if [row["n"] for row in terms] != list(range(len(terms))):
        raise ValueError("a term is missing")
    # The JSON has a depth, a shape or a `by` only if the family has, so that older files hash as they did.
    stored = rows[schema.sequence][0]
    head = _without(stored, "family_key", *(name for name in EXTRAS if stored[name] is None))
    recurrence, split = only(schema.recurrence) or {}, only(schema.by_number)
    lengths, rectangles = only(schema.tileable), only(schema.rectangles)
    later = {
        "by_number": split | {"rows": _triangle(every(schema.by_number_term))} if split else None,
        "lengths": _without(lengths, "words") if lengths else None,
        "rectangles": _rectangles(rectangles) if rectangles else None,
        "unused_tiles": _unused_tiles(head["tiles"], rows[schema.tile]),
        "oeis_tables": every(schema.oeis_table) or None,
        "famous_names": every(schema.famous_name) or None,
    }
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
        "oeis_differences": list(map(_without_nulls, every(schema.oeis_difference))),
        "theorems": [theorems[row["theorem"]] for row in rows[schema.theorem_check]],
        **_without_nulls(later),
    }


def _without(row: Json, *names: str) -> Json:
    return {name: value for name, value in row.items() if name not in names}


def _without_nulls(row: Json) -> Json:
    return {name: value for name, value in row.items() if value is not None}


def _tileable_row(lengths: Json, family: Family) -> Json:
    """The lengths that have a tiling, with the words that say them."""
    found = Lengths(
        tuple(lengths["early"]), lengths["periodic_from"], lengths["period"], tuple(lengths["residues"])
    )
    return lengths | {"words": found.words(family.first_length)}


def _rectangles_row(rectangles: Json) -> Json:
    height, length = rectangles["smallest"] or (None, None)
    return rectangles | {"smallest_height": height, "smallest_length": length}


def _rectangles(row: Json) -> Json:
    """The JSON of the smallest and the prime rectangles, from their row."""
    smallest = [row["smallest_height"], row["smallest_length"]] if row["smallest_height"] else None
    return {"smallest": smallest, "prime_lengths": row["prime_lengths"]}


def _unused_tiles(pictures: Sequence[str], tiles: Sequence[Json]) -> list[str] | None:
    """The pictures of the tiles that no tiling has, or None if the file does not say."""
    if not tiles or tiles[0]["is_used"] is None:
        return None
    return [pictures[tile["place"]] for tile in tiles if not tile["is_used"]]


def _triangle(terms: Sequence[Json]) -> list[list[str]]:
    """The rows of a triangle, from the rows of `by_number_term`."""
    rows: list[list[str]] = []
    for term in sorted(terms, key=lambda term: (term["n"], term["k"])):
        if term["k"] == 0:
            rows.append([])
        if (term["n"], term["k"]) != (len(rows) - 1, len(rows[-1])):
            raise ValueError("a term of the triangle is missing")
        rows[-1].append(term["value"])
    return rows


def _leading(terms: list[str]) -> list[str]:
    """The leading terms: those through the 30th after a(0) that is not 0, or all if there are fewer."""
    non_zero = [n for n, value in enumerate(terms) if n > 0 and value != "0"]
    return terms[: non_zero[LEADING_TERMS - 1] + 1] if len(non_zero) >= LEADING_TERMS else terms


def _fingerprint(entry: Json) -> str | None:
    """A digest of the generating function, or None if there is none.

    It is equal for two proved entries exactly when their sequences are, since P/Q is in lowest terms.
    """
    if entry["denominator"] is None:
        return None
    text = ",".join(entry["numerator"]) + "/" + ",".join(entry["denominator"])
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _tile_rows(family: Family, unused: Sequence[str] | None) -> list[Json]:
    """A row of `tile` for each tile. `unused` has the pictures of those that no tiling has, if known."""
    return [
        {
            "place": place,
            "picture": tile.plain.picture,
            "name": tile_name(tile.plain, family.orientation, family.grid.is_box),
            "cells": None if tile.is_open else len(tile.cells),
            "colours": tile.colours,
            **tile.quantity._asdict(),
            "is_used": None if unused is None else int(tile.picture not in unused),
        }
        for place, tile in enumerate(family.tiles)
    ]


def _brief_row(entry: Json) -> Json:
    """The row of `in_brief`: the growth as plain numbers, and the terms and the recurrence as text."""
    growth = entry["growth"]
    return {
        "growth": float(growth["constant"]) if growth else None,
        "growth_per_cell": float(growth["per_cell"]) if growth else None,
        "first_terms": _first_terms(entry["terms"]),
        "recurrence": _recurrence(entry["signature"], entry["valid_from"]),
    }


def _first_terms(terms: Sequence[str]) -> str:
    """The first four terms, and as many more as fit in half a line."""
    text = ", ".join(terms[:_FEWEST_TERMS])
    for term in terms[_FEWEST_TERMS:]:
        if len(text) + len(term) + 2 > _LINE // 2:
            break
        text += f", {term}"
    return text


def _recurrence(signature: Sequence[str] | None, valid_from: int) -> str | None:
    """The recurrence as a line of text, or None if it is too long or there is none.

    >>> _recurrence(["0", "4", "0", "-1"], 4)
    'a(n) = 4*a(n-2) - a(n-4) for n >= 4'
    """
    if signature is None or sum(len(c) for c in signature if c != "0") > _LINE:
        return None
    right = sum_text(product_text([c, f"a(n-{lag})"]) for lag, c in enumerate(signature, 1))
    return f"a(n) = {right} for n >= {valid_from}" if len(right) <= _LINE else None
