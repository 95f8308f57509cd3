"""The text of the site's pages, section by section, for the search page to look through.

It is read from the finished HTML, so that each anchor is one that the page really has.
"""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from html.parser import HTMLParser
from pathlib import Path

SECTIONS_FILE = "search/pages.json"

_LISTS = ("entries/", "families/", "browse/", "search/")
"""The addresses under which pages only list entries."""
_HEADINGS = {"h1", "h2", "h3", "h4"}
_NOT_TEXT = {"annotation", "button", "nav", "noscript", "script", "select", "style", "svg", "template"}
_FURNITURE = {"headerlink", "tb-anchor", "tb-manual"}
"""The classes of the links beside headings, and of the manual's menu."""
_NEVER_CLOSED = {"br", "hr", "img", "input"}
_BLOCKS = _HEADINGS | {
    *("blockquote", "br", "caption", "dd", "div", "dt", "figcaption", "label", "legend", "li", "p", "pre"),
    *("summary", "td", "th"),
}
"""The elements that part the words before them from those after."""


def sections_json(html: Path, addresses: Iterable[str]) -> bytes:
    """The JSON of the sections of the pages at these addresses in the folder `html`.

    Pages that only list entries are left out.
    """
    pages = [
        {"address": address, "sections": sections_of((html / address / "index.html").read_text("utf-8"))}
        for address in addresses
        if not address.startswith(_LISTS)
    ]
    return json.dumps(pages, ensure_ascii=False, separators=(",", ":")).encode()


def sections_of(page: str) -> list[dict[str, str]]:
    """The anchor, heading and text of each section of a finished page.

    The first has the page's title and no anchor. Each heading that has an id starts another.

    >>> sections_of('<article><h1>A</h1><p>b</p><p>c</p><h2 id="d">E<a class="tb-anchor">#</a></h2>f')
    [{'anchor': '', 'heading': 'A', 'text': 'b c'}, {'anchor': 'd', 'heading': 'E', 'text': 'f'}]
    """
    reader = _Reader()
    reader.feed(page[page.index("<article") :].rsplit("</article>", 1)[0])
    reader.close()
    return [
        {"anchor": one.anchor, "heading": _one_line(one.heading), "text": _one_line(one.text)}
        for one in reader.sections
    ]


@dataclass
class _Section:
    anchor: str = ""
    heading: list[str] = field(default_factory=list)
    text: list[str] = field(default_factory=list)


class _Reader(HTMLParser):
    """Gathers into `sections` the text of the HTML that it is fed."""

    def __init__(self) -> None:
        super().__init__()
        self.sections = [_Section()]
        self._pieces = self.sections[0].text
        self._skipped: list[str] = []
        """The open element whose text is left out, and those of the same name inside it."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = dict(attrs)
        if self._skipped:
            if tag == self._skipped[0]:
                self._skipped.append(tag)
        elif tag not in _NEVER_CLOSED and _is_left_out(tag, values):
            self._skipped.append(tag)
        elif tag == "h1" and not self.sections[0].heading:
            self._pieces = self.sections[0].heading
        elif tag in _HEADINGS and (anchor := values.get("id")):
            self.sections.append(_Section(anchor))
            self._pieces = self.sections[-1].heading
        elif tag in _BLOCKS:
            self._pieces.append(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in self._skipped:
            self._skipped.pop()
        elif tag in _BLOCKS and not self._skipped:
            if tag in _HEADINGS:
                self._pieces = self.sections[-1].text
            self._pieces.append(" · " if tag in ("td", "th") else " ")

    def handle_data(self, data: str) -> None:
        if not self._skipped:
            self._pieces.append(data)


def _is_left_out(tag: str, values: dict[str, str | None]) -> bool:
    """Whether an element with these attributes is hidden, or is no part of the page's own text."""
    classes = (values.get("class") or "").split()
    return tag in _NOT_TEXT or "hidden" in values or not _FURNITURE.isdisjoint(classes)


def _one_line(pieces: list[str]) -> str:
    """Pieces of text as one line, in which the empty cells of a table leave no mark."""
    return re.sub("(?: ·)+", " ·", " ".join("".join(pieces).split())).strip(" ·")
