"""From a catalogue to a database file."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from tilebook.building.cache import Cache
from tilebook.building.cluster import on_cluster
from tilebook.building.fingerprints import database_fingerprint, digest
from tilebook.building.tasks import Task, run_task
from tilebook.catalogue import Catalogue, Listing, Register, load_register, local_id
from tilebook.database.writing import write_database
from tilebook.entry.record import Collection
from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.family.naming import family_name
from tilebook.limits import Limits
from tilebook.processes import in_processes
from tilebook.progress import tracked
from tilebook.version import RELEASE_YEAR, __version__

log = logging.getLogger("tilebook")


@dataclass(frozen=True)
class Plan:
    """What to compute, and where. Only `catalogue` and `limits` bear on the content."""

    catalogue: Catalogue
    limits: Limits
    jobs: int
    scheduler: str | None = None

    @cached_property
    def register(self) -> Register:
        return load_register()

    @cached_property
    def tasks(self) -> dict[Listing, Task]:
        return {item: Task(item.family, item.terms_only, self.limits) for item in self.catalogue.listings}

    @property
    def fingerprint(self) -> str:
        """Equal for two plans only if they give the same database."""
        listings = [
            (
                task.key,
                self.register.id_of(item.family),
                item.collections,
                item.swept_by,
                item.title,
                item.note,
            )
            for item, task in self.tasks.items()
        ]
        return digest(database_fingerprint(), listings, self.catalogue.collections, self.catalogue.public)

    def check(self) -> None:
        """Refuse at once what would otherwise fail in the middle of the work."""
        for listing in self.catalogue.listings:
            try:
                self.limits.check_tiles(listing.family)
                self.limits.check_height(listing.family.height)
            except BadInput as error:
                raise type(error)(f"{family_name(listing.family)[:200]}: {error}") from None
            if listing.collections:
                self.id_of(listing.family)

    def id_of(self, family: Family) -> str:
        if found := self.register.id_of(family):
            return found
        if self.catalogue.public:
            raise BadInput(f"{family_name(family)} has no id yet. Run `tilebook register`.")
        return local_id(family)


def generate_database(plan: Plan, cache: Cache, path: Path) -> None:
    _run_missing(plan, list(plan.tasks.values()), cache)
    left_out: dict[str, list[tuple[Family, str]]] = defaultdict(list)

    def entries() -> Iterator[dict[str, Any]]:
        for listing, task in tracked(plan.tasks.items(), "Writing the database"):
            result, collections = cache.read(task), list(listing.collections)
            for name in listing.swept_by:
                if result["screen"]:
                    left_out[name].append((listing.family, result["screen"]))
                else:
                    collections.append(name)
            if collections:
                given = {"title": listing.title, "note": listing.note, "collections": collections}
                yield result["entry"] | given | {"id": plan.id_of(listing.family)}

    def collections() -> list[Collection]:
        return [replace(one, left_out=tuple(left_out[one.name])) for one in plan.catalogue.collections]

    public = "yes" if plan.catalogue.public else "no"
    write_database(
        path, entries(), collections, {"release": __version__, "year": str(RELEASE_YEAR), "public": public}
    )


def register_families(plan: Plan, cache: Cache) -> list[str]:
    """Give an id to each family that lacks one. What only sweeps list must first pass their screen."""
    new = [listing for listing in plan.tasks if not plan.register.id_of(listing.family)]
    _run_missing(plan, [plan.tasks[listing] for listing in new if not listing.collections], cache)
    kept = (
        listing for listing in new if listing.collections or not cache.read(plan.tasks[listing])["screen"]
    )
    return plan.register.append(listing.family for listing in kept)


def _run_missing(plan: Plan, tasks: Sequence[Task], cache: Cache) -> None:
    cache.forget_other_engines()
    missing = sorted((task for task in tasks if not cache.has(task)), key=lambda task: -task.cost)
    log.info(
        "Families: %s to compute, %s already done.", f"{len(missing):,}", f"{len(tasks) - len(missing):,}"
    )
    if plan.scheduler and missing:
        results = on_cluster(run_task, missing, plan.scheduler)
    else:
        results = in_processes(run_task, missing, plan.jobs)
    with closing(results):
        for task, result in tracked(results, "Proving", len(missing)):
            cache.write(task, result)
