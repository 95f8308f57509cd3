"""An entry in each format of `tilebook show`, and the lists of all entries. Each is a whole file's text."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from tilebook.algebra.forms import ByNumber, GeneratingFunction
from tilebook.entry.record import Entry, Summary
from tilebook.family.names.naming import marked_name
from tilebook.publishing.drawing.characters import tiling_text
from tilebook.publishing.exports.citing import AUTHOR, Citation
from tilebook.publishing.typesetting import sentences, tileable
from tilebook.publishing.typesetting.displays import (
    by_number_formula,
    closed_form_text,
    generating_function_formula,
    recurrence_formula,
)
from tilebook.text.decimals import to_decimal, to_decimals

_OEIS_DATA = 260
"""About how many characters of terms an OEIS entry has."""
_OEIS_FORMULA = 2000
"""The most characters of a formula in OEIS's format."""
_ITEMS_AT_ONCE = 1000
"""The longest list that is turned into JSON in one piece."""

_WIDTH, _MARGIN = 100, 21
"""The width of the text for a terminal, and that of its column of labels."""
_LONGEST_FORMULA = 1200
"""The most characters of a formula in a terminal."""
_MOST_COLUMNS = 24
"""The most columns of a tiling that a terminal shows."""
_MOST_ROWS = 6
"""The most rows of a triangle that a terminal shows."""


def as_text(entry: Entry, encoding: str = "utf-8") -> str:
    """An entry for a terminal: its name, a tiling in box characters, and its facts under labels.

    The tiling is drawn in ASCII for an encoding that lacks the box characters.
    """
    lines = [sentences.one_line(f"{entry.id}: {entry.name}" if entry.id else entry.name)]
    lines += [sentences.one_line(text) for text in (entry.title, entry.note) if text]
    if tiling := entry.sample or (entry.gallery[-1] if entry.gallery else None):
        lines += ["", *(f"  {line}" for line in tiling_text(tiling, encoding, _MOST_COLUMNS))]
    return "\n".join([*lines, "", *_labelled(_facts(entry))]) + "\n"


def terms_and_recurrence(entry: Entry) -> str:
    """The few facts of `as_text` that answer a question about a sequence."""
    wanted = ("Terms", "Recurrence", "Initial values", "Generating function", "Status")
    return "\n".join(_labelled(fact for fact in _facts(entry) if fact[0] in wanted))


def _labelled(facts: Iterable[tuple[str, str]]) -> Iterator[str]:
    """The lines of each fact, wrapped beside its label."""
    for label, value in facts:
        yield from textwrap.wrap(
            sentences.one_line(value),
            _WIDTH,
            initial_indent=label.ljust(_MARGIN),
            subsequent_indent=" " * _MARGIN,
            break_long_words=False,
            break_on_hyphens=False,
        )


def _facts(entry: Entry) -> Iterator[tuple[str, str]]:
    """The label and the text of each fact that a terminal shows, in order."""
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
        tilings = sentences.tilings(entry.family)
        yield "By number", f"a(n, k) of those {tilings} have k {marked_name(entry.family)}"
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
    yield "Status", _status(entry)
    yield "Catalogue", sentences.place_in_catalogue(entry)


def _status(entry: Entry) -> str:
    """Whether the entry is proved, and how."""
    if not entry.proof:
        return "terms only: the terms are exact, but no recurrence is proved"
    if theorem := entry.rests_on:
        how = f"the proof rests on {sentences.named(theorem)}"
    elif certificates := entry.proof.certificates:
        how = sentences.counted(sum(certificate.states for certificate in certificates), "state")
    else:
        how = "each board that the supply fits was counted"
    return f"proved for every n{' and k' if entry.by_number else ''} ({how})"


def _formulas(entry: Entry, function: GeneratingFunction) -> Iterator[tuple[str, str]]:
    """The facts that give the recurrence, its initial values and the generating function."""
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
    """The facts that give the first rows of a triangle, and its function in x and y."""
    for n, row in [(n, row) for n, row in enumerate(by_number.rows) if any(row)][:_MOST_ROWS]:
        first = next(k for k, count in enumerate(row) if count)
        counts = _unless_long(", ".join(to_decimals(row[first:])), f"{len(row) - first} numbers")
        span = f"{first}..{len(row) - 1}" if len(row) > first + 1 else str(first)
        yield "", f"a({n}, {span}) = {counts}"
    if by_number.numerator and by_number.denominator:
        fraction = by_number_formula(by_number.numerator, by_number.denominator).text
        summary = f"a denominator of degree {len(by_number.denominator) - 1} in x"
        yield "Function in x, y", _unless_long(fraction, summary)


def _unless_long(text: str | None, summary: str) -> str:
    """The text if it is short enough for a terminal, or else the summary. None stands for a long text."""
    if text and len(text) <= _LONGEST_FORMULA:
        return text
    return f"{summary}; too long to print, but whole in the JSON"


