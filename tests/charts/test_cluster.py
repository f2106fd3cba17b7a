import socket

import joblib
import numpy as np
import pytest
from distributed import Client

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
