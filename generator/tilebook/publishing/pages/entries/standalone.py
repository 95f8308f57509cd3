"""An entry without a site: as a single HTML file, and as it displays in a notebook."""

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
"""A rule of the stylesheets that holds in the theme's dark mode."""


def standalone_page(entry: Entry) -> str:
    """An entry's page as one HTML file. Its styles and fonts are inside it, and it has no scripts."""
    names = ["fonts", "colours", "standalone", "content", *(["why"] if entry.explanation else [])]
    styles = "\n".join((_STYLES / f"{name}.css").read_text(encoding="utf-8") for name in names)
    styles = re.sub(r'url\("(.+?\.woff2)"\)', _embedded_font, styles)
    # With no theme to switch it, dark follows the reader's system.
    styles = _DARK.sub(r"@media (prefers-color-scheme: dark) { :root \1 }", styles)
    body = entry_body(entry, shown_formulas(entry, downloads=False))
    return render(
        "standalone.html", entry=entry, styles=Markup(styles), body=Markup(body), version=__version__
    )


def entry_html(entry: Entry) -> str:
    """An entry as a notebook displays it: MathML and SVG, with no stylesheet and no script."""
    return render("notebook.html", entry=entry, formulas=shown_formulas(entry, downloads=False))


def tiling_html(tiling: Tiling) -> str:
    """A tiling as a notebook displays it, in SVG."""
    return str(fitted_svg(tiling, 720, 360, 24, in_full=True))


def _embedded_font(url: re.Match[str]) -> str:
    """A stylesheet's `url(...)` of a font, with the font itself in place of its path."""
    return f'url("data:font/woff2;base64,{b64encode((_STYLES / url[1]).read_bytes()).decode()}")'
