"""matplotlib's settings for the fonts, line widths and colours of a page."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.font_manager import fontManager

from tanktread.physics.base.errors import quote
from tanktread.ui.export.axes.painter import MatplotlibPainter

_MATHS_FONTS = {"DejaVu Serif": "dejavuserif", "STIXGeneral": "stix"}


@contextmanager
def house_style() -> Iterator[None]:
    """Use matplotlib's default settings, whatever a user's own matplotlibrc says."""
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update({"pdf.fonttype": 42, "svg.fonttype": "none"})
        yield


def _font_parameters(family: str) -> dict[str, Any]:
    """Choose a font for words, and for mathematics as far as it has the symbols."""
    if not family:
        return {"font.family": ["DejaVu Sans"], "mathtext.fontset": "dejavusans"}
    if family in _MATHS_FONTS:
        return {"font.family": [family], "mathtext.fontset": _MATHS_FONTS[family]}
    if family not in fontManager.get_font_names():
        warnings.warn(
            f"the font {quote(family)} is not installed, so DejaVu Sans stands in", stacklevel=1
        )
        return _font_parameters("")
    name = re.sub(r"([\\\-:,])", r"\\\1", family)  # as in a pattern of fontconfig's
    faces = {"rm": name, "it": f"{name}:italic", "bf": f"{name}:bold", "cal": f"{name}:italic"}
    maths = {f"mathtext.{face}": pattern for face, pattern in faces.items()}
    return maths | {
        "font.family": [family],
        "mathtext.fontset": "custom",
        "mathtext.fallback": "stixsans",
    }


def rc_parameters(painter: MatplotlibPainter, font_family: str) -> dict[str, Any]:
    text, canvas = painter.theme.colours["text"], painter.theme.colours["canvas"]
    parameters = _font_parameters(font_family) | {
        "font.size": painter.font,
        "axes.labelsize": painter.least_font or painter.font,
        "legend.fontsize": painter.small(0.88),
        "legend.frameon": False,
        "legend.labelspacing": 0.3,
        "legend.columnspacing": 1.2,
        "legend.handlelength": 2.2,
        "axes.linewidth": 0.9 * painter.pixel,
        "axes.formatter.useoffset": False,
        "axes.formatter.use_mathtext": True,
        "figure.constrained_layout.wspace": 0.06,
        "figure.constrained_layout.h_pad": 0.4 * painter.font / 72,
        "figure.constrained_layout.w_pad": 0.4 * painter.font / 72,
    }
    for axis in ("xtick", "ytick"):
        parameters |= {f"{axis}.color": text, f"{axis}.labelsize": painter.small(0.88)}
        parameters |= {
            f"{axis}.major.size": 4 * painter.pixel,
            f"{axis}.major.width": 0.9 * painter.pixel,
            f"{axis}.minor.size": 2.4 * painter.pixel,
            f"{axis}.minor.width": 0.7 * painter.pixel,
        }
    parameters |= dict.fromkeys(("text.color", "axes.edgecolor", "axes.labelcolor"), text)
    return parameters | dict.fromkeys(("figure.facecolor", "axes.facecolor"), canvas)
