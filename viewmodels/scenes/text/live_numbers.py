"""Fills in the numbers that a text panel quotes."""

import re
from collections.abc import Iterable, Mapping

from tanktread.physics import InputError, Solution
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import Real
from tanktread.viewmodels.document.model.views import TextOptions
from tanktread.viewmodels.document.numbers.report import reading, value_text
from tanktread.viewmodels.document.text.markdown import Block, blocks
from tanktread.viewmodels.document.text.quotes import QUOTE, with_numbers

_REFUSED = re.compile(r"\{[A-F]\.\w+ needs [^{}]*\}")


def live_blocks(
    options: TextOptions, solved: Mapping[str, tuple[Solution, Experiment]]
) -> tuple[Block, ...]:
    """Parse a panel's text, and fill in its quotes of the subjects that are `solved`."""

    def number(letter: str, name: str, digits: int) -> str | None:
        if letter not in solved:
            return None
        solution, experiment = solved[letter]
        swimmer, units = solution.swimmer, experiment.units
        if isinstance(real := experiment.number(name), Real):
            return value_text(experiment, real, digits).replace("-", "−").replace(" ", "\u00a0")
        if any(each.name == name for each in swimmer.numbers):
            return f"{swimmer.value_of(name):.{digits}g}".replace("-", "−")
        if all(each.name != name or each.vector for each in swimmer.quantities):
            return None
        try:
            shown = reading(solution, swimmer.scalar_quantity(name), units, digits)
        except InputError as error:
            return f"{{{letter}.{error}}}"
        return f"{shown.short}\u00a0{shown.unit}".strip()

    return with_numbers(blocks(options.markdown), number)


def unfilled_quote(text: Iterable[Block]) -> str:
    """Return the first quote in filled-in text that got no number, such as {A.sped}, if any."""
    runs = (run for block in text for run in block.runs if not (run.is_code or run.is_maths))
    found = (QUOTE.search(run.text) or _REFUSED.search(run.text) for run in runs)
    return next((match[0] for match in found if match), "")
