"""Drawings as one PDF file, with its fonts embedded once. The same drawings always give the same bytes."""

import hashlib
import io
import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from zlib_ng import zlib_ng

from .drawing import Drawing
from .glyphs import EM, Glyph
from .truetype import ASCENT, DESCENT, truetype

_CATALOGUE, _PAGES = 1, 2


@dataclass(frozen=True)
class Bookmark:
    title: str
    page: int  # from 0
    nested: bool = False  # under the last bookmark that is not


class _Objects(list[bytes]):
    def add(self, entries: str, stream: bytes | None = None) -> str:
        """A reference to the new object."""
        if stream is None:
            self.append(f"<< {entries} >>".encode())
        else:
            packed = zlib_ng.compress(stream, 4)
            head = f"<< {entries} /Filter /FlateDecode /Length {len(packed)} >>\nstream\n"
            self.append(head.encode() + packed + b"\nendstream")
        return f"{len(self)} 0 R"


def pdf_bytes(pages: Sequence[Drawing]) -> bytes:
    objects, used = _Objects([b"", b""]), {key: own for page in pages for key, own in page.glyphs.items()}
    by_font = itertools.groupby((used[key] for key in sorted(used)), lambda own: own.font)
    fonts = " ".join(f"/{name} {_font(objects, list(glyphs))}" for name, glyphs in by_font)
    resources = objects.add(f"/Font << {fonts} >>")
    kids = [
        objects.add(
            f"/Type /Page /Parent {_PAGES} 0 R /MediaBox [0 0 {page.width:.4f} {page.height:.4f}] "
            f"/Resources {resources} /Contents {objects.add('', page.operators.encode())}"
        )
        for page in pages
    ]
    about = objects.add("/Creator (torsion-charts)")
    objects[_CATALOGUE - 1] = f"<< /Type /Catalog /Pages {_PAGES} 0 R >>".encode()
    objects[_PAGES - 1] = f"<< /Type /Pages /Count {len(kids)} /Kids [{' '.join(kids)}] >>".encode()
    parts = [b"%PDF-1.4\n%\xac\xdc\xab\xba\n", *(b"%d 0 obj\n%s\nendobj\n" % own for own in enumerate(objects, 1))]
    *starts, end = itertools.accumulate(map(len, parts))
    index = f"xref\n0 {len(parts)}\n0000000000 65535 f \n" + "".join(f"{start:010d} 00000 n \n" for start in starts)
    trailer = f"trailer\n<< /Size {len(parts)} /Root {_CATALOGUE} 0 R /Info {about} >>\nstartxref\n{end}\n%%EOF\n"
    return b"".join(parts) + (index + trailer).encode()


def bind(pages: Sequence[Drawing], bookmarks: Sequence[Bookmark], title: str) -> bytes:
    """A document that opens with its bookmarks."""
    from pypdf import PdfWriter

    writer, parent = PdfWriter(clone_from=io.BytesIO(pdf_bytes(pages))), None
    for mark in bookmarks:
        item = writer.add_outline_item(title=mark.title, page_number=mark.page, parent=parent if mark.nested else None)
        parent = parent if mark.nested else item
    writer.add_metadata({"/Title": title})
    writer.page_mode, writer.pdf_header = "/UseOutlines", "%PDF-1.4"
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def _font(objects: _Objects, glyphs: Sequence[Glyph]) -> str:
    codes, data = [own.code for own in glyphs], truetype(glyphs)
    # The standard marks a subset by six capitals before its name.
    name = "".join(chr(65 + byte % 26) for byte in hashlib.sha256(data).digest()[:6]) + "+" + glyphs[0].font
    numbers = np.zeros(max(codes) + 1, ">u2")
    numbers[codes] = np.arange(1, len(codes) + 1)
    descriptor = objects.add(
        f"/Type /FontDescriptor /FontName /{name} /Flags 4 /FontBBox [-1000 -1000 2000 2000] /ItalicAngle 0 "
        f"/Ascent {1000 * ASCENT:g} /Descent {-1000 * DESCENT:g} /CapHeight 660 /StemV 80 "
        f"/FontFile2 {objects.add(f'/Length1 {len(data)}', data)}"
    )
    widths = " ".join(f"{own.code} [{1000 * own.advance / EM:.0f}]" for own in glyphs)
    descendant = objects.add(
        f"/Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /FontDescriptor {descriptor} /W [{widths}] "
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
        f"/CIDToGIDMap {objects.add('', numbers.tobytes())}"
    )
    return objects.add(
        f"/Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H /DescendantFonts [{descendant}] "
        f"/ToUnicode {objects.add('', _unicode_map(codes).encode())}"
    )


def _unicode_map(codes: Sequence[int]) -> str:
    """So that the text can be searched and copied."""
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <FFFF> endcodespacerange",
    ]
    for start in range(0, len(codes), 100):  # the most that a block may hold
        block = codes[start : start + 100]
        lines += [f"{len(block)} beginbfchar", *(f"<{code:04X}> <{code:04X}>" for code in block), "endbfchar"]
    return "\n".join([*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"])
