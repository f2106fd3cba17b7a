"""Matplotlib's settings for print, and the lock that lets threads draw."""

import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib

_OURS: dict[Any, Any] = {
    "pdf.fonttype": 42,  # TrueType: publishers refuse Matplotlib's default, Type 3
    "ps.fonttype": 42,
    "svg.hashsalt": "torsion-charts",
    "savefig.dpi": 600,
    "text.hinting": "none",
}
_DRAWING = ("axes", "figure", "font", "grid", "hatch", "legend", "lines", "markers", "mathtext", "patch")
_OUTPUT = ("path", "pdf", "ps", "savefig", "svg", "text", "xaxis", "xtick", "yaxis", "ytick")
LOCK = threading.RLock()
_depth = 0


@contextmanager
def print_settings(keeping: Collection[str] = ()) -> Iterator[None]:
    """Matplotlib's defaults with ours on top, whatever the user's matplotlibrc says, until the block ends.

    Only the settings named in `keeping` stay as they are.

    Those settings, its parser of mathematics and our fonts belong to the whole process, so threads take turns.
    """
    global _depth
    with LOCK:
        _depth += 1
        try:
            if _depth > 1:
                yield
            else:
                with matplotlib.rc_context({key: value for key, value in _settings().items() if key not in keeping}):
                    yield
        finally:
            _depth -= 1


@cache
def _settings() -> dict[Any, Any]:
    defaults: dict[Any, Any] = dict(matplotlib.rcParamsDefault)
    return {key: value for key, value in defaults.items() if key.split(".")[0] in _DRAWING + _OUTPUT} | _OURS
