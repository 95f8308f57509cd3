"""How to cite an entry: plain text, BibTeX, and the metadata that Zotero and dataset search engines read."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from tilebook.entry.record import Entry, title_of
from tilebook.errors import BadInput
from tilebook.publishing.typesetting import sentences

AUTHOR = "The Tilebook developers"
TITLE = "Tilebook: a reference for tiling counts"
LICENCE_URL = "https://creativecommons.org/licenses/by/4.0/"

_SITE_URL = re.compile(r"https?://[\w.:\[\]-]+(/[\w.~%/+@=,:-]*)?", re.ASCII)
_TEX_NAMES = {
    "\\": "backslash",
    "{": "braceleft",
    "}": "braceright",
    "~": "asciitilde",
    "^": "asciicircum",
    "<": "less",
    ">": "greater",
    "|": "bar",
    '"': "quotedbl",
}
"""The marks that TeX gets by name. Braces are among them, because BibTeX counts even the escaped ones."""
_TEX = str.maketrans(
    {mark: f"\\{mark}" for mark in "#$%&_"} | {mark: f"\\text{name}{{}}" for mark, name in _TEX_NAMES.items()}
)


def checked_site_url(site_url: str | None) -> str | None:
    """The address of the site's root, ending in a slash, or None if it is empty. A malformed one is refused.

    >>> checked_site_url("https://example.org/tilebook")
    'https://example.org/tilebook/'
    """
    if not site_url:
        return None
    if not _SITE_URL.fullmatch(site_url):
        raise BadInput(
            f"The site's address must start with http:// or https://, and have no spaces, query or "
            f"fragment (percent-encode anything unusual), not {site_url!r}."
        )
    return site_url.rstrip("/") + "/"


@dataclass(frozen=True)
class Citation:
    """How to cite one entry. What `about` and `site_url` do not say is left out, never made up."""

    entry: Entry
    about: Mapping[str, str]
    site_url: str | None = None

    @property
    def name(self) -> str:
        return title_of(self.entry)

    @property
    def url(self) -> str | None:
        """The address of the entry's page, if the site's address and the entry's id are known."""
        root = checked_site_url(self.site_url)
        return f"{root}{self.entry.id}/" if root and self.entry.id else None

    @property
    def public(self) -> bool:
        """Whether the entry comes from a build of Tilebook's public catalogue."""
        return self.entry.id is not None and self.about.get("public") == "yes"

    @property
    def source(self) -> str:
        """Where the entry is published, such as `Tilebook, entry T000001, data release 1.0.0`."""
        if self.entry.id is None:
            return "Computed with Tilebook"
        release = self.about.get("release")
        catalogue = "Tilebook" if self.public else "A private catalogue built with Tilebook"
        source = f"{catalogue}, entry {self.entry.id}"
        return sentences.one_line(f"{source}, data release {release}" if release else source)

    @property
    def text(self) -> str:
        """The citation as one line of plain text."""
        year = f" ({self.about['year']})" if self.about.get("year") else ""
        address = f" {self.url}" if self.url else ""
        return sentences.one_line(f"{AUTHOR}. {self.name}. {self.source}{year}.{address}")

    @property
    def bibtex(self) -> str:
        key = re.sub(r"[^A-Za-z0-9]", "", self.entry.id or "derived")
        return _bibtex(f"tilebook-{key}", self.name, self.source, self.about, self.url, self.entry.title)

    @property
    def description(self) -> str:
        """A summary for search engines: the entry's name, its first terms, and whether it has formulas."""
        holds = "Exact terms only, with no recurrence."
        if self.entry.generating_function:
            order = self.entry.generating_function.order
            holds = f"With a proved recurrence of order {order}, its generating function and a closed form."
        sums = "a triangle whose rows add up to " if self.entry.by_number else ""
        run = sentences.stride_label(self.entry.stride) + sentences.strided_run(self.entry, 70)
        return f"{self.name}: {sums}{run} {holds}"[:1000]

    @property
    def meta_tags(self) -> dict[str, str]:
        """The `<meta>` tags that Zotero reads, by name."""
        tags = {
            "citation_title": self.name,
            "citation_author": AUTHOR,
            "citation_publisher": "Tilebook" if self.public else None,
            "citation_publication_date": self.about.get("year"),
            "citation_public_url": self.url,
            "DC.identifier": self.entry.id,
            # Without this, Zotero takes the page for a journal article.
            "DC.type": "Dataset",
        }
        return {name: value for name, value in tags.items() if value}

    @property
    def json_ld(self) -> dict[str, Any]:
        """The entry as a schema.org Dataset, which dataset search engines read."""
        download = {"@type": "DataDownload", "encodingFormat": "application/json"}
        dataset = {
            "@context": "https://schema.org",
            "@type": "Dataset",
            "name": self.name,
            "alternateName": self.entry.title,
            "description": self.description,
            "identifier": self.entry.id,
            "version": self.about.get("release"),
            "datePublished": self.about.get("year"),
            "creator": {"@type": "Organization", "name": AUTHOR},
            "license": self.public and LICENCE_URL,
            "url": self.url,
            "distribution": self.url and download | {"contentUrl": f"{self.url}{self.entry.id}.json"},
        }
        return {name: value for name, value in dataset.items() if value}


def citation_of_the_whole(about: Mapping[str, str], site_url: str | None) -> tuple[str, str]:
    """The citation of a whole build of Tilebook, as plain text and as BibTeX."""
    release, year = about.get("release"), about.get("year")
    source = f"{'Data release' if about.get('public') == 'yes' else 'Version'} {release}" if release else ""
    text = " ".join(filter(None, [f"{AUTHOR}. {TITLE}.", source, year and f"({year})"])).rstrip(".") + "."
    return sentences.one_line(f"{text} {site_url or ''}"), _bibtex("tilebook", TITLE, source, about, site_url)


def _bibtex(
    key: str, title: str, source: str, about: Mapping[str, str], url: str | None, subtitle: str = ""
) -> str:
    """One BibTeX record, without the fields that are empty."""
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{{_tex(title)}}}",
        "subtitle": _tex(subtitle),
        "howpublished": _tex(source),
        "year": _tex(about.get("year", "")),
        # The standard styles drop `url` and print `note`, which as plain text needs no package.
        "note": url and _tex(url),
        "url": url,
    }
    lines = [f"  {name} = {{{value}}},\n" for name, value in fields.items() if value]
    return f"@misc{{{key},\n{''.join(lines)}}}\n"


def _tex(text: str) -> str:
    """Text on one line, with TeX's special characters escaped."""
    return sentences.one_line(text).translate(_TEX)
