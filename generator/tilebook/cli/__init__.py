"""The `tilebook` command: a thin layer over the API, and the one place where failures become messages.

- `flags.py`: the options that commands share, and the headings under which `--help` lists them.
- `family_commands.py`: `derive`, `terms`, `count`, `draw` and `matrix`, which need no database.
- `database_commands.py`: `lookup`, `show`, `verify` and `sql`, which read one.
- `build_commands.py`: `build`, `generate`, `site`, `serve` and `register`.
- `reference.py`: writes docs/cli.md.

A command's docstring is its `--help`, and so a part of that page.
"""

import gc
import io
import logging
import os
import sys
from contextlib import suppress
from typing import NoReturn

import click

from tilebook.cli import build_commands, database_commands, family_commands
from tilebook.errors import TilebookError
from tilebook.version import __version__

_INTERRUPTED, _PIPE_CLOSED = 130, 141
"""The exit statuses that a shell gives for Ctrl-C and for a closed pipe."""


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    commands=[*build_commands.COMMANDS, *family_commands.COMMANDS, *database_commands.COMMANDS],
)
@click.version_option(__version__, prog_name="tilebook")
def tilebook() -> None:
    """Count the ways in which tiles cover an m x n board, and prove the formulas.

    \b
    Examples:
      tilebook ask "domino tilings of a 4 x 6 board"
      tilebook derive --tile domino --height 4
      tilebook build --only classic && tilebook serve
      tilebook lookup 1, 5, 11, 36, 95
    """


def main() -> NoReturn:
    """Run the command line, and exit with its status. A failure becomes a message on standard error."""
    _set_up_streams()
    # Most of a short command's time goes to imports, whose objects the collector would scan again and again.
    gc.set_threshold(200_000)
    # NumPy would start a thread for each core, for linear algebra that we never use.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        # On Windows, Click would take the * of a tile or a query for a wildcard.
        code = tilebook.main(prog_name="tilebook", standalone_mode=False, windows_expand_args=False)
        sys.stdout.flush()
    except click.ClickException as error:
        error.show()
        code = error.exit_code
    except TilebookError as error:
        code = _report(f"Error: {error}", error.exit_code)
    except (KeyboardInterrupt, click.Abort):
        _leave_at_once(_report("Interrupted.", _INTERRUPTED))
    except BrokenPipeError:
        _leave_at_once(_PIPE_CLOSED)
    except OSError as error:
        file = f": {error.filename}" if error.filename else ""
        _leave_at_once(_report(f"Error: {error.strerror or error}{file}.", 1))
    except MemoryError:
        code = _report("Error: There is not enough memory. Try a smaller board, or fewer --jobs.", 1)
    gc.freeze()
    sys.exit(code or 0)


def _set_up_streams() -> None:
    """Send the log to standard error, and let text that the terminal's encoding lacks show as an escape."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", newline="\n")
    log = logging.getLogger("tilebook")
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    log.propagate = False


def _report(message: str, code: int) -> int:
    """Print the message on standard error if that still works, and give the exit status back."""
    with suppress(OSError):
        click.echo(message, err=True)
    return code


def _leave_at_once(code: int) -> NoReturn:
    """Exit without clean-up, which would wait for the kernel's threads and flush again to a failed output."""
    with suppress(OSError):
        sys.stdout.flush()
    os._exit(code)
