"""Send a command's parallel work to a Dask cluster."""

import _thread
import logging
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib.metadata import version
from typing import Any

from torsion_solver import InputError

CONNECT_SECONDS = 5
PATIENCE_SECONDS = 10  # without a worker; one that is being restarted is back by then


class ClusterError(ConnectionError):
    """The cluster failed while it had the work."""


@contextmanager
def on_cluster(address: str) -> Iterator[None]:
    """Within the block, joblib runs on the cluster whose scheduler is at `address`."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask; install the extra with pip install ".[dask]" in the project'
        ) from None
    from joblib import parallel_config

    dask: Any = distributed
    for name in "distributed", "distributed.client", "asyncio":  # they would log a traceback beside our one line
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = dask.Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address} ({error})") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(f"the Dask scheduler at {address} has no workers") from None
        ours = version("torsion-charts")
        try:
            theirs = set(client.run(version, "torsion-charts").values())
        except ImportError:
            theirs = set()
        if theirs != {ours}:
            raise InputError(f"every Dask worker needs torsion-charts {ours} installed")
        try:
            with parallel_config(backend="dask", n_jobs=-1), _watching(client, address):
                yield
        except (dask.KilledWorker, dask.comm.CommClosedError, CancelledError) as error:
            raise ClusterError(
                f"the Dask cluster at {address} lost the work ({type(error).__name__}); nothing was changed"
            ) from None


@contextmanager
def _watching(client: Any, address: str) -> Iterator[None]:
    """Dask waits for ever for workers that are gone, so the run is interrupted then."""
    done, lost = threading.Event(), threading.Event()

    def watch() -> None:
        last_seen = time.monotonic()
        while not done.wait(0.5):
            with suppress(Exception):  # a scheduler that does not answer has no workers either
                if client.sync(client.scheduler.ncores, callback_timeout=CONNECT_SECONDS):
                    last_seen = time.monotonic()
            if time.monotonic() - last_seen > PATIENCE_SECONDS and not done.is_set():
                lost.set()
                return _thread.interrupt_main(signal.SIGTERM)  # which `running` turns into an interruption

    if threading.current_thread() is threading.main_thread():
        threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    except KeyboardInterrupt:
        if lost.is_set():
            raise ClusterError(f"the Dask cluster at {address} lost all its workers; nothing was changed") from None
        raise
    finally:
        done.set()
