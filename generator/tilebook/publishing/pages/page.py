"""What a page writer returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Page:
    """One page of the site, without the theme's header and footer.

    `address` is relative to the site's root and ends in a slash, as in `T000001/`; the home page's is empty.
    `title` and `description` are plain text. `body` is finished HTML with its own `<h1>`; its links are
    relative, so they start with `root_of(address)`. Each `<h2 id="...">` is listed in the page's contents.
    `stylesheets` and `scripts` (ES modules) are relative to the root, as in `assets/css/search.css`.
    """

    address: str
    title: str
    body: str
    description: str = ""
    stylesheets: tuple[str, ...] = ()
    scripts: tuple[str, ...] = ()
    head: str = ""
    """More HTML for `<head>`."""
    files: Mapping[str, str] = field(default_factory=dict)
    """Downloads that lie beside the page, by file name."""


def root_of(address: str) -> str:
    """The way from a page back to the site's root.

    >>> root_of("families/dominoes/"), root_of("")
    ('../../', './')
    """
    return "../" * address.count("/") or "./"
