"""Whatever goes wrong: one line, a non-zero status, and the previous output as it was."""

import errno
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from torsion_charts import building, jobs
from torsion_charts.files import staging, writing
from torsion_charts.schedule import grid, reader
from torsion_solver import InputError, sweep

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")
COMMAND = [sys.executable, "-m", "torsion_charts"]
LONG_TABLE = [*COMMAND, "table", "--phi-l", "0:3:0.002", "--phi-t", "0:3:0.002", "--jobs", "2", "--out", "t.csv"]
BEAM = ["--section", "300x500", "--fc", 30, "--fy", 420, "--bars", "4T16", "--stirrups", "T10@150"]
TINY = ["--jobs", 1, "--dpi", 50, "--phi-l", "1,2", "--phi-t", "1,2"]


def snapshot(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def small_build(run, few_charts):
    return lambda *options: run("build", *TINY, *options)


def fail_on(monkeypatch, owner, name, ending, error):
    real = getattr(owner, name)

    def failing(first, second, *rest):
        if str(second).endswith(ending) and ".previous" not in str(first):
            raise error
        return real(first, second, *rest)

    monkeypatch.setattr(owner, name, failing)


@pytest.mark.parametrize(
    ("owner", "name", "ending", "error", "status", "message"),
    [
        (Path, "replace", ".xlsx", PermissionError(errno.EACCES, "Access is denied"), 3, "open in another program"),
        (Path, "replace", "manifest.json", KeyboardInterrupt(), 130, "Interrupted"),
        (jobs, "write", ".png", OSError(errno.ENOSPC, "No space left on device"), 3, "No space left"),
    ],
)
def test_a_failed_build_changes_nothing(
    small_build, tmp_path, monkeypatch, owner, name, ending, error, status, message
):
    assert small_build().status == 0
    before = snapshot(tmp_path)
    fail_on(monkeypatch, owner, name, ending, error)
    result = small_build("--softening", "belarbi-hsu", "--formats", "png,svg")
    assert (result.status, result.err.count("\n"), snapshot(tmp_path)) == (status, 1, before)
    assert message in result.err


@pytest.mark.parametrize("name", ["fits.json", "manifest.json", "charts/modes-eta-a.csv", "chart-book.pdf"])
def test_a_build_refuses_to_overwrite_what_is_not_its_own(small_build, tmp_path, name):
    writing.write(tmp_path / "output", name, "mine")
    before, result = snapshot(tmp_path), small_build()
    assert (result.status, snapshot(tmp_path)) == (2, before)
    assert Path(name).name in result.err


def test_a_rebuild_keeps_the_users_files_and_edits(small_build, tmp_path):
    small_build("--formats", "png,svg,pdf")
    out, manifest = tmp_path / "output", json.loads((tmp_path / "output/manifest.json").read_text())
    for name in "tables/lookup.xlsx", "charts/modes-eta-a.pdf", "charts/notes.txt", "../outside.txt":
        (out / name).write_text("mine")
    manifest["sha256"]["../outside.txt"] = building.manifest.checksum(tmp_path / "outside.txt")
    (out / "manifest.json").write_text(json.dumps(manifest))
    result = small_build("--formats", "png")
    mine = {name for name, content in snapshot(tmp_path).items() if content == b"mine"}
    assert mine == {
        "output/tables/lookup.edited-1.xlsx",
        "output/charts/modes-eta-a.pdf",
        "output/charts/notes.txt",
        "outside.txt",
    }
    assert "lookup.edited-1.xlsx" in result.err
    assert not (out / "charts/modes-eta-a.svg").exists()  # its own, and no longer asked for


def workers_of(process):
    deadline = time.monotonic() + 60
    while time.monotonic() < deadline and process.poll() is None:
        with suppress(psutil.NoSuchProcess):  # libraries run short commands as they load
            children = psutil.Process(process.pid).children()
            if workers := [child for child in children if "popen_loky" in str(child.cmdline())]:
                return workers
        time.sleep(0.01)
    raise AssertionError("no worker started")


@posix
@pytest.mark.parametrize(
    ("command", "delay", "fault", "status", "message"),
    [
        (LONG_TABLE, 0, "ctrl-c", 130, "Interrupted"),
        (LONG_TABLE, 1.5, "ctrl-c", 130, "Interrupted"),
        ([*COMMAND, "build", "--jobs", "2"], 1, "ctrl-c", 130, "Interrupted"),
        (LONG_TABLE, 1, "terminate", 130, "Interrupted"),
        (LONG_TABLE, 1, "kill a worker", 3, "a worker was killed"),
    ],
)
def test_real_signals(tmp_path, command, delay, fault, status, message):
    (tmp_path / "t.csv").write_text("previous")
    process = subprocess.Popen(
        command,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    workers = workers_of(process)
    time.sleep(delay)
    {
        "ctrl-c": lambda: os.killpg(process.pid, signal.SIGINT),
        "terminate": process.terminate,
        "kill a worker": workers[0].kill,
    }[fault]()
    lines = [line for line in process.communicate(timeout=60)[1].splitlines() if "more than a spreadsheet" not in line]
    assert (process.returncode, len(lines)) == (status, 1), lines
    assert message in lines[0]
    assert snapshot(tmp_path) == {"t.csv": b"previous"}
    assert not psutil.wait_procs(workers, timeout=10)[1]


@posix
def test_a_write_that_really_fails(tmp_path):
    import resource

    (tmp_path / "t.csv").write_text("previous")
    result = subprocess.run(
        [*COMMAND, "table", "--out", "t.csv"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6)),
    )
    assert (result.returncode, result.stderr.count("\n"), snapshot(tmp_path)) == (3, 1, {"t.csv": b"previous"})


@posix
def test_a_closed_pipe_is_no_error_to_report():
    with subprocess.Popen([*COMMAND, "table"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize(("owner", "name"), [(Path, "mkdir"), (staging.shutil, "rmtree")])
def test_an_interruption_as_the_scratch_folder_comes_or_goes(run, tmp_path, monkeypatch, owner, name):
    real = getattr(owner, name)

    def interrupted(path, *rest, **how):
        if name == "mkdir":
            real(path, *rest, **how)
        if path.name.startswith(".torsion-charts"):
            monkeypatch.setattr(owner, name, real)
            raise KeyboardInterrupt

    monkeypatch.setattr(owner, name, interrupted)
    assert (run("table", "balanced", "--out", "new/b.csv").status, snapshot(tmp_path)) == (130, {})


def test_only_abandoned_scratch_folders_are_cleared(run, tmp_path):
    here, elsewhere = f".torsion-charts-99999999-{staging._place()}-a", ".torsion-charts-99999999-0123456789-"
    for name in here, f"{elsewhere}live", f"{elsewhere}old", f".torsion-charts-{os.getpid()}-{staging._place()}-live":
        (tmp_path / name).mkdir()
    os.utime(f"{elsewhere}old", (0, 0))
    run("table", "balanced", "--out", "b.csv")
    assert sorted(name.rpartition("-")[2] for name in snapshot(tmp_path)) == ["b.csv", "live", "live"]


@pytest.mark.parametrize(
    ("command", "owner", "name"),
    [
        (["check", *BEAM, "--plot", "other/p.pdf"], writing, "write"),
        (["check", *BEAM, "--report", "p.pdf"], Path, "replace"),
        (["design", *BEAM[:6], "--torque", 20, "--report", "p.pdf"], writing, "write"),
        (["curve", *BEAM, "--plot", "p.pdf"], Path, "replace"),
        (["interaction", *BEAM, "--model", "space-truss", "--plot", "p.pdf"], Path, "replace"),
    ],
)
def test_a_commands_files_go_in_together(run, tmp_path, monkeypatch, command, owner, name):
    (tmp_path / "r.csv").write_text("previous")
    for ending in ".pdf", ".csv":
        with monkeypatch.context() as patch:
            fail_on(patch, owner, name, ending, OSError(errno.ENOSPC, "No space left on device"))
            result = run(*command, "--out", "r.csv")
        assert (result.status, "Wrote" in result.err, snapshot(tmp_path)) == (3, False, {"r.csv": b"previous"})


@posix
def test_a_replaced_file_keeps_its_permissions(run, small_build, tmp_path):
    for write, name in (lambda: run("table", "balanced", "--out", "b.csv"), "b.csv"), (small_build, "output/fits.txt"):
        write()
        (tmp_path / name).chmod(0o640)
        write()
        assert (tmp_path / name).stat().st_mode & 0o777 == 0o640


def test_on_windows_the_scratch_folder_is_not_private(tmp_path, monkeypatch):
    """Python gives an owner-only ACL there to a folder of mode 700."""
    modes, mkdir = [], Path.mkdir
    monkeypatch.setattr(staging, "os", SimpleNamespace(name="nt", getpid=os.getpid))
    monkeypatch.setattr(Path, "mkdir", lambda path, mode=0o777, **how: (modes.append(mode), mkdir(path, mode, **how)))
    writing.save_named({tmp_path / "a.txt": "text"})
    assert set(modes) == {0o777}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["build", "--out", "file"], "is a file"),
        (["aids", *BEAM[:6], "--out", "file/within"], "is a file"),
        (["validate", "--out", "file"], "is a file"),
        (["check", *BEAM, "--report", "file/r.pdf"], "is a file"),
        (["interaction", *BEAM, "--rays", 100_000], "rays must be"),
    ],
)
def test_refusals_come_before_the_work(run, tmp_path, monkeypatch, arguments, words):
    (tmp_path / "file").write_text("")
    monkeypatch.delattr("torsion_solver.truss.solve.newton")
    result = run(*arguments)
    assert (result.status, words in result.err) == (2, True)


