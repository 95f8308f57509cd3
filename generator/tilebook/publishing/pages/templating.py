"""Jinja over `site/templates/`. Every value is escaped unless it is `Markup`."""

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from tilebook.entry.record import title_of
from tilebook.family.addresses import ask_address
from tilebook.family.matchings import matchings_of
from tilebook.family.naming import marked_name
from tilebook.publishing.drawing.figures import fitted_svg, shape_svg, tiling_svg
from tilebook.publishing.drawing.tiles import tile_set_svg, tile_svg
from tilebook.publishing.typesetting import sentences, tileable
from tilebook.publishing.typesetting.latex import mathml
from tilebook.system.resources import SITE
from tilebook.text.decimals import to_decimal
from tilebook.text.english import listed, listed_numbers


def render(template_name: str, **context: object) -> str:
    """Templates may use the globals and filters that `_environment` lists."""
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
    environment.globals.update(math=mathml, shape_svg=shape_svg, tile_svg=tile_svg, tiling_svg=tiling_svg)
    environment.globals.update(tile_set_svg=tile_set_svg, fitted_svg=fitted_svg, sentences=sentences)
    environment.globals.update(zip=zip, tileable=tileable, ask_address=ask_address, matchings_of=matchings_of)
    environment.filters.update(listed=listed, listed_numbers=listed_numbers, marked=marked_name)
    environment.filters.update(titled=title_of)
    environment.filters.update(
        decimal=to_decimal, typeset=sentences.typeset, plural=sentences.counted, rounded=sentences.rounded
    )
    return environment
