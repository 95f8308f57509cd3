"""The pages that are written in Markdown: the manual from `docs/`, and the page that teaches the method."""

import re

from tilebook.publishing.pages.entries.why import method_markdown
from tilebook.publishing.pages.sources import Sources
from tilebook.publishing.pages.templating import Page, render, root_of
from tilebook.system.resources import DOCS

_CODE_OR_OUTSIDE_LINK = re.compile(
    r"(?P<code>^```(?s:.*?)^```)|!?\[(?P<text>[^\[\]]*)\]\(\.\./[^)]*\)", re.MULTILINE
)

FOR_CONTRIBUTORS = ("contributing", "architecture", "explanations", "references")
"""The pages that the menu lists apart, in this order. Every other page is for users."""


def write_written_pages(sources: Sources) -> None:
    method = method_markdown()
    page = Page("method/", _title(method), "", stylesheets=("assets/css/why.css",))
    sources.write_markdown("method/index.md", page, method)

    files = sorted(DOCS.glob("*.md"), key=lambda file: (file.stem != "index", file.stem))
    texts = {file.stem: file.read_text(encoding="utf-8") for file in files}
    groups = {
        "For users": [name for name in texts if name not in FOR_CONTRIBUTORS],
        "For contributors": list(FOR_CONTRIBUTORS),
    }
    menu = {group: {_address(name): _title(texts[name]) for name in names} for group, names in groups.items()}
    for name, text in texts.items():
        address = _address(name)
        links = render("manual_menu.html", menu=menu, address=address, root=root_of(address))
        sources.write_markdown(f"manual/{name}.md", Page(address, _title(text), links), within_manual(text))
    for file in sorted(DOCS.rglob("*")):
        if file.is_file() and file.suffix != ".md":
            sources.write_file(f"manual/{file.relative_to(DOCS).as_posix()}", file.read_bytes())


def within_manual(markdown: str) -> str:
    """A page of the manual in which each link that leaves `docs/` keeps only its text.

    The site has none of the checkout's other files.

    >>> within_manual("See [the licence](../LICENSE) and [the API](api.md).")
    'See the licence and [the API](api.md).'
    """
    return _CODE_OR_OUTSIDE_LINK.sub(lambda found: found["code"] or found["text"], markdown)


def _address(name: str) -> str:
    return "manual/" if name == "index" else f"manual/{name}/"


def _title(markdown: str) -> str:
    heading = re.search(r"^# (.+)", markdown, re.MULTILINE)
    return heading[1].replace("`", "") if heading else "Manual"
