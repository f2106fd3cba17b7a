"""Let worker processes write a sweep's results straight into the caller's memory.

Sent back through pipes, the results take a third as long to move as to compute. Linux has anonymous files
that live in memory, which need no disk and no tidying up. Where they cannot be made or opened, the pipes are used.
"""

import mmap
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike

from .arrays import Array


@dataclass(frozen=True)
class MemoryFiles:
    owner: int  # the process
    descriptors: tuple[int, ...]

    def write(self, start: int, arrays: Sequence[Array]) -> None:
        """From any process of this machine that is allowed to; the owner always is."""
        for descriptor, array in zip(self.descriptors, arrays, strict=True):
            own = os.getpid() == self.owner
            with open(descriptor if own else f"/proc/{self.owner}/fd/{descriptor}", "r+b", closefd=not own) as file:
                file.seek(start * array.itemsize)
                file.write(array.data)

    def mapped(self, shape: tuple[int, ...], types: Sequence[DTypeLike]) -> list[Array]:
        """As ordinary, writable arrays, without copying them."""
        maps = (mmap.mmap(descriptor, 0, access=mmap.ACCESS_COPY) for descriptor in self.descriptors)
        return [np.frombuffer(own, dtype).reshape(shape) for own, dtype in zip(maps, types, strict=True)]


@contextmanager
def memory_files(sizes: Sequence[int]) -> Iterator[MemoryFiles | None]:
    """One of each size in bytes, or None if that cannot be done."""
    with ExitStack() as stack:
        descriptors = []
        try:
            for size in sizes:
                descriptors.append(getattr(os, "memfd_create")("torsion-sweep"))  # noqa: B009 - only Linux has it
                stack.callback(os.close, descriptors[-1])
                os.ftruncate(descriptors[-1], size)  # a limit on the size of files shows here
        except (AttributeError, OSError):
            descriptors = []
        yield MemoryFiles(os.getpid(), tuple(descriptors)) if descriptors else None
