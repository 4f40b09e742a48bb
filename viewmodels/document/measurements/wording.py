"""Formats a fit or a comparison as text, for the window and the command line."""

import math
from collections.abc import Iterable

from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.comparison import deviation
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.fitting.least_squares import ParameterFit
from tanktread.physics.studies.fitting.search import Outcome, Residuals, unit_of
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.text import counted, significant

_LEAST_DECIMAL = 1e-6


def fitted_values(fit: ParameterFit, experiment: Experiment) -> dict[Number, str]:
    """Format each fitted value like "9.15 ± 0.27 mm/s", with the error to two digits."""
    texts = {}
    for parameter, value, error in zip(fit.parameters, fit.values, fit.errors, strict=True):
        factor, symbol = unit_of(parameter, experiment, value)
        if math.isinf(error):
            texts[parameter] = "undetermined"
        elif parameter.whole:
            texts[parameter] = f"{value:.0f} ± {error:.0f}"
        else:
            texts[parameter] = f"{_with_error(factor * value, factor * error)} {symbol}".strip()
    return texts


def fitted_symbols(fit: ParameterFit, experiment: Experiment) -> str:
    """Format all the fitted values in one line, like "Ω = 17.48 ± 0.51 rpm, s₀ = 2.0 ± 0.1"."""
    values = fitted_values(fit, experiment).items()
    return ", ".join(f"{each.symbol or each.name} = {text}" for each, text in values)


def goodness(fit: Outcome) -> str:
    freedom = f"{counted(fit.dof, 'degree')} of freedom"
    if not fit.has_error_bars:
        return f"no error bars, so the errors are from the scatter, on {freedom}"
    return f"χ² = {significant(fit.chi2, 4)} on {freedom}"


def cautions(fit: Outcome, tables: Iterable[Table] = ()) -> list[str]:
    """Return the fit's warnings, with names as in the flags, and what the tables left out."""
    sentences = fit.warnings
    for name in (each.name for each in fit.parameters):
        sentences = [each.replace(name, name.replace("_", "-")) for each in sentences]
    return sentences + [f"{table.name}: {note}" for table in tables for note in table.notes]


def deviation_remark(rows: Residuals) -> str:
    """Say how far measurements lie from the theory."""
    found = deviation(rows.measured, rows.deviations, rows.predicted)
    if found is None:
        return "the theory has no value to compare with at these points."
    text = (
        f"{counted(found.points, 'point')}: off by {significant(100 * found.rms, 3)} % rms, "
        f"and at most by {significant(100 * found.largest, 3)} %, of the theory's rms"
    )
    if found.chi2_per_point is not None:
        text += f"; χ² per point {significant(found.chi2_per_point, 3)}"
    if lacking := len(rows.measured) - found.points:
        text += f"; {lacking} more lie outside the limits"
    return f"{text}."


def _with_error(value: float, error: float) -> str:
    if abs(value) < error / 200:
        return f"0 ± {significant(error, 2)}"
    if not value or not error > 1e-9 * abs(value):
        return f"{significant(value, 10)} ± {significant(error, 2)}"
    if _LEAST_DECIMAL <= error < 1e-3 <= abs(value):  # or only the error would have an exponent
        decimals = 1 - math.floor(math.log10(error))
        return f"{value:.{decimals}f} ± {error:.{decimals}f}".replace("-", "−")
    digits = math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 2
    return f"{significant(value, max(digits, 1))} ± {significant(error, 2)}"
