"""A slide's key `maths`. Without it, the texts that were once always literal still are."""

from collections.abc import Iterator

from tanktread.viewmodels.document.formats.checking import Data
from tanktread.viewmodels.document.text.maths import as_typed, literal


def with_maths_key(slide: Data) -> Data:
    """For a file. The key is set only if it is needed. It changes `slide` itself."""
    slide["maths"] = any(literal(as_typed(at[key])) != at[key] for at, key in _texts(slide))
    if not slide["maths"]:
        for at, key in _texts(slide):
            at[key] = as_typed(at[key])
    return slide


def without_maths_key(slide: Data) -> Data:
    """For the program, in which every text may have mathematics. It changes `slide` itself."""
    if not slide.pop("maths"):
        for at, key in _texts(slide):
            at[key] = literal(at[key])
    return slide


def _texts(slide: Data) -> Iterator[tuple[Data, str]]:
    yield from ((slide, "title"), (slide, "caption"), (slide["figure"], "title"))
    for panel in (*slide["panels"], *slide["closed"]):
        yield from ((panel["printing"], key) for key in ("title", "x_label", "y_label"))
