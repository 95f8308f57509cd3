"""How a match is shown: the sentence that explains it, and the terms around it."""

from collections.abc import Mapping, Sequence
from math import gcd

from tilebook.entry.record import Summary
from tilebook.search.answer import ShownTerm
from tilebook.search.language import LANGUAGE, say
from tilebook.search.lists import MISSING
from tilebook.search.query import Query
from tilebook.search.runs import Attempt, wrong_places
from tilebook.text.decimals import from_decimal, to_decimal

ABSENT_ADVICE = (
    "The site's coverage page says which families are here. "
    "For any other, `tilebook derive` finds the terms and proves a recurrence."
)

_FROM_A_FORMULA = ("expansion", "initial-values")
_PREVIEW_CHARACTERS = 64
_MOST_MARKED = 24


def nothing_found(unknown_word: str | None, suggestion: str) -> str:
    """The advice for a query with no match. It names any word that no entry has, and any other spelling."""
    reason = f'No entry has "{unknown_word[:40]}".' if unknown_word else "No entry matches."
    offer = f" {say('did_you_mean', text=suggestion)}" if suggestion else ""
    return f"{reason}{offer} {ABSENT_ADVICE}"


def is_named(summary: Summary, word: str) -> bool:
    """Whether the word is the entry's id, or one of its A-numbers."""
    return word.upper() in (summary.id, *summary.a_numbers, *summary.table_numbers, *summary.differing)


def explain_words(summary: Summary, words: Sequence[str]) -> tuple[str, str]:
    """The kind of an entry's match with these words, and the sentence that explains it."""
    if summary.id.lower() in words:
        return "id", "This is its id."
    for a_number in summary.a_numbers:
        if a_number.lower() in words:
            return "oeis", f"It is linked to {a_number} in OEIS."
    for a_number in summary.table_numbers:
        if a_number.lower() in words:
            return "oeis", say("in_table", a_number=a_number)
    for a_number in summary.differing:
        if a_number.lower() in words:
            return "oeis", say("differs", a_number=a_number)
    named = [f"height {word}" if word == str(summary.family.height) else word for word in words]
    return "words", f"Matches {', '.join(named)}."


def explain_signature(step: int) -> str:
    """The sentence for a match with the signature of a(step * k)."""
    sequence = "its recurrence" if step == 1 else f"the recurrence for a({step}k)"
    return f"This is the signature of {sequence}."


def explain_function(step: int) -> str:
    """The sentence for a match with the generating function of a(step * k)."""
    function = "its generating function" if step == 1 else f"the generating function of a({step}k)"
    return f"This is {function}."


def kind_of(attempt: Attempt) -> str:
    """The `kind` that the attempt's matches are reported with."""
    if attempt.kind not in ("terms", "late-terms"):
        return attempt.kind
    return attempt.form if attempt.form in _FROM_A_FORMULA else "terms"


def show_run(
    summary: Summary, attempt: Attempt, terms: Sequence[str], places: Sequence[int]
) -> tuple[str, tuple[ShownTerm, ...]]:
    """The sentence that explains a run on the n of `places`, and the terms to show with it."""
    wanted, goes_wrong = attempt.wanted, attempt.kind in ("one-wrong", "wrong-from")
    wrong = wrong_places(wanted, [terms[n] for n in places]) if goes_wrong else []
    marks = {
        n: "wrong" if place in wrong else "" if wanted[place] == MISSING else "match"
        for place, n in enumerate(places[:_MOST_MARKED])
    }
    shown = terms_around(summary, terms, marks, whole=len(places) <= _MOST_MARKED)
    return _explain_run(attempt, terms, places, wrong), shown


def _explain_run(attempt: Attempt, terms: Sequence[str], places: Sequence[int], wrong: Sequence[int]) -> str:
    """The sentence that explains a run. `wrong` has the places of the query's numbers that differ."""
    kind, wanted = attempt.kind, attempt.wanted
    right = places[: wrong[0]] if kind == "wrong-from" else places
    span = f"a({right[0]}) to a({right[-1]})"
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
    if right[-1] - right[0] > (len(right) - 1) * (2 if kind == "every-second" else 1):
        sentence += ", skipping zeros"
    if wrong:
        n = places[wrong[0]]
        where = "for one" if kind == "one-wrong" else f"differ from the {_ordinal(wrong[0] + 1)} on"
        sentence += f", but {where}: a({n}) is {terms[n]}, not {wanted[wrong[0]]}"
    if missing := wanted.count(MISSING):
        sentence += f". Your list lacks {missing} of them"
    if len(places) < len(wanted) and kind != "wrong-from":
        sentence += f". Only the first {len(places)} of {len(wanted)} were compared"
    return f"{sentence}."


def with_reading(query: Query, attempt: Attempt, sentence: str) -> str:
    """The sentence of a match, together with how the query was read and what was not compared.

    A query that could only be a plain list needs no word of its reading.
    """
    if attempt.form in _FROM_A_FORMULA:
        sentence += f" {say('expanded')}"
    elif query.formula:
        return f"{sentence} {query.formula.note}".rstrip()
    if [reading.form for reading in query.readings] == ["list"]:
        return sentence
    return f"{LANGUAGE['forms'][attempt.form]} {sentence}"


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
    summary: Summary, terms: Sequence[str], marks: Mapping[int, str], whole: bool
) -> tuple[ShownTerm, ...]:
    """The marked terms with a few before them, and a few after if they are the `whole` run.

    The stride's zeros are shown only if the query had them.
    """
    step = 1 if any(n % summary.stride for n in marks) else summary.stride
    first = 0 if min(marks) <= 6 * step else min(marks) - 2 * step
    last = max(marks)
    if whole:
        last = max(last, min(max(last + 2 * step, 7 * step), len(summary.leading_terms) - 1))
    return tuple(ShownTerm(n, terms[n], marks.get(n, "")) for n in range(first, last + 1, step))


def _ordinal(number: int) -> str:
    """A place in words or figures, such as `fifth` or `21st`."""
    if number <= len(LANGUAGE["ordinals"]):
        return str(LANGUAGE["ordinals"][number - 1])
    endings = {} if number // 10 % 10 == 1 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def _ratio(yours: str, ours: str) -> str:
    """Your number divided by ours, in lowest terms, such as `7` or `1/2`."""
    top, bottom = from_decimal(yours), from_decimal(ours)
    common = gcd(top, bottom)
    return to_decimal(top // common) + ("" if bottom == common else f"/{to_decimal(bottom // common)}")
