"""Bring the layouts of design offices to one row for each section, and one column for each field."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from torsion_solver import InputError

from .header import Chosen, heading_key
from .notation import read_steel_grade
from .qualifiers import BAR_FIELDS, Qualifiers
from .sheet import Column, Sheet
from .unread import looks_like_action

Pair = tuple[Column, Column]  # a count and a size
_FACE = re.compile(r"(top|bot|btm|side)\w*(?: (?:bars?|layer|face|steel))?\W*\d?", re.I)
_CONCRETE = r"C ?\d{2,3} ?/ ?\d{2,3}|[CM]\d\d(?!\d)|(?<!\d)(?:[2-9]|1[0-5])\d00 ?psi"
_STEEL = r"(?:F[ye][stvw]? ?|B)[2-7]\d\d[A-D]?|Gr(?:ade)?\.? ?\d{2,3}"
_GRADE_AT_END = re.compile(rf"(?<=\d)[-_ ,]*((?:{_CONCRETE})(?:[-_ ,;]*(?:{_STEEL}))*)$", re.I)
_RIVALS = {"fc": ("fc", "fcu"), "fy": ("fy", "fyl"), "fyt": ("fyt",)}


def pairs_in(request: str, headings: Collection[str]) -> list[tuple[str, str]]:
    """The headings in "n1 x db1 + n2 x db2"; none unless there are such columns."""
    terms = [re.split(r"\s+[x×*]\s+", term) for term in re.split(r"\s+\+\s+", request)]
    whole = all(len(term) == 2 and set(term) <= set(headings) for term in terms)
    return [(count, size) for count, size in terms] if whole else []


def with_bars_joined(sheet: Sheet, chosen: Chosen) -> Sheet:
    """Where the count and the size have a column each."""
    by_heading = {heading_key(column.heading): column for column in sheet.columns}
    for request, meaning in chosen.items():
        if meaning and meaning.field in BAR_FIELDS and (names := pairs_in(request, by_heading)):
            pairs = [(by_heading[count], by_heading[size]) for count, size in names]
            sheet = sheet.swapped([own for pair in pairs for own in pair], [replace(_joined(pairs), meaning=meaning)])
    for count in [column for column in sheet.columns if column.qualifiers.piece == "count"]:
        place = count.qualifiers.place
        sizes = [own for own in sheet.of_field(count.field) if own.qualifiers == Qualifiers(place=place, piece="size")]
        sizes = sizes or (sheet.of_field("bar_diameter") if count.field == "bars" else [])
        counts = [own for own in sheet.of_field(count.field) if own.qualifiers == count.qualifiers]
        whole = any(own.qualifiers == Qualifiers(place=place) for own in sheet.of_field(count.field))
        if len(sizes) == len(counts) == 1 and not whole:
            meaning = replace(count.meaning, qualifiers=Qualifiers(place=place))
            sheet = sheet.swapped([count, *sizes], [replace(_joined([(count, sizes[0])]), meaning=meaning)])
    single = [column for column in sheet.columns if column.qualifiers.piece]
    return sheet.swapped(single, [column.read_as("", column.cells) for column in single])


def _joined(pairs: Sequence[Pair]) -> Column:
    groups = []
    for count, size in pairs:
        if size.stated and size.stated.name != "mm":
            raise InputError(f"{size.label} is in {size.stated.name}; give bars' sizes in mm, or as in #5")
        both = zip(count.texts, size.texts, strict=True)
        groups.append([f"{n}-{bar}" if n not in ("0", "-") and n + bar else "" for n, bar in both])
    heading = " + ".join(f"{count.heading} x {size.heading}" for count, size in pairs)
    return Column(
        f"columns {heading!r}", [" + ".join(filter(None, row)) for row in zip(*groups, strict=True)], heading=heading
    )


def with_layers_merged(sheet: Sheet) -> Sheet:
    """Where a column says top or bottom, neighbouring rows that agree in all else are one beam."""
    layer = next((column for column in sheet.columns if _names_faces(column)), None)
    steel = sheet.of_field("bars", "Al")
    if not layer or not steel:
        return sheet
    if len(steel) > 1 or steel[0].field != "bars":
        raise InputError(
            f"{sheet.name}: {layer.label} gives a row to each layer, which needs one column of bars such as 4T16. "
            f"Drop any other with --column ignore=HEADING, or use the columns Al_top and Al_bottom"
        )
    others = [column for column in sheet.columns if column is not layer and column is not steel[0]]
    telling = [column.texts for column in others if column.field not in ("", "note") or looks_like_action(column)]
    layers, bars = [text.lower() for text in layer.texts], steel[0].texts
    beams: list[list[int]] = []
    for row, name in enumerate(layers):
        earlier = beams[-1] if beams else []
        agrees = all(not own[row] or own[k] in ("", own[row]) for own in telling for k in earlier)
        if earlier and agrees and name not in (layers[k] for k in earlier):
            if name.startswith(("t", "b")) and name[0] in (layers[k][:1] for k in earlier):
                raise InputError(
                    f"{sheet.name}: row {sheet.rows[row]} is a second layer, whose depth is not known. Give each face "
                    "one row, as in 2T25+2T20; the bars are then taken to lie in as few layers as hold them"
                )
            earlier.append(row)
        else:
            beams.append([row])

    def faced(row: int) -> str:
        face = match[1] if (match := _FACE.fullmatch(layers[row])) else ""
        return " + ".join(f"{group} {face}" for group in re.split(r"\s*[+&]\s*", bars[row]))

    columns = [
        replace(own, cells=[next((own.cells[k] for k in rows if own.cells[k] != ""), "") for rows in beams])
        for own in others
    ]
    columns.append(replace(steel[0], cells=[" + ".join(faced(k) for k in rows if bars[k]) for rows in beams]))
    return replace(
        sheet,
        columns=columns,
        rows=[sheet.rows[rows[0]] for rows in beams],
        overlong={sheet.rows[rows[0]] for rows in beams if any(sheet.rows[k] in sheet.overlong for k in rows)},
        notes=[
            *sheet.notes,
            f"{layer.label} gives a row to each layer, so {len(layers)} rows are {len(beams)} beam(s)",
        ],
    )


def _names_faces(column: Column) -> bool:
    if column.meaning.chosen or column.field in ("storey", "note") or not _FACE.fullmatch(str(column.cells[0]).strip()):
        return False
    matches = [_FACE.fullmatch(text) for text in set(column.texts) if text]
    return all(matches) and {"t", "b"} <= {match[1][0].lower() for match in matches if match}


def with_stirrups_told_from_shear(sheet: Sheet) -> Sheet:
    """Schedules often head their stirrups "Shear"."""
    drawn = [
        own for own in sheet.of_field("V") if any(isinstance(cell, str) and "@" in cell for cell in set(own.cells))
    ]
    return sheet.swapped(drawn, [replace(own, meaning=replace(own.meaning, field="stirrups")) for own in drawn])


def with_grades(sheet: Sheet, given: Collection[str]) -> Sheet:
    """From a section's name, as in B350X700-C35/45, or a column such as C30/37;Fy500. `given` are the options."""
    holders = sheet.of_field("material")
    for column in sheet.of_field("section"):
        parts = [_GRADE_AT_END.split(text) for text in column.texts]
        if any(len(part) > 1 for part in parts):
            sheet = sheet.swapped([column], [replace(column, cells=[part[0] for part in parts])])
            holders.append(replace(column, cells=[part[1] if len(part) > 1 else "" for part in parts]))
    for column in holders:
        grades = {text: _grades_in(text) for text in set(column.texts)}
        for field, rivals in _RIVALS.items():
            own = column.read_as(field, [grades[text].get(field, "") for text in column.texts])
            if any(own.cells) and (sheet.of_field(*rivals) or set(rivals) & set(given)):
                note = f"the {field} in {column.label} is not used; it is given apart"
                kept = [own.read_as("named_fc", own.cells)] if field == "fc" else []  # to compare
                sheet = replace(sheet.swapped([], kept), notes=[*sheet.notes, note])
            elif any(own.cells):
                sheet = sheet.swapped([], [own])
    return sheet


def _grades_in(text: str) -> dict[str, str]:
    """Of several steels, the first is the bars', and the stirrups get the weakest.

    >>> _grades_in("C30/37;Fy500;Fys250")
    {'fc': 'C30/37', 'fy': 'Fy500', 'fyt': 'Fy250'}
    """
    found = {"fc": match[0]} if (match := re.search(_CONCRETE, text, re.I)) else {}
    steels = re.findall(_STEEL, text, re.I)
    plain = [re.sub(r"(?<=^F[ye])[stvw]", "", grade, flags=re.I) for grade in steels]
    if bars := [grade for grade in steels if grade in plain]:
        found["fy"] = bars[0]
    if steels != bars[:1]:
        found["fyt"] = min(plain, key=lambda grade: read_steel_grade(grade) or 0)
    return found
