"""The two kinds of id: public ones from the register, and local ones for all other families."""

import hashlib
import re

from tilebook.family import Family
from tilebook.text.english import plain


def public_id(number: int) -> str:
    return f"T{number:06d}"


def local_id(family: Family) -> str:
    """An id that depends on the family alone. Public ids start with T, so this can never be one."""
    return "L" + hashlib.sha256(family.key.encode()).hexdigest()[:12].upper()


def full_id(typed: str) -> str:
    """
    >>> full_id(" t12 ")
    'T000012'
    """
    text = plain(typed).strip().upper()
    number = re.fullmatch(r"T0*([0-9]{1,12})", text)
    return public_id(int(number[1])) if number else text
