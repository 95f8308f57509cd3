"""An entry's page, from its definition down to its citation, and the downloads beside it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import Any, NamedTuple

from markupsafe import Markup

from tilebook.algebra.exact_growth import exact_growth
from tilebook.algebra.forms import ByNumber
from tilebook.entry.record import Entry, Summary, title_of
from tilebook.family import Family
from tilebook.publishing.drawing.figures import thumbnail_svg
from tilebook.publishing.drawing.plots import distribution_plot, roots_plot, terms_plot
from tilebook.publishing.drawing.svg import PALETTE
from tilebook.publishing.drawing.tiles import colour_of_tile, has_numbered_colours, tile_svg
from tilebook.publishing.exports import formats
from tilebook.publishing.exports.citing import Citation
from tilebook.publishing.exports.programs import root_sum_programs, term_programs
from tilebook.publishing.exports.publisher import Publisher
from tilebook.publishing.pages.entries.why import why_html
from tilebook.publishing.pages.series import Series
from tilebook.publishing.pages.templating import Page, render, root_of
from tilebook.publishing.typesetting import sentences
from tilebook.publishing.typesetting.closed_displays import closed_form_formula, growth_formula
from tilebook.publishing.typesetting.displays import (
    Display,
    by_number_formula,
    generating_function_formula,
    recurrence_formula,
    strided_recurrence_formula,
)
from tilebook.references.constants import NAMED_CONSTANTS
from tilebook.references.releases import history_of
from tilebook.text.decimals import to_decimal

_FEWEST_ROWS, _MOST_ROWS, _MOST_COLUMNS = 4, 11, 16
"""The size of a triangle's table. Its fewest rows are shown even if they need more columns."""
_LONGEST_INLINE = 2500
"""The most characters of a formula that a page holds. A longer one is a download, which programs read."""
_MOST_STATES_CHECKED = 2000
"""The most states, times the columns in a step, for which a page offers `check_entry.py`."""
_TERMS_SHOWN = 31
_DIGITS_IN_VIEW = 400
"""About how many digits of terms are in view. The later terms are in a fold."""
_WIDTH_OF_FIRST_TERMS = 78
"""The room for the terms under the title, in digits, counting the space around each.

They fill one line, or two on a phone.
"""


@dataclass(frozen=True)
class Setting:
    """Where an entry stands in a site. A page that stands alone has none."""

    series: Series
    same_sequence: Sequence[Summary]
    about: Mapping[str, str]
    publisher: Publisher


class Shown(NamedTuple):
    """A formula, and the download that holds it if the page does not."""

    formula: Display
    file: str | None


class Row(NamedTuple):
    """One row of a triangle, as a page prints it."""

    n: int
    counts: list[str]
    """The count for each of the triangle's `numbers`. Past the end of the row they are empty."""
    mean: str


class Triangle(NamedTuple):
    """What a page shows of the counts by number: the top of the triangle, and one row as a plot."""

    numbers: list[int]
    """The k that some tiling in these rows has."""
    rows: list[Row]
    plotted: Row
    plot: Markup


def entry_page(entry: Entry, setting: Setting) -> Page:
    """An entry's page on a site, with its downloads."""
    address = f"{entry.id}/"
    citation = Citation(entry, setting.about, setting.publisher.site_url)
    formulas = shown_formulas(entry, downloads=True)
    files = {
        f"{entry.id}.json": formats.as_json(entry, as_stored=True),
        f"b{entry.id}.txt": formats.as_bfile(entry),
        **({_terms_file_name(entry): formats.as_bfile_of_sums(entry)} if entry.by_number else {}),
        f"{entry.id}-oeis.txt": formats.as_oeis(entry, setting.about),
        "thumbnail.svg": thumbnail_svg(entry.family, entry.sample),
        f"{entry.id}.bib": citation.bibtex,
        **{shown.file: shown.formula.text + "\n" for shown in formulas.values() if shown.file},
    }
    return Page(
        address,
        f"{entry.id}: {title_of(entry)}",
        entry_body(entry, formulas, setting, citation, root_of(address)),
        description=citation.description,
        stylesheets=("assets/css/why.css",) if entry.explanation else (),
        head=render("citation_tags.html", citation=citation),
        files=files,
    )


def shown_formulas(entry: Entry, downloads: bool) -> dict[str, Shown]:
    """An entry's formulas, by the anchor of the section that shows each.

    With `downloads`, one that is too long for the page gets the name of a file.
    """
    formulas = {}
    if (split := entry.by_number) and split.numerator and split.denominator:
        formulas["by-number"] = by_number_formula(split.numerator, split.denominator)
    if function := entry.generating_function:
        formulas["recurrence"] = recurrence_formula(function)
        formulas["generating-function"] = generating_function_formula(function)
    if entry.closed_form:
        formulas["closed-form"] = closed_form_formula(entry.closed_form)
    return {
        section: Shown(
            formula,
            f"{entry.id}-{section}.txt" if downloads and len(formula.text) > _LONGEST_INLINE else None,
        )
        for section, formula in formulas.items()
    }


