"""Encode a rendered figure as PNG.

Pillow tries five filters on every row. For line art that takes three times as long as compressing the rows
unfiltered and saves almost nothing, and it has no option to turn the search off. zlib-ng compresses them in under half
the time of zlib. ISA-L is quicker still, but does not always give the same bytes.
"""

import struct
import zlib

from PIL import Image
from zlib_ng import zlib_ng

from torsion_solver.arrays import Array

_STRIP = 16  # rows at a time, so that no second copy of the picture is made


def image_of(pixels: Array) -> Image.Image:
    """Without copying them, and without an alpha channel, which print workflows reject."""
    return Image.frombuffer("RGBX", (pixels.shape[1], pixels.shape[0]), pixels, "raw", "RGBX", 0, 1)


def png_bytes(pixels: Array, dpi: int) -> bytes:
    """Eight-bit RGB, from rows of RGBX."""
    (height, width, _), packer = pixels.shape, zlib_ng.compressobj(2)
    # Each row starts with its filter, 0. That is written as padding after the row before.
    data = [packer.compress(b"\0")]
    for top in range(0, height, _STRIP):
        rows = image_of(pixels[top : top + _STRIP]).tobytes("raw", "RGB", 3 * width + 1)
        data.append(packer.compress(rows if top + _STRIP < height else rows[:-1]))
    per_metre = round(dpi / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"IDAT" + b"".join(data) + packer.flush(),
        b"IEND",
    )
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
