"""The ask page, which answers in the browser, and the files that its answers need."""

import json
from collections import defaultdict
from collections.abc import Sequence

from tilebook.entry.record import Summary
from tilebook.family import Tile
from tilebook.family.definition import KINDS_OF
from tilebook.family.names.addresses import ask_address
from tilebook.family.names.naming import tile_name
from tilebook.family.parsing import parse_family
from tilebook.publishing.drawing.tiles import listed_tile_svg
from tilebook.publishing.pages.templating import Page, render, root_of

_WORDS_OF_A_KIND = ("convention", "convention_in_a_box", "noun", "adjective", "ending")


def ask_page(summaries: Sequence[Summary]) -> Page:
    """The ask page, with its tiles to click and its examples, and two JSON files beside it."""
    families = {
        "a ring of squares and dominoes": parse_family("#, ##", 3, board="ring"),
        "tatami mats in two colours": parse_family("##*2, ##/##", 4, rule="tatami"),
        "a board without a corner": parse_family("L-tromino", shape=".(#)/#(#)/#(#)/#(#)/#(#)"),
    }
    body = render(
        "ask.html",
        root=root_of("ask/"),
        kinds=KINDS_OF,
        palette=tile_choices(parse_family("monomino, domino, trominoes, tetrominoes", 1).tiles),
        pentominoes=tile_choices(parse_family("pentominoes", 1).tiles),
        examples=[
            ("the pentomino puzzle", "ask/?tile=pentominoes&each=1&height=3&length=20"),
            *((words, ask_address(family)) for words, family in families.items()),
        ],
    )
    return Page(
        "ask/",
        "Ask a question",
        body,
        "Ask in words, or draw tiles and a board. The browser counts the tilings and proves a recurrence.",
        stylesheets=("assets/css/ask.css",),
        files={"entries.json": _entries_json(summaries), "options.json": _options_json()},
    )


def tile_choices(tiles: Sequence[Tile]) -> list[dict[str, str]]:
    """The picture, the name and the drawing of each tile, for a button that chooses it."""
    return [
        {
            "picture": tile.picture,
            "name": tile_name(tile, "free" if tile == tile.poses("free")[0] else "fixed"),
            "drawing": listed_tile_svg(tile),
        }
        for tile in tiles
    ]


def _entries_json(summaries: Sequence[Summary]) -> str:
    """The JSON of every entry's tiles, by its board and options. `ask/catalogue.js` reads it."""
    boards = defaultdict(list)
    for summary in summaries:
        family = summary.family
        board = (family.shape or family.height, family.depth or 0, family.rule, family.board, family.counting)
        boards[" ".join(map(str, board))].append([summary.id, family.orientation, family.pictures, family.by])
    return json.dumps(boards, separators=(",", ":"))


def _options_json() -> str:
    """The JSON of each option's values, with the words in which `ask/asked.js` says a question."""
    words = {
        option: {
            name: {field: getattr(kind, field, "") for field in _WORDS_OF_A_KIND}
            for name, kind in kinds.items()
        }
        for option, kinds in KINDS_OF.items()
    }
    return json.dumps(words, separators=(",", ":"))
