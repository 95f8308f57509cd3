"""Attach references to an entry. They are compared with its results and never feed them."""

from dataclasses import replace

from tilebook.entry.record import Entry
from tilebook.family import Family, Tiling
from tilebook.references import famous, literature, oeis, oeis_tables


def annotate(entry: Entry) -> Entry:
    """The entry with all its references attached. Raises Disagreement if one fails its check."""
    annotated = replace(
        entry,
        oeis_links=oeis.links_of(entry.family),
        oeis_differences=oeis.differences_of(entry.family),
        oeis_tables=oeis_tables.tables_of(entry.family),
        famous_names=famous.famous_names_of(entry),
        theorems=literature.theorems_of(entry.family),
        gallery=_gallery_with_evidence(entry),
    )
    check_annotations(annotated)
    return annotated


def references_of(family: Family) -> tuple[object, ...]:
    """All that `annotate` reads about the family. When it changes, a build makes the entry again."""
    lookups = (oeis.links_of, oeis.differences_of, oeis.lengths_to_draw, literature.theorems_of)
    return *(lookup(family) for lookup in lookups), oeis_tables.tables_of(family), famous.famous_sequences()


def check_annotations(entry: Entry) -> None:
    """Raise Disagreement unless each reference that the entry holds passes its check."""
    for link in entry.oeis_links:
        oeis.check_link(link, entry.terms)
    for difference in entry.oeis_differences:
        oeis.check_difference(difference, entry.terms)
    for table in entry.oeis_tables:
        oeis_tables.check_table(table, entry)
    famous.check_famous_names(entry)
    for theorem in entry.theorems:
        literature.check_theorem(theorem, entry)


def _gallery_with_evidence(entry: Entry) -> tuple[Tiling, ...]:
    """The entry's gallery, with all the tilings of each board that settles a difference from OEIS."""
    missing = set(oeis.lengths_to_draw(entry.family)) - {tiling.length for tiling in entry.gallery}
    if not missing:
        return entry.gallery
    from tilebook.counting.naive import naive_tilings

    added = [tiling for length in missing for tiling in naive_tilings(entry.family, length)]
    added.sort(key=lambda tiling: tiling.pieces)
    return tuple(sorted([*entry.gallery, *added], key=lambda tiling: tiling.length))
