"""Renders the program's icon in the formats that Windows and macOS ask for.

Run it as ``.venv/bin/python scripts/make_icons.py`` after a change to ``tanktread.svg``.
"""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

DRAWING = Path(__file__).resolve().parents[1] / "resources" / "icons" / "tanktread.svg"
WINDOWS_SIZES = 16, 24, 32, 48, 64, 256
MACOS_SIZES = 32, 64, 128, 256, 512, 1024


def render(size: int) -> Image.Image:
    image = QImage(size, size, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(DRAWING)).render(painter)
    return Image.frombytes("RGBA", (size, size), bytes(image.constBits()))


def main() -> None:
    # Each size is drawn afresh, which is sharper than shrinking the largest.
    for suffix, sizes in ((".ico", WINDOWS_SIZES), (".icns", MACOS_SIZES)):
        *smaller, largest = map(render, sizes)
        largest.save(
            DRAWING.with_suffix(suffix), append_images=smaller, sizes=[(s, s) for s in sizes]
        )


if __name__ == "__main__":
    main()