@pytest.mark.parametrize(
    ("heading", "options", "limit", "words"),
    [
        ("fc", [], 25_000, "25,001 rows"),
        ("zz", [], 10**6, "no column for fc"),
        ("fc", ["--report", "r.pdf"], 10**6, "sheets"),
    ],
)
def test_a_large_file_is_refused_from_its_start(run, tmp_path, monkeypatch, heading, options, limit, words):
    rows = "300,500,30,420,804,78.5,150\n" * 25_001
    (tmp_path / "big.csv").write_text(f"Job 12\nb,h,{heading},fy,Al,At,s\n{rows}")
    sizes, find = [], reader.find_table
    monkeypatch.setattr(grid, "MOST_ROWS", limit)
    monkeypatch.setattr(reader, "find_table", lambda own, *rest: sizes.append(len(own.rows)) or find(own, *rest))
    result = run("check", "big.csv", *options)
    assert (result.status, words in result.err, max(sizes) < 2500) == (2, True, True)


def test_a_sweep_that_cannot_fit_is_refused():
    axis = range(1, 2001)
    with pytest.raises(InputError, match="16,000,000,000,000 points needs 400,000"):
        sweep(axis, axis, axis, axis)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"click", "numpy"}),
        (["check", "--help"], {"numpy"}),
        (
            ["check", "--section", "300x500", "--fc", "30", "--fy", "420", "--bars", "4T16", "--stirrups", "T10@150"],
            {"matplotlib", "pandas", "scipy", "joblib"},
        ),
    ],
)
def test_quick_commands_load_no_heavy_library(arguments, unwanted):
    code = f"import sys; from torsion_charts.cli import main; assert not main({arguments}); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, encoding="utf-8", check=True
    ).stdout.split()
    assert not unwanted & set(loaded)


@posix
def test_long_runs_show_progress_on_a_terminal():
    import pty
    import termios

    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    process = subprocess.Popen([*LONG_TABLE[:-2]], stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    seen = b""
    while b"%|" not in seen:
        seen += os.read(reader, 1024)
    process.terminate()
    assert process.wait(timeout=60) == 130
    os.close(reader)


def test_the_settings_are_not_overwritten(run, tmp_path):
    (tmp_path / "c.toml").write_text("dpi = 100")
    assert run("table", "--config", "c.toml", "--out", "c.toml").status == 2
    assert snapshot(tmp_path) == {"c.toml": b"dpi = 100"}


@posix
def test_workers_leave_when_their_caller_is_killed(tmp_path):
    process = subprocess.Popen(LONG_TABLE, cwd=tmp_path, stderr=subprocess.PIPE)
    workers_of(process)
    time.sleep(1)
    process.kill()
    assert process.communicate(timeout=30)[0] is None  # the pipe closes only once they have all gone
