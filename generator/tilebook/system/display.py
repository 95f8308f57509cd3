"""Values that show themselves in a notebook, without knowing who draws them."""

from collections.abc import Callable
from typing import Any, ClassVar


class Displayed:
    """The base of a value that a notebook shows as HTML, by the function given to `display_with`."""

    _as_html: ClassVar[Callable[[Any], str]]

    def _repr_html_(self) -> str:
        return Displayed._as_html(self)


def display_with(as_html: Callable[[Any], str]) -> None:
    """Set the function that writes every `Displayed` value as HTML."""
    Displayed._as_html = as_html
