"""What a page is, and Jinja over `site/templates/` to write it. All but `Markup` is escaped."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from tilebook.entry.record import title_of
from tilebook.family.names.addresses import ask_address
from tilebook.family.names.naming import marked_name
from tilebook.family.names.short_names import matchings_of
from tilebook.publishing.drawing.figures import fitted_svg, shape_svg
from tilebook.publishing.drawing.tiles import tile_set_svg
from tilebook.publishing.typesetting import sentences, tileable
from tilebook.publishing.typesetting.latex import mathml
from tilebook.system.resources import SITE
from tilebook.text.decimals import to_decimal
from tilebook.text.english import listed, listed_numbers


@dataclass(frozen=True)
class Page:
    """One page of the site, without the theme's header and footer.

    `address` is relative to the site's root and ends in a slash, as in `T000001/`; the home page's is empty.
    `title` and `description` are plain text. `body` is finished HTML with its own `<h1>`; its links are
    relative, so they start with `root_of(address)`. Each `<h2 id="...">` is listed in the page's contents.
    `stylesheets` are relative to the root, as in `assets/css/search.css`.
    """

    address: str
    title: str
    body: str
    description: str = ""
    stylesheets: tuple[str, ...] = ()
    head: str = ""
    """More HTML for `<head>`."""
    files: Mapping[str, str] = field(default_factory=dict)
    """Downloads that lie beside the page, by file name."""


def root_of(address: str) -> str:
    """The way from a page back to the site's root.

    >>> root_of("families/dominoes/"), root_of("")
    ('../../', './')
    """
    return "../" * address.count("/") or "./"


def render(template_name: str, **context: object) -> str:
    """Fill in a template. It may use the `context`, and the globals and filters of `_environment`."""
    return _environment().get_template(template_name).render(context)


@cache
def _environment() -> Environment:
    environment = Environment(
        # The search box is in the theme, since the 404 page has it too.
        loader=FileSystemLoader([SITE / "templates", SITE / "theme" / "partials"]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(math=mathml, sentences=sentences, tileable=tileable, zip=zip)
    environment.globals.update(shape_svg=shape_svg, tile_set_svg=tile_set_svg, fitted_svg=fitted_svg)
    environment.globals.update(ask_address=ask_address, matchings_of=matchings_of)
    environment.filters.update(listed=listed, listed_numbers=listed_numbers, marked=marked_name)
    environment.filters.update(titled=title_of, decimal=to_decimal, typeset=sentences.typeset)
    environment.filters.update(plural=sentences.counted, rounded=sentences.rounded)
    return environment
