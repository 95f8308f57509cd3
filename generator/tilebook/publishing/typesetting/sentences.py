"""What pages, exports and the terminal say about an entry, as plain text."""

import re
from collections.abc import Iterable, Sequence
from decimal import Context
from math import comb

from tilebook.algebra.forms import ClosedForm
from tilebook.entry.links import FamousName, OeisLink, Theorem
from tilebook.entry.record import Entry
from tilebook.family import Family, Tile, Tiling
from tilebook.family.names.board_names import is_narrow, one_board_name
from tilebook.family.names.naming import marked_name, tile_name, tiles_name, tiling_noun
from tilebook.text.decimals import to_decimal
from tilebook.text.english import listed

_UNROLLED = (
    "Think of the board unrolled, with its tiling repeated for ever: a domino then lies in two ways round a "
    "length of 2, and no tile may overlap itself."
)
_MEETS_A_COPY = "Where a tile goes all the way round and touches itself, the rule sees two different tiles."
_MEETS_ITSELF = "Where a tile goes all the way round and touches itself, the rule sees one tile."
_LARGEST_IN_A_CAPTION = 2**119
"""The count from which a caption leaves out how many tilings there are."""
# Line breaks of every kind, terminal escapes, and the marks that reverse the direction of text.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def one_line(text: str) -> str:
    """Users' text, made unable to start a line of its own or to drive a terminal."""
    return " ".join(_CONTROLS.sub(" ", text).split())


def counted(count: int, noun: str, nouns: str = "") -> str:
    """A count with its noun, in the plural unless it is 1. `nouns` is a plural that is not made with an s.

    >>> counted(1, "state"), counted(1200, "entry", "entries")
    ('1 state', '1,200 entries')
    """
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def typeset(name: str) -> str:
    """A family's name with real multiplication signs, which are never left alone on a line."""
    return re.sub(r"(?<=[\dmij]) x (?=[\dnij(])", "\u00a0×\u00a0", name)


def rounded(decimal: str, digits: int = 12) -> str:
    """Decimal text rounded to at most `digits` significant digits."""
    value = Context(prec=digits).create_decimal(decimal)
    if value == value.to_integral_value() and value.adjusted() < digits:
        return str(int(value))
    return format(value, "f" if -5 < value.adjusted() < digits else "e")


def tile_label(tile: Tile, family: Family) -> str:
    """The caption of one of the family's tiles: its name, with its quantity and its colours."""
    if tile.is_limited:
        return tiles_name((tile,), family.orientation, family.grid.is_box)
    name = tile_name(tile.plain, family.orientation, family.grid.is_box)
    return name if tile.colours == 1 else f"{name}, in {tile.colours} colours"


def tilings(family: Family, count: int | None = None) -> str:
    """What the family counts, with its rule and its counting: `tatami tilings`, or `68 tatami tilings`."""
    return f"{tiling_noun(family)}s" if count is None else counted(count, tiling_noun(family))


def a_tiling(family: Family) -> str:
    """The words for one of the tilings that the family counts, such as `an indivisible tatami tiling`."""
    noun = tiling_noun(family)
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def what_is_counted(family: Family) -> str:
    """The words between "the number of" and "to cover" in an entry's definition, most often `ways`."""
    return f"{marked_name(family)}, added up over all the ways" if family.kinds.counting.totals else "ways"


def which_ways(family: Family) -> str:
    """The end of the definition's first sentence, which gives the rule and the counting."""
    rule, counting = family.kinds.rule, family.kinds.counting
    clauses = " and ".join(kind.clause for kind in (rule, counting) if kind.clause)
    merged = f", counted {counting.merging}" if counting.merges else ""
    return (f", so that {clauses}" if clauses else "") + merged


def what_a_term_is(family: Family) -> str:
    """What a(n) is, in words that follow "the", such as `number of tatami tilings`."""
    counting = family.kinds.counting
    if counting.totals:
        return f"total number of {marked_name(family)} in the {tilings(family)}"
    return f"number of {tilings(family)}{counting.ending.removeprefix(',')}"


