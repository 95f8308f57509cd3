"""Built pages as trees, and the links between them."""

import gc
import re
from functools import cache
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup


def parsed(html):
    return BeautifulSoup(html, "html.parser")


@cache
def read_page(file):
    page = parsed(file.read_text(encoding="utf-8"))
    # The trees are kept to the end, and the collector would otherwise walk them all again and again.
    gc.freeze()
    return page


def words(element):
    return " ".join(element.get_text().split())


def cells(row):
    return [words(cell) for cell in row.select("th, td")]


def labelled(element):
    """A description list as a dictionary."""
    return {words(term): words(term.find_next_sibling("dd")) for term in element.select("dt")}


def section(page, anchor):
    """What stands between a heading and the next of its rank."""
    heading, parts = page.find(id=anchor), []
    for sibling in heading.find_next_siblings():
        if sibling.name in ("h2", heading.name):
            break
        parts.append(str(sibling))
    return parsed("".join(parts))


def linked_ids(element):
    """The entries that it links to, in order."""
    found = (re.search(r"([TL][0-9A-F]{6,})/$", link["href"]) for link in element.select("a[href]"))
    return [match[1] for match in found if match]


def loaded_addresses(page):
    """Everything that a browser would fetch without a click, or send a form to."""
    links = page.select("link[href]:not([rel=canonical])")
    attributes = [
        tag[name] for name in ("src", "action", "data", "srcset") for tag in page.select(f"[{name}]")
    ]
    return [link["href"] for link in links] + attributes


def pages_of(site):
    """404.html is served at any depth, so it alone has absolute links."""
    return [file for file in sorted(site.rglob("*.html")) if file.name != "404.html"]


def broken_links(site):
    """Each (page, address) that names no file or anchor in the site, or would fail under a sub-path."""
    anchors = cache(lambda file: {tag["id"] for tag in read_page(file).select("[id]")})
    broken = []
    for file in pages_of(site):
        page = read_page(file)
        for address in {*loaded_addresses(page), *(link["href"] for link in page.select("a[href]"))}:
            url = urlsplit(address)
            if url.scheme:
                continue
            target = (file.parent / unquote(url.path)).resolve() if url.path else file
            target = target / "index.html" if target.is_dir() else target
            found = target.is_relative_to(site.resolve()) and target.is_file()
            if not found or (url.fragment and unquote(url.fragment) not in anchors(target)):
                broken.append((file.relative_to(site).as_posix(), address))
    return broken
