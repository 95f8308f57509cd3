"""The functions of `import tilebook`, which the commands call too. docs/api.md shows them in use.

They check their arguments with `arguments.py`, and leave the work to the other folders. `replies.py` has what
`ask` gives. Each function imports what it needs when it is called, so that reading a database never waits for
the kernel.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any

from tilebook.api.arguments import (
    as_family,
    as_id,
    as_length,
    as_limits,
    as_path,
    as_query,
    as_string,
    as_switch,
    checked_call,
    one_or_several,
)
from tilebook.entry.record import Entry
from tilebook.errors import BadInput, TooLarge
from tilebook.family import Family, Tiling, parsing
from tilebook.family.parsing import GivenTiles
from tilebook.family.parsing.doubts import warn_if_a_puzzle
from tilebook.limits import DEFAULT_LIMITS, MAX_BYTES, MAX_CHARACTERS, MAX_NUMBERS, TIMEOUT, Limits
from tilebook.numbers import parse_number, whole_number
from tilebook.system.cores import available_cores
from tilebook.system.display import display_with
from tilebook.system.resources import DEFAULT_DATABASE, DEFAULT_OUT

if TYPE_CHECKING:
    from tilebook.api.replies import Reply
    from tilebook.building.generating import Plan
    from tilebook.building.verifying import Verdict
    from tilebook.counting.transfer_matrix import Matrix
    from tilebook.database import Database
    from tilebook.publishing.exports.publisher import Publisher
    from tilebook.search import Answer

PathName = str | os.PathLike[str]
Id = str | int | Entry | Family
Tiles = Family | Entry | GivenTiles
"""A Family, or its tiles as `--tile` takes them. Then the height follows, and by keyword any options,
`depth`, `by`, or `shape` in place of the height."""


parse_family = checked_call(parsing.parse_family)


def _as_html(value: Entry | Tiling) -> str:
    from tilebook.publishing.pages.entries.standalone import entry_html, tiling_html

    return entry_html(value) if isinstance(value, Entry) else tiling_html(value)


display_with(_as_html)


@checked_call
def ask(text: str, *, limits: Limits | None = DEFAULT_LIMITS) -> Reply:
    """Read a question in words, and answer it as `count` or `derive` would. Look at the reply's `unread`."""
    from tilebook.api.replies import Reply
    from tilebook.search.questions import read_question

    reply = Reply(**vars(read_question(as_string(text, "question"))))
    if reply.family is None:
        return reply
    if reply.length is None:
        return replace(reply, entry=derive(reply.family, limits=limits))
    return replace(reply, count=count(reply.family, length=reply.length, limits=limits))


@checked_call
def derive(
    tiles: Tiles,
    height: int | str | None = None,
    *,
    limits: Limits | None = DEFAULT_LIMITS,
    engine: bool = False,
    **options: Any,
) -> Entry:
    """Derive and prove the entry of a family. If it is in the public catalogue, the entry has its id.

    Here and in `terms` and `count`, `engine` forbids the shortcuts that rest on a theorem or a reduction.
    """
    family = as_family(tiles, height, options)
    from tilebook.catalogue.register import load_register
    from tilebook.references import annotate, last_length_compared
    from tilebook.routes import choosing

    engine = as_switch(engine, "engine")
    entry = annotate(choosing.derive(family, last_length_compared(family), as_limits(limits), engine))
    return replace(entry, id=load_register().id_of(family))


@checked_call
def terms(
    tiles: Tiles,
    height: int | str | None = None,
    *,
    to: int | str,
    limits: Limits | None = DEFAULT_LIMITS,
    engine: bool = False,
    **options: Any,
) -> list[Any]:
    """a(0), ..., a(to). With `by`, unless it is a total, each is split as `count` splits it."""
    family, last = as_family(tiles, height, options), parse_number(to)
    from tilebook.routes import choosing

    return choosing.terms(family, last, as_limits(limits), as_switch(engine, "engine"))


@checked_call
def count(
    tiles: Tiles,
    height: int | str | None = None,
    *,
    length: int | str | None = None,
    mod: int | str | None = None,
    limits: Limits | None = DEFAULT_LIMITS,
    engine: bool = False,
    **options: Any,
) -> Any:
    """a(length), or its remainder modulo `mod`. A region takes no length.

    With `by`, unless it is a total, it is a dictionary from each k that has a tiling to a(length, k).
    """
    family = as_family(tiles, height, options)
    n = as_length(family, length)
    modulus = None if mod is None else parse_number(mod, "modulus")
    if modulus == 0:
        raise BadInput("The modulus must be at least 1.")
    warn_if_a_puzzle(family, n)
    from tilebook.routes import choosing

    return choosing.count(family, n, modulus, as_limits(limits), as_switch(engine, "engine"))


