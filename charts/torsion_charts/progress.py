"""A progress bar for long runs."""

import sys
from collections.abc import Iterable
from typing import Any


def progress_bar(iterable: Iterable[Any], /, *, total: int) -> Iterable[Any]:
    """On standard error, only on a terminal, and only once a run has lasted half a second."""
    if not sys.stderr.isatty():
        return iterable
    from tqdm import tqdm

    return tqdm(iterable, total=total, delay=0.5, leave=False, bar_format="{l_bar}{bar}| {elapsed}<{remaining}")
