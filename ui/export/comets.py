"""The fading tails of the tracers, in a frame of a movie."""

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.path import Path

from tanktread.ui.export.painter import MatplotlibPainter, xy
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.motion.in_plane import PlaneFrame

_SHADES = 48
_STRONGEST = 0.85


def comet_tails(frame: PlaneFrame, painter: MatplotlibPainter) -> PathCollection:
    """All pieces of one shade make one path, as matplotlib is slow to make thousands."""
    pieces = xy(np.stack([frame.tails[:-1], frame.tails[1:]], axis=-1)).reshape(-1, 2, 2)
    fading = np.linspace(1, 0, len(frame.tails))[:-1] ** 1.5
    shades = np.rint(_SHADES * np.outer(fading, frame.opacity).ravel())
    paths, colours = [], []
    for shade in np.unique(shades[shades > 0]):
        ends = pieces[shades == shade]
        paths.append(Path(ends.reshape(-1, 2), np.tile([Path.MOVETO, Path.LINETO], len(ends))))
        colours.append(painter.colour(styles.TRACER.colour, _STRONGEST * shade / _SHADES))
    width = 1.3 * painter.pixel
    return PathCollection(
        paths, facecolors="none", edgecolors=colours, linewidths=width, snap=False
    )
