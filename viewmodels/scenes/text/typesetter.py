"""What the layout of text needs to know about the fonts of the screen or of paper."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from tanktread.viewmodels.document.text.everyday_tex import for_mathtext
from tanktread.viewmodels.document.text.maths import Run


class Extent(NamedTuple):
    """The size of a run, in ems. An em is the size of the font.

    Only a formula gives its ascent above the baseline and its descent below it.
    """

    width: float
    ascent: float = 0.0
    descent: float = 0.0


Measure: TypeAlias = Callable[[Run], Extent]
Fault: TypeAlias = Callable[[str], str]
"""A function that says why a formula cannot be set, and returns "" if it can."""


@dataclass(frozen=True)
class Typesetter:
    """Measures text in the fonts of one painter."""

    measure: Measure
    fault: Fault

    def width_of(self, words: str, size: float, *, is_bold: bool = False) -> float:
        return size * self.measure(Run(words, is_bold)).width

    def shortened(self, words: str, width: float, size: float) -> str:
        """Return `words`, cut off with an ellipsis if they are wider than `width`."""
        while len(words) > 1 and self.width_of(words, size) > width:
            words = f"{words[: min(len(words) - 2, int(0.95 * len(words)))].rstrip()}…"
        return words


def settable(runs: Iterable[Run], fault: Fault) -> list[Run]:
    """Write each formula as it can be set, or else turn it into words, as it was typed."""

    def formula(run: Run) -> Run:
        text = for_mathtext(run.text)
        return (
            run._replace(text=run.as_typed, is_maths=False)
            if fault(text)
            else run._replace(text=text)
        )

    return [formula(run) if run.is_maths else run for run in runs]


def formula_hint(runs: Iterable[Run], fault: Fault) -> str:
    """Tell the author what is wrong with the first bad formula. Return "" if there is none."""
    for run in runs:
        if run.is_maths and (reason := fault(for_mathtext(run.text))):
            shown = run.text if len(run.text) < 30 else f"{run.text[:24]}…"
            return f"${shown}$ is shown as typed: {reason}"
    return ""
