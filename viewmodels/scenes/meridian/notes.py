"""Lays out the remarks on a meridian picture, which stand outside it so as to hide no flow."""

from collections.abc import Callable, Iterable

from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.text.lines import broken_into_lines
from tanktread.viewmodels.scenes.text.typesetter import Extent


def note_lines(notes: Iterable[str], widest: float, width_of: Callable[[str], float]) -> list[str]:
    """Join the notes, and wrap them. `widest` and `width_of` are in sizes of the type."""
    sentences = [note if note.endswith(".") else f"{note}." for note in notes if note]
    if not sentences:
        return []
    runs = [Run(" ".join(sentences))]
    broken = broken_into_lines(
        runs, widest, lambda run: Extent(width_of(run.text)), splits_words=True
    )
    return ["".join(run.text for run in line) for line in broken]
