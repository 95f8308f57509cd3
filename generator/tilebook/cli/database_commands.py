"""The commands that read a database."""

from __future__ import annotations

import codecs
import json
import math
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tilebook import api
from tilebook.cli.flags import HeadedCommand, database_option, jobs_option, limit_option, limit_options
from tilebook.family import Family
from tilebook.limits import MAX_CHARACTERS, MAX_NUMBERS, TIMEOUT, Limits
from tilebook.text.decimals import to_decimal

if TYPE_CHECKING:
    from tilebook.search import Answer

_ESCAPES = {code: repr(chr(code))[1:-1] for code in [*range(32), ord("\\"), *range(127, 160)]}
"""Escapes for control characters, so that a row stays on one line and cannot steer the terminal."""


# A signature has minus signs, which are no options.
@click.command(cls=HeadedCommand, context_settings={"ignore_unknown_options": True})
@click.argument("query", nargs=-1, required=True)
@database_option
@click.option("--json", "as_json", is_flag=True, help="Print the matches as a JSON list.")
@click.option("--limit", type=click.IntRange(1), default=20, show_default=True, help="Most matches to give.")
@limit_option("max_numbers", MAX_NUMBERS, "Most numbers in the query.")
@limit_option("max_characters", MAX_CHARACTERS, "Most characters in the query.")
def lookup(query: tuple[str, ...], db: Path, as_json: bool, **limits: int) -> None:
    """Search by terms, words, a question, an id or a formula.

    A QUERY of - is read from standard input.

    \b
    Examples:
      tilebook lookup 1, 5, 11, 36, 95
      tilebook lookup tatami 4
      tilebook lookup '1/(1 - x - x^2)'
      tilebook lookup A005178 --json
    """
    from tilebook.search import answer_text, question_text

    for word in query:
        if word.startswith("--") and word[2:3].isalpha():
            raise click.NoSuchOption(word)
    text = _standard_input(limits["max_characters"] + 1) if query == ("-",) else " ".join(query)
    answer = api.lookup(text, db, **limits)
    if answer.question:
        click.echo(question_text(answer.question) + "\n", err=as_json)
    if as_json and answer.advice:
        click.echo(answer.advice, err=True)
    if as_json:
        click.echo(json.dumps([match.to_json() for match in answer.matches], indent=1))
        return
    if answer.question and answer.question.family:
        click.echo(_answer_or_command(answer, answer.question.family, answer.question.length, db) + "\n")
    if text := answer_text(replace(answer, advice="") if answer.question else answer):
        click.echo(text)


def _answer_or_command(answer: Answer, family: Family, length: int | None, db: Path) -> str:
    """The count or the formulas from a question's entry, or else the command that computes them."""
    from tilebook.publishing.exports.formats import terms_and_recurrence
    from tilebook.publishing.typesetting.sentences import family_arguments

    if answer.count and not family.splits:
        return answer.count
    if length is None and not answer.advice:
        return terms_and_recurrence(api.show(answer.matches[0].id, db))
    command = "derive" if length is None else f"count --length {to_decimal(length)}"
    lead = f"{answer.advice} This computes the answer:".lstrip()
    return f"{lead}\n    tilebook {command} {family_arguments(family)}"


def _standard_input(characters: int) -> str:
    """The text on standard input, which may be endless, so reading stops once it has so many characters.

    It is UTF-8, unless it starts with the mark of UTF-16, as Windows saves text.
    """
    stream = sys.stdin.buffer
    start = stream.read(2)
    encoding = "utf-16" if start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8"
    pieces = []
    blocks = chain([start], iter(lambda: stream.read(2**16), b""))
    for piece in codecs.iterdecode(blocks, encoding, "replace"):
        pieces.append(piece)
        characters -= len(piece)
        if characters <= 0:
            break
    return "".join(pieces)


