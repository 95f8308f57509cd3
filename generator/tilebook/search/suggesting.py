"""The nearest spelling of a query whose words no entry has."""

import re
from difflib import get_close_matches

from tilebook.search.language import LANGUAGE, SIZES, pattern
from tilebook.search.shelf import Shelf
from tilebook.search.words import split_words


def respelled(shelf: Shelf, text: str) -> str:
    """Tidied text, with the nearest known word in the place of each unknown one that has any."""
    vocabulary = [*shelf.vocabulary, *LANGUAGE["fillers"]]

    def nearest(typed: re.Match[str]) -> str:
        if shelf.with_words(split_words(typed[0])[0], mentions=True):
            return typed[0]
        return (get_close_matches(typed[0], vocabulary, 1, SIZES["likeness"] / 100) or [typed[0]])[0]

    return pattern("spelled").sub(nearest, text)
