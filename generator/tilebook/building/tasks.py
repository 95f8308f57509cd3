"""One family's share of a build. A task runs the same in this process, in a worker or on another machine."""

import json
from dataclasses import dataclass
from functools import cached_property

from tilebook.building.fingerprints import engine_fingerprint
from tilebook.entry.record import Entry
from tilebook.errors import BuildFailed, OrderTooLarge, TilebookError
from tilebook.family import Family
from tilebook.family.names.naming import family_name
from tilebook.limits import Limits
from tilebook.references import annotate, last_length_compared, references_of
from tilebook.system.digests import digest


@dataclass(frozen=True)
class Task:
    family: Family
    terms_only: bool
    limits: Limits

    @cached_property
    def key(self) -> str:
        """Names the result. The limit on the order decides whether an entry is proved, and no other does."""
        return _key(self)

    @property
    def cost(self) -> int:
        """A rough guess, which only decides what starts first."""
        family = self.family
        shapes, cells = sum(len(family.poses_of(tile)) for tile in family.tiles), len(family.tiles[-1].cells)
        return (self.family.grid.section * shapes.bit_length()) ** 2 * cells.bit_length()


def run_task(task: Task) -> str:
    """As JSON: the `entry`, and the `screen`, which is why a sweep would leave it out, or null."""
    from tilebook.counting.counter import counter_for
    from tilebook.entry.deriving import proved_entry, terms_only_entry

    if task.key != _key(task):
        raise BuildFailed(
            "A worker has another version of Tilebook, SymPy or python-flint. Install the same ones."
        )
    family = task.family
    try:
        counter, last = counter_for(family, task.limits), last_length_compared(family)
        try:
            entry = (terms_only_entry if task.terms_only else proved_entry)(counter, last)
        except OrderTooLarge:
            entry = terms_only_entry(counter, last)
        entry = annotate(entry)
    except TilebookError as error:
        raise type(error)(f"{family_name(family)}: {error}") from None
    unused = "unused-tile" if entry.unused_tiles else None
    screen = "at-most-one" if _never_exceeds_one(entry) else unused
    return json.dumps({"screen": screen, "entry": entry.to_json(as_stored=True)}, separators=(",", ":"))


def _key(task: Task) -> str:
    family = task.family
    return digest(
        engine_fingerprint(), family.key, task.terms_only, task.limits.max_order, references_of(family)
    )


def _never_exceeds_one(entry: Entry) -> bool:
    """A bounded sequence is periodic after its initial values, and its growth lists the values that recur."""
    growth = entry.growth
    if growth is None or growth.kind in ("polynomial", "exponential"):
        return False
    return max(entry.terms) <= 1 and all(asymptotic.coefficient == "1" for asymptotic in growth.asymptotics)
