"""Queries that run, but give a wrong answer because they take one of our text columns for a number."""

import re
import sqlite3
from collections.abc import Iterator

from sqlglot import exp, parse_one
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope, traverse_scope

from tilebook.database import schema

_INSTEAD = {
    f"{table.name}.{column.name}": column.info["instead"]
    for table in schema.metadata.tables.values()
    for column in table.c
    if "instead" in column.info
}
"""What to use in the place of each column that holds numbers as text, by `table.column`."""
_INSTEAD["entry_term.value"] = _INSTEAD["term.value"]
_ORDERING = (exp.GT, exp.GTE, exp.LT, exp.LTE, exp.Between, exp.Max, exp.Min)
_ARITHMETIC = (
    *(exp.Cast, exp.Sum, exp.Avg, exp.Abs, exp.Round, exp.Floor, exp.Ceil, exp.Neg),
    *(exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Mod),
    *(exp.BitwiseAnd, exp.BitwiseOr, exp.BitwiseNot, exp.BitwiseLeftShift, exp.BitwiseRightShift),
)
_IS_A_QUERY = re.compile(r"(?:\s|--[^\n]*\n|/\*.*?\*/)*+(?:select|with)\b", re.IGNORECASE | re.DOTALL)
"""The start of a SELECT or a WITH. The parser would complain aloud of some other statements."""
_EXACT_NUMBER = re.compile("[0-9]{1,18}")
_COLUMNS = "SELECT m.name, c.name FROM sqlite_master m, pragma_table_info(m.name) c WHERE m.type != 'index'"


def pitfalls(connection: sqlite3.Connection, sql: str, has_views: bool) -> list[str]:
    """A warning for each way in which the query takes text for a number.

    A query that SQLite reads and the parser does not gets none. `has_views` says whether the file has the
    views that the warnings recommend.
    """
    if not _IS_A_QUERY.match(sql):
        return []
    columns: dict[str, dict[str, str]] = {}
    for table, column in connection.execute(_COLUMNS):
        columns.setdefault(table, {})[column] = "UNKNOWN"
    try:
        query = parse_one(sql, dialect="sqlite")
        query = qualify(query, dialect="sqlite", schema=dict(columns), validate_qualify_columns=False)
        found = [pair for scope in traverse_scope(query) for pair in _pitfalls(scope)]
    except Exception:
        # Whatever goes wrong in the parser, SQLite may still run the query.
        return []
    newer = "" if has_views else ", in a newer database"
    return [f"Warning: {fault} Use {instead}{newer}." for fault, instead in dict.fromkeys(found)]


def _pitfalls(scope: Scope) -> Iterator[tuple[str, str]]:
    """Each fault of one SELECT, with what to use instead."""
    for column in scope.find_all(exp.Column):
        name, use = _origin(column, scope), column.parent
        while isinstance(use, exp.Paren):
            use = use.parent
        if name == "sequence.tiles" and isinstance(use, exp.Like | exp.Glob):
            yield "a pattern on sequence.tiles also matches parts of larger tiles.", "tile.picture"
        elif name not in _INSTEAD:
            continue
        elif isinstance(use, _ORDERING) or (isinstance(use, exp.Ordered) and not _follows_its_length(use)):
            yield f"{name} is text, so it is ordered letter by letter, and 9 comes after 10.", _INSTEAD[name]
        elif isinstance(use, exp.EQ | exp.NEQ | exp.In) and any(map(_is_rounded, use.iter_expressions())):
            yield f"{name} is text, and SQLite rounds the number beside it.", "quotes around the number"
        elif name.endswith(".value") and isinstance(use, _ARITHMETIC):
            fault = f"{name} is text, and arithmetic on it in SQLite is wrong from 2^63 on."
            is_digits = isinstance(use, exp.Mod | exp.BitwiseAnd)
            yield fault, "substr(value, -1) for its last digit, or Python" if is_digits else _INSTEAD[name]


def _origin(column: exp.Column, scope: Scope | None) -> str | None:
    """The stored column behind a column of the query, as `table.column`, through aliases and subqueries."""
    if scope is None:
        return None
    source = scope.sources.get(column.table) if column.table else scope
    if source is None:
        return _origin(column, scope.parent)
    if isinstance(source, exp.Table):
        return f"{source.name}.{column.name}"
    selected = (
        one.unalias() for one in getattr(source.expression, "selects", ()) if one.alias == column.name
    )
    inner = next(selected, None)
    return _origin(inner, source) if isinstance(inner, exp.Column) and inner.table else None


def _follows_its_length(key: exp.Ordered) -> bool:
    """Whether an earlier key of the ORDER BY is a length. Decimal text of one length sorts as numbers do."""
    earlier = key.parent.expressions[: key.index] if key.parent else []
    return any(one.find(exp.Length) or one.this.name == "digits" for one in earlier)


def _is_rounded(value: exp.Expression) -> bool:
    """Whether the value is a number that SQLite may round: any but a whole one of up to 18 digits."""
    return value.is_number and not _EXACT_NUMBER.fullmatch(value.name)
