import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import joblib
import numpy as np
import pytest
from distributed import Client, LocalCluster

from local import LOOPBACK
from torsion_charts.cli import cluster as joining
from torsion_charts.tables import grids
from torsion_solver import grid, sweep

SECTION = ["--section", "300x500", "--fc", 30, "--fy", 400, "--al", 2000, "--at", 78.5, "--s", 100]


@pytest.mark.parametrize("command", [["table"], ["interaction", *SECTION, "--rays", 14, "--format", "csv"]])
def test_same_results(run, cluster, monkeypatch, command):
    monkeypatch.setattr(grids, "_SERIAL_ROWS", 0)
    before = cluster.scheduler.n_tasks
    remote = run(*command, "--scheduler", cluster.scheduler_address)
    assert cluster.scheduler.n_tasks > before
    assert (remote.status, remote.out) == (0, run(*command, "--jobs", 1).out)


def test_a_sweep_follows_the_callers_backend(cluster, monkeypatch):
    monkeypatch.setattr(grid, "SERIAL_POINTS", 0)
    monkeypatch.setattr(grid, "TASK_POINTS", 500)
    axes, before = (np.linspace(0, 3, 40), np.linspace(0, 3, 40), [0.4], [1.5]), cluster.scheduler.n_tasks
    with Client(cluster), joblib.parallel_config(backend="dask"):
        remote = sweep(*axes)
    assert cluster.scheduler.n_tasks > before
    np.testing.assert_array_equal(remote.phi_s, sweep(*axes, jobs=1).phi_s)


def test_no_scheduler(run, monkeypatch, tmp_path):
    monkeypatch.setattr(joining, "CONNECT_SECONDS", 1)
    with socket.socket() as unused:  # bound, so that it is ours, but not listening
        unused.bind(("127.0.0.1", 0))
        result = run("build", "--scheduler", f"tcp://127.0.0.1:{unused.getsockname()[1]}")
    assert (result.status, result.err.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])
    assert "no Dask scheduler answers" in result.err


def test_drawing_on_a_worker_with_several_threads(run, few_charts):
    commands = {
        "output/chart-book.pdf": ["build", "--dpi", 50, "--phi-l", "1,2", "--phi-t", "1,2"],
        "aids/aids.pdf": ["aids", "--section", "300x500,300x600,400x600", *SECTION[2:6], "--dpi", 50],
        "r.pdf": ["check", *SECTION, "--model", "all", "--report", "r.pdf"],
    }
    with LocalCluster(n_workers=1, threads_per_worker=4, **LOOPBACK) as threaded:
        for name, command in commands.items():
            assert run(*command, "--scheduler", threaded.scheduler_address).status == 0
            remote = Path(name).read_bytes()
            run(*command, "--jobs", 1)
            assert remote == Path(name).read_bytes()


def test_losing_every_worker_ends_the_run(run, monkeypatch, tmp_path):
    monkeypatch.setattr(joining, "PATIENCE_SECONDS", 1)
    with LocalCluster(n_workers=0, **LOOPBACK) as doomed:
        alone = ["--no-nanny", "--no-dashboard", "--host", "127.0.0.1", "--nthreads", "2"]
        worker = subprocess.Popen(
            [sys.executable, "-m", "distributed.cli.dask_worker", doomed.scheduler_address, *alone],
            stderr=subprocess.DEVNULL,
        )

        def kill_when_busy():
            while doomed.scheduler.n_tasks < 2:
                time.sleep(0.05)
            worker.kill()

        monkeypatch.setattr(joining, "CONNECT_SECONDS", 30)
        threading.Thread(target=kill_when_busy, daemon=True).start()
        grid = ["--phi-l", "0:3:0.004", "--phi-t", "0:3:0.004"]
        result = run("table", *grid, "--out", "t.csv", "--scheduler", doomed.scheduler_address)
    assert (result.status, "lost all its workers" in result.err, list(tmp_path.iterdir())) == (3, True, [])
