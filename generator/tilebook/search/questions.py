"""A question in words, read by the grammar in `site/search.toml` as one family and perhaps a length."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from math import prod
from typing import Any, NamedTuple

from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.family.names.vocabulary import KINDS, kind, named_tiles, plural
from tilebook.family.parsing import parse_family
from tilebook.numbers import parse_number
from tilebook.search.language import LANGUAGE, compiled, pattern, say, template
from tilebook.text.english import plain

GRAMMAR = LANGUAGE["question"]
_OPTIONS = ("orientation", "rule", "board", "counting", "shape", "each", "every", "by")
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

    >>> question = read_question("How many ways can I pave my 3 by 8 patio with red or blue dominoes, cheaply?")
    >>> question.family.key, question.length, question.unread
    ('##*2 3 free any rectangle all', 8, ('cheaply',))
    """
    if len(typed) > GRAMMAR["longest"]:
        return Question(None, fault=say("long_question", most=f"{GRAMMAR['longest']:,}"))
    words = _phrases(text := plain(typed))
    options = {name: _settled(words, name) for name in _OPTIONS}
    board, sides = _board(words, options)
    sides = sides or (["", _letter_values(words).get("n", "n")] if options["shape"] else [])
    area = 0 if options["shape"] or not sides or sides[-1].isalpha() else prod(map(float, sides))
    tiles, unread = _tiles(words, options, area), tuple(_left_over(words, text))
    if not (tiles and sides):
        return Question(None, unread=unread, fault=say("no_board" if tiles else "no_tiles"))
    height, *depth, length = sides
    given: dict[str, Any] = {name: options[name] for name in _OPTIONS[:5] if options[name]}
    by = pictures_named(options["by"], given.get("orientation", "free")) if options["by"] else None
    try:
        family = parse_family(tiles, height or None, depth=depth[0] if depth else None, by=by or (), **given)
        n = None if length.isalpha() else parse_number(length)
    except BadInput as refusal:
        return Question(None, unread=unread, fault=str(refusal))
    may_be_a_tile = board is not None and board.kind == "size" and 0 < area < _SMALLEST_BOARD
    return Question(family, n, unread, is_sure=not (unread or may_be_a_tile))


def _phrases(text: str) -> list[_Word]:
    """The words of the text, after every rule of the grammar has made its phrases of them."""
    found = re.finditer(LANGUAGE["patterns"]["question_word"], text, re.IGNORECASE | re.ASCII)
    words = [_Word(_spelled(word[0].lower().replace("’", "'")), *word.span()) for word in found]
    for rule in GRAMMAR["rules"]:
        line, start = " ".join(word.text for word in words), 0
        if not compiled(rule.get("if", "")).search(line) or compiled(rule.get("unless", "(?!)")).search(line):
            continue
        while match := compiled(rule["find"]).search(line, start):
            start = match.start() + 1
            if compiled(rule.get("before", "")).search(line[: max(match.start() - 1, 0)]):
                first, count = line.count(" ", 0, match.start()), match[0].count(" ") + 1
                put, span = match.expand(template(rule["put"])), (words[first].start, words[first + count - 1].end)
                words[first : first + count] = new = [_Word(one, *span) for one in put.split()]
                # A phrase that has grown may grow again.
                line, start = " ".join(w.text for w in words), match.start() + (0 if len(new) < count else len(put))
    return words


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


def _letter_values(words: list[_Word], letters: str = "n") -> dict[str, str]:
    """The first value that the text gives to each of these letters."""
    values: dict[str, str] = {}
    for word in (word for word in words if word.kind == "let" and word.value[0] in letters):
        word.is_read = values.setdefault(word.value[0], word.value[2:]) == word.value[2:]
    return values


def _board(words: list[_Word], options: dict[str, str]) -> tuple[_Word | None, list[str]]:
    """The size that is the board, and its height, any depth and its length, which may be a letter."""

    def sides_of(word: _Word) -> list[str]:
        return re.split("[*=]", word.value)[0].split("x")

    def likelihood(word: _Word) -> tuple[bool, bool, float]:
        numbers = [float(side) for side in sides_of(word) if not side.isalpha()]
        return len(numbers) < len(sides_of(word)), word.kind == "floor", prod(numbers)

    sizes = [word for word in words if word.kind in ("floor", "size")]
    if options["shape"] or not sizes:
        return None, []
    board = max(sizes, key=likelihood)
    values = _letter_values(words, "".join(sides_of(board)))
    given = [values.get(side, side) for side in sides_of(board)]
    sides = sorted(given, key=str.isalpha)
    if sides[-2].isalpha():
        return None, []
    # The length must come last, and turning the board to get it there changes what some options mean.
    is_changed = sides != given and any(pattern("directed").search(value) for value in options.values())
    for word in sizes:
        if sorted(values.get(side, side) for side in sides_of(word)) == sorted(sides):
            word.is_read = not (is_changed or re.search("[*=]", word.value))
            word.text = f"{word.kind if word is board and word.is_read else 'floor'}:"
    return board, sides


