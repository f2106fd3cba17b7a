"""Array types, input checks, and helpers for dataclasses whose fields are arrays."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError

Array: TypeAlias = NDArray[Any]
Values: TypeAlias = float | Array
Record = TypeVar("Record")


def checked(
    name: str, value: ArrayLike, *, least: float | None = None, signed: bool = False, optional: bool = False
) -> Array:
    """`value` as floats: positive, unless `least` or `signed` widens that. NaN passes only if optional."""
    try:
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number or an array of numbers, not {value!r}") from None
    good, rule = np.isfinite(array), ""
    if not signed:
        good &= array > 0 if least is None else array >= least
        rule = " and above 0" if least is None else f" and at least {least:g}"
    if optional:
        good |= np.isnan(array)
    if not good.all():
        raise InputError(f"{name} must be finite{rule}, not {array[~good].flat[0]:g}")
    return array


def broadcast(**named: Array) -> dict[str, Array]:
    """The arrays at their common shape."""
    try:
        return dict(zip(named, np.broadcast_arrays(*named.values()), strict=True))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in named.items() if array.ndim)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def map_arrays(record: Record, change: Callable[[Array], Array]) -> Record:
    """A copy of a dataclass with `change` applied to every array, also those in its dictionaries and dataclasses."""

    def changed(value: Any) -> Any:
        if is_dataclass(value) and any(isinstance(item, np.ndarray) and item.ndim for item in vars(value).values()):
            return map_arrays(value, change)
        if isinstance(value, dict):
            return {key: changed(item) for key, item in value.items()}
        return change(np.asarray(value)) if isinstance(value, np.ndarray | np.generic) else value

    source: Any = record
    copy: Record = replace(source, **{f.name: changed(getattr(source, f.name)) for f in fields(source)})
    return copy


def take(record: Record, index: Any) -> Record:
    """The same record for some of its points."""
    return map_arrays(record, lambda array: array[index])


def scattered(record: Record, where: Array) -> Record:
    """The inverse of `take` with a mask: the record's points at those places, and blanks at the others."""

    def longer(values: Array) -> Array:
        whole = np.full(where.shape, blank_of(values), values.dtype)
        whole[where] = values
        return whole

    return map_arrays(record, longer)


def blank_of(values: Array) -> Any:
    """What stands for no value in such an array."""
    return "" if values.dtype.kind in "OU" else np.nan if values.dtype.kind == "f" else 0


def reshaped(record: Record, shape: tuple[int, ...]) -> Record:
    """A flat record at `shape`; an empty shape gives plain NumPy scalars."""
    return map_arrays(record, lambda array: array.reshape(shape)[()])


def filled(value: Array, default: Values) -> Array:
    """`value`, with `default` where it was not given."""
    return np.where(np.isnan(value), default, value)


def in_any(masks: Iterable[Array], shape: int | tuple[int, ...]) -> Array:
    """Where at least one of the masks holds; nowhere, if there are none."""
    return np.asarray(np.any([np.zeros(shape, bool), *masks], axis=0))


def concatenated(records: Sequence[Record]) -> Record:
    """Flat records end to end. A key that some of their dictionaries lack is zero, or false, there."""
    sizes = [next(v.size for v in vars(record).values() if isinstance(v, np.ndarray)) for record in records]

    def joined(values: list[Any]) -> Any:
        if isinstance(values[0], dict):
            keys = {key: item for value in values for key, item in value.items()}
            return {
                key: np.concatenate([v.get(key, np.zeros(n, item.dtype)) for v, n in zip(values, sizes, strict=True)])
                for key, item in keys.items()
            }
        return np.concatenate(values) if isinstance(values[0], np.ndarray) else values[0]

    first: Any = records[0]
    whole: Record = replace(first, **{name: joined([getattr(r, name) for r in records]) for name in vars(first)})
    return whole
