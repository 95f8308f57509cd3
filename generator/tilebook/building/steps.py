"""The two halves of a build. Each does nothing if what it would make is there already."""

import logging
from importlib.metadata import version
from pathlib import Path

from tilebook.building.generating import Plan, generate_database
from tilebook.building.output import Output
from tilebook.building.recalling import refuse_wrong_entries
from tilebook.database import Database
from tilebook.publishing.exports.publisher import Publisher
from tilebook.system.digests import digest, file_digest, files_digest
from tilebook.system.resources import DATA, DOCS, MKDOCS_CONFIG, PACKAGE, SITE

log = logging.getLogger("tilebook")


def stage_database(output: Output, plan: Plan) -> Path:
    """Make the plan's database in staging, unless the published one is up to date. Give the one to read."""
    fingerprint = plan.fingerprint
    if output.has_database(fingerprint):
        log.info("The database is up to date.")
        return output.published.database
    generate_database(plan, output.cache, output.staged.database)
    output.stamp_database(fingerprint)
    return output.staged.database


def stage_site(output: Output, database: Path, publisher: Publisher, jobs: int) -> None:
    """Make the database's site in staging, unless the published one is up to date."""
    with Database(database) as opened:
        refuse_wrong_entries(opened)
        entries = len(opened.ids())
    fingerprint = digest(_site_fingerprint(), file_digest(database), publisher)
    if output.has_site(fingerprint):
        log.info("The site is up to date.")
        return
    from tilebook.publishing.pages.site import build_site

    log.info("Publishing %s %s.", f"{entries:,}", "entry" if entries == 1 else "entries")
    build_site(database, output.staged.pages, output.staged.html, publisher, jobs)
    output.stamp_site(fingerprint)


def _site_fingerprint() -> str:
    """A digest of all that makes a site from a database: code, templates, manual, releases and MkDocs."""
    sources = [*PACKAGE.rglob("*.py"), *SITE.rglob("*"), *DOCS.rglob("*"), MKDOCS_CONFIG]
    sources += (DATA / "releases").iterdir()
    return digest(files_digest(sources), version("mkdocs"), version("mkdocs-material"))
