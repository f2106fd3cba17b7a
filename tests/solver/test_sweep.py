import subprocess
import sys
import textwrap
from dataclasses import replace

import joblib
import numpy as np
import pytest
from pytest import approx

from torsion_solver import InputError, Materials, grid, memory, solve_normalised, sweep

AXES = np.linspace(0, 3, 41), np.linspace(0, 2, 23), np.array([0.3, 0.5, 0.8]), np.array([1, 2.5])
FIELDS = "phi_s", "alpha_deg", "thickness_ratio", "mode"


@pytest.fixture
def small_tasks(monkeypatch):
    monkeypatch.setattr(grid, "SERIAL_POINTS", 0)
    monkeypatch.setattr(grid, "TASK_POINTS", 1000)


def assert_same(first, second):
    for name in FIELDS:
        np.testing.assert_array_equal(getattr(first, name), getattr(second, name))


@pytest.mark.parametrize("chunk", [5, 100, 16384])
def test_each_cell_is_its_own_point(monkeypatch, chunk):
    monkeypatch.setattr(grid, "CHUNK_POINTS", chunk)
    materials = Materials(softening="belarbi-hsu")
    result, expected = sweep(*AXES, materials=materials), solve_normalised(*np.ix_(*AXES), materials)
    assert result.phi_s.shape == (41, 23, 3, 2)
    for name in FIELDS:
        np.testing.assert_allclose(getattr(result, name), getattr(expected, name), rtol=1e-9)


def test_reference_value():
    assert sweep([0.6], [0.5], [0.4], [1.5]).phi_s.item() == approx(0.615019, abs=5e-7)


def test_workers_do_not_change_the_result(small_tasks):
    assert_same(sweep(*AXES, jobs=1), sweep(*AXES, jobs=2))


@pytest.mark.parametrize("backend", ["threading", "multiprocessing"])
def test_the_callers_backend_is_used(small_tasks, monkeypatch, backend):
    used, run = [], joblib.Parallel.__call__

    def spy(pool, tasks):
        used.append((type(pool._backend).__name__.lower(), pool.n_jobs))
        return run(pool, tasks)

    monkeypatch.setattr(joblib.Parallel, "__call__", spy)
    with joblib.parallel_config(backend=backend, n_jobs=3):
        assert_same(sweep(*AXES), sweep(*AXES, jobs=1))
    assert used == [(backend + "backend", 3)]


def test_small_jobs_start_no_pool(monkeypatch):
    monkeypatch.delattr(joblib, "Parallel")
    assert sweep(*AXES, jobs=2).mode.max() == 4


def test_progress_sees_every_task(small_tasks):
    seen = []

    def progress(results, total):
        for result in results:
            seen.append(total)
            yield result

    sweep(*AXES, jobs=1, progress=progress)
    assert len(seen) == seen[0] > 1


def test_an_empty_axis_gives_an_empty_result():
    assert sweep([], [1, 2], [0.4], [1]).phi_s.shape == (0, 2, 1, 1)


def test_bad_requests():
    with pytest.raises(InputError, match="phi_t must be a 1-D axis"):
        sweep([1], [[1]], [0.4], [1])
    with pytest.raises(InputError, match="jobs"):
        sweep(*AXES, jobs=0)


def in_a_new_process(code):
    start = "import numpy as np, os; from torsion_solver import sweep, grid; grid.SERIAL_POINTS = 0; "
    start += (
        "axes = np.linspace(0.1, 3, 800), np.linspace(0.1, 3, 800), [0.5], [2]; expected = sweep(*axes, jobs=1).phi_s\n"
    )
    subprocess.run([sys.executable, "-c", start + textwrap.dedent(code)], check=True, timeout=100)


def test_inside_the_callers_own_generator():
    in_a_new_process("""
        from joblib import Parallel, delayed
        import time
        for k, _ in enumerate(Parallel(2, return_as="generator")(delayed(time.sleep)(0.05) for _ in range(40))):
            if k < 2:
                assert (sweep(*axes, jobs=2 + k).phi_s == expected).all()
        assert k == 39
    """)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shares the results")
def test_a_limit_on_file_size_does_not_stop_a_sweep():
    in_a_new_process("""
        import resource
        resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6))
        assert (sweep(*axes, jobs=2).phi_s == expected).all()
    """)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shares the results")
def test_workers_that_cannot_open_the_results_send_them_back(small_tasks, monkeypatch):
    run = grid.run_tasks

    def unreachable(function, tasks, *rest):
        return run(function, [(*task[:2], replace(task[2], owner=0), task[3]) for task in tasks], *rest)

    expected = sweep(*AXES, jobs=1)
    monkeypatch.setattr(grid, "run_tasks", unreachable)
    assert_same(sweep(*AXES, jobs=2), expected)


@pytest.mark.parametrize(
    ("membership", "folder", "names"),
    [
        ("0::/job/step", "job", ("memory.max", "memory.current", "inactive_file")),
        ("4:memory:/docker/1f", "memory", ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file")),
    ],
)
def test_the_containers_limit_counts(tmp_path, monkeypatch, membership, folder, names):
    (tmp_path / folder).mkdir()
    for name, text in (names[0], 10**9), (names[1], 9 * 10**8), ("memory.stat", f"anon 1\n{names[2]} {10**8}"):
        (tmp_path / folder / name).write_text(f"{text}\n")
    (tmp_path / "cgroup").write_text(membership)
    monkeypatch.setattr(memory, "CONTROL_GROUPS", tmp_path)
    monkeypatch.setattr(memory, "MEMBERSHIP", tmp_path / "cgroup")
    with pytest.raises(InputError, match=r"needs 0.4 GB, and 0.2 GB is free"):
        sweep(np.ones(4000), np.ones(4000), [0.5], [2])
