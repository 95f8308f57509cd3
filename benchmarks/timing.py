"""Whole processes, timed."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from threading import Event, Thread
from typing import NamedTuple

import psutil

TILEBOOK = [sys.executable, "-m", "tilebook"]
_SECONDS_BETWEEN_SAMPLES = 0.1


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def timed(
    command: Sequence[object],
    *,
    repeats: int = 1,
    cores: int | None = None,
    environment: Mapping[str, str] | None = None,
    stdin: str = "",
) -> Timing:
    """The run with the median time. Memory is the peak of the process and its workers together."""

    def pin() -> None:
        if cores:
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    runs = sorted(_run(list(map(str, command)), pin, environment or {}, stdin) for _ in range(repeats))
    return runs[repeats // 2]


def _run(command: list[str], pin: Callable[[], None], environment: Mapping[str, str], stdin: str) -> Timing:
    ended, samples = Event(), [0]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as given:
        given.write(stdin)
        given.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdin=given, stdout=output, env=os.environ | dict(environment), preexec_fn=pin
        )

        def sample() -> None:
            while not ended.wait(_SECONDS_BETWEEN_SAMPLES):
                samples.append(_memory(process.pid))

        Thread(target=sample, daemon=True).start()
        process.wait()
        seconds = time.perf_counter() - start
        ended.set()
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command[:6])
        output.seek(0)
        return Timing(seconds, max(samples) / 1e6, output.read())


def _memory(pid: int) -> int:
    try:
        process = psutil.Process(pid)
        return sum(member.memory_info().rss for member in [process, *process.children(recursive=True)])
    except psutil.Error:
        return 0
