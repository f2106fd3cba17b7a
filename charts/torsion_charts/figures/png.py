"""Encode a rendered figure as PNG.

Pillow tries five filters on every row. For line art that takes three times as long as compressing the rows
unfiltered and saves almost nothing, and it has no option to turn the search off. zlib-ng compresses them in under half
the time of zlib. ISA-L is quicker still, but does not always give the same bytes.
"""

import struct
import zlib

import numpy as np
from PIL import Image
from zlib_ng import zlib_ng

_STRIP = 16  # rows at a time, so that no second copy of the picture is made


def png_bytes(picture: Image.Image, dpi: int) -> bytes:
    """Eight-bit RGB, from an RGBX picture."""
    width, height = picture.size
    packer, data = zlib_ng.compressobj(2), []
    for top in range(0, height, _STRIP):
        strip = picture.crop((0, top, width, min(top + _STRIP, height)))
        rows = np.zeros((strip.height, 1 + 3 * width), np.uint8)  # each starts with its filter, 0
        rows[:, 1:] = np.frombuffer(strip.tobytes("raw", "RGB"), np.uint8).reshape(strip.height, -1)
        data.append(packer.compress(rows.data))
    per_metre = round(dpi / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"IDAT" + b"".join(data) + packer.flush(),
        b"IEND",
    )
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
