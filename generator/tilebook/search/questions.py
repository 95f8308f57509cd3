"""A question in words, read by the grammar in `site/search.toml` as one family and perhaps a length."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from math import prod
from typing import Any, NamedTuple

from tilebook.errors import BadInput
from tilebook.family import OPTIONS, Family
from tilebook.family.names.vocabulary import KINDS, cube_kind, is_tile_name, kind, named_tiles, plural
from tilebook.family.options.kinds import ORIENTATIONS
from tilebook.family.parsing import parse_family
from tilebook.numbers import parse_number
from tilebook.search.language import LANGUAGE, compiled, pattern, say, template
from tilebook.text.english import plain

GRAMMAR = LANGUAGE["question"]
_FLAGS = ("orientation", "rule", "board", "counting", "shape")
_LONGEST_SIDE = 100
"""The longest side of a tile that is written out as a picture, and the most sizes in a range."""
_SMALLEST_BOARD = 16
"""The area from which a bare size is surely a board."""


@dataclass(frozen=True)
class Question:
    """What a text asks: a `family`, and a `length` if it asks about one board.

    `unread` has the phrases that were not used, as they were typed. If no question could be read, the family
    is None and `fault` says why.
    """

    family: Family | None
    length: int | None = None
    unread: tuple[str, ...] = ()
    fault: str = ""
    is_sure: bool = False
    """Whether every word was read, and the board could not just as well be a tile."""


@dataclass
class _Word:
    """A word, or a phrase as `kind:value`, with the place in the text that it stands for."""

    text: str
    start: int
    end: int
    is_read: bool = False

    @property
    def kind(self) -> str:
        return self.text.partition(":")[0] if ":" in self.text else ""

    @property
    def value(self) -> str:
        return self.text.partition(":")[2]


class _Mention(NamedTuple):
    """One place where a text names tiles."""

    word: _Word
    pictures: list[str]
    colours: str
    quantity: str


def read_question(typed: str) -> Question:
    """The one question that a text asks, with the words that were left over.

    >>> question = read_question("Ways to pave my 3 by 8 patio with red or blue dominoes, cheaply?")
    >>> question.family.key, question.length, question.unread
    ('##*2 3 free any rectangle all', 8, ('cheaply',))
    """
    if len(typed) > GRAMMAR["longest"]:
        return Question(None, fault=say("long_question", most=f"{GRAMMAR['longest']:,}"))
    words = _phrases(text := plain(typed))
    options = {name: _settled(words, name) for name in (*_FLAGS, "each", "every", "by")}
    sides, is_bare = _board(words, options)
    area = 0 if options["shape"] or not sides or sides[-1].isalpha() else prod(map(float, sides))
    tiles, unread = _tiles(words, options, area), tuple(_left_over(words, text))
    if not (tiles and sides) or (is_bare and 0 < area < max(tile.count("#") for tile in tiles)):
        return Question(None, unread=unread, fault=say("no_board" if tiles else "no_tiles"))
    height, *depth, length = sides
    given: dict[str, Any] = {name: options[name] for name in _FLAGS if options[name]}
    by = _pictures_named(options["by"], options["orientation"] or "free")
    try:
        family = parse_family(tiles, height or None, depth=depth[0] if depth else None, by=by, **given)
        n = None if length.isalpha() else parse_number(length)
    except BadInput as refusal:
        return Question(None, unread=unread, fault=str(refusal))
    return Question(family, n, unread, is_sure=not unread and not (is_bare and 0 < area < _SMALLEST_BOARD))


def tiles_named(typed: str) -> list[str]:
    """The tiles of a text that has nothing else, as pictures with their colours and quantities.

    >>> tiles_named("1x1*2 and three dimers"), tiles_named("kites and dominoes")
    (['#*2', '##=3'], [])
    """
    words = _phrases(plain(typed))
    tiles = _tiles(words, {"orientation": "", "each": "", "every": ""}, 0)
    return tiles if all(word.is_read for word in words) else []


def _phrases(text: str) -> list[_Word]:
    """The words of the text, after every rule of the grammar has made its phrases of them."""
    found = re.finditer(LANGUAGE["patterns"]["question_word"], text, re.IGNORECASE | re.ASCII)
    words = [_Word(_spelled(word[0].lower().replace("’", "'")), *word.span()) for word in found]
    for rule in GRAMMAR["rules"]:
        _apply(rule, words)
    return words


def _apply(rule: dict[str, str], words: list[_Word]) -> None:
    """Replace each phrase that a rule finds among the words, from left to right."""
    line, start = " ".join(word.text for word in words), 0
    if not compiled(rule.get("if", "")).search(line) or compiled(rule.get("unless", "(?!)")).search(line):
        return
    while match := compiled(rule["find"]).search(line, start):
        start = match.start() + 1
        if compiled(rule["before"]).search(line[: max(match.start() - 1, 0)]):
            first, count = line.count(" ", 0, match.start()), match[0].count(" ") + 1
            put = match.expand(template(rule["put"]))
            span = words[first].start, words[first + count - 1].end
            words[first : first + count] = made = [_Word(one, *span) for one in put.split()]
            line = " ".join(word.text for word in words)
            # A phrase that has grown may grow again.
            start = match.start() + (0 if len(made) < count else len(put))


def _spelled(word: str) -> str:
    """The grammar's one spelling of a word, which may be a plural."""
    forms = (word, pattern("plural").sub("", word))
    return next((GRAMMAR["spellings"][form] for form in forms if form in GRAMMAR["spellings"]), word)


