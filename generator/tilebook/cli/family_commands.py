"""The commands that answer for any family, with no database."""

import json
import sys
import textwrap
from pathlib import Path

import click

from tilebook import api
from tilebook.api.arguments import as_length
from tilebook.cli.flags import PATH, HeadedCommand, family_options, limit_options
from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.family.names.board_names import one_board_name
from tilebook.family.names.naming import family_name
from tilebook.limits import Limits
from tilebook.numbers import parse_number
from tilebook.system.replacing import replace_file
from tilebook.text.decimals import to_decimal

_LONGEST_NAME = 400
_LONGEST_NUMBER = 50
_FORMATS = {
    *("svg", "svgz", "png", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff", "pdf", "eps", "ps"),
    *("html", "htm", "tex", "tikz", "doc", "docx", "json", "csv"),
}
"""The suffixes that name a format of file. Any other may be that of a temporary file, and is allowed."""

_length_option = click.option(
    "--length",
    metavar="N",
    help="The board's length, such as 100 or 10^18. Leave it out for a shape that repeats nothing.",
)

_engine_option = click.option(
    "--engine", is_flag=True, help="Count with the automaton, even where a shortcut is faster."
)


@click.command(cls=HeadedCommand)
@click.argument("text", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print the reading and the answer as JSON.")
@limit_options
def ask(text: tuple[str, ...], as_json: bool, limits: Limits) -> None:
    """Answer a question in words.

    It shows how it read the text, and any words that it left over, before the answer.

    \b
    Examples:
      tilebook ask "How many ways can I tile a chessboard with dominoes?"
      tilebook ask "3 x n with L-trominoes and red or blue squares"
    """
    from tilebook.publishing.exports.formats import as_text
    from tilebook.search import question_text
    from tilebook.search.questions import read_question

    if not as_json:
        # The reading comes before the work, which may be long or refused.
        click.echo(question_text(read_question(" ".join(text))))
    reply = api.ask(" ".join(text), limits=limits)
    if as_json:
        click.echo(json.dumps(reply.to_json(), indent=1))
    elif reply.family:
        click.echo()
        sys.stdout.writelines(
            [as_text(reply.entry, sys.stdout.encoding)] if reply.entry else _lines(reply.count)
        )


@click.command(cls=HeadedCommand)
@family_options
@click.option("--json", "as_json", is_flag=True, help="Print everything, as JSON.")
@click.option("--html", type=PATH, metavar="FILE", help="Also write one self-contained page.")
@_engine_option
@limit_options
def derive(family: Family, as_json: bool, html: Path | None, engine: bool, limits: Limits) -> None:
    """Find and prove the formulas of any family.

    \b
    Examples:
      tilebook derive --tile domino --height 4 --rule tatami
      tilebook derive --tile '#./##' --tile monomino --height 3 --html mine.html
      tilebook derive --tile monomino --tile domino --height 1 --board ring
      tilebook derive --tile 1x1x2 --height 3 --depth 3
      tilebook derive --tile tetrominoes --height 4 --json
    """
    from tilebook.publishing.exports import formats

    _check_target(html, "html")
    entry = api.derive(family, limits=limits, engine=engine)
    if html:
        from tilebook.publishing.pages.entries.standalone import standalone_page

        replace_file(html, standalone_page(entry).encode())
        click.echo(f"Wrote {html}", err=True)
    pieces = formats.json_pieces(entry) if as_json else [formats.as_text(entry, sys.stdout.encoding)]
    sys.stdout.writelines(pieces)


@click.command(cls=HeadedCommand)
@family_options
@click.option("--to", required=True, metavar="N", help="The last length.")
@_engine_option
@limit_options
def terms(family: Family, to: str, engine: bool, limits: Limits) -> None:
    """Print the lines `n a(n)` for n = 0 to N, as in an OEIS b-file.

    With --by it prints lines "n k count", and leaves out the zeros.

    \b
    Examples:
      tilebook terms --tile 1x3 --height 6 --to 1000
      tilebook terms --tile monomino --tile domino --height 2 --by domino --to 10
    """
    last = parse_number(to)
    _say_how_read(family, f", for n = 0 to {_brief(last)}")
    if family.splits:
        for n, row in enumerate(api.terms(family, to=last, limits=limits)):
            sys.stdout.writelines(f"{n} {k} {to_decimal(value)}\n" for k, value in row.items())
        return
    from tilebook.routes.choosing import term_texts

    texts = term_texts(family, last, limits, engine)
    sys.stdout.writelines(f"{n} {term}\n" for n, term in enumerate(texts))


@click.command(cls=HeadedCommand)
@family_options
@_length_option
@click.option("--mod", metavar="P", help="Give the remainder modulo P, which need not be prime.")
@_engine_option
@limit_options
def count(family: Family, length: str | None, mod: str | None, engine: bool, limits: Limits) -> None:
    """Count the tilings of one board.

    With --by it prints lines "k count", and leaves out each k that has no tiling. Where a theorem or
    an exact reduction gives the count, it uses that and says so on standard error.

    \b
    Examples:
      tilebook count --tile domino --height 100 --length 100
      tilebook count --tile domino --tile monomino --height 6 --length 10^12 --mod 1e9+7
      tilebook count --tile domino --shape @floor.txt
      tilebook count --tile pentominoes=1 --height 6 --length 10 --counting incongruent
    """
    n, modulus = as_length(family, length), None if mod is None else parse_number(mod, "modulus")
    remainder = "" if modulus is None else f", modulo {_brief(modulus)}"
    _say_how_read(family, ("" if length is None else f", for n = {_brief(n)}") + remainder)
    sys.stdout.writelines(_lines(api.count(family, length=length, mod=modulus, limits=limits, engine=engine)))


@click.command(cls=HeadedCommand)
@family_options
@_length_option
@click.option("--seed", metavar="S", help="A whole number. The same one gives the same tiling again.")
@click.option("--svg", type=PATH, metavar="FILE", help="Write the picture there, and print none.")
@limit_options
def draw(family: Family, length: str | None, seed: str | None, svg: Path | None, limits: Limits) -> None:
    """Show a uniformly random tiling of one board.

    If there is none it says so, and writes no file.

    \b
    Examples:
      tilebook draw --tile domino --height 4 --length 9 --board moebius
      tilebook draw --tile 1x1x2 --height 3 --depth 3 --length 4 --svg tower.svg
      tilebook draw --tile L-tromino --shape '.###/####/####/####' --seed 1
    """
    from tilebook.publishing.drawing.characters import tiling_text
    from tilebook.publishing.drawing.figures import svg_file

    _check_target(svg, "svg")
    tiling = api.draw(family, length=length, seed=seed, limits=limits)
    if tiling is None:
        click.echo(f"There is no tiling of the {one_board_name(family.grid, as_length(family, length))}.")
    elif svg:
        replace_file(svg, svg_file(tiling).encode())
        click.echo(f"Wrote {svg}", err=True)
    else:
        click.echo("\n".join(tiling_text(tiling, sys.stdout.encoding)))


@click.command(cls=HeadedCommand)
@family_options
@click.option(
    "--format",
    "form",
    type=click.Choice(["json", "mtx"], case_sensitive=False),
    default="json",
    show_default=True,
    help="mtx is the Matrix Market format.",
)
@limit_options
def matrix(family: Family, form: str, limits: Limits) -> None:
    """Print the transfer matrix T, with a(n) = start T^n end.

    A family whose count is not one such product is refused.

    \b
    Examples:
      tilebook matrix --tile domino --height 2
      tilebook matrix --tile trominoes --height 4 --format mtx
    """
    from tilebook.publishing.exports.matrices import matrix_json, matrix_market

    write = matrix_json if form == "json" else matrix_market
    sys.stdout.writelines(write(api.matrix(family, limits=limits), family))


def _lines(count: int | dict[int, int]) -> list[str]:
    """A count as one line, or by number as a line "k count" for each k."""
    if isinstance(count, dict):
        return [f"{k} {to_decimal(ways)}\n" for k, ways in count.items()]
    return [f"{to_decimal(count)}\n"]


def _check_target(file: Path | None, form: str) -> None:
    """Refuse, before any long work, a file that cannot be written or whose suffix names another format."""
    if file and (suffix := file.suffix.lower()[1:]) in _FORMATS and not form.startswith(suffix):
        raise BadInput(
            f"Cannot write {file}: its suffix {file.suffix} names another format, and --{form} writes "
            f"{form.upper()}. Call it {file.with_suffix(f'.{form}')}."
        )
    if file and (file.is_dir() or not file.parent.is_dir()):
        cause = "it is a folder" if file.is_dir() else "its folder is missing"
        raise BadInput(f"Cannot write {file}: {cause}.")


def _say_how_read(family: Family, lengths: str) -> None:
    """Say on standard error which family and lengths were understood, but only to a terminal.

    A script may take any text on standard error for a failure.
    """
    if sys.stderr.isatty():
        name = textwrap.shorten(family_name(family), _LONGEST_NAME, placeholder=" ...")
        click.echo(f"{name}{lengths}:", err=True)


def _brief(number: int) -> str:
    """A number in decimal, with only its two ends if it is long."""
    digits = to_decimal(number)
    if len(digits) <= _LONGEST_NUMBER:
        return digits
    return f"{digits[:12]}...{digits[-12:]} ({len(digits):,} digits)"


COMMANDS = [ask, derive, terms, count, draw, matrix]
