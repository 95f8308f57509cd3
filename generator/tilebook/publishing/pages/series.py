"""A series: the entries that differ only in height. Each has a page of its own."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from tilebook.entry.record import Summary
from tilebook.family import Family
from tilebook.family.definition import OPTIONS
from tilebook.family.names.addresses import series_address
from tilebook.family.names.short_names import short_series_name


@dataclass(frozen=True)
class Series:
    """The entries of a database that differ only in height."""

    rows: tuple[Summary, ...]
    """The summaries of its entries, lowest height first."""

    @property
    def family(self) -> Family:
        """The family of its lowest row, which stands for them all."""
        return self.rows[0].family

    @cached_property
    def name(self) -> str:
        return short_series_name(self.family)

    @cached_property
    def address(self) -> str:
        return series_address(self.family)


def series_of(summaries: Iterable[Summary]) -> list[Series]:
    """Group entries into series, in the order of `simplicity`."""
    groups: dict[str, list[Summary]] = defaultdict(list)
    for summary in sorted(summaries, key=lambda summary: (simplicity(summary.family), summary.family.height)):
        groups[summary.family.series_key].append(summary)
    return [Series(tuple(rows)) for rows in groups.values()]


def simplicity(family: Family) -> tuple[tuple[int, ...], list[str], int, str, tuple[str, ...], list[int]]:
    """A key that sorts the simplest families first, whatever their heights.

    The fewest and smallest tiles come first, and for one set of tiles the plainest options. Tiles with a
    quantity, a gap or a range come after as many plain ones.
    """
    options = [OPTIONS[option].index(value) for option, value in family.options.items()]
    is_special = any(tile.is_special for tile in family.tiles)
    size = len(family.tiles), is_special, sum(len(tile.cells) for tile in family.tiles)
    return size, family.pictures, family.depth or 0, family.shape or "", family.by, options[::-1]
