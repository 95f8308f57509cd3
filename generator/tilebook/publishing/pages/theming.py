"""MkDocs puts the theme around pages. It uses one core, so it is run on one shard of the site at a time."""

from pathlib import Path

from tilebook.errors import BuildFailed
from tilebook.system.resources import MKDOCS_CONFIG


def run_mkdocs(pages: Path, html: Path, site_url: str | None, theme_files: bool) -> None:
    """Without `theme_files`, the theme's own styles and scripts are not copied."""
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    options = {"docs_dir": str(pages.resolve()), "site_dir": str(html.resolve()), "site_url": site_url}
    try:
        build(load_config(str(MKDOCS_CONFIG), **options, exclude_docs=None if theme_files else "/assets/"))
    except MkDocsException as error:
        raise BuildFailed(f"MkDocs could not build the site: {error}") from error
