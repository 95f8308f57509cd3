"""LaTeX to MathML, at build time."""

from collections.abc import Iterable
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

_BRACKETS = set("()[]{}|")
"""The marks that LaTeX leaves at their natural size, unless it is told to make them taller."""


@lru_cache(maxsize=20_000)
def mathml(latex: str, display: bool = False) -> Markup:
    """A formula in LaTeX as MathML on one line. With `display` it is a block, which scrolls if too wide."""
    formula = convert_to_element(latex, display="block" if display else "inline")
    formula.attrib = {"display": "block"} if display else {}
    for element in formula.iter():
        element.text = element.text and unescape(element.text)
        # A stored formula is data: it gets no links and no styles.
        for attribute in ("href", "style"):
            element.attrib.pop(attribute, None)
        is_sized = "fence" in element.attrib or "minsize" in element.attrib
        if element.tag == "mo" and element.text in _BRACKETS and not is_sized:
            element.attrib.setdefault("stretchy", "false")
    text = Markup(tostring(formula, encoding="unicode", short_empty_elements=False))
    return Markup('<span class="tb-display" tabindex="0">{}</span>').format(text) if display else text


def wrapping_mathml(parts: Iterable[str]) -> Markup:
    """A displayed formula that may break between its parts, since browsers never break inside `<math>`.

    A part that starts with an operator is spaced as it would be inside the whole: `["a(n)", "= 1", "+ n"]`.
    """
    pieces = (mathml(r"\displaystyle{}" + part) for part in parts)
    return Markup('<span class="tb-wrapping">{}</span>').format(Markup("<wbr>").join(pieces))
