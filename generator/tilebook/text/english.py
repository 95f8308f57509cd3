"""Small pieces of English, and the tidying of typed text, for parsers and their messages."""

import difflib
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

_LONGEST_QUOTE = 60
_LOOKALIKES = str.maketrans("‐‑‒–—−✕✖⨯∗", "------×××*", "\ufeff\u200b\u2060\u00ad")


def plain(text: str) -> str:
    """Replace full-width characters, special spaces and dashes by their ASCII twins.

    This does less than Unicode's NFKC on purpose, which would turn 10² into 102.

    >>> plain("１２\u00a0–\u00a03²")
    '12 - 3²'
    """
    return text if text.isascii() else "".join(map(_plain_character, text.translate(_LOOKALIKES)))


def _plain_character(character: str) -> str:
    if unicodedata.category(character) == "Zs":
        return " "
    if unicodedata.decomposition(character).startswith("<wide>"):
        return unicodedata.normalize("NFKC", character)
    return character


def squashed(text: str) -> str:
    """A word without its letter case, spaces, hyphens and underscores: `One Sided` is `onesided`."""
    return "".join(plain(text).lower().replace("-", " ").replace("_", " ").split())


def quoted(text: str) -> str:
    """Typed text as a message shows it: in quotes, on one line, and cut if it is long."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def did_you_mean(typed: str, choices: Iterable[str] | Mapping[str, str]) -> str:
    """A sentence, after a space, that offers the nearest choice; empty if none is near.

    A mapping gives, for each squashed spelling, the form to offer.
    """
    offers = choices if isinstance(choices, Mapping) else {squashed(choice): choice for choice in choices}
    nearest = difflib.get_close_matches(squashed(typed[:_LONGEST_QUOTE]), offers, n=1, cutoff=0.7)
    return f" Did you mean {offers[nearest[0]]!r}?" if nearest else ""


def listed(items: Sequence[str], conjunction: str = "and") -> str:
    """The items as `a, b and c`, with a comma before the last if they could run together.

    >>> listed(["a", "b", "c"], "or"), listed(["a and b", "c"])
    ('a, b or c', 'a and b, and c')
    """
    if len(items) < 2:
        return "".join(items)
    nested = any("," in item or " and " in item for item in items) or " except " in items[-2]
    return f"{', '.join(items[:-1])}{',' if nested else ''} {conjunction} {items[-1]}"


def listed_numbers(numbers: Iterable[int]) -> str:
    """Numbers in rising order, with runs of three or more as ranges.

    >>> listed_numbers([1, 2, 3, 4, 7, 8])
    '1 to 4, 7 and 8'
    """
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    items: list[str] = []
    for run in runs:
        items += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run)
    return listed(items)
