"""The arrays, diagonals and triangles of `data/oeis/tables.jsonl`, and their comparison with our counts."""

import json
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from tilebook.entry.links import OeisTable, TableTerm
from tilebook.entry.record import Entry
from tilebook.errors import Disagreement
from tilebook.family import Family
from tilebook.system.resources import DATA
from tilebook.text.decimals import from_decimal, to_decimal

TABLES = DATA / "oeis" / "tables.jsonl"


@cache
def all_tables() -> dict[str, list[tuple[Family, dict[str, Any]]]]:
    """The lines of the file by their series' key, each with its family.

    A line for boards of many heights has its family at height 1.
    """
    tables = defaultdict(list)
    for row in map(json.loads, TABLES.read_text(encoding="utf-8").splitlines()):
        family = Family.from_json({"height": 1} | row["family"] if "boards" in row else row["family"])
        tables[family.series_key].append((family, row))
    return dict(tables)


@cache
def tables_of(family: Family) -> tuple[OeisTable, ...]:
    """The OEIS tables in which the family has some terms, each with only those terms."""
    return tuple(
        OeisTable(row["a_number"], row["kind"], row["indexing"], terms)
        for listed, row in all_tables().get(family.series_key, [])
        if (terms := tuple(_terms(family, listed, row)))
    )


def check_table(table: OeisTable, entry: Entry) -> None:
    """Raise Disagreement unless each of the table's terms can be compared with the entry's, and is equal."""
    rows = entry.by_number.rows if entry.by_number else ()
    for place, n, k, theirs in table.terms:
        name = f"a({n})" if k is None else f"a({n}, {k})"
        if not 0 <= n < len(entry.terms if k is None else rows):
            raise Disagreement(f"{table.a_number} cannot be compared: the entry does not hold {name}")
        ours = entry.terms[n] if k is None else _in_row(rows[n], k)
        if ours != theirs:
            raise Disagreement(
                f"term {place + 1} of {table.a_number} is {to_decimal(theirs)}, "
                f"but our {name} is {to_decimal(ours)}"
            )


def _in_row(row: tuple[int, ...], k: int) -> int:
    return row[k] if 0 <= k < len(row) else 0


def _terms(family: Family, listed: Family, row: dict[str, Any]) -> Iterator[TableTerm]:
    """The terms of one line of the file that the family counts. `listed` is the line's own family."""
    for place, (n, k, value) in enumerate(row.get("by_number", ()) if family == listed else ()):
        yield TableTerm(place, n, k, from_decimal(value))
    turns = "boards" in row and family.is_its_own_transpose
    for place, (m, n, value) in enumerate(row.get("boards", ())):
        # Every board with no cells is the same one, and the lowest entry stands for it.
        height, length = (m, n) if m * n else (1, 0)
        if family.height == height:
            yield TableTerm(place, length, None, from_decimal(value))
        elif turns and family.height == length:
            yield TableTerm(place, height, None, from_decimal(value))
