"""The keys and values of a catalogue's tables, read generously but never by guessing."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from tilebook.errors import BadInput, TooLarge
from tilebook.family.parsing import parse_side
from tilebook.family.parsing.shapes import parse_shape
from tilebook.text.english import did_you_mean, listed, plain, quoted, squashed
from tilebook.text.files import named_file

MAX_HEIGHTS = 1_000
_LONGEST_NAME = 60


def by_known_key(table: Mapping[str, object], known: Sequence[str]) -> dict[str, object]:
    """The table with its keys spelt as in `known`. Raises BadInput for an unknown or a repeated key."""
    spellings = {squashed(key): key for key in known}
    values: dict[str, object] = {}
    for given, value in table.items():
        key = spellings.get(squashed(given))
        if key is None:
            offer = did_you_mean(given, spellings)
            raise BadInput(f"The key {quoted(given)} is unknown.{offer} The keys here are {listed(known)}.")
        if key in values:
            raise BadInput(f"The key {key!r} is given twice, in two spellings.")
        values[key] = value
    return values


def read_words(values: Mapping[str, object], key: str) -> str:
    """The text under a key, such as a title, or "" if it is absent.

    It is the user's text, so only its margins go.
    """
    value = values.get(key, "")
    if not isinstance(value, str):
        raise _wrong(key, "text in quotes", value)
    if control := re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]", value):
        raise BadInput(
            f"The {key} has the control character {control[0]!r}. "
            "To keep backslashes as they are, put the text in single quotes."
        )
    return value.strip()


def read_flag(values: Mapping[str, object], key: str) -> bool:
    """The truth value under a key, which may also be yes or no. It is false if the key is absent."""
    value = values.get(key, False)
    word = squashed(str(value))
    if word not in ("true", "yes", "false", "no"):
        raise _wrong(key, "true or false", value)
    return word in ("true", "yes")


def read_tiles(values: Mapping[str, object], key: str, folder: Path) -> list[str | Path]:
    """The spellings of one or more tiles, or the files in the folder that hold them."""
    if key not in values:
        raise BadInput(f'The key {key!r} is missing, as in {key} = ["domino"].')
    spellings = _as_list(values[key])
    if not spellings or not all(isinstance(spelling, str) for spelling in spellings):
        raise _wrong(key, 'a list of tiles in quotes, such as ["domino", "#./##"]', values[key])
    return [named_file(spelling, folder) or str(spelling) for spelling in spellings]


def read_heights(values: Mapping[str, object]) -> list[int]:
    """A table's heights in rising order, from `height = 4`, `heights = "1-4, 8"` or `heights = [1, 2]`.

    >>> read_heights({"heights": "8, 1-3"})
    [1, 2, 3, 8]
    """
    keys = [key for key in ("height", "heights") if key in values]
    if len(keys) != 1:
        raise BadInput("Give either 'height' or 'heights', as in height = 4 or heights = \"1-12\".")
    heights: set[int] = set()
    for item in _as_list(values[keys[0]]):
        if isinstance(item, bool) or not isinstance(item, int | str):
            raise _wrong(keys[0], 'a number, a range such as "1-12", or a list of them', item)
        for span in [_span(item)] if isinstance(item, int) else _spans(item):
            heights.update(span[: MAX_HEIGHTS + 1])
            if len(heights) > MAX_HEIGHTS:
                raise TooLarge(f"There are too many heights: one table may have at most {MAX_HEIGHTS:,}.")
    if not heights:
        raise BadInput("The list of heights is empty.")
    return sorted(heights)


def read_depth(values: Mapping[str, object]) -> int | str | None:
    """A table's depth as it was typed, or None if its board is flat."""
    depth = values.get("depth")
    if isinstance(depth, bool) or not isinstance(depth, int | str | None):
        raise _wrong("depth", "one number", depth)
    return depth


def read_shape(values: Mapping[str, object], folder: Path) -> str | None:
    """The picture of a table's drawn board, or None.

    It may be typed as a picture, a list of rows or `@FILE`.
    """
    shape = values.get("shape")
    if not isinstance(shape, str | list | None):
        raise _wrong("shape", 'a picture in quotes, such as ".(#)/#(#)"', shape)
    cell = values.get("cell")
    if cell is not None and (shape is None or not isinstance(cell, str | int)):
        raise _wrong("cell", 'the mark of a cell in a shape, such as "."', cell)
    return None if shape is None else parse_shape(shape, folder, cell)


def collection_name(text: str) -> str:
    """A collection's typed name in a form that is safe in an address or a file name, or else BadInput.

    >>> collection_name(" My Tiles ")
    'my-tiles'
    """
    name = re.sub(r"[\s_-]+", "-", plain(text).strip().lower())
    if len(name) > _LONGEST_NAME or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        raise BadInput(
            f"{quoted(text)} cannot name a collection: use up to {_LONGEST_NAME} letters from a to z, "
            'digits and hyphens, as in collection = "my-tiles".'
        )
    return name


def name_from_stem(stem: str) -> str:
    """The name of a collection whose file gives none: `Pavés (2)` gives `paves-2`."""
    without_accents = unicodedata.normalize("NFKD", stem).encode("ascii", "ignore").decode()
    words = re.findall(r"[a-z0-9]+", without_accents.lower())
    return "-".join(words)[:_LONGEST_NAME].rstrip("-") or "private"


def _spans(text: str) -> list[range]:
    """The runs of heights in a text such as "1-4, 8"."""
    if re.search(r"[0-9][, ][0-9]{3}(?![0-9])", plain(text)):
        raise BadInput(
            f"The heights {quoted(text)} are ambiguous, since a comma or a space may part two heights or "
            "group digits. Part heights with a comma and a space, and write each without grouping."
        )
    spans = []
    for part in re.split(r"[,;]", plain(text).lower()):
        first, *last = re.split(r"(?<=[0-9]) *(?:-|\.\.|to) *", part.strip(), maxsplit=1)
        spans.append(_span(first, *last))
    return spans


def _span(first: int | str, last: str | None = None) -> range:
    """The heights from `first` to `last`, or `first` alone."""
    low, high = parse_side(first), parse_side(first if last is None else last)
    if high < low:
        raise BadInput(f'The heights run backwards: write "{high}-{low}".')
    return range(low, high + 1)


def _as_list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _wrong(key: str, expected: str, value: object) -> BadInput:
    """The error for a key whose value is not of the expected kind."""
    return BadInput(f"The value of {key!r} must be {expected}, not {quoted(str(value))}.")
