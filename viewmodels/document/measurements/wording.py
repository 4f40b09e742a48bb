"""Formats the result of a fit as text, for the window and the command line."""

import math

from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.fit import ParameterFit
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.numbers.text import counted, significant


def fitted_values(fit: ParameterFit, experiment: Experiment) -> dict[Number, str]:
    """Format each fitted value like "9.15 ± 0.27 mm/s", with the error to two digits."""
    texts = {}
    for parameter, value, error in zip(fit.parameters, fit.values, fit.errors, strict=True):
        factor, symbol = experiment.unit_for(parameter, value)
        if math.isinf(error):
            texts[parameter] = "undetermined"
        elif parameter.whole:
            texts[parameter] = f"{value:.0f} ± {error:.0f}"
        else:
            texts[parameter] = f"{_with_error(factor * value, factor * error)} {symbol}".strip()
    return texts


def goodness(problem: FitProblem, fit: ParameterFit) -> str:
    freedom = f"{counted(fit.dof, 'degree')} of freedom"
    if not problem.has_error_bars:
        return f"no error bars, so the errors are from the scatter, on {freedom}"
    return f"χ² = {significant(fit.chi2, 4)} on {freedom}"


def cautions(problem: FitProblem, fit: ParameterFit) -> list[str]:
    """Return warnings about the fit that its values and errors do not reveal."""
    from scipy.special import chdtrc  # slow to import

    sentences = [
        f"the data cannot tell {' and '.join(names)} apart: hold one of them fixed"
        if len(names) > 1
        else f"these measurements do not depend on {names[0]}"
        for names in fit.entangled
    ]
    sentences += [
        f"{name} has reached its limit, so its error is only a guide" for name in fit.at_limit
    ]
    if fit.nonlinear:
        sentences.append(
            f"the theory is far from linear here, so the error of {' and of '.join(fit.nonlinear)} "
            "is how far it can go before the fit is worse by one standard deviation"
        )
    for each, value, error in zip(fit.parameters, fit.values, fit.errors, strict=True):
        if each.name in fit.nonlinear and math.isinf(error):
            sentences.append(f"the data set no bound on {each.name}, on one side at least")
        if (rival := fit.rivals.get(each.name)) is not None:
            is_sign = math.isclose(rival, -value, rel_tol=1e-6)
            doubt = f"give the sign of {each.name}" if is_sign else f"single out {each.name}"
            sentences.append(f"the data do not {doubt}: {significant(rival, 4)} fits as well")
    if problem.has_error_bars and fit.dof and chdtrc(fit.dof, fit.chi2) < 1e-3:
        sentences.append("χ² is too large for chance: the theory or the error bars do not hold")
    sentences = [each.replace("_", "-") for each in sentences]  # as in the flags
    return sentences + [f"{table.name}: {note}" for table in problem.tables for note in table.notes]


def _with_error(value: float, error: float) -> str:
    if abs(value) < error / 200:
        return f"0 ± {significant(error, 2)}"
    if not value or not error > 1e-9 * abs(value):
        return f"{significant(value, 10)} ± {significant(error, 2)}"
    digits = math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 2
    return f"{significant(value, max(digits, 1))} ± {significant(error, 2)}"
