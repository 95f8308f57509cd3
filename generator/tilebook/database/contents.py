"""What a database says, in `about`, that it holds: a hash of it all, its ids, and each entry's references."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from tilebook.database.rows import Json
from tilebook.entry.record import Collection
from tilebook.family import Family
from tilebook.family.names.addresses import public_id


class Contents:
    """The hash and the lists of one file, gathered from its entries in the order of writing."""

    def __init__(self) -> None:
        self._hash = hashlib.sha256()
        self._references: dict[str, list[str]] = {}

    def add(self, entry: Json) -> None:
        self._hash.update(json.dumps(entry, sort_keys=True).encode())
        self._references[entry["id"]] = list(references_in(entry))

    def facts(self, collections: Sequence[Collection]) -> dict[str, str]:
        """The rows of `about` that say what the file holds: `content_hash`, `ids` and `references`."""
        content = self._hash.copy()
        content.update(f"[{', '.join(map(_collection_text, collections))}]".encode())
        referring = {id: names for id, names in sorted(self._references.items()) if names}
        return {
            "content_hash": content.hexdigest(),
            "ids": as_ranges(self._references),
            "references": json.dumps(referring, separators=(",", ":")),
        }


def references_in(entry: Json) -> dict[str, Json]:
    """An entry's references, by names such as `link A005178`."""
    kinds = [
        ("link", "oeis_links", "a_number"),
        ("difference", "oeis_differences", "a_number"),
        ("theorem", "theorems", "key"),
        ("table", "oeis_tables", "a_number"),
        ("name", "famous_names", "a_number"),
    ]
    return {f"{kind} {row[name]}": row for kind, key, name in kinds for row in entry.get(key, ())}


def as_ranges(ids: Iterable[str]) -> str:
    """The ids as one line of text, with each run of public ones as a range.

    >>> as_ranges(["T000002", "T000001", "T000003", "T000007", "LDEBB92658C11"])
    'LDEBB92658C11 T000001-T000003 T000007'
    """
    numbered = enumerate(sorted(ids))
    # Within a run of public ids, the number less the place stays the same. A local id is a run by itself.
    runs = groupby(numbered, lambda pair: int(pair[1][1:]) - pair[0] if pair[1][0] == "T" else pair[1])
    ends = ([id for _, id in run] for _, run in runs)
    return " ".join(run[0] if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in ends)


def from_ranges(text: str) -> Iterator[str]:
    """The ids in a text that `as_ranges` wrote.

    >>> list(from_ranges("T000001-T000003 T000007"))
    ['T000001', 'T000002', 'T000003', 'T000007']
    """
    for part in text.split():
        if ends := re.fullmatch("T([0-9]{6})-T([0-9]{6})", part):
            yield from map(public_id, range(int(ends[1]), int(ends[2]) + 1))
        else:
            yield part


def _collection_text(one: Collection) -> str:
    """The text that stands for a collection in the hash.

    It looks like a `repr`, but must not follow the classes: released files were hashed with just this text.
    """
    left_out = _tuple_text([f"({_family_text(family)}, {reason!r})" for family, reason in one.left_out])
    head = f"name={one.name!r}, title={one.title!r}, note={one.note!r}, scope={one.scope!r}"
    return f"Collection({head}, left_out={left_out})"


def _family_text(family: Family) -> str:
    """The text that stands for a family in the hash. It must never change."""
    tiles = _tuple_text(
        [
            tile.picture
            if tile.is_limited or tile.is_open
            else f"Tile(cells={tile.cells!r}, colours={tile.colours})"
            for tile in family.tiles
        ]
    )
    options = ", ".join(f"{name}={value!r}" for name, value in (family.options | family.extras).items())
    return f"Family(tiles={tiles}, height={family.height}, {options})"


def _tuple_text(items: Sequence[str]) -> str:
    """The items as Python prints a tuple of them."""
    return f"({', '.join(items)}{',' if len(items) == 1 else ''})"