def _settled(words: list[_Word], kind: str) -> str:
    """The first value of this kind, or nothing. Any other value is left over."""
    some = [word for word in words if word.kind == kind]
    for word in some:
        word.is_read = word.value == some[0].value
    return some[0].value if some else ""


def _with_values(words: list[_Word], sides: list[str]) -> list[str]:
    """The sides, with the first value that the text gives to a letter in its place."""
    return [_settled([word for word in words if word.value[:1] == side], "let")[2:] or side for side in sides]


def _board(words: list[_Word], options: dict[str, str]) -> tuple[list[str], bool]:
    """The board's height, any depth and its length, which may be a letter, and whether that size was bare."""

    def sides_of(word: _Word) -> list[str]:
        return re.split("[*=]", word.value)[0].split("x")

    def likelihood(word: _Word) -> tuple[bool, float, bool]:
        numbers = [float(side) for side in sides_of(word) if not side.isalpha()]
        return len(numbers) < len(sides_of(word)), prod(numbers), word.kind == "floor"

    if options["shape"]:
        return ["", *_with_values(words, ["n"])], False
    sizes = sorted((word for word in words if word.kind in ("floor", "size")), key=likelihood, reverse=True)
    given = _with_values(words, sides_of(sizes[0])) if sizes else []
    sides = sorted(given, key=str.isalpha)
    if not sizes or sides[-2].isalpha():
        return [], False
    # The length must come last, and turning the board to get it there changes what some options mean.
    is_changed = sides != given and any(pattern("directed").search(value) for value in options.values())
    is_bare = sizes[0].kind == "size"
    for word in [one for one in sizes if sorted(sides_of(one)) == sorted(sides_of(sizes[0]))]:
        word.is_read, word.text = not is_changed and not re.search("[*=]", word.text), "floor:"
    return sides, is_bare


def _tiles(words: list[_Word], options: dict[str, str], area: float) -> list[str]:
    """The tiles that the text names, each once with its colours and quantity, as `--tile` takes them."""
    mentions = list(_mentions(words, options["orientation"] or "free"))
    hues: dict[str, list[str]] = {picture: [] for mention in mentions for picture in mention.pictures}
    quantities: dict[str, str] = {}
    for word, pictures, colours, quantity in mentions:
        number, cells = quantity.removesuffix("~"), [picture.count("#") for picture in pictures]
        word.is_read = True
        if quantity.endswith("~") and number == str(len(pictures)) != "1":
            # "The twelve pentominoes" names a set, and a puzzle if one of each fills the board.
            quantity = "1" if sum(cells) == area and not options["each"] else ""
        elif number.isdecimal() and len(hues) == len(pictures) and 0 < int(number) * cells[0] == area:
            quantity = ""
        elif quantity.endswith("~") and (len(pictures) > 1 or len(hues) == 1):
            word.is_read, quantity = False, ""
        quantity = quantity.removesuffix("~")
        for picture in pictures:
            own = hues[picture] = list(filter(None, dict.fromkeys(hues[picture] + colours.split("+"))))
            is_other = quantity and quantities.setdefault(picture, quantity) != quantity
            if is_other or (len(own) > 1 and any(map(str.isdecimal, own))):
                word.is_read = False

    def written(picture: str) -> str:
        own = hues[picture] or list(dict.fromkeys(options["every"].split("+")))
        colours, quantity = (
            next(filter(str.isdecimal, own), str(len(own))),
            quantities.get(picture, options["each"]),
        )
        return (
            picture
            + ("" if colours == "1" else f"*{colours}")
            + ("" if quantity in ("", "0..") else f"={quantity}")
        )

    return list(map(written, hues))


