"""The commands that read a database."""

import json
import sys
from pathlib import Path

import click

from tilebook import api
from tilebook.cli.options import database_option, jobs_option, limit_options
from tilebook.limits import Limits

# A row stays on one line, and stored text cannot steer the terminal.
_ESCAPES = {code: repr(chr(code))[1:-1] for code in [*range(32), ord("\\"), *range(127, 160)]}


# A signature has minus signs, which are no options.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("query", nargs=-1, required=True)
@database_option
@click.option("--json", "as_json", is_flag=True, help="Print the matches as a JSON list.")
@click.option("--limit", type=click.IntRange(1), default=20, show_default=True, help="Most matches to give.")
def lookup(query: tuple[str, ...], db: Path, as_json: bool, limit: int) -> None:
    """Search by terms, words, ids, A-numbers or a signature.

    A QUERY of - is read from standard input.

    \b
    Examples:
      tilebook lookup 1, 5, 11, 36, 95
      tilebook lookup tatami 4
      tilebook lookup A005178 --json
    """
    from tilebook.search import answer_text

    for word in query:
        if word.startswith("--") and word[2:3].isalpha():
            raise click.NoSuchOption(word)
    text = sys.stdin.buffer.read().decode(errors="replace") if query == ("-",) else " ".join(query)
    answer = api.lookup(text, db, limit=limit)
    if as_json and answer.advice:
        click.echo(answer.advice, err=True)
    matches = [match.to_json() for match in answer.matches]
    click.echo(json.dumps(matches, indent=1) if as_json else answer_text(answer))


@click.command()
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
    from tilebook.publishing import exports
    from tilebook.publishing.citing import checked_site_url

    entry = api.show(id, db)
    with Database(db) as database:
        about = database.about
    writers = {
        "text": lambda: exports.as_text(entry),
        "json": lambda: exports.as_json(entry),
        "bfile": lambda: exports.as_bfile(entry),
        "oeis": lambda: exports.as_oeis(entry, about),
        "bibtex": lambda: exports.as_bibtex(entry, about, checked_site_url(site_url)),
    }
    sys.stdout.write(writers[form]())


@click.command()
@click.argument("ids", nargs=-1, metavar="[ID]...")
@database_option
@jobs_option
@limit_options
def verify(ids: tuple[str, ...], db: Path, jobs: int | None, limits: Limits) -> None:
    """Re-check stored entries from their definitions.

    With no ID it checks them all. It names each one that fails, and then exits with 1.

    \b
    Examples:
      tilebook verify
      tilebook verify T000004 --db downloaded.sqlite
    """
    verdict = api.verify(ids, db, jobs=jobs, limits=limits)
    for id, fault in verdict.failures.items():
        click.echo(f"{id} FAILED: {fault}".translate(_ESCAPES))
    click.echo(f"{verdict.checked - len(verdict.failures):,} of {verdict.checked:,} verified.")
    click.get_current_context().exit(0 if verdict else 1)


@click.command()
@click.argument("query")
@database_option
@click.option("--json", "as_json", is_flag=True, help="Print the rows as a JSON list of objects.")
@click.option("--header/--no-header", default=True, help="Start with the columns' names, or not.")
def sql(query: str, db: Path, as_json: bool, header: bool) -> None:
    """Run one read-only query, and print tab-separated rows.

    \b
    Example:
      tilebook sql "SELECT id, name FROM sequence WHERE rule = 'tatami' LIMIT 5"
    """
    from tilebook.database import Database

    with Database(db) as database:
        names, rows = database.query(query)
    if as_json:
        click.echo(
            json.dumps([dict(zip(names, row, strict=True)) for row in rows], indent=1, default=bytes.hex)
        )
        return
    for row in [tuple(names), *rows] if header else rows:
        sys.stdout.write(
            "\t".join("" if value is None else str(value).translate(_ESCAPES) for value in row) + "\n"
        )


COMMANDS = [lookup, show, verify, sql]
