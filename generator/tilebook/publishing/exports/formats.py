"""An entry in the formats that other tools read. Each is a whole file, with its final newline."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence

from tilebook.entry.record import Entry, Summary
from tilebook.family.names.naming import marked_name
from tilebook.publishing.exports.citing import AUTHOR, Citation
from tilebook.publishing.exports.terminal import as_text
from tilebook.publishing.typesetting import sentences
from tilebook.publishing.typesetting.displays import (
    by_number_formula,
    closed_form_text,
    generating_function_formula,
    recurrence_formula,
)
from tilebook.text.decimals import to_decimal

__all__ = [
    "as_bfile",
    "as_bfile_of_sums",
    "as_bibtex",
    "as_json",
    "as_names",
    "as_oeis",
    "as_stripped",
    "as_text",
    "json_pieces",
]

_OEIS_DATA = 260
"""About how many characters of terms an OEIS entry has."""
_OEIS_FORMULA = 2000
_ITEMS_AT_ONCE = 1000


def as_json(entry: Entry, as_stored: bool = False) -> str:
    return "".join(json_pieces(entry, as_stored))


def json_pieces(entry: Entry, as_stored: bool = False) -> Iterator[str]:
    """One key to a line: easy to skim, and hardly longer than with no spaces at all."""
    encoder = json.JSONEncoder(separators=(",", ":"))
    for place, (key, value) in enumerate(entry.to_json(as_stored).items()):
        yield f'{"," if place else "{"}\n "{key}": '
        # A long list goes item by item, so that its text is never held a second time.
        is_long = isinstance(value, list) and len(value) > _ITEMS_AT_ONCE
        yield from encoder.iterencode(value) if is_long else [encoder.encode(value)]
    yield "\n}\n"


def as_bfile(entry: Entry) -> str:
    """The terms, or a triangle by rows."""
    if entry.by_number:
        return _bfile(entry, entry.by_number.flattened, _how_rows_are_read(entry))
    return _bfile(entry, entry.terms)


def as_bfile_of_sums(entry: Entry) -> str:
    return _bfile(entry, entry.terms, "The row sums of the triangle.")


def _bfile(entry: Entry, terms: Sequence[int], remark: str = "") -> str:
    heading = f"{entry.id}: {entry.name}" if entry.id else entry.name
    comments = [f"# {text}" for text in (heading, entry.title, remark) if text]
    return _ascii_lines(comments) + "".join(f"{n} {to_decimal(term)}\n" for n, term in enumerate(terms))


def _how_rows_are_read(entry: Entry) -> str:
    return (
        f"The triangle a(n,k), by rows from n = 0, where k is the number of {marked_name(entry.family)}. "
        "A row runs from k = 0 to the greatest k that a tiling has, and is one 0 if there is no tiling."
    )


def as_bibtex(entry: Entry, about: Mapping[str, str], site_url: str | None = None) -> str:
    return Citation(entry, about, site_url).bibtex


def as_oeis(entry: Entry, about: Mapping[str, str]) -> str:
    """OEIS's internal format, with our id in place of an A-number, from n = 0 and with the zeros kept."""
    return _ascii_lines(f"%{tag} {entry.id or 'unlisted'} {text}" for tag, text in _oeis_fields(entry, about))


def as_stripped(summaries: Iterable[Summary], about: Mapping[str, str]) -> str:
    header = _bulk_header(about, "the terms from a(0), with the zeros kept")
    return _ascii_lines([*header, *(f"{s.id} ,{','.join(s.leading_terms)}," for s in summaries)])


def as_names(summaries: Iterable[Summary], about: Mapping[str, str]) -> str:
    return _ascii_lines([*_bulk_header(about, "the names"), *(f"{s.id} {s.name}" for s in summaries)])


def _bulk_header(about: Mapping[str, str], content: str) -> list[str]:
    licence = ["# Licence: CC BY 4.0"] if about.get("public") == "yes" else []
    return [f"# Tilebook, data release {about.get('release', 'unnamed')}: {content}", *licence]


def _oeis_fields(entry: Entry, about: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    terms = _oeis_terms(entry.by_number.flattened if entry.by_number else entry.terms)
    yield "I", ""
    yield from zip("STU", _three_lines(terms), strict=False)
    layers = " and | between their layers" * any(tile.layers > 1 for tile in entry.family.tiles)
    yield "N", f"{entry.name}."
    yield "C", f"Tiles, with / between their rows{layers}: {' '.join(entry.family.pictures)}"
    if entry.family.shape:
        yield "C", f"The board, whose columns in parentheses are repeated n times: {entry.family.shape}"
    if entry.by_number:
        yield "C", f"{_how_rows_are_read(entry)} The row sums are a(n)."
    yield "C", " ".join(sentences.conventions(entry.family))
    yield from (("C", text) for text in (entry.title, entry.note) if text)
    if not entry.proof:
        yield "C", "Terms only: no recurrence is proved."
    yield "D", Citation(entry, about).text
    yield from (("F", formula) for formula in _oeis_formulas(entry))
    yield from (("Y", f"{sentences.correspondence(link)}.") for link in entry.oeis_links)
    yield "K", "nonn" + ",tabf" * bool(entry.by_number)
    yield "O", f"0,{next((place for place, term in enumerate(terms, 1) if term not in ('0', '1')), 1)}"
    yield "A", AUTHOR


def _oeis_formulas(entry: Entry) -> Iterator[str]:
    if (function := entry.generating_function) is None:
        return
    if (split := entry.by_number) and split.numerator and split.denominator:
        text = by_number_formula(split.numerator, split.denominator).text
        yield f"G.f. of a(n,k), by x^n*y^k: {text if len(text) <= _OEIS_FORMULA else 'see the JSON'}."
    recurrence, fraction = recurrence_formula(function).text, generating_function_formula(function).text
    if len(recurrence) <= _OEIS_FORMULA:
        yield f"{recurrence}."
    else:
        yield f"A recurrence of order {function.order} holds for n >= {function.valid_from}; see the JSON."
    if len(fraction) <= _OEIS_FORMULA:
        yield f"G.f.{' of a(n)' * bool(split)}: {fraction}."
    if (form := entry.closed_form) and len(form.expression) <= _OEIS_FORMULA:
        yield f"a(n) = {closed_form_text(form.expression)} for {sentences.closed_form_range(form)}."


def _oeis_terms(terms: Sequence[int]) -> list[str]:
    """As many as OEIS prints, and at least the four that it requires."""
    chosen: list[str] = []
    length = 0
    for term in map(to_decimal, terms):
        length += len(term) + 1
        if length > _OEIS_DATA and len(chosen) >= 4:
            break
        chosen.append(term)
    return chosen


def _three_lines(terms: Sequence[str]) -> list[str]:
    width = sum(len(term) + 1 for term in terms) / 3
    lines = [""]
    for term in terms:
        if len(lines[-1]) >= width and len(lines) < 3:
            lines.append("")
        lines[-1] += f"{term},"
    return [*lines[:-1], lines[-1].rstrip(",")]


def _ascii_lines(lines: Iterable[str]) -> str:
    return "".join(
        sentences.one_line(line).encode("ascii", "backslashreplace").decode() + "\n" for line in lines
    )