@checked_call
def draw(
    tiles: Tiles,
    height: int | str | None = None,
    *,
    length: int | str | None = None,
    seed: int | str | None = None,
    limits: Limits | None = DEFAULT_LIMITS,
    **options: Any,
) -> Tiling | None:
    """A uniformly random tiling of one board, or None if it has none. One seed always gives one tiling."""
    family = as_family(tiles, height, options)
    n, random = as_length(family, length), Random(None if seed is None else parse_number(seed, "seed"))
    warn_if_a_puzzle(family, n)
    from tilebook.routes.by_engine import random_tiling

    return random_tiling(family, n, random, as_limits(limits))


@checked_call
def matrix(
    tiles: Tiles, height: int | str | None = None, *, limits: Limits | None = DEFAULT_LIMITS, **options: Any
) -> Matrix:
    """The transfer matrix T, with the vectors for which a(n) = start T^n end."""
    family = as_family(tiles, height, options)
    from tilebook.counting.transfer_matrix import transfer_matrix

    return transfer_matrix(family, as_limits(limits))


@checked_call
def lookup(
    query: str | int | Iterable[int],
    db: PathName = DEFAULT_DATABASE,
    *,
    limit: int = 20,
    max_numbers: int = MAX_NUMBERS,
    max_characters: int = MAX_CHARACTERS,
) -> Answer:
    """Search by terms, words, ids, A-numbers or a formula. The answer's `matches` come best first."""
    from tilebook import search
    from tilebook.building.recalling import warn_of_wrong_entries
    from tilebook.database import Database

    numbers = whole_number(max_numbers, "limit --max-numbers", least=1)
    characters = whole_number(max_characters, "limit --max-characters", least=1)
    text, limit = as_query(query, numbers), whole_number(limit, "limit", least=1)
    with Database(as_path(db, "db")) as database:
        answer = search.lookup(database, text, limit, numbers, characters)
        warn_of_wrong_entries(database, {match.id for match in answer.matches})
        return answer


@checked_call
def show(id: Id, db: PathName = DEFAULT_DATABASE) -> Entry:
    """One stored entry. `t12` and 12 will do for `T000012`, and so will its Family."""
    from tilebook.building.recalling import warn_of_wrong_entries
    from tilebook.database import Database

    with Database(as_path(db, "db")) as database:
        entry = database.entry(_id_in(database, id))
        warn_of_wrong_entries(database, {str(entry.id)})
        return entry


@checked_call
def sql(
    query: str,
    db: PathName = DEFAULT_DATABASE,
    *,
    timeout: float | None = TIMEOUT,
    max_bytes: int = MAX_BYTES,
) -> list[dict[str, Any]]:
    """The rows of one read-only query, which may take `timeout` seconds and `max_bytes` of memory."""
    from tilebook.building.recalling import warn_of_wrong_entries
    from tilebook.database import Database
    from tilebook.database.querying import distinct_keys

    query, room = as_string(query, "query"), whole_number(max_bytes, "limit max_bytes", least=1)
    with Database(as_path(db, "db")) as database:
        warn_of_wrong_entries(database)
        with database.streaming(query, timeout) as (names, rows):
            keys, found = distinct_keys(names), []
            for row in rows:
                found.append(dict(zip(keys, row, strict=True)))
                if (room := room - sum(map(sys.getsizeof, (found[-1], *row)))) < 0:
                    raise TooLarge(
                        f"The query has too many rows: they outgrew the limit of {max_bytes:,} bytes. "
                        "Add a LIMIT, or raise max_bytes."
                    )
            return found


@checked_call
def verify(
    ids: Id | Iterable[Id] = (),
    db: PathName = DEFAULT_DATABASE,
    *,
    jobs: int | None = None,
    limits: Limits | None = DEFAULT_LIMITS,
) -> Verdict:
    """Check these entries again from their definitions, or the whole file. The verdict is true if sound."""
    from tilebook.building.verifying import verify_database
    from tilebook.database import Database

    with Database(as_path(db, "db")) as database:
        chosen = [] if ids is None else [_id_in(database, id) for id in one_or_several(ids)]
    return verify_database(database.path, chosen, as_limits(limits), _jobs(jobs))


