"""How a match is shown: the sentence that explains it, and the terms around it."""

from collections.abc import Sequence
from math import gcd

from tilebook.entry.record import Summary
from tilebook.integers import from_decimal, to_decimal
from tilebook.search.answer import ShownTerm
from tilebook.search.attempts import Attempt
from tilebook.search.query import Query
from tilebook.search.runs import wrong_places

NEAR_ADVICE = "Nothing matches directly. These entries come close."
ABSENT_ADVICE = (
    "The site's coverage page says which families are here. "
    "For any other, `tilebook derive` finds the terms and proves a recurrence."
)

_FORMS = {
    "list": "Read as separate terms.",
    "thousands": "Read with thousands separators.",
    "b-file": "Read as b-file lines.",
}
_PREVIEW_CHARACTERS = 64
_MOST_MARKED = 24


def nothing_found(unknown_words: Sequence[str]) -> str:
    reason = f'No entry has "{unknown_words[0][:40]}".' if unknown_words else "No entry matches."
    return f"{reason} {ABSENT_ADVICE}"


def explain_words(summary: Summary, words: Sequence[str], as_board: bool) -> tuple[str, str]:
    """The kind of match, and its sentence."""
    if summary.id.lower() in words:
        return "id", "This is its id."
    for a_number in summary.a_numbers:
        if a_number.lower() in words:
            return "oeis", f"It is linked to {a_number} in OEIS."
    named = [f"height {word}" if word == str(summary.family.height) else word for word in words]
    return "words", f"Matches {', '.join(named)}." + (" The size was read as a board." if as_board else "")


def explain_signature(stride: int) -> str:
    sequence = "its recurrence" if stride == 1 else f"the recurrence for a({stride}k)"
    return f"This is the signature of {sequence}."


def explain_run(attempt: Attempt, terms: Sequence[str], places: Sequence[int]) -> str:
    kind, wanted = attempt.kind, attempt.wanted
    span = f"a({places[0]}) to a({places[-1]})"
    if len(wanted) == 1:
        return f"Your number is a({places[0]})."
    if kind == "every-second":
        sentence = f"Your terms are every second term from {span}"
    elif kind == "common-factor":
        sentence = f"Your terms are {_ratio(wanted[0], terms[places[0]])} times {span}"
    elif kind in ("odd-places", "even-places"):
        first = "first" if kind == "odd-places" else "second"
        sentence = f"Every second term of yours, from the {first}, gives {span}"
    else:
        sentence = f"Your terms{', without their zeros,' if kind == 'zeros-dropped' else ''} are {span}"
    if places[-1] - places[0] > (len(places) - 1) * (2 if kind == "every-second" else 1):
        sentence += ", skipping zeros"
    if kind == "one-wrong":
        place = wrong_places(wanted, [terms[n] for n in places])[0]
        sentence += f", but for one: a({places[place]}) is {terms[places[place]]}, not {wanted[place]}"
    if len(places) < len(wanted):
        sentence += f". Only the first {len(places)} of {len(wanted)} were compared"
    return f"{sentence}."


def with_reading(query: Query, attempt: Attempt, sentence: str) -> str:
    """Say which reading matched, unless the query could only be a plain list."""
    if [reading.form for reading in query.readings] == ["list"]:
        return sentence
    return f"{_FORMS[attempt.form]} {sentence}"


def first_terms(summary: Summary) -> tuple[ShownTerm, ...]:
    """About a line of a(0), a(stride), a(2 stride), ..."""
    shown, characters = [], 0
    for n in range(0, len(summary.leading_terms), summary.stride):
        characters += len(summary.leading_terms[n]) + 2
        if characters > _PREVIEW_CHARACTERS and n > summary.stride:
            break
        shown.append(ShownTerm(n, summary.leading_terms[n]))
    return tuple(shown)


def terms_around(
    summary: Summary, attempt: Attempt, terms: Sequence[str], places: Sequence[int]
) -> tuple[ShownTerm, ...]:
    """The run with a few terms on each side. The stride's zeros are shown only if the query had them."""
    marked = places[:_MOST_MARKED]
    marks = dict.fromkeys(marked, "match")
    if attempt.kind == "one-wrong":
        marks[places[wrong_places(attempt.wanted, [terms[n] for n in places])[0]]] = "wrong"
    step = 1 if any(n % summary.stride for n in marked) else summary.stride
    first = 0 if marked[0] <= 6 * step else marked[0] - 2 * step
    last = marked[-1]
    if len(marked) == len(places):
        last = max(last, min(max(last + 2 * step, 7 * step), len(summary.leading_terms) - 1))
    return tuple(ShownTerm(n, terms[n], marks.get(n, "")) for n in range(first, last + 1, step))


def _ratio(yours: str, ours: str) -> str:
    top, bottom = from_decimal(yours), from_decimal(ours)
    common = gcd(top, bottom)
    return to_decimal(top // common) + ("" if bottom == common else f"/{to_decimal(bottom // common)}")
