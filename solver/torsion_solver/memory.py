"""How much memory this process may still take."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

CONTROL_GROUPS, MEMBERSHIP = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
# By version of control groups: the folder, and the names of the limit, the use, and the cache that can be dropped.
_VERSIONS = {
    "": ("", "memory.max", "memory.current", "inactive_file"),
    "memory": ("memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
}


def free_memory() -> int:
    """In bytes. In a container, the machine's own free memory says nothing of its limit."""
    import psutil

    return min([psutil.virtual_memory().available, *_room_in_groups()])


def _room_in_groups() -> Iterator[int]:
    try:
        lines = [line.split(":", 2) for line in MEMBERSHIP.read_text().splitlines()]
    except OSError:
        return
    for _, controllers, path in lines:
        for controller in _VERSIONS.keys() & set(controllers.split(",")):
            mount, limit, use, cache = _VERSIONS[controller]
            own = Path(path.lstrip("/"))
            for folder in (CONTROL_GROUPS / mount / part for part in (own, *own.parents)):
                with suppress(OSError, ValueError):  # no such group here, or its limit is "max"
                    room = int((folder / limit).read_text()) - int((folder / use).read_text())
                    yield max(room + _counter(folder / "memory.stat", cache), 0)


def _counter(path: Path, name: str) -> int:
    lines = path.read_text().splitlines() if path.exists() else []
    return next((int(line.split()[1]) for line in lines if line.startswith(f"{name} ")), 0)
