"""Parses numbers as people type them, and formats numbers for display."""

import math
import re

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.base.numerals import read_number as read_number
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.real_quantities import Real
from tanktread.physics.studies.unit_text import has_unit

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def read_numbers(text: str, name: str, *, may_be_one: bool = False) -> tuple[float, ...]:
    """Parse numbers separated by semicolons, spaces or commas. Errors call each one `name`.

    A comma is a decimal mark if something else separates the numbers. If `may_be_one` is set,
    `22,5` could be one number or two, and is refused.
    """
    text = text.strip(" ()[]").rstrip(";, ")
    if ";" in text:
        return tuple(read_number(part, name) for part in text.split(";"))
    parts = re.split(r"\s*,\s+|\s+,\s*|\s+", text)
    if len(parts) == 1:
        is_ambiguous = may_be_one and text.count(",") == 1 and "." not in text
        parts = text.split(",")
    else:
        has_decimal_commas = any("," in part for part in parts)
        has_other_commas = text.count(",") > sum("," in part for part in parts)
        is_ambiguous = has_decimal_commas and (has_other_commas or "." in text)
    if is_ambiguous:
        raise InputError(
            f"the commas in {quote(text)} are ambiguous: write decimal points, "
            "and put spaces between the numbers"
        )
    return tuple(read_number(part, name) for part in parts)


def read_parameter(parameter: Number, text: str, factor: float | None = None) -> float:
    """Parse a value. A real one needs its unit, unless a `factor` from SI implies one."""
    if isinstance(parameter, Real) and (factor is None or has_unit(text)):
        return parameter.check(text)
    name = parameter.noun if isinstance(parameter, Real) else parameter.name
    return parameter.check(read_number(text, name, parameter.allowed) / (factor or 1))


def read_span(parameter: Number, low: str, high: str, factor: float = 1.0) -> tuple[float, float]:
    """Parse the two ends of a range, and divide them by `factor` to get the parameter's unit."""
    first, last = (read_parameter(parameter, text, factor) for text in (low, high))
    if first >= last:
        raise InputError("the range must run from a lower value to a higher")
    return first, last


def read_smoothing(text: str) -> float | None:
    """Parse a smoothing angle in degrees. Return None for "auto"."""
    if text.strip().lower() in ("", "auto"):
        return None
    return read_number(
        text.strip().removesuffix("°"), "smoothing", "auto, 0, or a number of degrees"
    )


def significant(value: float, digits: int) -> str:
    """Format with exactly `digits` significant digits, and a power of ten if large or small."""
    if value == 0:
        return "0"
    if not math.isfinite(value):
        return {math.inf: "∞", -math.inf: "−∞"}.get(value, "unknown")
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if -4 < exponent < digits:
        text = f"{value:.{digits - 1 - exponent}f}"
    else:
        text = f"{mantissa}×10{str(exponent).translate(_SUPERSCRIPTS)}"
    return text.replace("-", "−")


def right_digits(value: float, uncertainty: float, most: int) -> str:
    """Format with the digits that `uncertainty` allows, or as "0" if it allows none."""
    if abs(value) <= uncertainty:
        return "0"
    last_place = math.ceil(math.log10(uncertainty)) if uncertainty else -400
    digits = math.floor(math.log10(abs(value))) - last_place + 1
    return significant(value, max(1, min(most, digits)))


def round_up(value: float, steps: tuple[float, ...] = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)) -> float:
    """Round up to one of `steps` times a power of ten. Up to 2 % above a step rounds down."""
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * next(step for step in steps if step * decade >= 0.98 * value)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def plain(value: float) -> str:
    """Format a round number briefly, with no trailing zeros."""
    if value and not 1e-3 <= abs(value) < 1e5:
        return re.sub(r"\.?0*×", "×", significant(value, 3))
    return f"{value:.6g}".replace("-", "−")


def as_ascii(text: str) -> str:
    """Convert the output of `significant` to the ASCII form that a spreadsheet reads."""
    return text.replace("×10", "e").translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789"))


def read_spins(text: str) -> tuple[float, ...]:
    return read_numbers(text, "each of the spins")
