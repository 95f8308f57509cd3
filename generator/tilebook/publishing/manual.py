"""The pages that are written in Markdown: the manual from `docs/`, and the page that teaches the method."""

import re

from tilebook.publishing.page import Page, root_of
from tilebook.publishing.sources import Sources
from tilebook.publishing.templating import render
from tilebook.publishing.why import method_markdown
from tilebook.resources import DOCS


def write_written_pages(sources: Sources) -> None:
    method = method_markdown()
    page = Page("method/", _title(method), "", stylesheets=("assets/css/why.css",))
    sources.write_markdown("method/index.md", page, method)

    files = sorted(DOCS.glob("*.md"), key=lambda file: (file.stem != "index", file.stem))
    texts = {file.stem: file.read_text(encoding="utf-8") for file in files}
    menu = {_address(name): _title(text) for name, text in texts.items()}
    for name, text in texts.items():
        address = _address(name)
        links = render("manual_menu.html", menu=menu, address=address, root=root_of(address))
        sources.write_markdown(f"manual/{name}.md", Page(address, menu[address], links), text)
    for file in sorted(DOCS.rglob("*")):
        if file.is_file() and file.suffix != ".md":
            sources.write_file(f"manual/{file.relative_to(DOCS).as_posix()}", file.read_bytes())


def _address(name: str) -> str:
    return "manual/" if name == "index" else f"manual/{name}/"


def _title(markdown: str) -> str:
    heading = re.search(r"^# (.+)", markdown, re.MULTILINE)
    return heading[1].replace("`", "") if heading else "Manual"
