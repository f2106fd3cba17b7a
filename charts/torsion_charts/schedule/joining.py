"""Join the beams of one file to the forces of another, by name."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from torsion_solver import findings
from torsion_solver.arrays import Array, blank_of, filled, in_any, take
from torsion_solver.verification.status import merged, within

from .grid import abridged
from .load_cases import LoadCases

_NONE = -1


def joined(beams: LoadCases, forces: LoadCases, source: str) -> tuple[LoadCases, list[str]]:
    """Each beam under each of its forces, with notes on the names that do not match.

    An action that only the beams' file has joins every case. If both have one, the beam's own row is a case too.
    """
    found, shared = _matches(beams, forces), [name for name in beams.loads if name in forces.loads]
    has_own = in_any((~np.isnan(beams.loads[name]) for name in shared), beams.entry.size)
    for beam in np.flatnonzero(has_own).tolist():  # a design's row repeats one of its forces
        same = [np.isclose(forces.loads[name][found[beam]], beams.loads[name][beam], equal_nan=True) for name in shared]
        has_own[beam] = not np.all(same, axis=0).any()
    # A row's further cases differ only in its actions, which count here only if the forces lack them.
    joins = (np.diff(beams.entry, prepend=_NONE) != 0) | any(name not in shared for name in beams.loads)
    pairs = [
        (beam, force)
        for beam, own in enumerate(found)
        for force in [*own * bool(joins[beam]), *[_NONE] * bool(has_own[beam] or not own)]
    ]
    matched = {force for own in found for force in own}
    strays = {_title(forces, force): force for force in reversed(range(forces.entry.size)) if force not in matched}
    of_beam, of_force = np.array([*pairs, *((_NONE, force) for force in sorted(strays.values()))]).T
    idle = np.array([not own for own in found])
    cases = _combined(take(beams, of_beam), take(forces, of_force), of_beam != _NONE, of_force != _NONE, source)
    lonely = {_title(beams, beam) for beam in np.flatnonzero(idle).tolist()}
    notes = [
        f"{words}: {abridged(sorted(names))}"
        for words, names in ((f"no forces in {source} for", lonely), (f"no beam for these names in {source}", strays))
        if names
    ]
    return replace(cases, doubts=cases.doubts | {findings.NO_FORCES: idle[of_beam] & (of_beam != _NONE)}), notes


def _key(text: str) -> str:
    return "".join(text.split()).casefold()


def _title(cases: LoadCases, row: int) -> str:
    return f"{cases.labels['storey'][row] if 'storey' in cases.labels else ''} {cases.names[row]}".strip()


def _matches(beams: LoadCases, forces: LoadCases) -> list[list[int]]:
    """For each beam, the forces with its name or unique name; and its storey and unique name, where both give them."""
    by_name: dict[str, list[int]] = defaultdict(list)
    by_unique_name: dict[str, list[int]] = defaultdict(list)
    for index, names in (by_name, forces.names), (by_unique_name, forces.labels.get("unique_name", np.array([]))):
        for row, name in enumerate(names.tolist()):
            index[_key(name)].append(row)
    narrowing = [
        [list(map(_key, cases.labels[name])) for cases in (beams, forces)]
        for name in ("storey", "unique_name")
        if name in beams.labels and name in forces.labels
    ]
    return [
        [
            row
            for row in by_name.get(_key(name)) or by_unique_name.get(_key(name), [])
            if all(not own[beam] or other[row] in ("", own[beam]) for own, other in narrowing)
        ]
        for beam, name in enumerate(beams.names.tolist())
    ]


def _combined(beam: LoadCases, force: LoadCases, has_beam: Array, has_force: Array, source: str) -> LoadCases:
    def where_present(values: Array, present: Array) -> Array:
        return np.where(present, values, blank_of(values)).astype(values.dtype)

    def either(name: str) -> dict[str, Array]:
        own, other = getattr(beam, name), getattr(force, name)
        first = {key: where_present(values, has_beam) for key, values in own.items()}
        return first | {
            key: np.where(has_force, values, first[key]) if key in first else where_present(values, has_force)
            for key, values in other.items()
        }

    unread = np.where(has_force & (force.problems != ""), f"{source}: " + force.problems, "")
    stray = [f"{source}: row {number}, no beam has this name" for number in force.number.tolist()]
    return LoadCases(
        entry=beam.entry,
        line=np.where(has_beam, beam.line, _NONE) * (force.line.max() + 2) + np.where(has_force, force.line + 1, 0),
        number=beam.number,
        names=np.where(has_beam, beam.names, force.names),
        problems=np.where(has_beam, np.where(beam.problems != "", beam.problems, unread), np.array(stray, object)),
        labels=either("labels"),
        loads=either("loads"),
        compatibility=filled(np.where(has_force, force.compatibility, np.nan), beam.compatibility),
        doubts=merged(within(beam.doubts, has_beam), within(force.doubts, has_force)),
        carried=either("carried"),
    )
