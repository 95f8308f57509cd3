"""The order of entries that match equally well."""

from collections.abc import Iterable, Sequence

from tilebook.entry.record import Summary


def ranked(summaries: Iterable[Summary]) -> list[Summary]:
    """The entries, best first: classic ones, then the simple, with few tiles and options and a low board."""
    return sorted(summaries, key=_rank)


def is_classic(summary: Summary) -> bool:
    return "classic" in summary.collections


def starts_late(terms: Sequence[str], n: int) -> bool:
    """Whether a run from a(n) skips more than people leave out: the zeros, the ones and one more term."""
    return sum(term not in ("0", "1") for term in terms[:n]) > 1


def _rank(summary: Summary) -> tuple[int | str, ...]:
    """The key by which entries are sorted, the best lowest. docs/search.md gives the order in words."""
    family = summary.family
    return (
        not is_classic(summary),
        set(summary.leading_terms) <= {"0", "1"},
        bool(family.extras) or family.kinds.board.seam is not None,
        # Joined ends give the dullest boards two tilings, which differ by a slide.
        family.kinds.board.seam is not None and set(summary.leading_terms) <= {"0", "1", "2"},
        len(family.tiles) + sum(tile.colours > 1 or tile.is_special for tile in family.tiles),
        len(family.chosen) + len(family.extras),
        sum(len(tile.cells) for tile in family.tiles),
        family.height,
        summary.id,
    )
