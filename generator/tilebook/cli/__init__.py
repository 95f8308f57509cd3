"""The `tilebook` command: a thin layer over the API, and the one place where failures become messages."""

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


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    commands=[*build_commands.COMMANDS, *family_commands.COMMANDS, *database_commands.COMMANDS],
)
@click.version_option(__version__, prog_name="tilebook")
def tilebook() -> None:
    """Count the ways in which tiles cover an m x n board, and prove the formulas.

    \b
    Examples:
      tilebook derive --tile domino --height 4
      tilebook build --only classic && tilebook serve
      tilebook lookup 1, 5, 11, 36, 95
    """


def main() -> NoReturn:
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
        code = _report(str(error), error.exit_code)
    except (KeyboardInterrupt, click.Abort):
        _leave_at_once(_report("Interrupted.", _INTERRUPTED))
    except BrokenPipeError:
        _leave_at_once(_PIPE_CLOSED)
    except OSError as error:
        _leave_at_once(
            _report(f"{error.strerror or error}{f': {error.filename}' if error.filename else ''}.", 1)
        )
    except MemoryError:
        code = _report("There is not enough memory. Try a smaller board, or fewer --jobs.", 1)
    gc.freeze()
    sys.exit(code or 0)


def _set_up_streams() -> None:
    """Text that the terminal's encoding lacks is shown as an escape, and is no error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", newline="\n")
    log = logging.getLogger("tilebook")
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    log.propagate = False


def _report(message: str, code: int) -> int:
    with suppress(OSError):
        click.echo(message if code == _INTERRUPTED else f"Error: {message}", err=True)
    return code


def _leave_at_once(code: int) -> NoReturn:
    """A normal exit would wait for the kernel's threads, and flush again to an output that has failed."""
    with suppress(OSError):
        sys.stdout.flush()
    os._exit(code)
