"""Build the site from a database, in shards that workers write and theme on their own.

One shard has the pages about the whole database. Each of the others has some series and their entries.
MkDocs puts the theme around the pages. It uses one core, so each shard has its own run of it.
"""

import re
import shutil
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from pathlib import Path

from tilebook.database import Database
from tilebook.entry.record import Summary
from tilebook.errors import BadDatabase, BuildFailed
from tilebook.publishing.exports.publisher import Publisher
from tilebook.publishing.pages.entries.entry_page import Setting, entry_page
from tilebook.publishing.pages.overviews.about import about_page
from tilebook.publishing.pages.overviews.coverage import coverage_page
from tilebook.publishing.pages.overviews.data_page import data_page
from tilebook.publishing.pages.overviews.guides import guide_pages
from tilebook.publishing.pages.overviews.home import home_page
from tilebook.publishing.pages.overviews.list_pages import entries_pages, series_list_page
from tilebook.publishing.pages.overviews.manual import write_written_pages
from tilebook.publishing.pages.overviews.series_page import series_page
from tilebook.publishing.pages.series import Series, series_of
from tilebook.publishing.pages.sources import Sources
from tilebook.publishing.pages.templating import render
from tilebook.publishing.pages.tools.ask import ask_page
from tilebook.publishing.pages.tools.browse import browse_page
from tilebook.publishing.pages.tools.indexes import index_files, search_page, terms_file
from tilebook.publishing.pages.tools.sections import SECTIONS_FILE, sections_json
from tilebook.system.processes import in_processes
from tilebook.system.progress import tracked
from tilebook.system.resources import DATABASE_NAME, MKDOCS_CONFIG, SITE

_ID = re.compile(r"T[0-9]+|L[0-9A-F]+")
_ENTRIES_PER_SHARD = 150
"""About how many entries a shard has.

Each run of MkDocs costs about as much as twenty entries, and smaller shards share the work more evenly.
"""


def build_site(database: Path, pages: Path, html: Path, publisher: Publisher, jobs: int) -> None:
    """Write the pages' sources into the fresh folder `pages`, and the finished site into `html`."""
    with Database(database) as opened:
        summaries = opened.summaries()
    for summary in summaries:
        # An id becomes the name of a folder.
        if not _ID.fullmatch(summary.id):
            raise BadDatabase(f"{database} is damaged: {summary.id[:40]!r} is not an id.")
    scratch = html.with_name(f"{html.name}-shards")
    contents: list[_Overview | _SomeSeries] = [_Overview(), *_series_groups(series_of(summaries))]
    shards = [_Shard(database, scratch / str(i), publisher, content) for i, content in enumerate(contents)]
    addresses = []
    finished = in_processes(_Shard.build, shards, jobs if len(summaries) > _ENTRIES_PER_SHARD else 1)
    for shard, written in tracked(finished, "Writing pages", len(shards)):
        addresses += written
        _move_into(shard.folder / "pages", pages)
        _move_into(shard.folder / "html", html)
    shutil.rmtree(scratch)
    if site_url := publisher.site_url:
        sitemap = render("sitemap.xml", urls=[site_url + address for address in sorted(addresses)])
        for folder in (pages, html):
            (folder / "sitemap.xml").write_bytes(sitemap.encode())


class _Overview:
    """The content of the first shard: every page that is no entry or series, and the shared files."""

    def write(self, database: Database, sources: Sources, publisher: Publisher) -> None:
        summaries = database.summaries()
        series = series_of(summaries)
        for page in [
            home_page(database, summaries),
            *entries_pages(summaries),
            series_list_page(series),
            coverage_page(database, summaries, series),
            data_page(database, summaries, publisher.site_url),
            about_page(database, summaries, publisher),
            ask_page(summaries),
            search_page(),
            browse_page(database, summaries),
            *guide_pages(database),
        ]:
            sources.write_page(page)
        write_written_pages(sources)
        for name, content in index_files(database).items():
            sources.write_file(name, content)
        for file in (SITE / "assets").rglob("*"):
            if file.is_file():
                sources.write_file(file.relative_to(SITE).as_posix(), file.read_bytes())
        shutil.copyfile(database.path, sources.folder / "data" / DATABASE_NAME)


