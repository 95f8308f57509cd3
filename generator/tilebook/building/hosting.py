"""Warnings about output that is too large for GitHub Pages."""

import logging
from math import ceil
from pathlib import Path

LARGEST_FILE, LARGEST_SITE = 100 * 10**6, 10**9
_ADVICE = "Use another host, or build fewer collections with --only."

log = logging.getLogger("tilebook")


def warn_if_too_large(output: Path) -> None:
    """Warn of each limit of GitHub Pages that a database, or the folder of a site, is above."""
    files = [output] if output.is_file() else (file for file in output.rglob("*") if file.is_file())
    sizes = {file: file.stat().st_size for file in files}
    for file in sorted(sizes, key=lambda file: -sizes[file]):
        if sizes[file] > LARGEST_FILE:
            _warn(file, sizes[file], "file", LARGEST_FILE)
    if output.is_dir() and (total := sum(sizes.values())) > LARGEST_SITE:
        _warn(output, total, "site", LARGEST_SITE)


def _warn(path: Path, size: int, thing: str, limit: int) -> None:
    has, takes = (f"{ceil(amount / 10**6):,} MB" for amount in (size, limit))
    log.warning(
        "Warning: %s has %s, and GitHub Pages takes no %s over %s. %s", path, has, thing, takes, _ADVICE
    )
