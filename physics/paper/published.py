"""Formulas and numbers from the literature."""

import numpy as np

from tanktread.physics.base.arrays import Floats

MITCHELL_DRAG = {10: 0.7843079118776118, 1000: 0.4410799504734741}
"""This is drag/(6πμU(b + a)) by aspect, from Table 2 of arXiv:2102.01791 as CSBQ quotes it."""

PREPRINT_NECKLACE_PERCENT = 4.95
"""This is the preprint's efficiency for four spheres with gaps of 0.05."""

OTHER_SWIMMERS = {
    "Two linked helices (Hancock 1953)": 0.0858,
    "Undulating rod (Hancock 1953)": 0.0736,
    "E. coli (Chattopadhyay et al. 2006)": 0.02,
    "Three-link swimmer (Tam and Hosoi 2007)": 0.013,
}
"""The paper compares with these efficiencies, and gives these sources for them."""


def slender_speed(aspect: Floats) -> Floats:
    return (np.log(8 * aspect) - 0.5) / (2 * aspect)


def slender_drag(aspect: Floats) -> Floats:
    return 8 * np.pi**2 * aspect / (np.log(8 * aspect) + 0.5)


def slender_power(aspect: Floats) -> Floats:
    return 8 * np.pi**2 * aspect


def slender_efficiency(aspect: Floats) -> Floats:
    return slender_drag(aspect) * slender_speed(aspect) ** 2 / slender_power(aspect)


ASYMPTOTES = {
    "torus": {
        "speed": slender_speed,
        "drag": slender_drag,
        "power": slender_power,
        "efficiency": slender_efficiency,
    },
    "disks": {
        "torque": lambda aspect: 4 * np.pi + 0 * aspect,
        "power": lambda aspect: 8 * np.pi + 0 * aspect,
        "efficiency": lambda aspect: 1 / (8 * aspect**2),
    },
}
"""These are the paper's limits for a large aspect and a uniform stroke, by swimmer and result."""
