"""The cases in `data/literature/paper.toml`: what arXiv:2108.08909 solves, and what it leaves open."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from tilebook.entry.links import Theorem
from tilebook.references.literature import Range, all_theorems
from tilebook.system.resources import DATA

PAPER = DATA / "literature" / "paper.toml"


@dataclass(frozen=True)
class PaperCase:
    """One case of the paper, with the range of families that it is about.

    A solved case has a theorem, or a recurrence that the paper gives for n >= valid_from.
    """

    section: str
    title: str
    range: Range
    note: str = ""
    theorem: Theorem | None = None
    signature: tuple[int, ...] = ()
    valid_from: int = 0
    has_closed_form: bool = False
    slip: str = ""
    """A correction to the paper's text, if it needs one."""


@cache
def paper_cases(kind: Literal["solved", "open"]) -> tuple[PaperCase, ...]:
    """The cases that the paper solves, or those that it leaves open, in the order of the file."""
    return tuple(_case(**row) for row in tomllib.loads(PAPER.read_text(encoding="utf-8"))[kind])


def _case(**row: Any) -> PaperCase:
    """The case of one table of the file. If it names a theorem, it takes that theorem's range."""
    if "theorem" in row:
        row["theorem"], row["range"] = all_theorems()[row["theorem"]]
    else:
        row["range"] = Range(**row["range"])
    row["signature"] = tuple(row.get("signature", ()))
    return PaperCase(**row)
