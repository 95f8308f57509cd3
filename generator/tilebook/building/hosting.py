"""Whether what was built is small enough for GitHub Pages."""

import logging
from pathlib import Path

LARGEST_FILE, LARGEST_SITE = 100 * 10**6, 10**9
_ADVICE = "Use another host, or build fewer collections with --only."

log = logging.getLogger("tilebook")


def warn_if_too_large(output: Path) -> None:
    """`output` is a database or the folder of a site."""
    files = [output] if output.is_file() else (file for file in output.rglob("*") if file.is_file())
    sizes = sorted(((file.stat().st_size, file) for file in files), key=lambda pair: -pair[0])
    for size, file in (pair for pair in sizes if pair[0] > LARGEST_FILE):
        _warn(file, size, "file", LARGEST_FILE)
    if output.is_dir() and (total := sum(size for size, _ in sizes)) > LARGEST_SITE:
        _warn(output, total, "site", LARGEST_SITE)


def _warn(path: Path, size: int, thing: str, limit: int) -> None:
    has, takes = (f"{-(-amount // 10**6):,} MB" for amount in (size, limit))
    log.warning(
        "Warning: %s has %s, and GitHub Pages takes no %s over %s. %s", path, has, thing, takes, _ADVICE
    )
