"""The operations behind the commands. docs/api.md shows them in use.

Each imports what it needs when it is called, so that reading a database never waits for the kernel.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tilebook.cores import available_cores
from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.family.parsing import parse_family
from tilebook.ids import full_id
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.numbers import parse_number
from tilebook.resources import DEFAULT_DATABASE, DEFAULT_OUT

if TYPE_CHECKING:
    from tilebook.building.generating import Plan
    from tilebook.building.verifying import Verdict
    from tilebook.entry.record import Entry
    from tilebook.search import Answer

PathName = str | os.PathLike[str]
Tiles = Family | str | Iterable[str]
"""A Family, or its tiles as `--tile` takes them. Then the height follows, and any options by keyword."""


def derive(
    tiles: Tiles, height: int | str | None = None, *, limits: Limits = DEFAULT_LIMITS, **options: str
) -> Entry:
    """Everything about a family, proved. If it is in the public catalogue, the entry has its id."""
    family = _family(tiles, height, options)
    from tilebook.catalogue.register import load_register
    from tilebook.entry import deriving
    from tilebook.references import annotate, last_length_compared

    entry = annotate(deriving.derive(family, limits, last_length_compared(family)))
    return replace(entry, id=load_register().id_of(family))


def terms(
    tiles: Tiles,
    height: int | str | None = None,
    *,
    to: int | str,
    limits: Limits = DEFAULT_LIMITS,
    **options: str,
) -> list[int]:
    """a(0), ..., a(to)."""
    family, last = _family(tiles, height, options), parse_number(to)
    from tilebook.algebra import counts

    return counts.terms(family, last, limits)


def count(
    tiles: Tiles,
    height: int | str | None = None,
    *,
    length: int | str,
    mod: int | str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    **options: str,
) -> int:
    """a(length), or its remainder modulo `mod`."""
    family, n = _family(tiles, height, options), parse_number(length)
    modulus = None if mod is None else parse_number(mod, "modulus")
    from tilebook.algebra import counts

    return counts.count(family, n, modulus, limits)


def lookup(query: str | Iterable[int], db: PathName = DEFAULT_DATABASE, *, limit: int = 20) -> Answer:
    """Search by terms, words, ids, A-numbers or a signature. The answer's `matches` come best first."""
    from tilebook import search
    from tilebook.database import Database
    from tilebook.integers import to_decimals

    with Database(db) as database:
        text = query if isinstance(query, str) else ", ".join(to_decimals(map(int, query)))
        return search.lookup(database, text, limit)


def show(id: str, db: PathName = DEFAULT_DATABASE) -> Entry:
    """One stored entry. `t12` will do for `T000012`."""
    from tilebook.database import Database

    with Database(db) as database:
        return database.entry(full_id(id))


def sql(query: str, db: PathName = DEFAULT_DATABASE) -> list[dict[str, Any]]:
    """The rows of one read-only query."""
    from tilebook.database import Database

    with Database(db) as database:
        names, rows = database.query(query)
    return [dict(zip(names, row, strict=True)) for row in rows]


def verify(
    ids: str | Iterable[str] = (),
    db: PathName = DEFAULT_DATABASE,
    *,
    jobs: int | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Verdict:
    """Re-check these entries, or all, from their definitions. The verdict is true if none fails."""
    from tilebook.building.verifying import verify_database

    chosen = [full_id(id) for id in ([ids] if isinstance(ids, str) else ids)]
    return verify_database(Path(db), chosen, limits, _jobs(jobs))


def generate(
    out: PathName = DEFAULT_OUT,
    *,
    catalog: PathName | None = None,
    only: str | Sequence[str] = (),
    deep: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Path:
    """Write the database, and give its path."""
    from tilebook.building.output import claimed
    from tilebook.building.steps import stage_database

    plan = _plan(catalog, only, deep, jobs, scheduler, limits)
    plan.check()
    with claimed(Path(out)) as output:
        stage_database(output, plan)
        output.publish()
    return output.published.database


def site(
    out: PathName = DEFAULT_OUT,
    *,
    db: PathName | None = None,
    site_url: str | None = None,
    jobs: int | None = None,
) -> Path:
    """Write the site from the database in `out`, or from `db`, and give its folder."""
    from tilebook.building.output import Layout, claimed
    from tilebook.building.steps import stage_site
    from tilebook.database import Database
    from tilebook.publishing.citing import checked_site_url

    database, site_url = Path(db or Layout(Path(out)).database), checked_site_url(site_url)
    Database(database).close()
    with claimed(Path(out)) as output:
        output.check_site_folders()
        stage_site(output, database, site_url, _jobs(jobs))
        output.publish()
    return output.published.html


def build(
    out: PathName = DEFAULT_OUT,
    *,
    catalog: PathName | None = None,
    only: str | Sequence[str] = (),
    deep: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    site_url: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Path, Path]:
    """`generate`, then `site`, and give both paths. Neither replaces the old one until both are ready."""
    from tilebook.building.output import claimed
    from tilebook.building.steps import stage_database, stage_site
    from tilebook.publishing.citing import checked_site_url

    plan, site_url = _plan(catalog, only, deep, jobs, scheduler, limits), checked_site_url(site_url)
    plan.check()
    with claimed(Path(out)) as output:
        output.check_site_folders()
        stage_site(output, stage_database(output, plan), site_url, plan.jobs)
        output.publish()
    return output.published.database, output.published.html


def register(out: PathName = DEFAULT_OUT, *, jobs: int | None = None) -> list[str]:
    """Append the public catalogue's new families to the register, and give their ids."""
    from tilebook.building.generating import register_families
    from tilebook.building.output import claimed

    plan = _plan(None, (), True, jobs, None, DEFAULT_LIMITS)
    with claimed(Path(out)) as output:
        return register_families(plan, output.cache)


def _family(tiles: Tiles, height: int | str | None, options: dict[str, str]) -> Family:
    if isinstance(tiles, Family):
        if height is not None or options:
            raise BadInput("A Family has its own height and options: give no others with it.")
        return tiles
    if height is None:
        raise BadInput("The height is missing, as in derive('domino', 4).")
    return parse_family(tiles, height, **options)


def _plan(
    catalog: PathName | None,
    only: str | Sequence[str],
    deep: bool,
    jobs: int | None,
    scheduler: str | None,
    limits: Limits,
) -> Plan:
    from tilebook.building.generating import Plan
    from tilebook.catalogue import load_catalogue

    catalogue = load_catalogue(None if catalog is None else Path(catalog))
    return Plan(catalogue.select(only, deep), limits, _jobs(jobs), scheduler)


def _jobs(jobs: int | None) -> int:
    if jobs is not None and jobs < 1:
        raise BadInput(f"The number of jobs must be at least 1, not {jobs}.")
    return jobs or available_cores()
