"""Run the tasks of a catalogue, and write their results to a database file."""

import logging
from collections import defaultdict
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from pathlib import Path
from typing import Any

from tilebook.building.cluster import on_cluster
from tilebook.building.tasks import Cache, Task, run_task
from tilebook.catalogue import Catalogue, Listing, Register, load_register, local_id
from tilebook.database.writing import write_database
from tilebook.entry.record import Collection
from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.family.names.naming import family_name
from tilebook.limits import Limits
from tilebook.system.digests import digest, files_digest
from tilebook.system.processes import in_processes
from tilebook.system.progress import tracked
from tilebook.system.resources import PACKAGE
from tilebook.version import RELEASE_YEAR, __version__

log = logging.getLogger("tilebook")


@dataclass(frozen=True)
class Plan:
    """A catalogue to compute, and where to compute it. Only `catalogue` and `limits` bear on the content."""

    catalogue: Catalogue
    limits: Limits
    jobs: int
    scheduler: str | None = None

    @cached_property
    def register(self) -> Register:
        return load_register()

    @cached_property
    def tasks(self) -> dict[Listing, Task]:
        """The task of each family that the catalogue lists, in the catalogue's order."""
        return {item: Task(item.family, item.terms_only, self.limits) for item in self.catalogue.listings}

    @property
    def fingerprint(self) -> str:
        """A digest that is equal for two plans only if they give the same database."""
        listings = [
            (
                task.key,
                self.register.id_of(one.family),
                one.collections,
                one.in_complete_sets,
                one.title,
                one.note,
            )
            for one, task in self.tasks.items()
        ]
        code = files_digest([*(PACKAGE / "database").glob("*.*"), Path(__file__)])
        return digest(code, listings, self.catalogue.collections, self.catalogue.public)

    def check(self) -> None:
        """Refuse at once what would fail in mid-work: a family that is too large, or has no id."""
        for listing in self.catalogue.listings:
            try:
                self.limits.check_size(listing.family)
            except BadInput as error:
                raise type(error)(f"{family_name(listing.family)[:200]}: {error}") from None
            if listing.collections:
                self.id_of(listing.family)

    def id_of(self, family: Family) -> str:
        """The family's id in the register, or else its local id, which the public catalogue refuses."""
        if found := self.register.id_of(family):
            return found
        if self.catalogue.public:
            raise BadInput(f"{family_name(family)} has no id yet. Run `tilebook register`.")
        return local_id(family)


def generate_database(plan: Plan, cache: Cache, path: Path) -> None:
    """Write the plan's database to `path`, computing only the entries that the cache lacks."""
    results = _results(plan, list(plan.tasks), cache)
    left_out: dict[str, list[tuple[Family, str]]] = defaultdict(list)

    def entries() -> Iterator[dict[str, Any]]:
        for listing, result in tracked(results, "Writing the database", len(plan.tasks)):
            collections = list(listing.collections)
            for name in listing.in_complete_sets:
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
    about = {"release": __version__, "year": str(RELEASE_YEAR), "public": public}
    with closing(results):
        write_database(path, entries(), collections, about)


def register_families(plan: Plan, cache: Cache) -> list[str]:
    """Give an id to each family that lacks one, and return the new ids.

    A family that only complete sets list must first pass their screen.
    """
    new = [listing for listing in plan.tasks if not plan.register.id_of(listing.family)]
    only_in_sets = [listing for listing in new if not listing.collections]
    screened_out = {listing for listing, result in _results(plan, only_in_sets, cache) if result["screen"]}
    return plan.register.append(listing.family for listing in new if listing not in screened_out)


def _results(
    plan: Plan, listings: Sequence[Listing], cache: Cache
) -> Generator[tuple[Listing, dict[str, Any]], None, None]:
    """Each listing with the result of its task, from the cache or newly computed.

    They come in the order given, each as soon as it is known, so that the caller works while the workers do.
    """
    cache.forget_other_engines()
    tasks = [plan.tasks[listing] for listing in listings]
    missing = _starting_order([task for task in tasks if not cache.has(task)])
    log.info(
        "Families: %s to compute, %s already done.", f"{len(missing):,}", f"{len(listings) - len(missing):,}"
    )
    if plan.scheduler and missing:
        running = on_cluster(run_task, missing, plan.scheduler)
    else:
        running = in_processes(run_task, missing, plan.jobs)
    with closing(running):
        finished, awaited = iter(tracked(running, "Proving", len(missing))), set(missing)
        for listing in listings:
            while plan.tasks[listing] in awaited:
                task, result = next(finished)
                cache.write(task, result)
                awaited.remove(task)
            yield listing, cache.read(plan.tasks[listing])


def _starting_order(tasks: Sequence[Task]) -> list[Task]:
    """The tasks with their costliest quarter moved to the front, so that no long one is left for the end."""
    costliest = sorted(tasks, key=lambda task: -task.cost)[: ceil(len(tasks) / 4)]
    return list(dict.fromkeys([*costliest, *tasks]))
