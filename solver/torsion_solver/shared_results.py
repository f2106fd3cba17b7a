"""Let worker processes write a sweep's results straight into the caller's memory.

Sent back through pipes, the results take a third as long to move as to compute. Linux has anonymous files
that live in memory, which need no disk and no tidying up. Elsewhere, and on a cluster, the pipes are used.
"""

import mmap
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import DTypeLike

from .arrays import Array


@contextmanager
def memory_files(count: int) -> Iterator[list[str]]:
    """Paths that other processes of this machine can open; none where that cannot be done."""
    with ExitStack() as stack:
        paths = []
        try:
            for _ in range(count):
                descriptor = getattr(os, "memfd_create")("torsion-sweep")  # noqa: B009 - only Linux has it
                stack.callback(os.close, descriptor)
                paths.append(f"/proc/{os.getpid()}/fd/{descriptor}")
                Path(paths[-1]).open("r+b").close()
        except (AttributeError, OSError):
            paths = []
        yield paths


def write_runs(paths: Sequence[str], start: int, arrays: Sequence[Array]) -> None:
    for path, array in zip(paths, arrays, strict=True):
        with Path(path).open("r+b") as file:
            file.seek(start * array.itemsize)
            file.write(array.data)


def mapped(path: str, shape: tuple[int, ...], dtype: DTypeLike) -> Array:
    """The file as an ordinary, writable array, without copying it."""
    with Path(path).open("rb") as file:
        return np.frombuffer(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY), dtype).reshape(shape)
