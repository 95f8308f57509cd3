"""From a catalogue's text to its TOML, with a hint for each usual slip."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from tilebook.errors import BadInput
from tilebook.text.english import quoted

_LEGACY_BYTE = re.compile("[\udc80-\udcff]")
_HINTS = {
    r"^\s*```": "Remove the lines of backticks that were copied with the text.",
    r"[“”‘’„«»]": 'Use straight quotes, as in "domino".',
    r"[^\S \t]": "The line has a special space, such as a no-break space: use an ordinary one.",
    r"=\s*(True|TRUE|False|FALSE)\b": "Write true and false in lower case.",
    r"=[\s\[]*(#|[0-9]+ *[-x] *[0-9]|[A-Za-z])": 'Tiles, words and ranges need quotes: "##", "1-12".',
}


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


def _faulty_line(text: str, message: str) -> str:
    place = re.search(r"\(at line ([0-9]+),", message)
    if not place:
        return ""
    line = text.split("\n")[int(place[1]) - 1]
    hint = next((hint for pattern, hint in _HINTS.items() if re.search(pattern, line)), "")
    return f" The line is {quoted(line)}. {hint}".rstrip()
