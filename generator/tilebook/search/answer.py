"""What a search returns, and how the terminal shows it."""

import re
from dataclasses import asdict, dataclass
from itertools import zip_longest
from typing import Any

from tilebook.family.names.naming import family_name
from tilebook.search.questions import Question
from tilebook.text.decimals import to_decimal


@dataclass(frozen=True)
class ShownTerm:
    """One term that a match shows: a(n), as decimal text.

    `mark` is `match`, `wrong` where the query had another value, or empty.
    """

    n: int
    value: str
    mark: str = ""
    k: int | None = None
    """The k of a term a(n, k) of a triangle. Other terms have none."""

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value is not None}


@dataclass(frozen=True)
class Match:
    """One entry that a search found. `kind` names the way that it matched, and `how` says that in words."""

    id: str
    name: str
    tiles: tuple[str, ...]
    kind: str
    how: str
    terms: tuple[ShownTerm, ...]
    page: str | None = None
    """The address of a series' page, if that is what matched. Then `id` is one of the series' entries."""

    def to_json(self) -> dict[str, Any]:
        data = {name: value for name, value in asdict(self).items() if value is not None}
        return data | {"tiles": list(self.tiles), "terms": [term.to_json() for term in self.terms]}


@dataclass(frozen=True)
class Answer:
    """The result of a search, with its matches best first.

    `advice` is empty if they are direct, and `more` says that the limit cut them.
    """

    matches: tuple[Match, ...]
    advice: str = ""
    more: bool = False
    suggestion: str = ""
    """Another spelling of a query that found nothing, if that finds something. The advice has it too."""
    question: Question | None = None
    """How the query was read, if it is a question. Unless there is advice, the first match answers it."""
    count: str | None = None
    """The count that a question about one board asks for, as decimal text, if its entry gives it."""


def question_text(question: Question) -> str:
    """The question as it was read: in words, with its tiles drawn, and with any words that were left over."""
    lines = [question.fault]
    if family := question.family:
        length = "" if question.length is None else f", for n = {to_decimal(question.length)}"
        drawn = (f"    {line}".rstrip() for line in _tiles_text(tuple(family.pictures)))
        lines = [f"Read as: {family_name(family)}{length}", *drawn]
    if question.unread:
        lines.append(
            "Not understood, so the answer may be to another question: "
            + ", ".join(f'"{one}"' for one in question.unread)
        )
    return "\n".join(lines)


def answer_text(answer: Answer) -> str:
    """The answer as `tilebook lookup` prints it."""
    blocks = [answer.advice] if answer.advice else []
    blocks += [_match_text(match) for match in answer.matches]
    if answer.more:
        blocks.append("More entries match. Add terms or words to narrow the search.")
    return "\n\n".join(blocks)


def _match_text(match: Match) -> str:
    page = [f"All its heights are on the page {match.page}"] if match.page else []
    lines = [_terms_text(match.terms), match.how, *page, *_tiles_text(match.tiles)]
    return "\n".join([f"{match.id}  {match.name}", *(f"    {line}".rstrip() for line in lines)])


def _terms_text(terms: tuple[ShownTerm, ...]) -> str:
    """The terms on one line, with the match in brackets, as in `1, [1, 5, 11], 36, ...`."""
    marks = ["", *(term.mark for term in terms), ""]
    shown = ["..."] if terms[0].n else []
    for before, term, after in zip(marks, terms, marks[2:], strict=False):
        opening = "[" if term.mark == "match" and before != "match" else ""
        closing = "]" if term.mark == "match" and after != "match" else ""
        shown.append(opening + term.value + closing)
    return ", ".join([*shown, "..."])


def _tiles_text(pictures: tuple[str, ...]) -> list[str]:
    """The lines that draw the tiles, and the layers of each, side by side. A range is written out."""
    bare = (re.split("[*=]", picture)[0] for picture in pictures)
    drawings = []
    for picture in bare:
        layers = (picture.replace(".", " ") if "#" in picture else picture).split("|")
        drawings.append(["|".join(rows) for rows in zip(*(one.split("/") for one in layers), strict=True)])
    widths = [len(drawing[0]) for drawing in drawings]
    return [
        "  ".join(line.ljust(width) for line, width in zip(row, widths, strict=True))
        for row in zip_longest(*drawings, fillvalue="")
    ]
