"""A real Dask scheduler and workers on 127.0.0.1, started as docs/performance.md says."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

import tilebook
from commands import TILEBOOK

BOARDS = [
    'heights = "2-6"',
    'height = 2\nboard = "moebius"\nrule = "tatami"',
    "height = 2\ndepth = 2",
    'shape = ".(#)/#(#)"',
]
CATALOGUE = "".join(
    f'[[sweep]]\nsubsets_of = ["monomino", "domino", "trominoes"]\n{board}\n' for board in BOARDS
)


@pytest.mark.slow
def test_a_build_survives_the_loss_of_a_worker(tmp_path):
    pytest.importorskip("distributed")
    (tmp_path / "mine.toml").write_text(CATALOGUE)
    expected = tilebook.generate(tmp_path / "alone", catalog=tmp_path / "mine.toml", jobs=1)
    tasks = len(list(tmp_path.glob("alone/.tilebook/cache/*")))

    with ExitStack() as processes:

        def start(*command):
            process = subprocess.Popen(command, cwd=tmp_path)
            processes.callback(process.wait)
            processes.callback(process.kill)
            return process

        def wait_for(condition):
            deadline = time.monotonic() + 180
            while not condition():
                assert time.monotonic() < deadline
                time.sleep(0.01)

        dask, local = [sys.executable, "-m", "dask"], ["--host", "127.0.0.1", "--no-dashboard"]
        local += ["--dashboard-address", "127.0.0.1:0"]
        file = tmp_path / "scheduler.json"
        start(*dask, "scheduler", *local, "--port", "0", "--scheduler-file", file)
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        worker = [*dask, "worker", address, *local, "--nthreads", "1", "--no-nanny"]
        lost = start(*worker)
        build = start(*TILEBOOK, "generate", "--catalog", "mine.toml", "--scheduler", address)
        wait_for(lambda: list(tmp_path.glob("build/.tilebook/cache/*")))
        lost.kill()
        lost.wait()
        assert len(list(tmp_path.glob("build/.tilebook/cache/*"))) < tasks
        start(*worker)
        assert build.wait(timeout=180) == 0

    assert (tmp_path / "build/tilebook.sqlite").read_bytes() == expected.read_bytes()


def test_a_scheduler_of_another_version_is_named(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    (tmp_path / "mine.toml").write_text('[[family]]\ntiles = "domino"\nheight = 2\n')
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "scheduler_port": 0}
    with distributed.LocalCluster(n_workers=0, processes=False, **local) as cluster:
        theirs = {"packages": {"distributed": "2025.1.0"}}
        monkeypatch.setitem(cluster.scheduler.handlers, "versions", lambda: theirs)
        with pytest.raises(tilebook.BadInput, match=r"has version 2025\.1\.0 of Dask"):
            tilebook.generate(tmp_path, catalog=tmp_path / "mine.toml", scheduler=cluster.scheduler_address)
