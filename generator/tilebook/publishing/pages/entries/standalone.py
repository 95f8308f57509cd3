"""One entry as a single HTML file: its styles and fonts are inside it, and it has no scripts."""

import re
from base64 import b64encode

from markupsafe import Markup

from tilebook.entry.record import Entry
from tilebook.family import Tiling
from tilebook.publishing.drawing.figures import fitted_svg
from tilebook.publishing.pages.entries.entry_page import entry_body, shown_formulas
from tilebook.publishing.pages.templating import render
from tilebook.system.resources import SITE
from tilebook.version import __version__

_STYLES = SITE / "assets" / "css"
_DARK = re.compile(r'\[data-md-color-scheme="slate"\] (\{.*?\})', re.DOTALL)


def standalone_page(entry: Entry) -> str:
    names = ["fonts", "colours", "standalone", "content", *(["why"] if entry.explanation else [])]
    styles = "\n".join((_STYLES / f"{name}.css").read_text(encoding="utf-8") for name in names)
    styles = re.sub(r'url\("(.+?\.woff2)"\)', _embedded_font, styles)
    # With no theme to switch it, dark follows the reader's system.
    styles = _DARK.sub(r"@media (prefers-color-scheme: dark) { :root \1 }", styles)
    body = entry_body(entry, shown_formulas(entry, downloads=False))
    return render(
        "standalone.html", entry=entry, styles=Markup(styles), body=Markup(body), version=__version__
    )


def _embedded_font(url: re.Match[str]) -> str:
    return f'url("data:font/woff2;base64,{b64encode((_STYLES / url[1]).read_bytes()).decode()}")'


# JOINED """How entries and tilings display in a notebook: MathML and SVG, with no stylesheet and no script."""


def entry_html(entry: Entry) -> str:
    return render("notebook.html", entry=entry, formulas=shown_formulas(entry, downloads=False))


def tiling_html(tiling: Tiling) -> str:
    return str(fitted_svg(tiling, 720, 360, 24, in_full=True))
