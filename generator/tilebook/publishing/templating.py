"""Jinja over `site/templates/`. Every value is escaped unless it is `Markup`."""

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from tilebook.integers import to_decimal
from tilebook.publishing.drawing import tile_svg, tiling_svg
from tilebook.publishing.mathematics import mathml
from tilebook.resources import SITE


def render(template_name: str, **context: object) -> str:
    """Templates may call `math(latex, display=False)`, `tile_svg` and `tiling_svg`, and filter with `decimal`."""
    return _environment().get_template(template_name).render(context)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(SITE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(math=mathml, tile_svg=tile_svg, tiling_svg=tiling_svg)
    environment.filters["decimal"] = to_decimal
    return environment
