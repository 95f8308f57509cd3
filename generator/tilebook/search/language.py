"""The patterns, word lists and sentences of `site/search.toml`, which the site's search shares."""

import re
import tomllib
from functools import cache
from typing import Any

from tilebook.system.resources import SITE


def _load() -> dict[str, Any]:
    """The content of `site/search.toml`, with each `<name>` in a pattern written out."""
    language = tomllib.loads((SITE / "search.toml").read_text(encoding="utf-8"))
    patterns = language["patterns"]

    def written_out(source: str) -> str:
        return re.sub("<([a-z_]+)>", lambda name: patterns[name[1]], source)

    for name, source in patterns.items():
        patterns[name] = written_out(source)
    for stage in language["rewrites"].values():
        for rule in stage:
            rule.update({key: written_out(source) for key, source in rule.items() if key != "put"})
    return language | {key: language[key].split() for key in ("fillers", "page_fillers", "ordinals")}


LANGUAGE = _load()
SIZES: dict[str, int] = LANGUAGE["sizes"]
"""The numbers that both searches go by, such as how many terms to take from a formula."""


def pattern(name: str) -> re.Pattern[str]:
    """The pattern of this name in `site/search.toml`, compiled."""
    return _compiled(LANGUAGE["patterns"][name])


def rewritten(text: str, stage: str) -> str:
    """The text after each rewrite of this stage in `site/search.toml`, in order.

    >>> rewritten("a5178", "word")
    'a005178'
    """
    for rule in LANGUAGE["rewrites"][stage]:
        if "if" in rule and not _compiled(rule["if"]).search(text):
            continue
        if not ("unless" in rule and _compiled(rule["unless"]).search(text)):
            text = _compiled(rule["find"]).sub(_template(rule["put"]), text)
    return text


def say(sentence: str, **values: object) -> str:
    """The sentence of this name in `site/search.toml`, with the values filled in."""
    return str(LANGUAGE["sentences"][sentence]).format(**values)


@cache
def _compiled(source: str) -> re.Pattern[str]:
    # As in JavaScript, $ is the very end, and not also the place before a last line feed.
    return re.compile(re.sub(r"(?<!\\)\$", r"\\Z", source), re.ASCII)


@cache
def _template(put: str) -> str:
    """A replacement with JavaScript's `$1`, as Python's `re` writes it."""
    return re.sub(r"\$([0-9])", r"\\g<\1>", put)
