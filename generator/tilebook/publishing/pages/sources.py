"""Pages as the Markdown files that MkDocs or Zensical reads.

A finished page travels in its file's front matter, and `site/theme/main.html` prints it from there. So
Markdown never sees users' text or MathML, and its slow HTML parser never sees a large page.
Material escapes nothing, so every value in the front matter is HTML.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml
from markupsafe import Markup, escape

from tilebook.publishing.pages.templating import Page, render, root_of

_HEADING = re.compile(r'<h2 id="([^"]+)"[^>]*>(.*?)(?:<a class="tb-anchor".*?)?</h2>', re.DOTALL)
_FEWEST_HEADINGS = 3
"""The fewest headings for which a page gets a table of contents."""
_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_NEVER_FOLD = 2**31 - 1
"""A width of line that no value in the front matter reaches."""


@dataclass(frozen=True)
class Sources:
    """Writes into a folder of pages, and keeps the addresses of those that it wrote."""

    folder: Path
    about: Mapping[str, str]
    addresses: list[str] = field(default_factory=list)

    def write_page(self, page: Page) -> None:
        """Write a page that is finished HTML, and the downloads beside it."""
        headings = [
            {"id": anchor, "title": str.__str__(escape(Markup(text).striptags()))}
            for anchor, text in _HEADING.findall(page.body)
        ]
        contents = headings if page.address and len(headings) >= _FEWEST_HEADINGS else []
        self._write(f"{page.address}index.md", page, {"contents": contents, "body": page.body})
        for name, content in page.files.items():
            self.write_file(page.address + name, content)

    def write_markdown(self, path: str, page: Page, markdown: str) -> None:
        """Write a page whose text is in Markdown. The body of `page` goes above that text."""
        self._write(path, page, {"contents": "yes", "preface": page.body}, markdown)

    def write_file(self, path: str, content: str | bytes) -> None:
        file = self.folder / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content.encode() if isinstance(content, str) else content)

    def _frame(self, page: Page) -> dict[str, str]:
        """The values that the theme puts around every page."""
        root = root_of(page.address)
        return {
            "title": escape(page.title),
            "description": escape(page.description),
            "head": render("head.html", page=page, root=root),
            "section": escape(page.address.partition("/")[0]),
            "footer": render("footer.html", about=self.about, root=root),
        }

    def _write(self, path: str, page: Page, content: dict[str, Any], markdown: str = "") -> None:
        """Write one Markdown file, with the page's frame and `content` as its front matter."""
        self.addresses.append(page.address)
        meta = self._frame(page) | content
        # Quoted and unfolded, each value is one line, so none can end the front matter early.
        # `str.__str__` turns Markup into the plain str that YAML's safe dumper requires.
        front = yaml.dump(
            {key: str.__str__(v) if isinstance(v, str) else v for key, v in meta.items() if v},
            Dumper=_DUMPER,
            default_style='"',
            width=_NEVER_FOLD,
            allow_unicode=True,
        )
        self.write_file(path, f"---\n{front}---\n{markdown}")
