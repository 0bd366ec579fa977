"""The two slowest steps from a figure to a PNG, lettering and compression, each with a memory."""

import struct
import zlib
from collections.abc import Hashable, Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from numpy.typing import NDArray

Pixels = NDArray[np.uint8]

_BAND = 12
"""Rows that are compressed together."""


class StampingRenderer(RendererAgg):
    """Letters each line of text once, and from then on stamps it on the nearest whole pixel."""

    def __init__(self, width: float, height: float, dpi: float) -> None:
        super().__init__(width, height, dpi)  # type: ignore[no-untyped-call]
        self._stamps: list[tuple[Any, ...]] = []
        self._known: dict[Hashable, list[tuple[Any, ...]]] = {}

    def draw_marks(self, marks: Iterable[Artist], view: Hashable) -> None:
        """Text that was also in the last frame, under the same view, is not laid out again."""
        known, self._known = self._known, {}
        for mark in marks:
            self._stamps = []
            if (mark, view) in known:
                for stamp in known[mark, view]:
                    self._press(*stamp)
            else:
                mark.draw(self)
            if type(mark) is Text and not mark.get_bbox_patch() and not mark.get_path_effects():
                self._known[mark, view] = self._stamps
        self._stamps = []

    def _press(self, *stamp: Any) -> None:
        self._stamps.append(stamp)
        self._renderer.draw_text_image(*stamp)

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        """Overrides matplotlib's method, with the same arguments, to stamp a kept picture."""
        mask, right, down = _stamp(s, prop.copy(), angle, ismath, self.dpi)
        if mask.size:
            self._press(mask, round(x) + right, round(y) + down, 0, gc)


@lru_cache(maxsize=2048)
def _stamp(
    text: str, font: FontProperties, angle: float, is_math: bool, dpi: float
) -> tuple[Pixels, int, int]:
    """The ink of a line, and the way from the start of its baseline to the ink's lower left."""
    width, height, _ = _ruler(dpi).get_text_width_height_descent(text, font, is_math)
    margin = int(height + font.get_size_in_points() * dpi / 72)
    end = width * np.exp(-1j * np.radians(angle))
    x, y = margin + int(max(0, -end.real)), margin + int(max(0, -end.imag))
    sheet = RendererAgg(int(abs(end.real)) + 2 * margin, int(abs(end.imag)) + 2 * margin, dpi)
    sheet.mathtext_parser = _ruler(dpi).mathtext_parser  # which has just parsed it
    sheet.draw_text(sheet.new_gc(), x, y, text, font, angle, is_math)
    ink = np.asarray(sheet.buffer_rgba())[:, :, 3]
    rows, columns = np.flatnonzero(ink.any(axis=1)), np.flatnonzero(ink.any(axis=0))
    if not rows.size:
        return np.zeros((0, 0), np.uint8), 0, 0
    mask = ink[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].copy()
    return mask, int(columns[0]) - x, int(rows[-1]) + 1 - y


@lru_cache(maxsize=8)
def _ruler(dpi: float) -> RendererAgg:
    return RendererAgg(1, 1, dpi)


class StampingCanvas(FigureCanvasAgg):
    """Keeps a renderer for each size, as matplotlib remembers the size of text by renderer."""

    def __init__(self, figure: Any) -> None:
        super().__init__(figure)
        self._renderers: dict[Hashable, StampingRenderer] = {}

    def get_renderer(self) -> StampingRenderer:
        size = (*self.get_width_height(physical=True), self.figure.dpi)
        if size not in self._renderers:
            self._renderers[size] = StampingRenderer(*size)
        self.renderer = self._renderers[size]
        return self._renderers[size]


class PngWriter:
    """Writes frame after frame, and compresses only the bands of rows that have changed.

    It leaves out PNG's row filters: trying them is most of Pillow's time, and flat colours gain
    nothing by them.
    """

    def __init__(self) -> None:
        self._bands: dict[int, tuple[bytes, bytes]] = {}

    def __call__(self, rgba: Pixels) -> bytes:
        height, width, _ = rgba.shape
        rows = np.zeros((height, 1 + 4 * width), np.uint8)  # the first byte says "no filter"
        rows[:, 1:] = rgba.reshape(height, -1)
        bands = [
            self._band(top, rows[top : top + _BAND].tobytes()) for top in range(0, height, _BAND)
        ]
        # A zlib stream: its header, the bands, an empty last block and the checksum.
        stream = b"".join(
            [b"\x78\x01", *bands, b"\x03\x00", struct.pack(">I", zlib.adler32(rows.data))]
        )
        header = struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)
        chunks = b"IHDR" + header, b"IDAT" + stream, b"IEND"
        return b"\x89PNG\r\n\x1a\n" + b"".join(
            struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks
        )

    def _band(self, top: int, raw: bytes) -> bytes:
        if top not in self._bands or self._bands[top][0] != raw:
            packer = zlib.compressobj(1, wbits=-15)
            self._bands[top] = raw, packer.compress(raw) + packer.flush(zlib.Z_SYNC_FLUSH)
        return self._bands[top][1]
