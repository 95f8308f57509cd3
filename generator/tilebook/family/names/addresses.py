"""The ids of families, and their addresses on the site.

A public id comes from the register, and every other family has a local one.
"""

import re
from hashlib import sha256
from urllib.parse import urlencode

from tilebook.family.definition import Family
from tilebook.family.options.needs import POINTS
from tilebook.text.english import plain


def public_id(number: int) -> str:
    """The id that has this number in the register, such as `T000004`."""
    return f"T{number:06d}"


def local_id(family: Family) -> str:
    """An id that depends on the family alone. Public ids start with T, so this can never be one."""
    return "L" + sha256(family.key.encode()).hexdigest()[:12].upper()


def full_id(typed: str) -> str:
    """An id as it is stored, from one that may be typed in lower case or without its zeros.

    >>> full_id(" t12 ")
    'T000012'
    """
    text = plain(typed).strip().upper()
    number = re.fullmatch(r"T0*([0-9]{1,12})", text)
    return public_id(int(number[1])) if number else text


def series_address(family: Family) -> str:
    """The address of the series page. It depends on the tiles and options alone, so it never changes.

    Such as `families/1-2-tatami-` and eight hex digits, for tiles of 1 and 2 cells under the tatami rule.
    """
    sizes = sorted({len(tile.cells) for tile in family.tiles})[:6]
    options = [*family.chosen.values(), *family.extras]
    digest = sha256(family.series_key.encode()).hexdigest()[:8]
    return f"families/{'-'.join([*map(str, sizes), *options, digest])}/"


def ask_address(family: Family) -> str | None:
    """The family's address on the ask page. None if the page cannot compute such a sequence itself.

    >>> ask_address(Family.from_json({"tiles": ["##"], "height": 3, "board": "ring"}))
    'ask/?tile=%23%23&height=3&board=ring'
    """
    is_plain = not (family.depth or family.by or family.has_quantities or family.has_ranges)
    if not is_plain or family.kinds.counting.merges or {*family.needs} - {POINTS}:
        return None
    board = {"shape": family.shape} if family.shape else {"height": str(family.height)}
    return f"ask/?{urlencode({'tile': family.pictures, **board, **family.chosen}, doseq=True)}"
