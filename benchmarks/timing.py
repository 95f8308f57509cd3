"""Whole processes, timed."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from threading import Event, Thread
from typing import NamedTuple

import psutil

TILEBOOK = [sys.executable, "-m", "tilebook"]
_TURNS = 3
_SECONDS_BETWEEN_SAMPLES = 1
_MOST_MEGABYTES = 12_000


class Timing(NamedTuple):
    """`output` is None if the process was stopped for taking too much time or memory."""

    seconds: float
    megabytes: float
    output: str | None

    def __str__(self) -> str:
        return f"{'stopped at ' if self.output is None else ''}{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def timed(
    command: Sequence[object],
    *,
    repeats: int = 1,
    cores: int | None = None,
    patience: float = 3600,
    environment: Mapping[str, str] | None = None,
    stdin: str = "",
    exit_status: int = 0,
) -> Timing:
    """The run with the median time. Memory is the peak of the process and its workers together."""

    def pin() -> None:
        if cores:
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    options = {"env": os.environ | dict(environment or {}), "preexec_fn": pin}
    return _median(
        [_run(list(map(str, command)), stdin, patience, exit_status, options) for _ in range(repeats)]
    )


def in_turns(first: Callable[[], Timing], second: Callable[[], Timing]) -> tuple[Timing, Timing]:
    """The median of each. A shared machine's speed drifts, so neither has all its runs in a row."""
    firsts, seconds = zip(*[(first(), second()) for _ in range(_TURNS)], strict=True)
    return _median(firsts), _median(seconds)


def said(command: Sequence[str]) -> list[tuple[float, str]]:
    """Each line of standard error, with the seconds after which it came."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        return [(time.perf_counter() - start, line.strip()) for line in process.stderr]


def _median(runs: Sequence[Timing]) -> Timing:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def _run(command: list[str], stdin: str, patience: float, exit_status: int, options: dict) -> Timing:
    ended, stopped, samples = Event(), Event(), [0.0]
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=output, text=True, **options)

        def watch() -> None:
            while not ended.wait(_SECONDS_BETWEEN_SAMPLES):
                samples.append(_megabytes(process.pid))
                if samples[-1] > _MOST_MEGABYTES or time.perf_counter() - start > patience:
                    stopped.set()
                    os.kill(process.pid, 9)

        Thread(target=watch, daemon=True).start()
        with process.stdin:
            process.stdin.write(stdin)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        ended.set()
        if process.returncode != exit_status and not stopped.is_set():
            raise subprocess.CalledProcessError(process.returncode, command[:6])
        output.seek(0)
        megabytes = max(*samples, usage.ru_maxrss / 1e3)
        return Timing(seconds, megabytes, None if stopped.is_set() else output.read())


def _megabytes(pid: int) -> float:
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(member.memory_info().rss for member in [process, *process.children(recursive=True)]) / 1e6
    return 0
