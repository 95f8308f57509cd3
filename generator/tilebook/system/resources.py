"""Where the package's own files are, and where its output goes."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE.parents[1] if PACKAGE.parent.name == "generator" else PACKAGE.parent / "tilebook_bundle"
"""The folder of `data/`, `site/`, `docs/` and `mkdocs.yml`: the checkout, or a wheel's bundle."""
DATA = ROOT / "data"
SITE = ROOT / "site"
DOCS = ROOT / "docs"
MKDOCS_CONFIG = ROOT / "mkdocs.yml"

DEFAULT_OUT = Path("build")
DATABASE_NAME = "tilebook.sqlite"
DEFAULT_DATABASE = DEFAULT_OUT / DATABASE_NAME
