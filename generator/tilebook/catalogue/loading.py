"""Load a catalogue from its TOML files, one for each collection.

Every fault is told with its place, and each usual slip in TOML gets a hint.
"""

import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tilebook.catalogue.listings import Catalogue, CollectionFile
from tilebook.catalogue.tables import Table, check_family_count, read_complete_set, read_family_table
from tilebook.catalogue.values import by_known_key, collection_name, name_from_stem, read_flag, read_words
from tilebook.errors import BadInput
from tilebook.system.resources import DATA
from tilebook.text.english import quoted, squashed
from tilebook.text.files import read_text

PUBLIC_CATALOGUE = DATA / "catalogue"

_READERS = {"family": read_family_table, "sweep": read_complete_set}
FILE_KEYS = ("collection", "title", "note", "deep", *_READERS)

_LEGACY_BYTE = re.compile("[\udc80-\udcff]")
"""What `read_text` leaves in the text for a byte that is not UTF-8."""
_HINTS = {
    r"^\s*```": "Remove the lines of backticks that were copied with the text.",
    r"[“”‘’„«»]": 'Use straight quotes, as in "domino".',
    r"[^\S \t]": "The line has a special space, such as a no-break space: use an ordinary one.",
    r"=\s*(True|TRUE|False|FALSE)\b": "Write true and false in lower case.",
    r"=[\s\[]*(#|[0-9]+ *[-x] *[0-9]|[A-Za-z])": 'Tiles, words and ranges need quotes: "##", "1-12".',
}
"""The advice for a line that is not valid TOML, by a pattern of the usual slip. The first match is used."""


def load_catalogue(path: Path | None = None) -> Catalogue:
    """Read one file, or all the `.toml` files of a folder. With no path, read Tilebook's own catalogue."""
    path = PUBLIC_CATALOGUE if path is None else Path(path)
    files: list[CollectionFile] = []
    sources: dict[str, Path] = {}
    for source in _sources(path):
        file = _read_file(source, sum(len(table.families) for file in files for table in file.tables))
        if sources.setdefault(file.name, source) != source:
            raise BadInput(f"{sources[file.name]} and {source} both define the collection {file.name!r}.")
        files.append(file)
    # New ids follow this order: chosen families before complete sets, and deep collections last.
    files.sort(key=lambda file: (file.deep, any(table.is_complete_set for table in file.tables), file.name))
    return Catalogue(tuple(files), public=path.resolve() == PUBLIC_CATALOGUE.resolve())


def _sources(path: Path) -> list[Path]:
    """The files of a catalogue: the path itself, or the visible `.toml` files of that folder."""
    try:
        if not path.is_dir():
            return [path]
        visible = [source for source in path.iterdir() if not source.name.startswith(".")]
    except OSError as error:
        raise BadInput(f"{path} cannot be read: {error.strerror}.") from None
    sources = sorted(source for source in visible if source.suffix.lower() == ".toml")
    if not sources:
        raise BadInput(f"The folder {path} has no .toml file.")
    return sources


def _read_file(path: Path, families_so_far: int) -> CollectionFile:
    """The collection of one file.

    `families_so_far` counts the earlier files' towards the limit on families.
    """
    text = read_text(path)
    document = _parse_toml(text, path)
    # A file may have both [[family]] and [[Family]], so the tables are taken out before keys are compared.
    groups = {key: document.pop(key) for key in list(document) if squashed(key) in _READERS}
    with _placed(str(path)):
        values = by_known_key(document, FILE_KEYS)
        name = name_from_stem(path.stem)
        if "collection" in values:
            name = collection_name(read_words(values, "collection"))
        title, note, deep = read_words(values, "title"), read_words(values, "note"), read_flag(values, "deep")
    tables: list[Table] = []
    for key, group in groups.items():
        for place, table in _with_places(key, group, text):
            with _placed(f"{path}, {place}"):
                if not isinstance(table, dict):
                    raise BadInput(f"This must be a table, which starts with a line [[{squashed(key)}]].")
                tables.append(_READERS[squashed(key)](table, path.parent))
                families_so_far += len(tables[-1].families)
                check_family_count(families_so_far)
    if not tables:
        raise BadInput(f"{path} lists no family: add a [[family]] table, with its tiles and its height.")
    return CollectionFile(name, title or name, note, deep, tuple(tables))


def _with_places(key: str, group: object, text: str) -> list[tuple[str, object]]:
    """Each table under one key, after the words for its place, such as `[[family]] 2 (line 7)`.

    The line is given only if the headers in the text match the tables.
    """
    tables = group if isinstance(group, list) else [group]
    header = re.compile(rf"\s*\[\[\s*{re.escape(key)}\s*\]\]")
    lines = [f" (line {number})" for number, line in enumerate(text.split("\n"), 1) if header.match(line)]
    if len(lines) != len(tables):
        lines = [""] * len(tables)
    return [(f"[[{key}]] {index + 1}{lines[index]}", table) for index, table in enumerate(tables)]


@contextmanager
def _placed(place: str) -> Iterator[None]:
    """Put the place in front of the message of any BadInput that is raised inside."""
    try:
        yield
    except BadInput as fault:
        raise type(fault)(f"{place}: {fault}") from None


def _parse_toml(text: str, path: Path) -> dict[str, Any]:
    """The TOML document in a file's text, or BadInput with a hint.

    Numbers with a point or an exponent are left as text, to be read exactly.
    """
    try:
        document = tomllib.loads(text, parse_float=str)
        written = json.dumps(document, ensure_ascii=False, default=str)
    except tomllib.TOMLDecodeError as error:
        _refuse_legacy_bytes(text, path, in_comments=False)
        raise BadInput(f"{path} is not valid TOML: {error}.{_faulty_line(text, str(error))}") from None
    except (ValueError, RecursionError):
        raise BadInput(f"{path} has a number that is too long or lists that are nested too deeply.") from None
    # In a comment such bytes change nothing, whatever the code page.
    if _LEGACY_BYTE.search(written):
        _refuse_legacy_bytes(text, path, in_comments=False)
        _refuse_legacy_bytes(text, path, in_comments=True)
    return document


def _refuse_legacy_bytes(text: str, path: Path, in_comments: bool) -> None:
    """Raise BadInput at the first byte that is not UTF-8, either in the comment lines or in the others.

    Comment lines need a look too, since a line of a long string may look like one.
    """
    for number, line in enumerate(text.split("\n"), 1):
        if (byte := _LEGACY_BYTE.search(line)) and line.lstrip().startswith("#") == in_comments:
            raise BadInput(
                f"{path}, line {number}: the byte 0x{ord(byte[0]) & 0xFF:02X} is not UTF-8. "
                "The file may be in a legacy code page, such as Windows-1252, and does not say which. "
                "Save it again as UTF-8."
            ) from None


def _faulty_line(text: str, message: str) -> str:
    """Sentences that quote the line that a TOML error names and give a hint. Empty if it names no line."""
    place = re.search(r"\(at line ([0-9]+),", message)
    if not place:
        return ""
    line = text.split("\n")[int(place[1]) - 1]
    hint = next((hint for pattern, hint in _HINTS.items() if re.search(pattern, line)), "")
    return f" The line is {quoted(line)}. {hint}".rstrip()
