"""What benchmark.py measures. It runs in the project's environment."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median

import joblib
import numpy as np
import pandas as pd
import psutil

import baseline
from torsion_solver import Actions, Beam, InputError, balanced_point, solve_normalised, strength, sweep, torque_twist
from torsion_solver.arrays import Array, take
from torsion_solver.parallel import run_tasks
from waits import measure_waits

COMMAND = [sys.executable, "-m", "torsion_charts"]
ONE_BEAM = ["--b", "300", "--h", "500", "--fc", "30", "--fy", "420", "--bars", "4T16", "--stirrups", "T10@150"]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    result = work()  # held, so that freeing it is not timed
    elapsed = time.perf_counter() - start
    del result
    return elapsed


def quietly(command: list[str]) -> Callable[[], None]:
    def run() -> None:
        # Status 1 only says that some beam did not pass.
        if subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False).returncode > 1:
            sys.exit(f"{command} failed")

    return run


def peak_memory(command: list[str]) -> float:
    """The most that a command and its workers held at once, in MB."""
    process, most = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            most = max(most, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
        time.sleep(0.02)
    if process.returncode:
        sys.exit(f"{command} failed")
    return most / 1e6


def axes(millions: int) -> tuple[Array, Array, Array, Array]:
    return (
        np.linspace(0.05, 3, 50 * millions),
        np.linspace(0.05, 3, 500),
        np.linspace(0.3, 0.8, 8),
        np.linspace(1, 4, 5),
    )


def _half_sweep(half: int) -> None:
    phi_l, phi_t, a, n = axes(10)
    sweep(phi_l[half::2], phi_t, a, n, jobs=1)


def measure_sweep() -> None:
    grid, random = axes(10), np.random.default_rng(0)
    phi_l, phi_t, a, n = (random.choice(axis, 5000) for axis in grid)
    point = balanced_point(a, n)
    sample = np.column_stack([phi_l * point.eta_lb, phi_t * point.eta_tb, a, n]).tolist()

    def plain() -> list[float]:
        return [baseline.torque_ratio(*values) for values in sample]

    def threaded() -> object:
        with joblib.parallel_config(backend="threading"):
            return sweep(*grid, jobs=2)

    def unconnected() -> object:
        """What the machine allows: two processes that each solve half, and keep their results."""
        return list(run_tasks(_half_sweep, [(0,), (1,)], 2))

    one, two = partial(sweep, *grid, jobs=1), partial(sweep, *grid, jobs=2)
    difference = np.abs(plain() / point.m_xub / solve_normalised(phi_l, phi_t, a, n).phi_s - 1).max()
    cold = seconds(two)
    # Interleaved, so that a busy spell of the machine falls on all alike.
    rounds = [[seconds(work) for work in (plain, one, two, threaded, unconnected)] for _ in range(9)]
    slow, single, double, threads, ceiling = (median(times) for times in zip(*rounds, strict=True))
    print(f"baseline: {slow / len(sample) * 1e6:.0f} µs a point; it agrees with the solver to {difference:.0e}")
    print(f"10 million points, one worker: {single:.2f} s, {slow / len(sample) * 1e7 / single:.0f} times the baseline")
    print(f"two processes: {single / double:.2f} times one ({single / cold:.2f} when the pool has to start)")
    print(f"two processes that return nothing: {single / ceiling:.2f} times one")
    print(f"two threads: {single / threads:.2f} times one")


def measure_scale() -> None:
    each = {
        m: min(seconds(partial(sweep, *axes(m), jobs=1)) for _ in range(2 if m > 10 else 5)) / m for m in (1, 10, 100)
    }
    print(
        "time per point against 1 million: " + ", ".join(f"{each[m] / each[1]:.2f} at {m} million" for m in (10, 100))
    )
    for millions in 1, 100:
        code = f"import sys; sys.path.insert(0, {str(Path(__file__).parent)!r}); import measurements as m; "
        memory = peak_memory([sys.executable, "-c", f"{code}m.sweep(*m.axes({millions}), jobs=1)"]) - 25 * millions
        print(f"memory beyond the result, interpreter included, {millions} million points: {memory:.0f} MB")


def measure_table() -> None:
    for step, rows in (0.01, 2.7), (0.003, 30):
        grid = ["--phi-l", f"{step}:3:{step}", "--phi-t", f"{step}:3:{step}"]
        memory = peak_memory([*COMMAND, "table", *grid, "--jobs", "2"])
        print(f"table of {rows} million rows, two workers: {memory:.0f} MB in all")


def measure_check() -> None:
    random, times = np.random.default_rng(0), []
    limits = {"b_mm": (250, 600), "h_mm": (400, 900), "fc_MPa": (20, 50), "fy_MPa": (300, 550), "Al_mm2": (800, 4000)}
    limits |= {"At_mm2": (50, 200), "s_mm": (80, 250), "T_kNm": (1, 5)}
    with tempfile.TemporaryDirectory() as folder:
        for count in 1, 10_000, 100_000:
            path = Path(folder, "beams.csv")
            columns = {name: random.uniform(*span, count).round(1) for name, span in limits.items()}
            pd.DataFrame(columns).to_csv(path, index_label="id")
            times.append(median(seconds(quietly([*COMMAND, "check", str(path), "--format", "csv"])) for _ in range(3)))
    start, fewer, more = times
    net = (more - start) / (fewer - start)
    print(f"check, 100 000 beams: {more:.1f} s; {more / fewer:.1f} times 10 000, or {net:.1f} without start-up")


def measure_codes() -> None:
    random, count = np.random.default_rng(0), 100_000
    limits = {"b_mm": (300, 600), "h_mm": (450, 900), "fc_MPa": (20, 50), "fy_MPa": (400, 500), "cover_mm": (25, 40)}
    limits |= {"T_kNm": (0, 60), "M_kNm": (-100, 300), "V_kN": (0, 300)}
    sections = pd.DataFrame({name: random.uniform(*span, count).round() for name, span in limits.items()})
    beams = sections.assign(
        bars=random.choice([f"3T16 top + {n}T{size} bottom + 4T12 sides" for n in (3, 4) for size in (20, 25)], count),
        stirrups=random.choice([f"T{size}@{spacing}" for size in (10, 12) for spacing in (100, 125, 150)], count),
    )
    with tempfile.TemporaryDirectory() as folder:

        def timed(command: str, table: pd.DataFrame, *options: str) -> float:
            table.to_csv(path := Path(folder, "beams.csv"), index_label="id")
            return median(
                seconds(quietly([*COMMAND, command, str(path), "--format", "csv", *options])) for _ in range(3)
            )

        plain = timed("check", beams)
        for code in "aci318", "ec2":
            checking, designing = (
                timed("check", beams, "--code", code),
                timed("design", sections[:1000], "--code", code),
            )
            print(f"check --code {code}, 100 000 beams: {checking:.1f} s, {checking / plain:.2f} times a plain check")
            print(f"design --code {code}, 1000 beams: {designing:.1f} s, {designing / checking:.2f} times that")


def measure_export() -> None:
    random, count = np.random.default_rng(0), 10_000
    limits = {"P": (-50, 50), "V2": (-200, 200), "V3": (0, 0), "T": (-40, 40), "M2": (0, 0), "M3": (-150, 250)}
    labels = {"Story": np.arange(count) // 1000, "Beam": [f"B{k % 100}" for k in range(count)], "Output Case": "ULS"}
    forces = pd.DataFrame(labels | {name: random.uniform(*span, count).round(3) for name, span in limits.items()})
    beams = {"id": [f"B{k}" for k in range(100)], "section": "400x700", "cover": 35, "fc": 30, "fy": 500}
    beams |= {"bars": "4T20 T&B + 4T12 sides", "stirrups": "T10@125"}
    with tempfile.TemporaryDirectory() as folder:
        paths = [str(Path(folder, name)) for name in ("beams.csv", "forces.csv")]
        pd.DataFrame(beams).to_csv(paths[0], index=False)
        forces.to_csv(paths[1], index=False)
        one = min(seconds(quietly([*COMMAND, "check", *ONE_BEAM])) for _ in range(3))
        for code in "aci318", "ec2":
            command = [*COMMAND, "check", paths[0], "--loads", paths[1], "--code", code, "--format", "csv"]
            taken = median(seconds(quietly(command)) for _ in range(3))
            print(f"an export of 10 000 rows by {code}: {taken:.1f} s, {taken / one:.1f} times one beam")


def realistic_cases(count: int) -> tuple[Beam, Actions]:
    """Solid and hollow sections with 0.8 to 2.5% of bars and 0.5 to 1.8% of stirrups, under mixed actions."""
    random = np.random.default_rng(1)

    def between(low: float, high: float, share: float = 1, otherwise: float = 0) -> Array:
        return np.where(random.random(count) < share, random.uniform(low, high, count), otherwise)

    b, fc, spacing = between(250, 600), between(25, 50), between(80, 200)
    h = b * between(1, 2.5)
    bars, top = b * h * between(0.008, 0.025), between(0.25, 0.5, 0.5, np.nan)
    beams = Beam.rectangle(
        b,
        h,
        fc=fc,
        fyl=between(400, 550),
        fyt=between(280, 550),
        longitudinal_area=bars,
        top_area=bars * top,
        bottom_area=bars * (1 - top),
        stirrup_area=between(0.005, 0.018) * b * h * spacing / (2 * (b + h)),
        spacing=spacing,
        wall=b * between(0.15, 0.3, 0.3, np.nan),
    )
    return beams, Actions(
        torque=np.ones(count),
        moment=between(-1, 6, 0.8),
        shear=between(0, 4, 0.7) / b,
        axial=between(-0.18, 0.02, 0.4) * fc * b * h,
        lateral_moment=between(0, 1, 0.2),
        lateral_shear=between(0, 1, 0.2) / h,
    )


def measure_ca_stm() -> None:
    (beams, actions), times, peaks = realistic_cases(200), [], 0
    for case in range(200):
        start = time.perf_counter()
        with suppress(InputError):  # a stall at the first step
            peaks += "peak" in torque_twist(take(beams, case), "ca-stm", take(actions, case)).events
        times.append(time.perf_counter() - start)
    together = seconds(partial(strength, beams, "ca-stm", actions, jobs=1)) / 200
    print(f"ca-stm: {peaks} of 200 reach their peak; median {median(times):.2f} s a curve")
    print(f"solved together, their strengths take {together:.3f} s each, {median(times) / together:.0f} times less")
    many = realistic_cases(2000)
    print(f"of 2000 such cases, {np.mean(strength(many[0], 'ca-stm', many[1]).torque > 0):.1%} reach their peak")


def measure_start() -> None:
    commands = [sys.executable, "-c", "pass"], [*COMMAND, "--help"], [*COMMAND, "check", *ONE_BEAM]
    bare, helping, checking = (min(seconds(quietly(command)) for _ in range(11)) for command in commands)
    print(f"bare Python: {bare * 1e3:.0f} ms; --help: {helping * 1e3:.0f} ms, {helping / bare:.1f} times that")
    print(f"check on one beam: {checking:.2f} s, {checking / bare:.0f} times a bare start")


def measure_build() -> None:
    with tempfile.TemporaryDirectory() as folder:
        two, one = (seconds(quietly([*COMMAND, "build", "--out", folder, "--jobs", jobs])) for jobs in "21")
    print(f"build: {two:.0f} s on two workers, {one / two:.2f} times as fast as on one")


MEASURES = {
    "sweep": measure_sweep,
    "scale": measure_scale,
    "table": measure_table,
    "check": measure_check,
    "codes": measure_codes,
    "export": measure_export,
    "ca-stm": measure_ca_stm,
    "start": measure_start,
    "build": measure_build,
    "waits": measure_waits,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(MEASURES):
        sys.exit(f"unknown measure {min(unknown)!r}; choose from {', '.join(MEASURES)}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, NumPy {np.__version__}")
    for name in sys.argv[1:] or MEASURES:
        MEASURES[name]()