def as_json(entry: Entry, as_stored: bool = False) -> str:
    """An entry's JSON. `as_stored` is that of `Entry.to_json`."""
    return "".join(json_pieces(entry, as_stored))


def json_pieces(entry: Entry, as_stored: bool = False) -> Iterator[str]:
    """An entry's JSON in pieces, since it may be large.

    It has one key to a line, which is easy to skim, and hardly longer than with no spaces at all.
    """
    encoder = json.JSONEncoder(separators=(",", ":"))
    for place, (key, value) in enumerate(entry.to_json(as_stored).items()):
        yield f'{"," if place else "{"}\n "{key}": '
        # A long list goes item by item, so that its text is never held a second time.
        is_long = isinstance(value, list) and len(value) > _ITEMS_AT_ONCE
        yield from encoder.iterencode(value) if is_long else [encoder.encode(value)]
    yield "\n}\n"


def as_bfile(entry: Entry) -> str:
    """An entry's b-file: its terms, or its triangle by rows if it has one."""
    if entry.by_number:
        return _bfile(entry, entry.by_number.flattened, _how_rows_are_read(entry))
    return _bfile(entry, entry.terms)


def as_bfile_of_sums(entry: Entry) -> str:
    """The b-file of a(n) for an entry that has a triangle, whose row sums those are."""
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
    """An entry in OEIS's internal format, with our id for an A-number, from n = 0 and with the zeros kept."""
    return _ascii_lines(f"%{tag} {entry.id or 'unlisted'} {text}" for tag, text in _oeis_fields(entry, about))


def as_stripped(summaries: Iterable[Summary], about: Mapping[str, str]) -> str:
    """The id and the leading terms of every entry, a line for each, like OEIS's file `stripped`."""
    header = _bulk_header(about, "the terms from a(0), with the zeros kept")
    return _ascii_lines([*header, *(f"{s.id} ,{','.join(s.leading_terms)}," for s in summaries)])


def as_names(summaries: Iterable[Summary], about: Mapping[str, str]) -> str:
    """The id and the name of every entry, a line for each, like OEIS's file `names`."""
    return _ascii_lines([*_bulk_header(about, "the names"), *(f"{s.id} {s.name}" for s in summaries)])


def _bulk_header(about: Mapping[str, str], content: str) -> list[str]:
    licence = ["# Licence: CC BY 4.0"] if about.get("public") == "yes" else []
    return [f"# Tilebook, data release {about.get('release', 'unnamed')}: {content}", *licence]


def _oeis_fields(entry: Entry, about: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """The tag and the text of each line of OEIS's format, in order."""
    terms = _oeis_terms(entry.by_number.flattened if entry.by_number else entry.terms)
    yield "I", ""
    yield from zip("STU", _three_lines(terms), strict=False)
    layers = " and | between their layers" if any(tile.layers > 1 for tile in entry.family.tiles) else ""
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
    yield "K", "nonn,tabf" if entry.by_number else "nonn"
    # OEIS's offset: the first index, and the place of the first term above 1.
    yield "O", f"0,{next((place for place, term in enumerate(terms, 1) if term not in ('0', '1')), 1)}"
    yield "A", AUTHOR


def _oeis_formulas(entry: Entry) -> Iterator[str]:
    """The text of each %F line. A formula that is too long is only mentioned, or left out."""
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
        yield f"G.f.{' of a(n)' if split else ''}: {fraction}."
    if (form := entry.closed_form) and len(form.expression) <= _OEIS_FORMULA:
        yield f"a(n) = {closed_form_text(form.expression)} for {sentences.closed_form_range(form)}."


def _oeis_terms(terms: Sequence[int]) -> list[str]:
    """As many of the terms as OEIS prints, and at least the four that it requires."""
    chosen: list[str] = []
    length = 0
    for term in map(to_decimal, terms):
        length += len(term) + 1
        if length > _OEIS_DATA and len(chosen) >= 4:
            break
        chosen.append(term)
    return chosen


def _three_lines(terms: Sequence[str]) -> list[str]:
    """The terms with commas, spread evenly over OEIS's lines %S, %T and %U.

    >>> _three_lines(["1", "1", "2", "3", "5", "8"])
    ['1,1,', '2,3,', '5,8']
    """
    width = sum(len(term) + 1 for term in terms) / 3
    lines = [""]
    for term in terms:
        if len(lines[-1]) >= width and len(lines) < 3:
            lines.append("")
        lines[-1] += f"{term},"
    return [*lines[:-1], lines[-1].rstrip(",")]


def _ascii_lines(lines: Iterable[str]) -> str:
    """The text of a file with these lines, each kept to one line, and with what is not ASCII escaped."""
    return "".join(
        sentences.one_line(line).encode("ascii", "backslashreplace").decode() + "\n" for line in lines
    )
