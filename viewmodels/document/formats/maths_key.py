"""Handles a saved slide's key `maths`. If it is false, $ in titles and labels is literal."""

from collections.abc import Iterator

from tanktread.viewmodels.document.formats.checking import Data
from tanktread.viewmodels.document.text.maths import as_typed, literal


def with_maths_key(slide: Data) -> Data:
    """Prepare `slide` in place for a file, setting `maths` only if a text needs it."""
    slide["maths"] = any(literal(as_typed(at[key])) != at[key] for at, key in _texts(slide))
    if not slide["maths"]:
        for at, key in _texts(slide):
            at[key] = as_typed(at[key])
    return slide


def without_maths_key(slide: Data) -> Data:
    """Remove `maths` from `slide` in place, escaping the texts if they are literal."""
    if not slide.pop("maths"):
        for at, key in _texts(slide):
            at[key] = literal(at[key])
    return slide


def _texts(slide: Data) -> Iterator[tuple[Data, str]]:
    yield from ((slide, "title"), (slide, "caption"), (slide["figure"], "title"))
    for panel in (*slide["panels"], *slide["closed"]):
        yield from ((panel["printing"], key) for key in ("title", "x_label", "y_label"))
