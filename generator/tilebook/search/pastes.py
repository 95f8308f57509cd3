"""What was pasted, without its wrapping: an address, OEIS's format, a b-file's comments, a program's list."""

from typing import NamedTuple
from urllib.parse import unquote_plus

from tilebook.search.language import pattern, rewritten
from tilebook.search.words import tidied
from tilebook.text.english import plain


class Paste(NamedTuple):
    """The text of a query without its wrapping.

    `named` is the id or A-number that the wrapping gave, if any. `is_record` says that the text is the data
    lines of OEIS's format.
    """

    text: str
    named: str = ""
    is_record: bool = False


def unwrapped(typed: str) -> Paste:
    r"""What was typed, tidied and without its wrapping.

    >>> unwrapped("%I A000045\n%S A000045 0,1,1,\n%T A000045 2,3\n%t A000045 Fibonacci[Range[9]]")
    Paste(text='0,1,1,,2,3', named='a000045', is_record=True)
    """
    typed = plain(typed).strip(" \t\r\n")
    if address := pattern("search_address").search(typed):
        typed = plain(unquote_plus(address[1]))
    paste = _record(typed) if pattern("record").search(typed) else _without_comments(tidied(typed))
    return paste._replace(text=rewritten(paste.text, "pastes").strip(" \n"))


def _record(text: str) -> Paste:
    """What to look for in a record of OEIS's format: its terms, signed if it has those.

    Failing them it is the first formula or program, and then the id.
    """
    _, *parts = pattern("record_field").split(text)
    fields = [(tag, tidied(content)) for tag, content in zip(parts[::3], parts[2::3], strict=True)]
    named = next((id.lower() for id in parts[1::3] if id and id != "unlisted"), "")
    for tags in ("VWX", "STU"):
        if lines := [content for tag, content in fields if tag in tags]:
            return Paste(",".join(lines), named, is_record=True)
    formulas = [content for tag, content in fields if tag in "Ft"]
    return Paste(formulas[0], named) if formulas else Paste(named)


def _without_comments(text: str) -> Paste:
    """Drop the comment lines of a b-file. A tile's picture also starts with #, but no numbers follow it."""
    rest = pattern("comment").sub("", text).lstrip("\n")
    if not (rest[:1].isascii() and rest[:1].isdigit()):
        return Paste(text)
    named = pattern("whole_id").search(" ".join(pattern("comment").findall(text)))
    return Paste(rest, named[0] if named else "")