def _tiles(words: list[_Word], options: dict[str, str], area: float) -> list[str]:
    """The tiles that the text names, each once with its colours and quantity, as `--tile` takes them."""
    mentions = list(_mentions(words, options["orientation"] or "free"))
    different = {picture for mention in mentions for picture in mention.pictures}
    hues: dict[str, set[str]] = {}
    quantities: dict[str, str] = {}
    for word, pictures, colours, quantity in mentions:
        number, cells = quantity.removesuffix("~"), [picture.count("#") for picture in pictures]
        word.is_read = True
        if quantity.endswith("~") and number == str(len(pictures)) != "1":
            # "The twelve pentominoes" names a set, and a puzzle if one of each fills the board.
            quantity = "1" if sum(cells) == area and not options["each"] else ""
        elif number.isdecimal() and len(different) == len(pictures) and int(number) * cells[0] == area:
            quantity = ""
        elif quantity.endswith("~") and (len(pictures) > 1 or len(different) == 1):
            word.is_read, quantity = False, ""
        for picture in pictures:
            hues.setdefault(picture, set()).update(filter(None, colours.split("+")))
            if quantity and quantities.setdefault(picture, quantity.removesuffix("~")) != quantity.removesuffix("~"):
                word.is_read = False
            if len(hues[picture]) > 1 and any(map(str.isdecimal, hues[picture])):
                word.is_read = False

    def written(picture: str) -> str:
        own = hues[picture] or set(filter(None, options["every"].split("+")))
        colours = max([int(hue) for hue in own if hue.isdecimal()] or [len(own) or 1])
        quantity = quantities.get(picture, options["each"])
        return picture + ("" if colours == 1 else f"*{colours}") + ("" if quantity in ("", "0..") else f"={quantity}")

    return list(map(written, hues))


def _mentions(words: list[_Word], orientation: str) -> Iterator[_Mention]:
    """Each phrase that names tiles. A vague one such as `trominoes` stands for those that others name."""
    found = []
    for word in (word for word in words if word.kind in ("tile", "size", "any") and word.value):
        name, colours, quantity = pattern("tile_parts").findall(word.value)[0]
        if pictures := pictures_named(name, orientation):
            found.append(_Mention(word, pictures, colours, quantity))
    named = list(dict.fromkeys(p for one in found if one.word.kind != "any" for p in one.pictures))
    for one in found:
        if one.word.kind == "any" and one.word.value.startswith("square"):
            squares = [p for p in named if "." not in p and p.count("#") == (p.count("/") + 1) ** 2]
            yield one._replace(pictures=squares or (["#"] if len(found) > 1 else ["squares"]))
        elif one.word.kind == "any":
            alike = [picture for picture in named if picture.count("#") == one.pictures[0].count("#")]
            yield one._replace(pictures=alike or one.pictures)
        else:
            yield one


def pictures_named(name: str, orientation: str) -> list[str]:
    """The pictures of the tiles that the grammar's name stands for. There are none if it is no such name.

    >>> pictures_named("l-3", "free"), pictures_named("2..3x1", "free"), pictures_named("3x1", "fixed")
    (['#./##'], ['##', '###'], ['#/#/#'])
    """
    if limits := re.search(r"([0-9]+)\.\.([0-9]+)", name):
        sides = range(int(limits[1]), int(limits[2]) + 1) if int(limits[2]) <= _LONGEST_SIDE else ()
        return [p for side in sides for p in pictures_named(name.replace(limits[0], str(side), 1), orientation)]
    if re.fullmatch(r"[0-9]+(x[0-9]+){1,2}", name := re.sub(r"^([0-9]+)\^2$", r"\1x\1", name)):
        given = [*map(int, name.split("x")), 1][:3]
        layers, rows, columns = (given[2], *given[:2]) if orientation == "fixed" else sorted(given)
        is_drawn = min(given) > 0 and max(given) <= _LONGEST_SIDE
        return ["|".join(["/".join(["#" * columns] * rows)] * layers)] if is_drawn else []
    if re.fullmatch(r"[a-z']*-[0-9]", name):
        return _lettered(name, orientation)
    return [name] if pattern("own_notation").search(name) else []


@cache
def _lettered(name: str, orientation: str) -> list[str]:
    """The pictures for a word and a number of cells. The largest sets stay a name, since they are long."""
    word, size = name[:-2], int(name[-1])
    if not word and size > 6:
        return [plural(kind(size))]
    with suppress(BadInput):
        tiles = named_tiles(f"{word} {plural(kind(size))}".strip(), orientation)
        return [tile.poses(orientation)[0].picture for tile in tiles]
    return []


def tile_table() -> dict[str, list[str]]:
    """The pictures of each named tile, by its name and orientation, for the site's reader."""
    words = ["", *re.findall("[a-z]{3,}", GRAMMAR["patterns"]["letter"]), *"abcdefghijklmnopqrstuvwxyz"]
    names = [f"{word}{prime}-{size}" for word in words for prime in ("", "'") for size in KINDS]
    return {
        f"{name} {orientation}": pictures
        for name in names
        for orientation in ("free", "one-sided", "fixed")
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
