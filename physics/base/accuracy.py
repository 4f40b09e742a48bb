"""What the errors of a solution's numbers are judged against."""

NEARLY_ZERO = 1e-2


def judging_scales(numbers: dict[str, float], natural: dict[str, float]) -> dict[str, float]:
    """Each number's own size, or its `natural` size if it cancels to nearly zero beside that."""
    scales = {name: abs(value) for name, value in numbers.items()}
    for name, size in natural.items():
        if scales[name] < NEARLY_ZERO * size:
            scales[name] = size
    if scales["speed"] > abs(numbers["speed"]):
        scales["efficiency"] = 1.0
    return scales


def amplification(exposures: dict[str, float], scales: dict[str, float]) -> float:
    """The worst relative error of a number, per relative error of the stroke.

    `exposures` are the absolute errors per relative error. The efficiency has the speed squared,
    hence the factor of two.
    """
    ratios = [exposure / scales[name] for name, exposure in exposures.items() if scales[name]]
    return 2 * max([1.0, *ratios])
