"""The ranges that plots and sliders give a number, and how a dragged value is rounded."""

import math
from collections.abc import Sequence

from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER, Density, Length, Real
from tanktread.viewmodels.document.numbers.text import round_up

Span = tuple[float, float]
_USUAL_LOAD = 40  # μavₛ, which is more than any uniform stroke lifts in open fluid
_ROUND = 2, 3, 5, 10


def span_for(
    experiment: Experiment, parameter: Number, wanted: Span | None, shown: Sequence[float]
) -> Span:
    """Return the `wanted` range, or else the usual one widened to hold all that is `shown`."""
    if wanted and parameter.low <= wanted[0] < wanted[1] <= parameter.high:
        return wanted
    if isinstance(parameter, Real):
        low, high = _real_span(experiment, parameter, shown)
        return max(low, parameter.low), min(high, parameter.high)
    low, high = parameter.usual or (parameter.low, parameter.high)
    least, most = min([low, *shown]), max([high, *shown])
    if most > high:
        high = min(round_up(1.03 * most, _ROUND) if most > 0 else 0, parameter.high)
    if least < low:
        low = max(-round_up(-1.03 * least, _ROUND) if least < 0 else -math.inf, parameter.low)
    return float(low), float(high)


def slider_span(experiment: Experiment, parameter: Number, shown: Sequence[float]) -> Span:
    """Return the ends of a slider. One of a real scale has whole decades round what is `shown`."""
    if isinstance(parameter, Real) and parameter.is_logarithmic:
        if isinstance(parameter, Length):
            return span_for(experiment, parameter, None, shown)
        factor = experiment.unit_for(parameter).factor
        low = 10.0 ** math.floor(math.log10(factor * min(shown) / 3)) / factor
        high = 10.0 ** math.ceil(math.log10(factor * max(shown) * 3)) / factor
        return max(low, parameter.low), min(high, parameter.high)
    if parameter.is_logarithmic or not (parameter.usual or isinstance(parameter, Real)):
        return parameter.low, parameter.high
    return span_for(experiment, parameter, None, shown)


def tidy(parameter: Number, value: float, experiment: Experiment | None = None) -> float:
    """Clip a dragged `value` to its range, and round it to about three digits.

    A real quantity is rounded in the unit that the `experiment` shows it in.
    """
    if isinstance(parameter, Real):
        factor = experiment.unit_for(parameter, value).factor if experiment else 1.0
        rounded = float(f"{factor * value:.3g}") / factor
    else:
        if parameter.is_logarithmic:
            size = max(value, parameter.low) - parameter.origin
        else:
            low, high = parameter.usual or (parameter.low, parameter.high)
            size = max(high - low, abs(value))
        rounded = round(value, 0 if parameter.whole else 2 - math.floor(math.log10(size)))
    return min(max(rounded, parameter.low), parameter.high)


def _real_span(experiment: Experiment, real: Real, shown: Sequence[float]) -> Span:
    """Return a range that holds all that is `shown`, and ends on a round number of its unit."""
    values = [experiment.value_of(real.name), *shown]
    usual = _usual_values(experiment, real)
    most = max([*usual, *(1.1 * each for each in values)])
    factor = experiment.unit_for(real, most).factor
    high = round_up(factor * most) / factor
    if not real.is_logarithmic:
        least = min([*usual, *(each - 0.1 * abs(each) for each in values)])
        if least < 0:
            return -round_up(-factor * least) / factor, high
        return float(f"{factor * least:.1g}") / factor if least >= min(usual) else 0.0, high
    least = min(each for each in values if each > 0)
    if isinstance(real, Length):
        return min(float(f"{factor * min(usual):.4g}") / factor, least), high
    return min(high / 100, least / 2), high


def _usual_values(experiment: Experiment, real: Real) -> list[float]:
    """Return values in SI that a range should hold, whatever the present value."""
    units = experiment.units
    assert units is not None
    if isinstance(real, Length):
        ends = real.sets.usual or (real.sets.low, real.sets.high)
        return [units.radius.value * real.in_radii(experiment.swimmer, end) for end in ends]
    if isinstance(real, Density):
        return [0.5 * units.density.value, 1.5 * units.density.value]
    if real is OUTER_DIAMETER:
        return [2 * experiment.value_of(real.name)]
    if real.is_logarithmic:
        return []
    if real.unit == "m":
        return [-units.radius.value, units.radius.value]
    return [0.0, _USUAL_LOAD * units.size_of("μavₛ")]
