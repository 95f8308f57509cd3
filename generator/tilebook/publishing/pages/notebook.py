"""How entries and tilings display in a notebook: MathML and SVG, with no stylesheet and no script."""

from tilebook.entry.record import Entry
from tilebook.family import Tiling
from tilebook.publishing.drawing.figures import fitted_svg
from tilebook.publishing.pages.entry_page import shown_formulas
from tilebook.publishing.pages.templating import render


def entry_html(entry: Entry) -> str:
    return render("notebook.html", entry=entry, formulas=shown_formulas(entry, downloads=False))


def tiling_html(tiling: Tiling) -> str:
    return str(fitted_svg(tiling, 720, 360, 24, in_full=True))
