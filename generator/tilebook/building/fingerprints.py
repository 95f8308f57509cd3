"""Digests of the code and sources that a result depends on. When one changes, the result is made again."""

from functools import cache
from importlib.metadata import version

from tilebook.system.digests import digest, engine_digest, file_digest, files_digest
from tilebook.system.resources import DATA, DOCS, MKDOCS_CONFIG, PACKAGE, SITE


@cache
def engine_fingerprint() -> str:
    """Everything that makes an entry. SymPy prints radicals, and FLINT rounds the growth constant."""
    tasks = file_digest(PACKAGE / "building" / "tasks.py")
    return digest(engine_digest(), tasks, version("sympy"), version("python-flint"))


def database_fingerprint() -> str:
    return files_digest([*(PACKAGE / "database").glob("*.*"), PACKAGE / "building" / "generating.py"])


def site_fingerprint() -> str:
    sources = [*PACKAGE.rglob("*.py"), *SITE.rglob("*"), *DOCS.rglob("*"), MKDOCS_CONFIG]
    sources += (DATA / "releases").iterdir()
    return digest(files_digest(sources), version("mkdocs"), version("mkdocs-material"))