def _mentions(words: list[_Word], orientation: str) -> Iterator[_Mention]:
    """Each phrase that names tiles. A vague one such as `trominoes` stands for those that others name."""
    found = []
    for word in (word for word in words if word.kind in ("tile", "size", "any")):
        name, colours, quantity = pattern("tile_parts").findall(word.value)[0]
        if pictures := _pictures_named(name, orientation):
            found.append(_Mention(word, pictures, colours, quantity))
    named = list(dict.fromkeys(p for one in found if one.word.kind != "any" for p in one.pictures))
    for one in found:
        alike = [picture for picture in named if picture.count("#") == one.pictures[0].count("#")]
        if one.pictures == ["squares"] and any(other.pictures != ["squares"] for other in found):
            squares = filter(pattern("square").search, named)
            alike = [p for p in squares if p.count("#") == (p.count("/") + 1) ** 2] or ["#"]
        yield one._replace(pictures=alike) if one.word.kind == "any" and alike else one


def _pictures_named(name: str, orientation: str) -> list[str]:
    """The pictures of the tiles that the grammar's name stands for. There are none if it is no such name.

    >>> _pictures_named("l-3", "free"), _pictures_named("2..3x1", "free"), _pictures_named("3x1", "fixed")
    (['#./##'], ['##', '###'], ['#/#/#'])
    """
    if limits := re.search(r"([0-9]+)\.\.([0-9]+)", name):
        sides = range(int(limits[1]), int(limits[2]) + 1) if int(limits[2]) <= _LONGEST_SIDE else ()
        return [
            p for side in sides for p in _pictures_named(name.replace(limits[0], str(side), 1), orientation)
        ]
    if re.fullmatch(r"[0-9]+(x[0-9]+){1,2}", name := re.sub(r"^([0-9]+)\^2$", r"\1x\1", name)):
        given = [*map(int, name.split("x")), 1][:3]
        layers, rows, columns = sorted(given) if ORIENTATIONS[orientation].turns else (given[2], *given[:2])
        is_drawn = min(given) > 0 and max(given) <= _LONGEST_SIDE
        return ["|".join(["/".join(["#" * columns] * rows)] * layers)] if is_drawn else []
    if re.fullmatch(r"[a-z']*-[1-8]", name):
        return _lettered(name, orientation)
    return [name] if pattern("own_notation").search(name) else []


@cache
def _lettered(name: str, orientation: str) -> list[str]:
    """The pictures for a word and a number of cells. The largest sets stay a name, since they are long."""
    word, size = name[:-2], int(name[-1])
    if not word and size > 6:
        return [plural(kind(size))]
    spelled = plural(cube_kind(size) if word == "cube" and size < 5 else f"{word} {kind(size)}".strip())
    # A name such as "dominoes" is refused where tiles are fixed, since it does not say which way they lie.
    with suppress(BadInput):
        if is_tile_name(spelled):
            return [tile.poses(orientation)[0].picture for tile in named_tiles(spelled, orientation)]
    return []


def tile_table() -> dict[str, list[str]]:
    """The pictures of each named tile, by its name and orientation, for the site's reader."""
    words = [
        "",
        "cube",
        *re.findall("[a-z]{3,}", GRAMMAR["patterns"]["letter"]),
        *"abcdefghijklmnopqrstuvwxyz",
    ]
    names = [f"{word}{prime}-{size}" for word in words for prime in ("", "'") for size in KINDS]
    return {
        f"{name} {orientation}": pictures
        for name in names
        for orientation in OPTIONS["orientation"]
        if (pictures := _lettered(name, orientation))
    }


def _left_over(words: list[_Word], text: str) -> Iterator[str]:
    """Each run of words that was not read, as it was typed."""
    run: list[_Word] = []
    for word in [*words, _Word("stop:", 0, 0)]:
        if not (word.is_read or word.kind == "stop"):
            run.append(word)
        elif run:
            yield " ".join(text[run[0].start : run[-1].end].split())
            run = []
