"""Load a catalogue from its TOML files, one for each collection. Every fault is told with its place."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tilebook.catalogue.documents import parse_toml
from tilebook.catalogue.listings import Catalogue, CollectionFile
from tilebook.catalogue.tables import Table, check_family_count, read_family_table, read_sweep_table
from tilebook.catalogue.values import by_known_key, collection_name, name_from_stem, read_flag, read_words
from tilebook.errors import BadInput
from tilebook.system.resources import DATA
from tilebook.text.english import squashed
from tilebook.text.files import read_text

PUBLIC_CATALOGUE = DATA / "catalogue"

_READERS = {"family": read_family_table, "sweep": read_sweep_table}
FILE_KEYS = ("collection", "title", "note", "deep", *_READERS)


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
    # New ids follow this order: chosen families before sweeps, and deep collections last.
    files.sort(key=lambda file: (file.deep, any(table.is_sweep for table in file.tables), file.name))
    return Catalogue(tuple(files), public=path.resolve() == PUBLIC_CATALOGUE.resolve())


def _sources(path: Path) -> list[Path]:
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
    text = read_text(path)
    document = parse_toml(text, path)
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
    """Each table with its number, and with its line if the headers in the text match the tables."""
    tables = group if isinstance(group, list) else [group]
    header = re.compile(rf"\s*\[\[\s*{re.escape(key)}\s*\]\]")
    lines = [f" (line {number})" for number, line in enumerate(text.split("\n"), 1) if header.match(line)]
    if len(lines) != len(tables):
        lines = [""] * len(tables)
    return [(f"[[{key}]] {index + 1}{lines[index]}", table) for index, table in enumerate(tables)]


@contextmanager
def _placed(place: str) -> Iterator[None]:
    try:
        yield
    except BadInput as fault:
        raise type(fault)(f"{place}: {fault}") from None
