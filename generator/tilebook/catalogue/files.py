"""From a file's bytes to its text and its TOML, however an editor saved it."""

import codecs
import json
import re
import tomllib
from pathlib import Path
from typing import Any

from tilebook.errors import BadInput, TooLarge
from tilebook.wording import quoted

MAX_BYTES = 20_000_000

# UTF-32 comes first, since one of its marks starts like one of UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
}
# TOML starts with an ASCII character, so without a mark the zero bytes around it show the encoding.
_ZEROS = {
    rb"[^\0]\0\0\0": "UTF-32-LE",
    rb"\0\0\0[^\0]": "UTF-32-BE",
    rb"[^\0]\0": "UTF-16-LE",
    rb"\0[^\0]": "UTF-16-BE",
}
_LEGACY_BYTE = re.compile("[\udc80-\udcff]")
_HINTS = {
    r"^\s*```": "Remove the lines of backticks that were copied with the text.",
    r"[“”‘’„«»]": 'Use straight quotes, as in "domino".',
    r"[^\S \t]": "The line has a special space, such as a no-break space: use an ordinary one.",
    r"=\s*(True|TRUE|False|FALSE)\b": "Write true and false in lower case.",
    r"=[\s\[]*(#|[0-9]+ *[-x] *[0-9]|[A-Za-z])": 'Tiles, words and ranges need quotes: "##", "1-12".',
}


def read_text(path: Path) -> str:
    """The text of a Unicode file, with plain line ends.

    Bytes of a legacy code page are not guessed at: they stay as lone surrogates, for `parse_toml` to judge.
    """
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BadInput(f"{path} cannot be read: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise TooLarge(f"{path} is too large: it may have at most {MAX_BYTES:,} bytes.")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding, "surrogateescape" if encoding == "UTF-8" else "strict")
    except UnicodeDecodeError as error:
        line = _with_plain_line_ends(data[: error.start].decode(encoding)).count("\n") + 1
        raise BadInput(f"{path}, line {line}: the file is in {encoding}, but cut short or damaged.") from None
    return _with_plain_line_ends(text.lstrip("\ufeff"))


def parse_toml(text: str, path: Path) -> dict[str, Any]:
    """Numbers with a point or an exponent are left as text, to be read exactly."""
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
    """Name the first, if there is any. A line of a long string may look like a comment."""
    for number, line in enumerate(text.split("\n"), 1):
        if (byte := _LEGACY_BYTE.search(line)) and line.lstrip().startswith("#") == in_comments:
            raise BadInput(
                f"{path}, line {number}: the byte 0x{ord(byte[0]) & 0xFF:02X} is not UTF-8. "
                "The file may be in a legacy code page, such as Windows-1252, and does not say which. "
                "Save it again as UTF-8."
            ) from None


def _encoding(data: bytes) -> str:
    marked = [encoding for mark, encoding in _MARKS.items() if data.startswith(mark)]
    unmarked = [encoding for zeros, encoding in _ZEROS.items() if re.match(zeros, data)]
    return [*marked, *unmarked, "UTF-8"][0]


def _with_plain_line_ends(text: str) -> str:
    return re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text


def _faulty_line(text: str, message: str) -> str:
    place = re.search(r"\(at line ([0-9]+),", message)
    if not place:
        return ""
    line = text.split("\n")[int(place[1]) - 1]
    hint = next((hint for pattern, hint in _HINTS.items() if re.search(pattern, line)), "")
    return f" The line is {quoted(line)}. {hint}".rstrip()
