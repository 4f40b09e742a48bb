"""The scales against which the errors of a solution's results are measured."""

NEARLY_ZERO = 1e-2


def error_scales(numbers: dict[str, float], natural: dict[str, float]) -> dict[str, float]:
    """Return each result's size, or its `natural` size if it is nearly zero compared with that."""
    scales = {name: abs(value) for name, value in numbers.items()}
    for name, size in natural.items():
        if scales[name] < NEARLY_ZERO * size:
            scales[name] = size
    if scales["speed"] > abs(numbers["speed"]):
        scales["efficiency"] = 1.0
    return scales


def amplification(sensitivities: dict[str, float], scales: dict[str, float]) -> float:
    """Return the worst relative error of a result, per relative error of the stroke.

    `sensitivities` are the absolute errors per relative error. The efficiency has the speed
    squared, hence the factor of two.
    """
    ratios = [
        sensitivity / scales[name] for name, sensitivity in sensitivities.items() if scales[name]
    ]
    return 2 * max([1.0, *ratios])
