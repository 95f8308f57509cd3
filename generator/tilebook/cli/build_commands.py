"""The commands that write the database and the site."""

import shlex
from pathlib import Path
from typing import Any

import click

from tilebook import api
from tilebook.cli.flags import PATH, HeadedCommand, jobs_option, limit_options, out_option, with_options
from tilebook.system.resources import DEFAULT_OUT

_catalogue_options = with_options(
    click.option("--catalog", type=PATH, help="Your own catalogue: a TOML file, or a folder of them."),
    click.option("--only", multiple=True, metavar="COLLECTION", help="Only this collection. Repeatable."),
    click.option("--deep", is_flag=True, help="Add the slow collections."),
    click.option("--scheduler", metavar="ADDRESS", help="Compute the entries on this Dask cluster."),
)
_address_options = with_options(
    click.option("--site-url", metavar="URL", help="The site's permanent address, for citations."),
    click.option("--repository-url", metavar="URL", help="Where the code is, for the about page."),
    click.option(
        "--report-url", metavar="URL", help="Where to report an error: a page or an e-mail address."
    ),
)


@click.command(cls=HeadedCommand)
@out_option
@_catalogue_options
@jobs_option
@_address_options
@limit_options
def build(out: Path, **options: Any) -> None:
    """Write the database, then the site.

    Entries that an earlier run finished are not computed again.

    \b
    Examples:
      tilebook build
      tilebook build --only classic
      tilebook build --catalog my.toml --out mine
    """
    database, html = api.build(out, **options)
    click.echo(f"Database: {database}")
    _say_where(html)


@click.command(cls=HeadedCommand)
@out_option
@_catalogue_options
@jobs_option
@limit_options
def generate(out: Path, **options: Any) -> None:
    """Write the database: the first half of a build.

    \b
    Examples:
      tilebook generate --deep
      tilebook generate --scheduler tcp://127.0.0.1:8786
    """
    click.echo(f"Database: {api.generate(out, **options)}")


@click.command(cls=HeadedCommand)
@out_option
@click.option("--db", type=PATH, metavar="FILE", help="The database.  [default: the one in DIR]")
@_address_options
@jobs_option
def site(out: Path, **options: Any) -> None:
    """Write the site from a database: the second half.

    \b
    Examples:
      tilebook site
      tilebook site --site-url https://example.org/tilebook/
    """
    _say_where(api.site(out, **options))


@click.command(cls=HeadedCommand)
@out_option
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one."
)
def serve(out: Path, port: int) -> None:
    """Preview the built site on 127.0.0.1.

    \b
    Examples:
      tilebook serve
      tilebook serve --out mine --port 8080
    """
    from tilebook.building.serving import HOST, preview_server

    with preview_server(out / "html", port) as server:
        click.echo(f"Serving {out / 'html'} at http://{HOST}:{server.server_port}/ until Ctrl-C.")
        server.serve_forever()


@click.command(cls=HeadedCommand)
@out_option
@jobs_option
def register(out: Path, jobs: int | None) -> None:
    """Give ids to the public catalogue's new families.

    For contributors: it appends to data/register.txt.

    \b
    Example:
      tilebook register
    """
    ids = api.register(out, jobs=jobs)
    last = f" to {ids[-1]}" if len(ids) > 1 else ""
    click.echo(f"New ids: {ids[0]}{last}" if ids else "Every family has an id.")


def _say_where(html: Path) -> None:
    """Print where the site is, and the command that serves it."""
    out = "" if html.parent == DEFAULT_OUT else f" --out {shlex.quote(str(html.parent))}"
    click.echo(f"Site:     {html}\nView it with: tilebook serve{out}")


COMMANDS = [build, generate, site, serve, register]