def entry_body(
    entry: Entry,
    formulas: Mapping[str, Shown],
    setting: Setting | None = None,
    citation: Citation | None = None,
    root: str | None = None,
) -> str:
    """The HTML of an entry, from its title down. A page that stands alone gives only its formulas."""
    function = entry.generating_function
    # A finite sequence is listed as far as its first 0 for good.
    end = len(function.numerator) + entry.stride if function and not function.order else None
    lengths = range(len(entry.terms))[: end : entry.stride]
    terms = [(n, to_decimal(entry.terms[n])) for n in lengths[:_TERMS_SHOWN]]
    digits_so_far = accumulate(len(term) for _, term in terms)
    widths_so_far = accumulate(max(len(term), 3) + 3 for _, term in terms)
    context: dict[str, Any] = {
        "first_terms": terms[: max(2, sum(width <= _WIDTH_OF_FIRST_TERMS for width in widths_so_far))],
        "history": history_of(entry, setting.about.get("release", "")) if setting else [],
        "tiles": _tiles(entry.family),
        "numbered_colours": has_numbered_colours(entry.family),
        "terms": terms,
        "terms_in_view": max(2, sum(digits <= _DIGITS_IN_VIEW for digits in digits_so_far)),
        "boards": [(n, list(tilings)) for n, tilings in groupby(entry.gallery, lambda tiling: tiling.length)],
        "terms_plot": terms_plot(entry),
        "terms_file": _terms_file_name(entry),
        "simpler": setting and next((s for s in setting.same_sequence if s.family == entry.simpler), None),
        "is_checkable": is_checkable(entry),
        "triangle": entry.by_number and _triangle(entry.by_number),
    }
    if function:
        fraction, fraction_file = formulas["generating-function"]
        strided = strided_recurrence_formula(function) if entry.stride > 1 and function.order else None
        exact = entry.growth and exact_growth(function, entry.growth)
        context |= {
            "exact": exact,
            "exact_formula": exact and growth_formula(exact),
            "constant_name": exact and exact.power == 1 and NAMED_CONSTANTS.get(exact.polynomial),
            "strided": Shown(strided, None) if strided and not strided.abridged else None,
            "why": why_html(entry),
            "roots_plot": roots_plot(function),
            "programs": term_programs(entry, function, fraction.text, fraction_file),
        }
    if entry.closed_form:
        context["root_programs"] = root_sum_programs(entry, entry.closed_form, formulas["closed-form"].file)
    return render(
        "entry.html", entry=entry, formulas=formulas, setting=setting, citation=citation, root=root, **context
    )


def is_checkable(entry: Entry) -> bool:
    """Whether `site/assets/check_entry.py` can check the entry, in no more than a few minutes."""
    family, certificates = entry.family, entry.proof.certificates if entry.proof else ()
    is_plain = family.has_plain_states and not (family.has_ranges or family.extras)
    return (
        is_plain
        and family.grid.has_flat_ends
        and not family.kinds.counting.merges
        and any(one.states * one.step <= _MOST_STATES_CHECKED for one in certificates)
    )


def _terms_file_name(entry: Entry) -> str:
    """The name of the b-file of a(n). If there is a triangle, that has the plain name instead."""
    return f"b{entry.id}{'-sums' if entry.by_number else ''}.txt"


def _tiles(family: Family) -> list[tuple[list[Markup], str]]:
    """Each tile's drawings, one for each colour that the palette tells apart, and its name."""
    tiles = []
    for index, tile in enumerate(family.tiles):
        colours = range(tile.colours if tile.colours <= len(PALETTE) else 1)
        # Of a polycube, show the side that hides the least.
        shown = min(family.poses_of(tile), key=lambda pose: sum(layer for _, _, layer in pose.cubes))
        drawings = [
            tile_svg(shown, colour_of_tile(family, index, colour), 22, family.grid.is_box)
            for colour in colours
        ]
        tiles.append((drawings, sentences.tile_label(tile, family)))
    return tiles


def _triangle(by_number: ByNumber) -> Triangle | None:
    """The first rows that have a tiling, and a plot of the last one. It is None if no row has a tiling."""
    lengths = [n for n, row in enumerate(by_number.rows) if any(row)]
    if not lengths:
        return None
    shown, used = list[int](), set[int]()
    for n in lengths[:_MOST_ROWS]:
        wider = used | {k for k, count in enumerate(by_number.rows[n]) if count}
        if len(wider) > _MOST_COLUMNS and len(shown) >= _FEWEST_ROWS:
            break
        shown, used = [*shown, n], wider
    numbers, last = sorted(used), lengths[-1]

    def row(n: int) -> Row:
        counts, mean = by_number.rows[n], by_number.mean(n)
        cells = [to_decimal(counts[k]) if k < len(counts) else "" for k in numbers]
        return Row(n, cells, str(mean) if mean.denominator == 1 else f"{float(mean):.3f}")

    plot = distribution_plot(by_number.rows[last], by_number.mean(last))
    return Triangle(numbers, list(map(row, shown)), row(last), plot)
