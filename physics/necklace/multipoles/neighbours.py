"""The coupling of a sphere with its two neighbours, in harmonics about their lines of centres.

About such a line, a translation keeps the azimuthal number μ. With ν = l + n and the distance d,
the couplings of `coupling` become T from p to φ, −T from ψ to ψ, G and W:

    T = ν!/(d^(ν + 1) √((l + μ)! (l − μ)! (n + μ)! (n − μ)!))
    G = T d² [½(ν − 2nl − 2) − μ²(nl − 2ν + 1)/(nl)]/((2n − 1)(2l − 1)ν)
    W = −T d μ/(nl)

They fall as exp(−μ²/l), so a narrow gap needs high degrees but only low μ. If K holds them, the two
neighbours together couple by R₊ᵀKR₊ − R₋ᵀKR₋. Here R₊ and R₋ rotate the multipoles to both lines of
centres, and take the sum and the difference of the two results.
"""

import math
from collections.abc import Iterator

import numpy as np

from tanktread.physics.base.arrays import Floats, Integers
from tanktread.physics.necklace.multipoles.coupling import Couplings, scaled_factorials
from tanktread.physics.necklace.ring import Ring

_LEAST_COUPLING = 1e-30  # Denormal numbers would slow all that follows to a crawl.


def axial_couplings(ring: Ring, order: int, highest_mu: int) -> Iterator[Couplings]:
    """Yield, for each μ, the couplings between all degrees. Those below degree μ are zero."""
    n = np.arange(1, order + 1)
    l, distance, factorial = n[:, None], 2 + ring.gap, scaled_factorials(order)
    nu, nl = l + n, l * n
    of_degrees = (factorial[: 2 * order + 1] * distance ** -np.arange(1.0, 2 * order + 2))[nu]
    divisor = (2 * n - 1) * (2 * l - 1) * nu / distance**2
    g_level, g_slope = (nu / 2 - nl - 1) / divisor, (nl - 2 * nu + 1) / (nl * divisor)
    for mu in range(highest_mu + 1):
        norm = np.where(n < mu, 0, (factorial[n + mu] * factorial[np.abs(n - mu)]) ** -0.5)
        t = of_degrees * np.outer(norm, norm)
        t[t < _LEAST_COUPLING] = 0
        g, w = t * (g_level - mu**2 * g_slope), t * (-distance * mu / nl)
        yield Couplings(slice(None), t_p=t, g=g, w=w, t_psi=-t)


def rotations(
    ring: Ring, wave: int, sideways: bool, azimuthal: Integers, highest_mu: int
) -> Floats:
    """Return R₊ and R₋ with the axes (l − 1, μ, ±, multipole). Wave 0 is folded, and has only R₊.

    `azimuthal` holds m, with a row for each degree. Any |m| > l is padding.
    """
    quarter_turn = _quarter_turn(azimuthal, highest_mu)
    if wave == 0:
        quarter_turn *= np.sqrt(1 + (azimuthal > 0))[:, None]
    angles = azimuthal * (math.pi + ring.step) / 2 - wave * ring.step / 2
    neighbours = min(ring.spheres - 1, 2)
    phases = math.sqrt(neighbours) * np.stack([np.sin(angles), np.cos(angles)], axis=1)
    is_cosine = (np.arange(highest_mu + 1)[:, None] + np.arange(2 if wave else 1) + sideways) % 2
    return quarter_turn[:, :, None] * phases[:, is_cosine]


def _quarter_turn(m: Integers, highest_mu: int) -> Floats:
    """Return Wigner's d(π/2) with the axes (l − 1, μ, multipole), times √2 if μ > 0, up to signs.

    The recurrence runs down from μ = l, which is its stable direction.
    """
    order = len(m)
    l, factorial = np.arange(1, order + 1)[:, None], scaled_factorials(order)
    binomial = factorial[2 * l] / (factorial[np.abs(l + m)] * factorial[np.abs(l - m)])
    at_top = np.where(np.abs(m) > l, 0, (-0.5) ** l * np.sqrt(binomial))
    turn = np.zeros((order, highest_mu + 1, m.shape[1]))
    above, current = np.zeros((2, *m.shape))
    for mu in range(order, 0, -1):
        rows = slice(mu - 1, None)
        current[mu - 1] = at_top[mu - 1]
        if mu <= highest_mu:
            turn[:, mu] = math.sqrt(2) * current
        above[rows] *= -np.sqrt((l[rows] - mu) * (l[rows] + mu + 1))
        above[rows] += 2 * m[rows] * current[rows]
        above[rows] /= np.sqrt((l[rows] + mu) * (l[rows] - mu + 1))
        above, current = current, above
    turn[:, 0] = current
    return turn
