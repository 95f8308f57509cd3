"""An entry as text for a terminal, with a tiling drawn in box characters."""

import textwrap
from collections.abc import Iterator

from tilebook.algebra.forms import ByNumber, GeneratingFunction
from tilebook.entry.record import Entry
from tilebook.family.names.naming import marked_name
from tilebook.publishing.drawing.characters import tiling_text
from tilebook.publishing.typesetting import sentences, tileable
from tilebook.publishing.typesetting.displays import (
    by_number_formula,
    closed_form_text,
    generating_function_formula,
    recurrence_formula,
)
from tilebook.text.decimals import to_decimals

_WIDTH = 100
_MARGIN = 21
_LONGEST_FORMULA = 1200
_MOST_COLUMNS = 24
_MOST_ROWS = 6


def as_text(entry: Entry, encoding: str = "utf-8") -> str:
    """The tiling is drawn in ASCII for an encoding that lacks the box characters."""
    lines = [sentences.one_line(f"{entry.id}: {entry.name}" if entry.id else entry.name)]
    lines += [sentences.one_line(text) for text in (entry.title, entry.note) if text]
    if tiling := entry.sample or (entry.gallery[-1] if entry.gallery else None):
        lines += ["", *(f"  {line}" for line in tiling_text(tiling, encoding, _MOST_COLUMNS))]
    lines.append("")
    for label, value in _facts(entry):
        lines += textwrap.wrap(
            sentences.one_line(value),
            _WIDTH,
            initial_indent=label.ljust(_MARGIN),
            subsequent_indent=" " * _MARGIN,
            break_long_words=False,
            break_on_hyphens=False,
        )
    return "\n".join(lines) + "\n"


def _facts(entry: Entry) -> Iterator[tuple[str, str]]:
    yield "Tiles", " ".join(entry.family.pictures)
    if entry.family.shape:
        yield "Shape", entry.family.shape
    indices = ", ".join(f"a({entry.stride * k})" for k in range(3))
    so_far = "" if entry.proof else "as far as counted, "
    between = f" ({so_far}a(n) = 0 unless {entry.stride} divides n)" if entry.stride > 1 else ""
    yield "Terms", f"{indices}, ... = {sentences.strided_run(entry, 200).replace('…', '...')}{between}"
    if kind := sentences.kind_of_sequence(entry):
        yield "In short", kind
    for name in entry.famous_names:
        yield "Known as", f"the {name.name}: {sentences.famous_equation(name)}"
    if entry.lengths:
        yield "Lengths", tileable.lengths_sentence(entry)
    if unused := tileable.unused_sentence(entry):
        simpler = entry.simpler and f" The counts are those of {sentences.family_arguments(entry.simpler)}."
        yield "Unused", unused + (simpler or "")
    if entry.by_number:
        yield (
            "By number",
            f"a(n, k) of those {sentences.tilings(entry.family)} have k {marked_name(entry.family)}",
        )
        yield from _by_number(entry.by_number)
    if function := entry.generating_function:
        yield from _formulas(entry, function)
    if form := entry.closed_form:
        text = f"a(n) = {closed_form_text(form.expression)} for {sentences.closed_form_range(form)}"
        yield "Closed form", _unless_long(text, f"{len(form.expression):,} characters")
    if entry.growth:
        yield "Growth", sentences.growth_in_brief(entry)
    for link in entry.oeis_links:
        yield "OEIS", sentences.correspondence(link)
    for id, link in entry.equal_links:
        yield "OEIS", f"{sentences.correspondence(link)}, as for {id}, which has the same sequence"
    if entry.oeis_tables:
        yield "OEIS tables", ", ".join(f"{table.a_number} ({table.kind})" for table in entry.oeis_tables)
    for difference in entry.oeis_differences:
        yield "OEIS", f"{difference.a_number} describes these tilings, with other terms"
    if entry.proof:
        states = sum(certificate.states for certificate in entry.proof.certificates)
        how = (
            sentences.counted(states, "state")
            if entry.proof.certificates
            else "each board that the supply fits was counted"
        )
        if theorem := entry.rests_on:
            how = f"the proof rests on {sentences.named(theorem)}"
        yield "Status", f"proved for every n{' and k' * bool(entry.by_number)} ({how})"
    else:
        yield "Status", "terms only: the terms are exact, but no recurrence is proved"
    yield "Catalogue", sentences.place_in_catalogue(entry)


def _formulas(entry: Entry, function: GeneratingFunction) -> Iterator[tuple[str, str]]:
    # So many terms could not be printed, and writing them out takes long.
    is_long = sum(map(bool, function.denominator)) > _LONGEST_FORMULA
    recurrence = None if is_long else recurrence_formula(function).text
    yield "Recurrence", _unless_long(recurrence, f"order {function.order}")
    if start := function.valid_from:
        span = f"a(0)..a({start - 1})" if start > 1 else "a(0)"
        values = None if start > _LONGEST_FORMULA else ", ".join(to_decimals(entry.terms[:start]))
        yield "Initial values", _unless_long(values and f"{span} = {values}", span)
    fraction = None if is_long else generating_function_formula(function).text
    yield "Generating function", _unless_long(fraction, f"a denominator of degree {function.order}")


def _by_number(by_number: ByNumber) -> Iterator[tuple[str, str]]:
    for n, row in [(n, row) for n, row in enumerate(by_number.rows) if any(row)][:_MOST_ROWS]:
        first = next(k for k, count in enumerate(row) if count)
        counts = _unless_long(", ".join(to_decimals(row[first:])), f"{len(row) - first} numbers")
        yield "", f"a({n}, {first}{f'..{len(row) - 1}' * (len(row) > first + 1)}) = {counts}"
    if by_number.numerator and by_number.denominator:
        fraction = by_number_formula(by_number.numerator, by_number.denominator).text
        summary = f"a denominator of degree {len(by_number.denominator) - 1} in x"
        yield "Function in x, y", _unless_long(fraction, summary)


def _unless_long(text: str | None, summary: str) -> str:
    return (
        text
        if text and len(text) <= _LONGEST_FORMULA
        else f"{summary}; too long to print, but whole in the JSON"
    )