@checked_call
def generate(
    out: PathName = DEFAULT_OUT,
    *,
    catalog: PathName | None = None,
    only: str | Sequence[str] = (),
    deep: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    limits: Limits | None = DEFAULT_LIMITS,
) -> Path:
    """Write the database, and give its path."""
    from tilebook.building.output import claimed, warn_if_too_large
    from tilebook.building.steps import stage_database

    plan = _plan(catalog, only, deep, jobs, scheduler, limits)
    plan.check()
    with claimed(as_path(out, "out")) as output:
        stage_database(output, plan)
        output.publish()
    warn_if_too_large(output.published.database)
    return output.published.database


@checked_call
def site(
    out: PathName = DEFAULT_OUT,
    *,
    db: PathName | None = None,
    site_url: str | None = None,
    repository_url: str | None = None,
    report_url: str | None = None,
    jobs: int | None = None,
) -> Path:
    """Write the site from the database in `out`, or from `db`, and give its folder."""
    from tilebook.building.output import OutputFiles, claimed, warn_if_too_large
    from tilebook.building.steps import stage_site
    from tilebook.database import Database

    database = as_path(db or OutputFiles(as_path(out, "out")).database, "db")
    publisher = _publisher(site_url=site_url, repository_url=repository_url, report_url=report_url)
    Database(database).close()
    with claimed(as_path(out, "out")) as output:
        output.check_site_folders()
        stage_site(output, database, publisher, _jobs(jobs))
        output.publish()
    warn_if_too_large(output.published.html)
    return output.published.html


@checked_call
def build(
    out: PathName = DEFAULT_OUT,
    *,
    catalog: PathName | None = None,
    only: str | Sequence[str] = (),
    deep: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    site_url: str | None = None,
    repository_url: str | None = None,
    report_url: str | None = None,
    limits: Limits | None = DEFAULT_LIMITS,
) -> tuple[Path, Path]:
    """Write the database and then the site, and give both paths. Neither is replaced until both are ready."""
    from tilebook.building.output import claimed, warn_if_too_large
    from tilebook.building.steps import stage_database, stage_site

    plan = _plan(catalog, only, deep, jobs, scheduler, limits)
    publisher = _publisher(site_url=site_url, repository_url=repository_url, report_url=report_url)
    plan.check()
    with claimed(as_path(out, "out")) as output:
        output.check_site_folders()
        stage_site(output, stage_database(output, plan), publisher, plan.jobs)
        output.publish()
    warn_if_too_large(output.published.html)
    return output.published.database, output.published.html


@checked_call
def register(out: PathName = DEFAULT_OUT, *, jobs: int | None = None) -> list[str]:
    """Append the public catalogue's new families to the register, and give their ids."""
    from tilebook.building.generating import register_families
    from tilebook.building.output import claimed

    plan = _plan(None, (), True, jobs, None, DEFAULT_LIMITS)
    with claimed(as_path(out, "out")) as output:
        return register_families(plan, output.cache)


def _plan(
    catalog: PathName | None,
    only: str | Sequence[str],
    deep: bool,
    jobs: int | None,
    scheduler: str | None,
    limits: Limits | None,
) -> Plan:
    """The plan of a build, from the arguments as a caller gives them."""
    from tilebook.building.generating import Plan
    from tilebook.catalogue import load_catalogue

    names = [] if only is None else [as_string(name, "collection") for name in one_or_several(only)]
    address = None if scheduler is None else as_string(scheduler, "scheduler's address")
    catalogue = load_catalogue(None if catalog is None else as_path(catalog, "catalog"))
    return Plan(catalogue.select(names, as_switch(deep, "deep")), as_limits(limits), _jobs(jobs), address)


def _id_in(database: Database, given: Id) -> str:
    """The id that was given, or that a Family has in this database."""
    if not isinstance(given, Family):
        return as_id(given)
    if (found := database.find(given)) is None:
        raise BadInput(f"{database.path} has no entry for that family. Try `derive`.")
    return found


def _publisher(**addresses: str | None) -> Publisher:
    from tilebook.publishing.exports.publisher import Publisher

    return Publisher.checked(
        **{name: None if value is None else as_string(value, name) for name, value in addresses.items()}
    )


def _jobs(jobs: int | None) -> int:
    return available_cores() if jobs is None else whole_number(jobs, "number of jobs", least=1)
