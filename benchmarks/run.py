"""Run Tilebook and its peers side by side, check that the answers agree, and print the ratios.

    python benchmarks/run.py [NAME]...

docs/performance.md has the figures and the method.
"""

import json
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import asking
import click
from peers.dictionary import PRIME
from timing import TILEBOOK, Timing, in_turns, said, timed

from tilebook import generate, parse_family
from tilebook.database import Database
from tilebook.publishing.pages.entries.entry_page import is_checkable

PEERS = Path(__file__).parent / "peers"
ROOT = Path(__file__).parents[1]
RELEASE_1 = "3d24e5c"
CHECKER = ROOT / "site" / "assets" / "check_entry.py"
DEEP_BUILD = ROOT / "build" / "benchmarks" / "deep"
ANY_DATABASE = ROOT / "tests" / "fixtures" / "format-1.sqlite"
REPEATS = 5


def ours(arguments: str, repeats: int = REPEATS) -> Timing:
    return timed([*TILEBOOK, *arguments.split()], repeats=repeats)


def compare(work: str, mine: Timing, peer: str, theirs: Timing, agree: bool) -> None:
    if not agree:
        raise click.ClickException(f"{work}: {peer} gives another answer.")
    click.echo(f"{work}: {mine}; {peer}: {theirs}; ratio {theirs.seconds / mine.seconds:.3g}")


def recurrences() -> None:
    for tiles, height in [("domino", 16), ("tetrominoes", 6), ("monomino,domino", 11)]:
        derive = f"derive --tile {tiles} --height {height} --json"
        entry = json.loads(ours(derive, repeats=1).output)
        shapes = json.dumps([shape.cells for shape in parse_family(tiles, height).poses])
        peer = [sys.executable, PEERS / "dictionary.py", height, 2 * entry["order"], shapes]
        mine, theirs = in_turns(partial(ours, derive), partial(timed, peer))
        agree = json.loads(theirs.output) == [int(c) % PRIME for c in entry["denominator"]]
        compare(f"Recurrence, {tiles} at height {height}", mine, "dictionary", theirs, agree)


def one_board() -> None:
    if not shutil.which("gp"):
        click.echo("PARI/GP: skipped, since gp is not installed")
        return
    for m, n in [(16, 100), (300, 300)]:
        count = partial(ours, f"count --tile domino --height {m} --length {n}")
        command = ["gp", "-q", "-f", "-s", "256M", PEERS / "resultant.gp"]
        mine, theirs = in_turns(count, partial(timed, command, stdin=f"print(dominoes({m}, {n}))\n"))
        compare(f"Dominoes on {m} x {n}", mine, "PARI/GP", theirs, theirs.output == mine.output)


def diagrams() -> None:
    mine = ours("count --tile domino --height 16 --length 100 --engine")
    timed([sys.executable, PEERS / "diagrams.py", "xcover", 2, 2])  # It has a JIT cache too.
    for name in ("graphillion", "xcover"):
        theirs = timed([sys.executable, PEERS / "diagrams.py", name, 16, 100], patience=300)
        compare(
            "Dominoes on 16 x 100, by the engine", mine, name, theirs, theirs.output in (None, mine.output)
        )


def cold_start() -> None:
    with tempfile.TemporaryDirectory() as empty:
        command = [*TILEBOOK, "derive", "--tile", "domino", "--height", 16, "--json"]
        cold = timed(command, environment={"NUMBA_CACHE_DIR": empty})
    click.echo(f"Dominoes at height 16, empty JIT cache: {cold}")


