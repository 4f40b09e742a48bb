"""Writes PNG and TIFF files, with an alpha channel only if something is transparent."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import BinaryIO

from matplotlib.figure import Figure
from PIL import Image
from PIL.PngImagePlugin import PngInfo


def pixels_of(figure: Figure, dpi: float, *, transparent: bool) -> Image.Image:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="rgba", dpi=dpi, transparent=transparent)
    width, height = (int(side * dpi) for side in figure.get_size_inches())
    image = Image.frombuffer("RGBA", (width, height), buffer.getvalue())
    return image if transparent else image.convert("RGB")


def save_image(
    image: Image.Image, target: Path | BinaryIO, kind: str, dpi: float, about: Mapping[str, str]
) -> None:
    """Save a PNG or a TIFF. A TIFF gets the lossless LZW compression that journals ask for."""
    if kind == "png":
        texts = PngInfo()
        for key, text in about.items():
            texts.add_text(key, text)
        image.save(target, "png", dpi=(dpi, dpi), pnginfo=texts)
    else:
        tags = {key.lower(): text for key, text in about.items()}
        image.save(target, "tiff", dpi=(dpi, dpi), compression="tiff_lzw", **tags)
