"""The famous sequences of `data/literature/famous.toml`, and the proof that an entry is one of them."""

import tomllib
from dataclasses import dataclass
from functools import cache

from tilebook.entry.links import FamousName
from tilebook.entry.record import Entry
from tilebook.errors import Disagreement
from tilebook.system.resources import DATA

FAMOUS = DATA / "literature" / "famous.toml"
_SHIFTS = sorted(range(-20, 21), key=abs)
"""The shifts of the index that are tried between an entry and a famous sequence, smallest first."""


@dataclass(frozen=True)
class FamousSequence:
    """A sequence that has a name, defined by its recurrence and its initial values from index 0."""

    name: str
    a_number: str
    signature: list[int]
    initial_values: list[int]

    def terms(self, count: int) -> list[int]:
        """The first `count` terms, or all the initial values if those are more.

        >>> FamousSequence("Lucas numbers", "A000032", [1, 1], [2, 1]).terms(6)
        [2, 1, 3, 4, 7, 11]
        """
        terms = list(self.initial_values)
        while len(terms) < count:
            terms.append(sum(c * terms[-lag] for lag, c in enumerate(self.signature, 1)))
        return terms


@cache
def famous_sequences() -> tuple[FamousSequence, ...]:
    rows = tomllib.loads(FAMOUS.read_text(encoding="utf-8"))["sequence"]
    return tuple(FamousSequence(**row) for row in rows)


def famous_names_of(entry: Entry) -> tuple[FamousName, ...]:
    """The famous sequences that the entry is proved to be, apart from a shift and the zeros of its stride.

    The two must have one recurrence, so once they agree on as many terms as its order, they always do.
    """
    if entry.generating_function is None:
        return ()
    function = entry.generating_function.deflated()
    ours, signature = entry.terms[:: entry.stride], [-c for c in function.denominator[1:]]
    names = []
    for famous in (one for one in famous_sequences() if one.signature == signature):
        theirs = famous.terms(len(ours) + max(_SHIFTS))
        for shift in _SHIFTS:
            first = len(ours)  # Walk back to where the two start to agree.
            while first > max(0, -shift) and ours[first - 1] == theirs[first - 1 + shift]:
                first -= 1
            if len(ours) >= max(first + function.order, function.valid_from):
                names.append(FamousName(famous.name, famous.a_number, entry.stride, shift, first))
                break
    return tuple(names)


def check_famous_names(entry: Entry) -> None:
    """Raise Disagreement unless each famous name that the entry holds can be proved again."""
    for name in entry.famous_names:
        if name not in famous_names_of(entry):
            raise Disagreement(f"it is not known to be the {name.name} with that shift")
