"""Send a command's parallel work to a Dask cluster."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib.metadata import version
from typing import Any

from torsion_solver import InputError

CONNECT_SECONDS = 5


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
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # it would log a traceback beside our one line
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
            with parallel_config(backend="dask", n_jobs=-1):
                yield
        except (dask.KilledWorker, dask.comm.CommClosedError, CancelledError) as error:
            raise ClusterError(f"the Dask cluster at {address} lost the work ({type(error).__name__})") from None
