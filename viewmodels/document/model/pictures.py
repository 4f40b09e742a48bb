"""A photograph or a drawing that is kept inside the project."""

import io
import warnings
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from tanktread.physics import InputError

ENDINGS = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".tif", ".tiff")
MAX_BYTES = 10_000_000
"""This limits the picture as it is stored, after any reduction."""
MAX_SIDE = 3840
_MOST_PIXELS = 80_000_000
_READ = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF")
_STRAY_PERCENT, _LEAST_FEATURE = 0.5, 5  # the second is in pixels


@dataclass(frozen=True)
class Picture:
    """A PNG or a JPEG that is upright."""

    content: bytes = field(repr=False)
    width: int
    height: int


def picture_from(content: bytes, name: str) -> Picture:
    """Return an upright copy, no larger than a 4K screen needs, and without EXIF data."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    kept = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):
            source = Image.open(io.BytesIO(content), formats=_READ)
            if source.width * source.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            image = ImageOps.exif_transpose(source)
            if image.mode.startswith(("I", "F")):  # from a scientific camera, with over 8 bits
                image = Image.fromarray(_eight_bits(np.asarray(image.convert("F"))))
            image = image.convert("RGBA" if image.has_transparency_data else "RGB")
            image.thumbnail((MAX_SIDE, MAX_SIDE))
            is_photograph = source.format in ("JPEG", "MPO")
            if not is_photograph:
                image.save(kept, "PNG")
            if is_photograph or (kept.tell() > MAX_BYTES and image.mode == "RGB"):
                image.save(kept := io.BytesIO(), "JPEG", quality=92)
    except Image.DecompressionBombError:
        raise InputError(f"{name} has more than the limit of 80 million pixels") from None
    except UnidentifiedImageError:
        raise InputError(f"{name} is not a picture in {', '.join(_READ)}") from None
    except Exception as error:  # the decoders raise many kinds for a broken file
        raise InputError(f"{name} is damaged: {error}") from None
    if kept.tell() > MAX_BYTES:
        raise InputError(f"{name} would take more than a picture's limit of 10 MB")
    return Picture(kept.getvalue(), *image.size)


def _eight_bits(values: NDArray[np.float32]) -> NDArray[np.uint8]:
    """Scale from the darkest to the brightest, apart from stray pixels. NaN becomes black.

    A stray pixel, such as a hot one, is rare, part of no larger feature, and far outside the rest.
    """
    from scipy.ndimage import maximum_filter, minimum_filter

    is_finite = np.isfinite(values)
    if not is_finite.any():
        raise ValueError("none of its pixels is a number")
    finite = values[is_finite]
    low, middle, high = np.percentile(finite, [_STRAY_PERCENT, 50, 100 - _STRAY_PERCENT])
    filled = np.where(is_finite, values, np.float32(middle))
    low = min(low, maximum_filter(filled, _LEAST_FEATURE).min())
    high = max(high, minimum_filter(filled, _LEAST_FEATURE).max())
    if high > low:
        finite = finite[(finite >= low - (high - low)) & (finite <= high + (high - low))]
    darkest, brightest = finite.min(), finite.max()
    shares = (np.clip(values, darkest, brightest) - darkest) / (brightest - darkest or 1)
    return (255.001 * np.nan_to_num(shares)).astype(np.uint8)


def stored_picture(content: bytes) -> Picture:
    """Check a picture that was read from a project, and return it unchanged."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="error"):
            image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
            size = image.size
            image.verify()
    except Exception:  # the decoders raise many kinds
        raise InputError("a picture is not a whole PNG or JPEG") from None
    if len(content) > MAX_BYTES or max(size) > MAX_SIDE:
        raise InputError(f"a picture may have 10 MB, and {MAX_SIDE} pixels a side")
    return Picture(content, *size)