@dataclass(frozen=True)
class _SomeSeries:
    """The content of any other shard: the pages of some series, and those of their entries."""

    series: Sequence[tuple[Series, Sequence[Series]]]
    """Each series, with the others that have the same tiles."""
    same_sequence: Mapping[str, Summary]
    """The entries that have the same sequence as one of these, by id."""

    def write(self, database: Database, sources: Sources, publisher: Publisher) -> None:
        for series, siblings in self.series:
            entries = [database.entry(row.id) for row in series.rows]
            sources.write_page(series_page(series, entries, siblings))
            for row, entry in zip(series.rows, entries, strict=True):
                others = [self.same_sequence[id] for id in row.same_sequence]
                sources.write_page(entry_page(entry, Setting(series, others, sources.about, publisher)))
                sources.write_file(*terms_file(database, row.id))


def _series_groups(series: Sequence[Series]) -> Iterator[_SomeSeries]:
    """Deal the series out into shards of about equal work."""
    summaries = {row.id: row for one in series for row in one.rows}
    by_tiles = defaultdict(list)
    for one in series:
        by_tiles[one.family.tiles].append(one)
    count = min(ceil(len(summaries) / _ENTRIES_PER_SHARD), len(series))
    heaviest_first = sorted(series, key=lambda one: -sum(20 + (row.order or 0) for row in one.rows))
    for start in range(count):
        chosen = heaviest_first[start::count]
        yield _SomeSeries(
            [(one, [other for other in by_tiles[one.family.tiles] if other is not one]) for one in chosen],
            {id: summaries[id] for one in chosen for row in one.rows for id in row.same_sequence},
        )


@dataclass(frozen=True)
class _Shard:
    """A part of the site that one worker builds, in a folder of its own."""

    database: Path
    folder: Path
    publisher: Publisher
    content: _Overview | _SomeSeries

    def build(self) -> list[str]:
        """Fill the shard's own `pages` and `html`, and give the addresses of its pages."""
        pages, html = self.folder / "pages", self.folder / "html"
        with Database(self.database) as database:
            sources = Sources(pages, database.about)
            self.content.write(database, sources, self.publisher)
        if isinstance(self.content, _Overview):
            _run_mkdocs(pages, html, self.publisher.site_url, theme_files=True)
            sections = sections_json(html, sources.addresses)
            for folder in (pages, html):
                (folder / SECTIONS_FILE).write_bytes(sections)
        else:
            # mkdocs.yml names a home page. The real one, like the 404 page, is the overview's.
            sources.write_file("index.md", "")
            _run_mkdocs(pages, html, self.publisher.site_url, theme_files=False)
            for spare in (pages / "index.md", html / "index.html", html / "404.html"):
                spare.unlink()
        return sources.addresses


def _run_mkdocs(pages: Path, html: Path, site_url: str | None, theme_files: bool) -> None:
    """Put the theme around the `pages`, into `html`. Only with `theme_files` are its own assets copied."""
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    options = {"docs_dir": str(pages.resolve()), "site_dir": str(html.resolve()), "site_url": site_url}
    try:
        build(load_config(str(MKDOCS_CONFIG), **options, exclude_docs=None if theme_files else "/assets/"))
    except MkDocsException as error:
        raise BuildFailed(f"MkDocs could not build the site: {error}") from error


def _move_into(source: Path, target: Path) -> None:
    """Merge one folder into another by renaming, a whole folder at a time where the target lacks it."""
    if target.is_dir():
        for child in source.iterdir():
            _move_into(child, target / child.name)
    else:
        source.rename(target)
