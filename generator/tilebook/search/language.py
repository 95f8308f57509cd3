"""The patterns, word lists and sentences of `site/search.toml`, which the site's search shares."""

import re
import tomllib
from functools import cache
from typing import Any

from tilebook.family.names.vocabulary import KINDS
from tilebook.system.resources import SITE


def _load() -> dict[str, Any]:
    """The content of `site/search.toml`, with each `<name>` in a pattern written out."""
    language = tomllib.loads((SITE / "search.toml").read_text(encoding="utf-8"))
    _write_out(language["patterns"], [rule for stage in language["rewrites"].values() for rule in stage])
    grammar = language["question"]
    grammar["rules"] = [rule for group in grammar["rules"] for rule in group["rules"]]
    _write_out(grammar["patterns"], grammar["rules"])
    for rule in grammar["rules"]:
        rule["find"] = f"(?<![^ ])(?:{rule['find']})(?![^ ])"
        rule["before"] = f"(?<![^ ])(?:{rule['before']})$" if "before" in rule else ""
    grammar["spellings"] = {
        word: key.replace("hue:", f"hue:{word}")
        for key, words in grammar["spellings"].items()
        for word in words.split()
    } | {name: f"omino:{size}" for size, names in KINDS.items() for name in names}
    return language | {key: language[key].split() for key in ("fillers", "page_fillers", "ordinals")}


def _write_out(patterns: dict[str, str], rules: list[dict[str, str]]) -> None:
    """Put the earlier pattern of that name in the place of each `<name>`."""
    for table in [patterns, *rules]:
        for key in (key for key in table if key != "put"):
            table[key] = re.sub("<([a-z_]+)>", lambda name: patterns[name[1]], table[key])


LANGUAGE = _load()
SIZES: dict[str, int] = LANGUAGE["sizes"]
"""The numbers that both searches go by, such as how many terms to take from a formula."""


def pattern(name: str) -> re.Pattern[str]:
    """The pattern of this name in `site/search.toml`, compiled."""
    return compiled(LANGUAGE["patterns"][name])


def rewritten(text: str, stage: str) -> str:
    """The text after each rewrite of this stage in `site/search.toml`, in order.

    >>> rewritten("a5178", "word")
    'a005178'
    """
    for rule in LANGUAGE["rewrites"][stage]:
        if "if" in rule and not compiled(rule["if"]).search(text):
            continue
        if not ("unless" in rule and compiled(rule["unless"]).search(text)):
            text = compiled(rule["find"]).sub(template(rule["put"]), text)
    return text


def say(sentence: str, **values: object) -> str:
    """The sentence of this name in `site/search.toml`, with the values filled in."""
    return str(LANGUAGE["sentences"][sentence]).format(**values)


@cache
def compiled(source: str) -> re.Pattern[str]:
    """A pattern as JavaScript reads it: $ is the very end, and not also the place before a line feed."""
    return re.compile(re.sub(r"(?<!\\)\$", r"\\Z", source), re.ASCII)


@cache
def template(put: str) -> str:
    """A replacement with JavaScript's `$1`, as Python's `re` writes it."""
    return re.sub(r"\$([0-9])", r"\\g<\1>", put)