def sample_caption(entry: Entry) -> str:
    """The caption of the entry's larger picture.

    Across a seam the choice favours a tile that crosses it, so there it is not called uniform.
    """
    family, sample = entry.family, entry.sample
    assert sample is not None
    counting, board = family.kinds.counting, board_of(sample)
    count = entry.terms[sample.length] if sample.length < len(entry.terms) and not counting.totals else 0
    drawn = "drawn uniformly at random" if family.kinds.board.seam is None else "drawn at random"
    if count == 1:
        return f"The only {tiling_noun(family)} of the {board}{counting.ending}."
    if 0 < count < _LARGEST_IN_A_CAPTION:
        return f"One of the {tilings(family, count)} of the {board}{counting.ending}, {drawn}."
    return f"One of the {tilings(family)} of the {board}{counting.ending}, {drawn}."


def gallery_caption(entry: Entry, shown: Sequence[Tiling]) -> str:
    """The caption below the tilings of one small board. `shown` must be all that it has."""
    family, n, count = entry.family, shown[0].length, len(shown)
    few = {1: f"The only {tiling_noun(family)}", 2: f"Both {tilings(family)}"}
    every = few.get(count, f"All {tilings(family, count)}")
    caption = f"{every} of the {board_of(shown[0])}{family.kinds.counting.ending}"
    if n >= len(entry.terms):
        return f"{caption}."
    total = (
        f". The total number of {typeset(marked_name(family))} is" if family.kinds.counting.totals else ":"
    )
    return f"{caption}{total} a({n})\u00a0=\u00a0{entry.terms[n]}."


def closed_form_range(form: ClosedForm) -> str:
    """The n for which a closed form holds, in words that follow "for".

    >>> [closed_form_range(ClosedForm("1", 6, stride)) for stride in (1, 2, 3)]
    ['n >= 6', 'even n >= 6', 'n >= 6 divisible by 3']
    """
    every = f"n >= {form.valid_from}"
    return {1: every, 2: f"even {every}"}.get(form.stride, f"{every} divisible by {form.stride}")


def what_is_covered(family: Family) -> str:
    """The board, in the words that follow "to cover" in an entry's definition."""
    grid, unit = family.grid, "cube" if family.grid.is_box else "cell"
    deep = f"{counted(grid.layers, unit)} deep" if grid.is_box else ""
    if grid.outline:
        shape = f"the shape below, {deep}" if deep else "the shape below"
        return f"{shape}, whose part over a bracket is repeated n times,"
    if is_narrow(grid):
        return f"a {grid.board.narrow_noun} of n cells"
    noun = "box" if grid.is_plain_box else grid.board.noun
    high = f"{counted(grid.height, unit)} {'around' if grid.board.wraps else 'high'}"
    return f"a {noun} {listed([side for side in (high, deep, f'n {unit}s long') if side])}"


def board_of(tiling: Tiling) -> str:
    """The name of the board that a tiling covers, such as `2 × 3 board`."""
    return typeset(one_board_name(tiling.family.grid, tiling.length))


def step_of(family: Family) -> str:
    """The word for what the board gains when n grows by 1: `column` or `repeat`."""
    return "repeat" if family.grid.step > 1 else "column"


def how_to_read(family: Family) -> str:
    """What a caption says of the marks in a tiling's picture."""
    board, keys = family.kinds.board, []
    if board.is_joined:
        keys.append(
            "The dashed edges are joined so that their arrows point the same way. A tile that crosses a seam "
            "hangs over it on both sides, with one letter on all its parts."
        )
    if family.has_gaps:
        link = "share a letter" if family.grid.is_box else "are tied by an arc"
        keys.append(f"The parts of a tile with a gap {link}.")
    if family.kinds.rule.empty_monominoes and family.tiles[0].colours == 1:
        keys.append("The grey cells are empty.")
    if family.grid.layers > 1:
        keys.append("A tile goes on into the next layer at a dot, and comes from the one before at a circle.")
    return " ".join(keys)


