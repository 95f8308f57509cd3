"""From a file's bytes to its text, however an editor saved it."""

import os
import re
from pathlib import Path

from tilebook.errors import BadInput, TooLarge

MAX_BYTES = 20_000_000

_ENCODINGS = {
    # Byte order marks. UTF-32 comes first, since one of its marks starts like one of UTF-16's.
    rb"\xff\xfe\0\0": "UTF-32-LE",
    rb"\0\0\xfe\xff": "UTF-32-BE",
    rb"\xff\xfe": "UTF-16-LE",
    rb"\xfe\xff": "UTF-16-BE",
    # TOML starts with an ASCII character, so without a mark the zero bytes around it show the encoding.
    rb"[^\0]\0\0\0": "UTF-32-LE",
    rb"\0\0\0[^\0]": "UTF-32-BE",
    rb"[^\0]\0": "UTF-16-LE",
    rb"\0[^\0]": "UTF-16-BE",
}
"""The encoding of a file, by the first of these patterns that its first bytes match."""


def read_text(path: Path) -> str:
    """The text of a Unicode file, with plain line ends.

    Bytes of a legacy code page are not guessed at: they stay as lone surrogates, for the caller to judge.
    """
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BadInput(f"{path} cannot be read: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise TooLarge(f"{path} is too large: it may have at most {MAX_BYTES:,} bytes.")
    encoding = next((name for start, name in _ENCODINGS.items() if re.match(start, data)), "UTF-8")
    try:
        text = data.decode(encoding, "surrogateescape" if encoding == "UTF-8" else "strict")
    except UnicodeDecodeError as error:
        line = _with_plain_line_ends(data[: error.start].decode(encoding)).count("\n") + 1
        raise BadInput(f"{path}, line {line}: the file is in {encoding}, but cut short or damaged.") from None
    return _with_plain_line_ends(text.lstrip("\ufeff"))


def read_unicode(path: Path) -> str:
    """The text of a file in which every character counts, so that a legacy code page is refused."""
    if "\0" in str(path):
        raise BadInput(f"{str(path)[:60]!r} is not the name of a file.")
    text = read_text(path)
    if re.search("[\udc80-\udcff]", text):
        raise BadInput(
            f"{path}: The file is not in UTF-8, and does not say what it is in. Save it again as UTF-8."
        )
    return text


def named_file(given: object, folder: Path = Path()) -> Path | None:
    """The file that a path or the text `@FILE` names, relative to the folder. None for anything else."""
    if isinstance(given, str) and given.lstrip().startswith("@"):
        return folder / os.path.expanduser(given.strip()[1:])  # noqa: PTH111 (that raises for an unknown user)
    return folder / os.fsdecode(given) if isinstance(given, os.PathLike) else None


def _with_plain_line_ends(text: str) -> str:
    return re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text
