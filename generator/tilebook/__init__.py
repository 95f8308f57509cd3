"""Tilebook: in how many ways can these tiles cover an m x n board?

>>> derive("domino", 3).recurrence.signature
(0, 4, 0, -1)
"""

from tilebook.api import (
    ask,
    build,
    count,
    derive,
    draw,
    generate,
    lookup,
    matrix,
    parse_family,
    register,
    show,
    site,
    sql,
    terms,
    verify,
)
from tilebook.entry.record import Entry
from tilebook.errors import BadDatabase, BadInput, OrderTooLarge, TilebookError, TooLarge
from tilebook.family import Family, Tile, Tiling
from tilebook.limits import Limits
from tilebook.version import __version__

__all__ = [
    "BadDatabase",
    "BadInput",
    "Entry",
    "Family",
    "Limits",
    "OrderTooLarge",
    "Tile",
    "TilebookError",
    "Tiling",
    "TooLarge",
    "__version__",
    "ask",
    "build",
    "count",
    "derive",
    "draw",
    "generate",
    "lookup",
    "matrix",
    "parse_family",
    "register",
    "show",
    "site",
    "sql",
    "terms",
    "verify",
]
