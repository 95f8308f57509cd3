"""What a search returns, and how the terminal shows it."""

import re
from dataclasses import asdict, dataclass
from itertools import zip_longest
from typing import Any


@dataclass(frozen=True)
class ShownTerm:
    """a(n) as decimal text. `mark` is `match`, `wrong` where the query had another value, or empty."""

    n: int
    value: str
    mark: str = ""
    k: int | None = None
    """If it is given, the value is a(n, k) of a triangle."""

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value is not None}


@dataclass(frozen=True)
class Match:
    """`kind` names the way in which the entry matched, and `how` says it in a sentence or two."""

    id: str
    name: str
    tiles: tuple[str, ...]
    kind: str
    how: str
    terms: tuple[ShownTerm, ...]
    page: str | None = None
    """If given, the match is the page of a series at this address, and `id` is one of its entries."""

    def to_json(self) -> dict[str, Any]:
        data = {name: value for name, value in asdict(self).items() if value is not None}
        return data | {"tiles": list(self.tiles), "terms": [term.to_json() for term in self.terms]}


@dataclass(frozen=True)
class Answer:
    """The matches, best first. `advice` is empty if they are direct; `more` says that the limit cut them."""

    matches: tuple[Match, ...]
    advice: str = ""
    more: bool = False
    suggestion: str = ""
    """Another spelling of a query that found nothing, if that finds something. The advice has it too."""


def answer_text(answer: Answer) -> str:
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
    """Such as `1, [1, 5, 11], 36, ...`, with the match in brackets."""
    marks = ["", *(term.mark for term in terms), ""]
    shown = ["..."] if terms[0].n else []
    for before, term, after in zip(marks, terms, marks[2:], strict=False):
        text = term.value
        if term.mark == "match":
            text = "[" * (before != "match") + text + "]" * (after != "match")
        shown.append(text)
    return ", ".join([*shown, "..."])


def _tiles_text(pictures: tuple[str, ...]) -> list[str]:
    """The tiles side by side, and so the layers of each. A range of sizes is written out."""
    bare = (re.split("[*=]", picture)[0] for picture in pictures)
    drawings = [
        ["|".join(rows) for rows in zip(*(layer.split("/") for layer in layers), strict=True)]
        for layers in ((one.replace(".", " ") if "#" in one else one).split("|") for one in bare)
    ]
    widths = [len(drawing[0]) for drawing in drawings]
    return [
        "  ".join(line.ljust(width) for line, width in zip(row, widths, strict=True))
        for row in zip_longest(*drawings, fillvalue="")
    ]
