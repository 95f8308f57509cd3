"""The two halves of a build. Each does nothing if what it would make is there already."""

import logging
from pathlib import Path

from tilebook.building.fingerprints import site_fingerprint
from tilebook.building.generating import Plan, generate_database
from tilebook.building.output import Output
from tilebook.building.recalling import refuse_wrong_entries
from tilebook.database import Database
from tilebook.publishing.exports.publisher import Publisher
from tilebook.system.digests import digest, file_digest

log = logging.getLogger("tilebook")


def stage_database(output: Output, plan: Plan) -> Path:
    """Gives the file that holds the plan's database now."""
    fingerprint = plan.fingerprint
    if output.has_database(fingerprint):
        log.info("The database is up to date.")
        return output.published.database
    generate_database(plan, output.cache, output.staged.database)
    output.staged_database(fingerprint)
    return output.staged.database


def stage_site(output: Output, database: Path, publisher: Publisher, jobs: int) -> None:
    with Database(database) as opened:
        refuse_wrong_entries(opened)
        entries = len(opened.ids())
    fingerprint = digest(site_fingerprint(), file_digest(database), publisher)
    if output.has_site(fingerprint):
        log.info("The site is up to date.")
        return
    from tilebook.publishing.pages.site import build_site

    log.info("Publishing %s %s.", f"{entries:,}", "entry" if entries == 1 else "entries")
    build_site(database, output.staged.pages, output.staged.html, publisher, jobs)
    output.staged_site(fingerprint)