def conventions(family: Family) -> list[str]:
    """The sentences after a definition: how tiles may lie, which tilings differ, and what a(0) is."""
    orientation, rule, board, counting = family.kinds
    grid, has_seam = family.grid, board.seam is not None
    meeting = _MEETS_ITSELF if board.tiles_meet_themselves else _MEETS_A_COPY
    sentences = [
        orientation.convention_in_a_box if grid.is_box else orientation.convention,
        _supply(family),
        _gaps(family),
        "A range of sizes has no upper end, and each size in it is one tile." if family.has_ranges else "",
        rule.convention,
        board.convention,
        _UNROLLED if has_seam else "",
        meeting if family.watches_points and board.is_joined else "",
        "The front is not joined to the back." if grid.is_box and board.is_joined else "",
        counting.convention,
        "So do those that differ by a slide round the board." if has_seam else "",
    ]
    if any(tile.colours > 1 for tile in family.tiles):
        sentences.append("Tilings that differ only in the colours of their tiles count separately.")
    return [*filter(None, sentences), _empty_board(family)]


def _gaps(family: Family) -> str:
    """What the conventions say of tiles with gaps, if there are any."""
    if not family.has_gaps:
        return ""
    outside = " A gap may also lie where the shape has no cell." if family.shape else ""
    return f"The parts of a tile with a gap move as one, and the gap is no part of the tile.{outside}"


def _supply(family: Family) -> str:
    """What the conventions say of how often a tile may be used."""
    if not family.has_quantities:
        return "Each may be used any number of times."
    has_others = not all(tile.is_limited for tile in family.tiles)
    others = " A tile with no quantity may be used any number of times." if has_others else ""
    return f"A quantity counts a tile in all its positions and colours together.{others}"


def _empty_board(family: Family) -> str:
    """What the conventions say of the length 0."""
    counting = family.kinds.counting
    if family.grid.area(0):
        return "For n = 0 the board is what is left without the repeated part."
    if family.empty_count:
        return "The empty board, of length 0, has one tiling."
    if not counting.counts_the_empty_board:
        return f"The empty board, of length 0, is not counted as {counting.adjective}."
    return "The empty board, of length 0, has no tiles on it, so a(0) = 0."


def run_of_terms(terms: Iterable[str], characters: int) -> str:
    """As many of the terms as fit, and at least one, with commas and an ellipsis."""
    run = ""
    for term in terms:
        if run and len(run) + len(term) > characters:
            break
        run += f"{term}, "
    return run + "…"


def article_of(name: str) -> str:
    """The "the " that goes before a famous name, or nothing before a possessive."""
    return "" if name.split()[0].endswith("'s") else "the "


def strided_run(entry: Entry, characters: int) -> str:
    """The first terms at the multiples of the stride, as many as fit in about so many characters."""
    return run_of_terms(map(to_decimal, entry.terms[:: entry.stride]), characters)


def stride_label(stride: int) -> str:
    """What goes before a run of terms that leaves some out.

    >>> stride_label(2), stride_label(1)
    ('a(0), a(2), … = ', '')
    """
    return f"a(0), a({stride}), … = " if stride > 1 else ""


def named(theorem: Theorem) -> str:
    """A theorem's title and source, for the middle of a sentence."""
    return f"{theorem.title[0].lower()}{theorem.title[1:]}, due to {theorem.source}"


def our_index(link: OeisLink) -> str:
    """Our n for OEIS's index i, such as `2i - 1`."""
    return _linear(link.stride, "i", link.shift)


def _linear(multiple: int, variable: str, shift: int) -> str:
    """An expression such as `2i - 1`, without a multiple of 1 or a shift of 0."""
    product = variable if multiple == 1 else f"{multiple}{variable}"
    return f"{product} {'+' if shift > 0 else '-'} {abs(shift)}" if shift else product


def famous_equation(name: FamousName) -> str:
    """The equation between our terms and a famous sequence, such as `a(n) = A000045(n + 1) for n >= 0`."""
    k = "n" if name.stride == 1 else "k"
    ours, theirs = _linear(name.stride, k, 0), _linear(1, k, name.shift)
    return f"a({ours}) = {name.a_number}({theirs}) for {k} >= {name.valid_from}"