def proofs() -> None:
    """Release 1 is taken from git, and runs with the same packages."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE_1], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)

        def released(arguments: str) -> Timing:
            return timed([*TILEBOOK, *arguments.split()], environment={"PYTHONPATH": f"{folder}/generator"})

        released("derive --tile monomino,domino --height 10")  # Fills its JIT cache.
        ratios = []
        for tiles, height in [
            ("monomino,domino", 12),
            ("trominoes", 9),
            ("monomino,trominoes", 8),
            ("domino", 20),
        ]:
            derive = f"derive --tile {tiles} --height {height} --json"
            mine, theirs = in_turns(partial(ours, derive, 1), partial(released, derive))
            answers = [json.loads(timing.output) | {"proof": None} for timing in (mine, theirs)]
            compare(f"Proof, {tiles} at height {height}", mine, "release 1", theirs, answers[0] == answers[1])
            ratios.append(theirs.seconds / mine.seconds)
        click.echo(f"The geometric mean of the first three ratios: {geometric_mean(ratios[:3]):.3g}")


def reach() -> None:
    derive = "derive --tile domino --json --height 22"
    engine, theorem = (
        ours(f"{derive} --engine --max-states 20,000,000", 1),
        ours(f"{derive} --max-states 1", 1),
    )
    same = json.loads(engine.output)["denominator"] == json.loads(theorem.output)["denominator"]
    compare("Dominoes at height 22, by the product formula", theorem, "by the engine", engine, same)
    for family in (
        "domino --height 28 --max-order 20,000 --max-digits 200,000,000",
        "domino --height 24 --rule tatami",
        "monomino,trominoes --height 9",
    ):
        mine = ours(f"derive --tile {family}", repeats=1)
        order = re.search(r"order ([0-9]+)|a\(n-([0-9]+)\) for", mine.output)
        click.echo(f"{family}: order {order[1] or order[2]}: {mine}")


def large_boards() -> None:
    wall = "1x1..4 --orientation fixed"
    for family, side in [
        *((tiles, 300) for tiles in ("domino", "domino --rule tatami", "1x300", wall)),
        *((tiles, side) for side in (300, 1000) for tiles in [f"{wall} --counting indivisible"]),
        ("domino", 1000),
    ]:
        mine = ours(f"count --tile {family} --height {side} --length {side} --mod 1e9+7")
        click.echo(f"{family} on {side} x {side}, with a modulus: {mine}")
    click.echo(
        f"domino on 1000 x 1000, exactly: {ours('count --tile domino --height 1000 --length 1000', 1)}"
    )


def checker() -> None:
    """Every default entry of up to 200 states, as it is and with one coefficient changed."""
    program, accepted, beyond, slowest = runpy.run_path(str(CHECKER)), 0, 0, 0.0
    with tempfile.TemporaryDirectory() as folder, Database(generate(folder)) as database:
        file = Path(folder, "entry.json")

        def status(data: dict) -> int:
            file.write_text(json.dumps(data))
            return program["main"]([str(file)])[0]

        for entry in map(database.entry, database.ids()):
            if sum(certificate.states for certificate in entry.proof.certificates) <= 200:
                data, start = entry.to_json(), time.perf_counter()
                found, slowest = status(data), max(slowest, time.perf_counter() - start)
                altered = data | {"numerator": [*data["numerator"], "1"]}
                if (found, status(altered)) != ((0, 1) if is_checkable(entry) else (2, 2)):
                    raise click.ClickException(f"The checker and {entry.id} disagree.")
                accepted, beyond = accepted + (found == 0), beyond + (found == 2)
    click.echo(f"Accepted, and rejected when altered: {accepted:,}, the slowest in {slowest:.1f} s")
    click.echo(f"Outside its range: {beyond:,}")


def boards() -> None:
    flat = ours("derive --tile domino --height 10 --json")
    for family in (
        "domino --height 10 --board ring",
        "domino --height 10 --board torus",
        "1x1x2 --height 4 --depth 4",
    ):
        mine = ours(f"derive --tile {family} --json", repeats=1)
        order = json.loads(mine.output)["order"]
        click.echo(
            f"{family}: order {order:,}: {mine}; ratio to a rectangle {mine.seconds / flat.seconds:.3g}"
        )
    region, rectangle = (
        ours(f"count --tile domino {board} --engine", 3)
        for board in ("--shape 20x20", "--height 20 --length 20")
    )
    compare(
        "Dominoes on 20 x 20 as a region",
        region,
        "as a rectangle",
        rectangle,
        region.output == rectangle.output,
    )
    click.echo(f"Drawing one of them: {ours('draw --tile domino --shape 20x20 --seed 1', repeats=1)}")


def packing() -> None:
    family = parse_family("pentominoes=1", 6)
    shapes = json.dumps([[shape.cells for shape in family.poses_of(tile)] for tile in family.tiles])
    peer = [sys.executable, PEERS / "pentominoes.py"]
    timed([*peer, 3, 20, shapes])  # It has a JIT cache too.
    ours("count --tile pentominoes=1 --height 3 --length 20", repeats=1)
    count = partial(ours, "count --tile pentominoes=1 --height 6 --length 10", 1)
    mine, theirs = in_turns(count, partial(timed, [*peer, 6, 10, shapes]))
    compare("The pentominoes on 6 x 10", mine, "xcover", theirs, mine.output == theirs.output)
    one_core = timed([*TILEBOOK, "count", "--tile", "pentominoes=1", "--height", 6, "--length", 10], cores=1)
    compare("The same on one core", one_core, "xcover", theirs, one_core.output == theirs.output)
    for name, rows in {
        "without its middle": ["#" * 8] * 3 + ["###..###"] * 2 + ["#" * 8] * 3,
        "without its corners": [".######.", *["#" * 8] * 6, ".######."],
    }.items():
        region = ours(f"count --tile pentominoes=1 --shape {'/'.join(rows)}", repeats=1)
        click.echo(f"The chessboard {name}: {region}; ratio to 6 x 10 {region.seconds / mine.seconds:.3g}")


def by_number() -> None:
    for height in (5, 6, 7):
        plain, split = (
            ours(f"derive --tile monomino,domino --height {height} --json {by}", 3)
            for by in ("", "--by domino")
        )
        first, second = json.loads(plain.output), json.loads(split.output)
        sums = [str(sum(map(int, row))) for row in second["by_number"]["rows"]]
        work = f"Monominoes and dominoes by number at height {height}"
        compare(work, split, "without --by", plain, sums == first["terms"][: len(sums)])


def ten_times_the_terms() -> None:
    for height, last in [(4, 3000), (12, 1000)]:
        few, many = (
            ours(f"terms --tile domino --height {height} --to {n}", repeats=3) for n in (last, 10 * last)
        )
        ratios = (
            many.seconds / few.seconds,
            many.megabytes / few.megabytes,
            len(many.output) / len(few.output),
        )
        click.echo(
            f"Dominoes at height {height}, to {last:,}: {few}; to {10 * last:,}: {many}; "
            "time x {:.1f}, memory x {:.1f}, digits x {:.0f}".format(*ratios)
        )


def refusals() -> None:
    for work in (
        "derive --tile pentominoes --height 40",
        "derive --tile octominoes --height 8",
        "derive --tile 100x100 --height 4",
        "count --tile domino --height 4 --length 10^18",
        "count --tile domino*536870911 --tile monomino*536870911 --height 17 --length 17 --mod 1000",
        "derive --tile 1x1x2 --height 6 --depth 6",
        "derive --tile domino --height 18 --board ring",
        "count --tile domino --shape 24x24 --engine",
        "derive --tile monomino,domino --height 10 --by domino",
        "derive --tile rectangles --height 16",
        "count --tile hexominoes=1 --height 14 --length 15",
    ):
        click.echo(f"Refused, {work}: {timed([*TILEBOOK, *work.split()], exit_status=2)}")
    for work in ("heptominoes --height 7", "1x1x2 --height 4 --depth 5", "monomino,domino --height 16"):
        command = [*TILEBOOK, "derive", "--tile", *work.split()]
        click.echo(f"derive --tile {work}:")
        for seconds, line in said(command):
            click.echo(f"  after {seconds:.0f} s: {line}")
    lookup = timed([*TILEBOOK, "lookup", "-", "--db", ANY_DATABASE], stdin="1 " * 240_000, exit_status=2)
    click.echo(f"Refused, a lookup of 240,000 numbers: {lookup}")


def awkward_numbers() -> None:
    for work in (
        "derive --tile 1x2*1000000000 --tile 1x99 --height 1",
        "count --tile domino --height 4 --length 1000 --mod 2^216091-1 --engine",
    ):
        click.echo(f"{work}: {ours(work)}")


def ask_page() -> None:
    if not shutil.which("chromium"):
        click.echo("The ask page: skipped, since Chromium is not installed")
        return
    questions = [("domino", 12, "rectangle"), ("#,##", 9, "rectangle"), ("#,##,trominoes", 6, "rectangle")]
    questions += [
        ("#,##", 9, "ring"),
        ("#,##", 11, "rectangle"),
        ("#,##", 10, "ring"),
        ("domino", 14, "rectangle"),
    ]
    with asking.ask_page() as ask:
        for tiles, height, board in [*questions, ("domino", 40, "rectangle")]:
            seconds, status, signature = ask(parse_family(tiles, height, board=board))
            work = f"Ask page, {tiles} on the {board} of height {height}: {seconds:.2g} s"
            if signature is None:
                click.echo(f"{work}. {status}")
                continue
            command = ours(f"derive --tile {tiles} --height {height} --board {board} --json", repeats=1)
            if signature != ",".join(json.loads(command.output)["signature"]):
                raise click.ClickException(f"{work}: the command gives another answer.")
            click.echo(f"{work}; the command: {command}; ratio {seconds / command.seconds:.2g}")


def builds() -> None:
    with tempfile.TemporaryDirectory() as folder:

        def build(cores: int, cold: bool = True) -> Timing:
            out = Path(folder, str(cores))
            if cold:
                shutil.rmtree(out, ignore_errors=True)
            return timed([*TILEBOOK, "build", "--out", out], cores=cores)

        one, two = in_turns(partial(build, 1), partial(build, 2))
        again = build(2, cold=False)
        first, second = (Path(folder, name, "tilebook.sqlite") for name in "12")
        compare("Default build on 2 cores", two, "on 1 core", one, first.read_bytes() == second.read_bytes())
        site = sum(file.stat().st_size for file in Path(folder, "2", "html").rglob("*") if file.is_file())
        click.echo(f"Again, with nothing changed: {again}")
        click.echo(f"Database: {second.stat().st_size / 1e6:.0f} MB; site: {site / 1e6:.0f} MB")
        click.echo(f"verify: {ours(f'verify --db {second}', repeats=1)}")
        for reading in ("show T000004", "lookup 1,5,11,36,95", "sql SELECT(1)"):
            click.echo(f"{reading.split()[0]}: {ours(f'{reading} --db {second}')}")


def deep_build() -> None:
    shutil.rmtree(DEEP_BUILD, ignore_errors=True)
    build = timed([*TILEBOOK, "build", "--deep", "--out", DEEP_BUILD], patience=7200)
    click.echo(f"Deep build, kept in {DEEP_BUILD}: {build}\n{build.output or ''}")


BENCHMARKS: dict[str, Callable[[], None]] = {
    benchmark.__name__.replace("_", "-"): benchmark
    for benchmark in (
        recurrences,
        proofs,
        one_board,
        diagrams,
        large_boards,
        checker,
        cold_start,
        reach,
        boards,
        packing,
        by_number,
        ten_times_the_terms,
        refusals,
        awkward_numbers,
        ask_page,
        builds,
        deep_build,
    )
}


@click.command(help="Run the named benchmarks, or all of them.")
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
def main(names: tuple[str, ...]) -> None:
    ours("derive --tile domino --height 6", repeats=1)  # Fills the JIT cache.
    for name in names or BENCHMARKS:
        BENCHMARKS[name]()


if __name__ == "__main__":
    main()
