"""The options that several commands share, and the headings under which `--help` lists them."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import wraps
from pathlib import Path
from typing import Any

import click

from tilebook.family import OPTIONS
from tilebook.family.definition import EXTRAS, KINDS_OF
from tilebook.family.parsing import READING, parse_family
from tilebook.limits import DEFAULT_LIMITS, Limits
from tilebook.numbers import parse_number
from tilebook.system.resources import DEFAULT_DATABASE, DEFAULT_OUT

Command = Callable[..., Any]

PATH = click.Path(path_type=Path)
MORE_OF_A_FAMILY = (*OPTIONS, *EXTRAS, *READING)
"""The names of the options that say which family is meant, besides its tiles and its height."""

database_option = click.option(
    "--db", type=PATH, default=DEFAULT_DATABASE, show_default=True, metavar="FILE", help="The database."
)
out_option = click.option(
    "--out", type=PATH, default=DEFAULT_OUT, show_default=True, metavar="DIR", help="The output folder."
)
jobs_option = click.option("--jobs", "-j", type=int, metavar="N", help="Cores to use.  [default: all]")


class HeadedCommand(click.Command):
    """A command whose `--help` leads with what most people need, and has the rest under other headings."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = [one for one in self.get_params(ctx) if isinstance(one, click.Option)]
        more = [one for one in options if one.name in MORE_OF_A_FAMILY]
        limits = [one for one in options if one.opts[0].startswith("--max-")]
        leading = [one for one in options if one not in more + limits]
        sections = {"Options": leading, "More about the tiles and the board": more, "Limits": limits}
        for heading, some in sections.items():
            if some:
                with formatter.section(heading):
                    write_options(some, ctx, formatter)


def write_options(options: Sequence[click.Parameter], ctx: click.Context, out: click.HelpFormatter) -> None:
    """Write each option's flags beside its help."""
    out.write_dl([record for option in options if (record := option.get_help_record(ctx))])


def family_options(command: Command) -> Command:
    """Add the options that say which family is meant. The command gets them as one argument, `family`."""

    @wraps(command)
    def with_family(tile: tuple[str, ...], height: str | None, **given: Any) -> Any:
        options = {option: given.pop(option) for option in MORE_OF_A_FAMILY}
        return command(family=parse_family(tile, height, **options), **given)

    options = [
        click.option(
            "--tile",
            multiple=True,
            required=True,
            metavar="PICTURE",
            help="A picture such as '#./##', a size such as 1x3 or 1x1x2, or a name such as domino or "
            "tetrominoes. '-' is a gap, as in '#-#', and a side may be a range, as in 1x3.. or 1x1..4. "
            "Add *3 for three colours, and =4, =0..2 or =1.. for how many are used. "
            "Repeat it for more tiles. @FILE reads several from a file, parted by blank lines.",
        ),
        click.option(
            "--each",
            metavar="QUANTITY",
            help="How many are used of each tile that does not say: 1 for a puzzle, or a range such as 0..1.",
        ),
        click.option("--height", metavar="M", help="The board's height."),
        click.option(
            "--shape",
            metavar="PICTURE",
            help="In place of the height, a drawn board such as '.(#)/#(#)/#(#)', whose columns in "
            "parentheses are repeated n times. With none it is one region. @FILE reads it from a file.",
        ),
        click.option(
            "--cell", metavar="MARK", help="In the shape, this mark is a cell, and every other mark is not."
        ),
        click.option("--depth", metavar="D", help="Make the board a box of so many layers."),
        *(
            click.option(
                f"--{name}",
                default=values[0],
                metavar="|".join(values),
                help="; ".join(f"{kind.name}: {kind.meaning}" for kind in KINDS_OF[name].values()) + ".",
                show_default=True,
            )
            for name, values in OPTIONS.items()
        ),
        click.option(
            "--by",
            multiple=True,
            metavar="TILE|all",
            help="Split each count by k, the number of these tiles. Repeat it to count several together.",
        ),
    ]
    return with_options(*options)(with_family)


def limit_option(name: str, default: int, meaning: str) -> Callable[[Command], Command]:
    """The flag for one limit, whose value may be typed as any number is, such as 10^6."""
    return click.option(
        f"--{name.replace('_', '-')}",
        default=f"{default:,}",
        callback=lambda _, __, text: parse_number(text, "limit"),
        show_default=True,
        metavar="N",
        help=meaning,
    )


def limit_options(command: Command) -> Command:
    """Add a `--max-` flag for each field of `Limits`. The command gets them as one argument, `limits`."""

    @wraps(command)
    def with_limits(**given: Any) -> Any:
        limits = Limits(**{limit.name: given.pop(limit.name) for limit in fields(Limits)})
        return command(limits=limits, **given)

    options = [
        limit_option(limit.name, getattr(DEFAULT_LIMITS, limit.name), limit.metadata["meaning"])
        for limit in fields(Limits)
    ]
    return with_options(*options)(with_limits)


def with_options(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    """One decorator that adds all these options to a command, in this order."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate
