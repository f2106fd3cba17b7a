"""A TrueType font of just the glyphs that a document uses. Publishers refuse Type 3."""

import io
from collections.abc import Sequence
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables import _g_l_y_f as glyf
from matplotlib.path import Path

from .glyphs import EM, Glyph

ASCENT, DESCENT = 0.9, 0.25
_compiled: dict[tuple[str, int], tuple[bytes, int]] = {}  # each glyph's data and left bearing, by font and code


def truetype(glyphs: Sequence[Glyph]) -> bytes:
    """Of one font's glyphs, numbered from 1 in their order."""
    outlines, metrics = {".notdef": glyf.Glyph()}, {".notdef": (0, 0)}
    for own in glyphs:
        if (own.font, own.code) not in _compiled:
            _compiled[own.font, own.code] = _compile(own)
        data, bearing = _compiled[own.font, own.code]
        outlines[f"uni{own.code:04X}"], metrics[f"uni{own.code:04X}"] = glyf.Glyph(data), (round(own.advance), bearing)
    builder = FontBuilder(EM)
    builder.font.recalcBBoxes = builder.font.recalcTimestamp = False
    builder.updateHead(created=0x7C25B080, modified=0x7C25B080, xMin=-EM, yMin=-EM, xMax=2 * EM, yMax=2 * EM)
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap({own.code: f"uni{own.code:04X}" for own in glyphs})
    # setupGlyf would unpack every glyph to check it.
    builder.font["loca"], builder.font["glyf"] = newTable("loca"), newTable("glyf")
    builder.font["glyf"].glyphs, builder.font["glyf"].glyphOrder = outlines, list(outlines)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=round(ASCENT * EM), descent=-round(DESCENT * EM))
    builder.setupPost(keepGlyphNames=False)
    builder.font["maxp"].maxPoints = builder.font["maxp"].maxContours = max(own.verbs.size for own in glyphs) * 4
    buffer = io.BytesIO()
    builder.save(buffer)
    return buffer.getvalue()


def _compile(own: Glyph) -> tuple[bytes, int]:
    if not own.verbs.size:
        return b"", 0
    target = TTGlyphPen(None)
    pen = Cu2QuPen(target, max_err=1)
    verbs: dict[Any, Any] = {Path.MOVETO: pen.moveTo, Path.LINETO: pen.lineTo}
    verbs |= {Path.CURVE3: pen.qCurveTo, Path.CURVE4: pen.curveTo, Path.CLOSEPOLY: lambda _: pen.closePath()}
    for points, verb in Path(own.vertices, own.verbs).iter_segments(simplify=False):
        verbs[verb](*map(tuple, points.reshape(-1, 2).tolist()))
    outline = target.glyph(dropImpliedOnCurves=True)
    return outline.compile(None), getattr(outline, "xMin", 0)
