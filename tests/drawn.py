"""Checks on what Matplotlib really renders."""

import itertools

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg

from torsion_charts.figures.printing import print_settings


def text_boxes(figure):
    """Every visible text with its box in pixels."""
    with print_settings():
        renderer = FigureCanvasAgg(figure).get_renderer()
        figure.draw_without_rendering()
        texts = list(figure.texts)
        for ax in figure.axes:
            texts += ax.texts
            if ax.axison:
                for axis in ax.xaxis, ax.yaxis:
                    low, high = axis.get_view_interval()
                    ticks = [t for t in axis.get_major_ticks() if low - 1e-9 <= t.get_loc() <= high + 1e-9]
                    texts += [axis.label, *(tick.label1 for tick in ticks)]
            if legend := ax.get_legend():
                texts += [*legend.get_texts(), legend.get_title()]
        return [(t, t.get_window_extent(renderer)) for t in texts if t.get_visible() and t.get_text()]


def assert_legible(figure, least=8):
    boxes = text_boxes(figure)
    assert boxes
    for text, box in boxes:
        assert text.get_fontsize() >= least, text
        assert all(figure.bbox.padded(0.5).contains(*corner) for corner in box.corners()), f"cut off: {text}"
        if (text.get_gid() or "").startswith("label"):
            assert all(text.axes.bbox.contains(*corner) for corner in box.corners()), f"on the frame: {text}"
    for (first, a), (second, b) in itertools.combinations(boxes, 2):
        # The boxes of successive lines of running text include their leading, and may touch.
        slack = -0.12 * first.get_fontsize() * figure.dpi / 72 if first in figure.texts else 0
        assert not a.padded(slack).overlaps(b), f"{first} overlaps {second}"
    for ax in figure.axes:
        if legend := ax.get_legend():
            assert not legend.get_window_extent().overlaps(ax.bbox)


def distance_to_line(ax, point, line):
    """In points."""
    path, place = ax.transData.transform(line.get_xydata()), ax.transData.transform(point)
    start, along = path[:-1], np.diff(path, axis=0)
    share = np.clip(((place - start) * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-12), 0, 1)
    return np.nanmin(np.hypot(*(start + share[:, None] * along - place).T)) * 72 / ax.figure.dpi