def correspondence(link: OeisLink) -> str:
    """The equation between an OEIS entry's terms and ours, such as `A005178(i) = a(i - 1) for i >= 1`."""
    return f"{link.a_number}(i) = a({our_index(link)}) for i >= {link.first_index}"


def place_in_catalogue(entry: Entry) -> str:
    """A sentence that says whether the family is in the public catalogue, whose ids alone start with T."""
    if entry.id and entry.id.startswith("T"):
        return f"This family is in Tilebook's catalogue, as {entry.id}."
    return "This family is not in Tilebook's public catalogue."


def growth_in_brief(entry: Entry) -> str:
    """How the terms grow, in a few words that follow "Growth is"."""
    if entry.growth is None:
        return "not known"
    if entry.growth.kind == "exponential":
        return f"exponential, by a factor of about {rounded(entry.growth.constant)} a {step_of(entry.family)}"
    start = entry.closed_form.valid_from if entry.closed_form else 0
    return {
        "zero": "none: a(n) is 0 for every n from 1",
        "finite": "none: only finitely many terms are not 0",
        "bounded": "none: the terms are bounded, and periodic" + (f" from n = {start} on" if start else ""),
        "polynomial": f"polynomial, of degree {max((a.power for a in entry.growth.asymptotics), default=0)}",
    }[entry.growth.kind]


def other_classes(entry: Entry) -> str:
    """A sentence about the n for which the growth has no leading term, or nothing if there are none."""
    function, growth = entry.generating_function, entry.growth
    residues = {residue for one in growth.asymptotics for residue in one.residues} if growth else set()
    if not (function and growth) or len(residues) == growth.period:
        return ""
    # Past the polynomial part, the recurrence runs backwards too, so a class that ends in 0s is all 0.
    end = function.valid_from - function.order
    others = [n for n in range(end) if n % growth.period not in residues]
    late = [n for n in others if n >= len(entry.terms) or entry.terms[n]]
    return f"For the other n, a(n) is {f'0 from n = {late[-1] + 1} on' if late else 'always 0'}."


def kind_of_sequence(entry: Entry) -> str:
    """A sentence that says that the sequence is finite, periodic or a polynomial, if that is proved."""
    function, form, growth = entry.generating_function, entry.closed_form, entry.growth
    if not (function and form and growth):
        return ""
    if function.order == 0:
        lengths = [n for n, term in enumerate(function.numerator) if term]
        if not lengths:
            return "Every term is 0."
        if len(lengths) == 1:
            term = to_decimal(function.numerator[lengths[0]])
            return f"The sequence is finite: a({lengths[0]}) = {term}, and every other term is 0."
        return f"The sequence is finite: a(n) = 0 for every n > {lengths[-1]}."
    if growth.kind not in ("bounded", "polynomial"):
        return ""
    start = f"For every {closed_form_range(form)}"
    deflated = function.deflated()
    # A polynomial's denominator is a power of 1 - x.
    if deflated.denominator == tuple((-1) ** j * comb(deflated.order, j) for j in range(deflated.order + 1)):
        degree = deflated.order - 1
        return f"{start}, a(n) is {f'a polynomial in n, of degree {degree}' if degree else 'constant'}."
    if growth.kind == "bounded":
        return f"{start}, a(n) is periodic."
    degree = max(asymptotic.power for asymptotic in growth.asymptotics)
    return f"{start}, a(n) is a polynomial in n of degree {degree} whose coefficients repeat periodically."


def family_arguments(family: Family) -> str:
    """The arguments that give this family to `tilebook derive` in a shell."""
    options = [f"--{option} {value}" for option, value in family.chosen.items()]
    board = f"--shape '{family.shape}'" if family.shape else f"--height {family.height}"
    depth = [f"--depth {family.depth}"] if family.depth else []
    by = [f"--by '{picture}'" for picture in family.by]
    return " ".join([*(f"--tile '{picture}'" for picture in family.pictures), board, *depth, *options, *by])
