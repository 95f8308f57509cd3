"""The rows that repeat an entry in a form that plain SQL can read and compare."""

from collections.abc import Sequence
from typing import Any

from tilebook.algebra.printing import product_text, sum_text
from tilebook.family import Family, Quantity
from tilebook.family.names.naming import tile_name

Json = dict[str, Any]

_LINE = 200
_FEWEST_TERMS = 4


def tile_rows(family: Family, unused: Sequence[str] | None) -> list[Json]:
    return [
        {
            "place": place,
            "picture": (plain := tile.altered(colours=1, quantity=Quantity())).picture,
            "name": tile_name(plain, family.orientation, family.grid.is_box),
            "cells": None if tile.is_open else len(tile.cells),
            "colours": tile.colours,
            **tile.quantity._asdict(),
            "is_used": None if unused is None else int(tile.picture not in unused),
        }
        for place, tile in enumerate(family.tiles)
    ]


def brief_row(entry: Json) -> Json:
    growth = entry["growth"]
    return {
        "growth": growth and float(growth["constant"]),
        "growth_per_cell": growth and float(growth["per_cell"]),
        "first_terms": _first_terms(entry["terms"]),
        "recurrence": _recurrence(entry["signature"], entry["valid_from"]),
    }


def _first_terms(terms: Sequence[str]) -> str:
    text = ", ".join(terms[:_FEWEST_TERMS])
    for term in terms[_FEWEST_TERMS:]:
        if len(text) + len(term) + 2 > _LINE // 2:
            break
        text += f", {term}"
    return text


def _recurrence(signature: Sequence[str] | None, valid_from: int) -> str | None:
    """
    >>> _recurrence(["0", "4", "0", "-1"], 4)
    'a(n) = 4*a(n-2) - a(n-4) for n >= 4'
    """
    if signature is None or sum(len(c) for c in signature if c != "0") > _LINE:
        return None
    right = sum_text(product_text([c, f"a(n-{lag})"]) for lag, c in enumerate(signature, 1))
    return f"a(n) = {right} for n >= {valid_from}" if len(right) <= _LINE else None
