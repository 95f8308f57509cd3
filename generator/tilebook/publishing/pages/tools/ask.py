"""The ask page, which answers in the browser, and the list of the entries that its answers can link to."""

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


def ask_page(summaries: Sequence[Summary]) -> Page:
    """The ask page, with its tiles to click and its examples, and `entries.json` beside it."""
    body = render(
        "ask.html",
        root=root_of("ask/"),
        kinds=KINDS_OF,
        palette=tile_choices(parse_family("monomino, domino, trominoes, tetrominoes", 1).tiles),
        pentominoes=tile_choices(parse_family("pentominoes", 1).tiles),
        examples=[
            ("a ring of squares and dominoes", parse_family("#, ##", 3, board="ring")),
            ("tatami mats in two colours", parse_family("##*2, ##/##", 4, rule="tatami")),
            ("a board without a corner", parse_family("L-tromino", shape=".(#)/#(#)/#(#)/#(#)/#(#)")),
        ],
    )
    return Page(
        "ask/",
        "Ask a question",
        body,
        "Draw tiles and a board. The browser counts the tilings and proves their recurrence.",
        stylesheets=("assets/css/ask.css",),
        files={"entries.json": _entries_json(summaries)},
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
    """The JSON of the entries that the page can link to, by board and rule. `ask/catalogue.js` reads it."""
    boards = defaultdict(list)
    for summary in summaries:
        if ask_address(family := summary.family):
            shape = family.shape or "/".join(["(#)"] * family.height)
            boards[f"{shape} {family.rule} {family.board}"].append(
                [summary.id, family.orientation, family.pictures]
            )
    return json.dumps(boards, separators=(",", ":"))
