"""All that a program can lean on, as lines of text. A later release must still have every line.

At a release, record it with `python tests/releases/surface.py FOLDER > tests/releases/VERSION.txt`,
where FOLDER holds a default build. A new record has only the members that docs/api.md offers. Those of
releases 1 and 2 have every member without an underscore, so the test looks at them all.
"""

import dataclasses
import hashlib
import importlib
import inspect
import json
import re
import sqlite3
import sys
from contextlib import closing
from functools import cache
from pathlib import Path

import click

import tilebook
from tilebook.cli import tilebook as commands
from tilebook.system.resources import DOCS

SHOWN_IN_THE_MANUAL = [
    "tilebook.catalogue.local_id",
    "tilebook.errors.Disagreement",
    "tilebook.errors.OrderTooLarge",
    "tilebook.family.Family",
    "tilebook.family.board.Board",
    "tilebook.family.board.Twist",
    "tilebook.family.parsing.parse_family",
    "tilebook.numbers.parse_number",
    "tilebook.references.oeis.check_link",
    "tilebook.references.oeis.links_of",
]
SAMPLES = ["T000003", "T000004", "T000020", "T000122", "T000357"]
"""The public entries of the format-1 fixture, which has every kind of row."""
IDS_PER_LINE = 100


def python_names(database):
    """Functions with their arguments, classes with their members, and the members of what is returned."""
    for path in [f"tilebook.{name}" for name in tilebook.__all__] + SHOWN_IN_THE_MANUAL:
        module, _, name = path.rpartition(".")
        value = getattr(importlib.import_module(module), name)
        yield f"import {path}"
        if inspect.isclass(value) and issubclass(value, Exception):
            yield from (f"catch {path} as {base.__name__}" for base in value.__mro__[1:-1])
        elif callable(value):
            yield from _arguments(path, value)
    entry, answer = tilebook.show("T000004", database), tilebook.lookup("1, 5, 11, 36", database)
    returned = {"entry": entry, "answer": answer, "verdict": tilebook.verify("t3", database, jobs=1)}
    for name, value in (returned | {"limits": tilebook.Limits()}).items():
        yield from _members(name, value)


def _arguments(path, function):
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        positional = argument.kind == argument.POSITIONAL_OR_KEYWORD
        yield f"call {path} with {argument.name}" + (f" in place {place}" if positional else "")
        if argument.default is argument.empty and argument.kind != argument.VAR_KEYWORD:
            yield f"needs {path} {argument.name}"
        elif not path.endswith("Limits") and isinstance(argument.default, str | int | tuple | Path | None):
            yield f"default {path} {argument.name} = {argument.default}"


def _members(path, value):
    if isinstance(value, tuple) and not hasattr(value, "_fields"):
        yield from (line for item in value[:1] for line in _members(f"{path}[]", item))
    elif type(value).__module__.startswith("tilebook") and path.count(".") < 3:
        fields = (
            [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
        )
        for name in (name for name in dir(value) if not name.startswith("_") and not hasattr(tuple, name)):
            yield f"member {path}.{name}"
            if inspect.isroutine(member := getattr(value, name)):
                yield from _arguments(f"{path}.{name}", member)
            elif name in [*fields, "recurrence"] and (name != "family" or path == "entry"):
                yield from _members(f"{path}.{name}", member)


def flags():
    for name, command in commands.commands.items():
        for option in command.params:
            spellings = (
                option.opts + option.secondary_opts if isinstance(option, click.Option) else [option.name]
            )
            yield from (f"flag {name} {spelling}" for spelling in spellings)
            if option.required:
                yield f"needs {name} {spellings[0]}"
            choices = getattr(option.type, "choices", None) or re.findall(r"[a-z-]+", option.metavar or "")
            yield from (f"flag {name} {spellings[0]} {choice}" for choice in choices)


def json_keys(database):
    for id in SAMPLES:
        yield from _keys("entry", json.loads(json.dumps(tilebook.show(id, database).to_json())))
    yield from _keys("match", tilebook.lookup("1, 5, 11, 36", database).matches[0].to_json())


def _keys(path, value):
    if isinstance(value, dict):
        yield from (line for key, item in value.items() for line in _keys(f"{path}.{key}", item))
    elif isinstance(value, list):
        yield from (line for item in value for line in _keys(f"{path}[]", item))
    elif value is not None:
        yield f"json {path} {type(value).__name__}"


def sql_names(database):
    with closing(sqlite3.connect(database)) as connection:
        for (table,) in connection.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"):
            columns = connection.execute(f"PRAGMA table_info({table})")
            yield from (f"sql {table}.{name} {kind}" for _, name, kind, *_ in columns)
        yield from (f"sql about {key}" for (key,) in connection.execute("SELECT key FROM about"))
        yield from (f"sql collection {name}" for (name,) in connection.execute("SELECT name FROM collection"))


def ids(database, last=None):
    """Up to the id `last`: each id with its family's key and the address of the page for all heights."""
    from tilebook.family.names.addresses import series_address

    query = f"SELECT * FROM sequence WHERE id <= '{last or 'U'}' ORDER BY id"
    rows = tilebook.sql(query, database)
    for start in range(0, len(rows), IDS_PER_LINE):
        some = rows[start : start + IDS_PER_LINE]
        facts = [
            (row["id"], row["family_key"], series_address(tilebook.Family.from_key(row["family_key"])))
            for row in some
        ]
        yield f"ids {some[0]['id']} {some[-1]['id']} {hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}"


def addresses(html):
    """Every page that is neither an entry nor a series, the downloads, and all of one entry."""
    for file in html.rglob("*"):
        path = file.relative_to(html).as_posix()
        is_other = re.match(r"(?!T000004/)[TL][0-9A-F]+/|families/.*/|assets/|search/(?!index)|\.", path)
        # How many pages list the entries depends on the catalogue, and a script's own data is no address.
        is_other = is_other or re.match(r"entries/.*/|(ask|browse)/.*json", path)
        if file.is_file() and not is_other:
            yield f"page {path.removesuffix('index.html')}"
    anchors = re.findall(
        r'<(?:h2|section)[^>]* id="([^"]+)"', (html / "T000004/index.html").read_text("utf-8")
    )
    yield from (f"page T000004/#{anchor}" for anchor in anchors)


def is_offered(line):
    """Whether the line belongs in a new record: every member in its path is one that docs/api.md names."""
    kind, path = line.split(" ")[:2]
    value, *members = path.replace("[]", "").split(".")
    is_of_a_member = kind in ("member", "call", "needs", "default") and value != "tilebook"
    return not is_of_a_member or offered_members().issuperset(members)


@cache
def offered_members():
    manual = (DOCS / "api.md").read_text(encoding="utf-8")
    sections = re.findall(
        r"^## (?:Entries|What is public)$(.*?)(?=^## |\Z)", manual, re.MULTILINE | re.DOTALL
    )
    return set(re.findall(r"`(\w+)[(`]", "".join(sections)))


def surface(database, html, last_id=None):
    parts = [python_names(database), flags(), json_keys(database), sql_names(database)]
    return {line for part in [*parts, ids(database, last_id), addresses(html)] for line in part}


if __name__ == "__main__":
    lines = surface(Path(sys.argv[1], "tilebook.sqlite"), Path(sys.argv[1], "html"))
    print("\n".join(sorted(filter(is_offered, lines))))
