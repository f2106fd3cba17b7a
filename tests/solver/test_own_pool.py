"""Stopping the pool at the worst moments. Each is forced here; a real Ctrl-C meets them only now and then."""

import os
import signal
import sys
import threading
import time
from concurrent.futures import BrokenExecutor, Future
from multiprocessing.connection import Connection

import pytest

from torsion_solver import parallel

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.fixture
def pool():
    backend = parallel._own_pool()
    backend.configure(2)
    yield backend
    backend.abort_everything(ensure_ready=False)


def test_a_task_submitted_just_before_the_stop_is_dropped_quietly(pool, monkeypatch, tmp_path):
    crashes, ready, late = [], threading.Event(), Future()
    monkeypatch.setattr(threading, "excepthook", crashes.append)

    def wait_for_the_word():
        while not (tmp_path / "go").exists():
            time.sleep(0.01)

    def submit_another(_):  # as joblib does, in the pool's own thread
        pool.submit(int, late.set_result)
        ready.set()
        while not pool._workers._flags.shutdown:
            time.sleep(0.01)

    pool.submit(wait_for_the_word, submit_another)
    (tmp_path / "go").touch()
    assert ready.wait(60)
    pool.abort_everything(ensure_ready=False)
    assert crashes == []
    assert "shutdown" in str(late.result(60).exception())


def test_a_task_submitted_just_after_the_stop_fails_through_its_callback(pool):
    reported = []
    pool.abort_everything(ensure_ready=False)
    pool.submit(int, reported.append)
    assert "shutdown" in str(reported[0].exception())


@posix
def test_a_worker_killed_halfway_through_its_result(pool):
    def task():
        def send_a_little(connection, data):
            os.write(connection.fileno(), data[:10])
            os.kill(os.getpid(), signal.SIGKILL)

        Connection._send = send_a_little

    assert isinstance(pool.submit(task, lambda _: None).exception(60), BrokenExecutor)


@posix
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_waits_until_the_workers_have_started(number):
    events = []
    previous = signal.signal(number, lambda *_: events.append("handled"))
    try:
        with parallel._interrupts_held():
            signal.raise_signal(number)
            events.append("started")
    finally:
        signal.signal(number, previous)
    assert events == ["started", "handled"]