@click.command(cls=HeadedCommand)
@click.argument("id")
@database_option
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "bfile", "oeis", "bibtex"], case_sensitive=False),
    default="text",
    show_default=True,
)
@click.option("--site-url", metavar="URL", help="The site's permanent address, for BibTeX.")
def show(id: str, db: Path, form: str, site_url: str | None) -> None:
    """Print one entry.

    \b
    Examples:
      tilebook show T000004
      tilebook show t4 --format bfile
    """
    from tilebook.database import Database
    from tilebook.publishing.exports import formats
    from tilebook.publishing.exports.citing import checked_site_url

    entry = api.show(id, db)
    with Database(db) as database:
        about = database.about
    writers = {
        "text": lambda: formats.as_text(entry, sys.stdout.encoding),
        "json": lambda: formats.as_json(entry),
        "bfile": lambda: formats.as_bfile(entry),
        "oeis": lambda: formats.as_oeis(entry, about),
        "bibtex": lambda: formats.as_bibtex(entry, about, checked_site_url(site_url)),
    }
    sys.stdout.write(writers[form]())


@click.command(cls=HeadedCommand)
@click.argument("ids", nargs=-1, metavar="[ID]...")
@database_option
@jobs_option
@limit_options
def verify(ids: tuple[str, ...], db: Path, jobs: int | None, limits: Limits) -> None:
    """Re-check stored entries from their definitions.

    With no ID it checks them all, and that nothing was changed or removed since the build. It names each
    entry that fails, and then exits with 1.

    \b
    Examples:
      tilebook verify
      tilebook verify T000004 --db downloaded.sqlite
    """
    verdict = api.verify(ids, db, jobs=jobs, limits=limits)
    for id, fault in verdict.failures.items():
        click.echo(f"{id} FAILED: {fault}".translate(_ESCAPES))
    click.echo(f"{verdict.verified:,} of {verdict.checked:,} verified.")
    click.get_current_context().exit(0 if verdict else 1)


@click.command(cls=HeadedCommand)
@click.argument("query")
@database_option
@click.option("--json", "as_json", is_flag=True, help="Print the rows as a JSON list of objects.")
@click.option("--header/--no-header", default=True, help="Start with the columns' names, or not.")
@click.option(
    "--timeout", type=float, default=TIMEOUT, show_default=True, metavar="SECONDS", help="When to give up."
)
def sql(query: str, db: Path, as_json: bool, header: bool, timeout: float) -> None:
    """Run one read-only query, and print tab-separated rows.

    Start from entry, entry_term and tile. It warns if the query takes a text column for a number.

    \b
    Example:
      tilebook sql "SELECT id, name, growth FROM entry WHERE rule = 'tatami' AND growth > 2 LIMIT 5"
    """
    from tilebook.building.recalling import warn_of_wrong_entries
    from tilebook.database import Database
    from tilebook.database.querying import distinct_keys

    with Database(db) as database:
        warn_of_wrong_entries(database)
        with database.streaming(query, timeout) as (names, rows):
            if as_json:
                sys.stdout.writelines(_json_list(distinct_keys(names), rows))
                return
            for row in chain([names] if header else [], rows):
                cells = ("" if value is None else str(value).translate(_ESCAPES) for value in row)
                sys.stdout.write("\t".join(cells) + "\n")


def _json_list(keys: list[str], rows: Iterable[tuple[Any, ...]]) -> Iterator[str]:
    """The rows as the text of a JSON list, an object at a time.

    A list that is cut short stays open, so that no reader takes it for whole.
    """
    before = "[\n"
    for row in rows:
        pairs = (f"  {json.dumps(key)}: {_json_value(value)}" for key, value in zip(keys, row, strict=True))
        yield before + " {\n" + ",\n".join(pairs) + "\n }"
        before = ",\n"
    yield "\n]\n" if before == ",\n" else "[]\n"


def _json_value(value: Any) -> str:
    """One cell as JSON. That has no word for infinity, but readers take a number that is too large for it."""
    if value in (math.inf, -math.inf):
        return "9e999" if value > 0 else "-9e999"
    return json.dumps(value, default=bytes.hex)


COMMANDS = [lookup, show, verify, sql]
