"""The preprint's claims, recomputed. Each verdict follows from the numbers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tanktread.physics.analysis.surface import thrust_of_halves
from tanktread.physics.base.peaks import peak
from tanktread.physics.disks.swimmer import Disks
from tanktread.physics.necklace.swimmer import Necklace
from tanktread.physics.paper.published import ASYMPTOTES, MITCHELL_DRAG, PREPRINT_NECKLACE_PERCENT
from tanktread.physics.torus.swimmer import Torus

Verdict = Literal["holds", "close", "differs"]

NECKLACE_NOTE = (
    "The preprint stops its series at order 7 or less. That is enough for the speed, but the "
    "torque that shears the narrow gaps converges much later. Order 5 gives its 4.95 %."
)
DISKS_NOTE = (
    "The preprint's flow and speed are right. Its torque, power and efficiency are their limits "
    "for distant disks: the dissipation of its own flow gives our values."
)


@dataclass(frozen=True)
class Claim:
    """A value from the paper and ours. `slack` is the paper's precision, or None for a bound."""

    claim: str
    paper: float
    slack: float | None
    ours: float
    reference: str
    """This is an independent value for `ours`, right to the digits given, or empty."""
    unit: str = ""
    note: str = ""
    words: str = ""
    """These are the paper's own words, if `paper` is only our reading of them."""

    @property
    def verdict(self) -> Verdict:
        if self.slack is None:
            miss, holds, close = self.ours - self.paper, 0.0, 0.25 * abs(self.paper)
        else:
            miss, holds = abs(self.ours - self.paper), self.slack
            close = max(2 * self.slack, 0.01 * self.paper)
        return "holds" if miss <= holds else "close" if miss <= close else "differs"

    @property
    def paper_text(self) -> str:
        if self.words:
            return self.words
        bound = "≤ " if self.slack is None else ""
        return f"{bound}{self.paper:.{self._digits}g} {self.unit}".strip()

    @property
    def our_text(self) -> str:
        return f"{self.ours:.{self._digits}g} {self.unit}".strip()

    @property
    def _digits(self) -> int:
        return 12 if self.claim.startswith("Mitchell") else 6

    @property
    def agrees_with_reference(self) -> bool:
        if not self.reference:
            return True
        last_place = 10.0 ** -len(self.reference.partition(".")[2])
        return abs(self.ours - float(self.reference)) <= 0.6 * last_place


def claims() -> Iterator[Claim]:
    yield from _torus()
    yield from _best_tori()
    yield from _necklace()
    yield from _disks()
    for aspect, drag in MITCHELL_DRAG.items():
        ours = Torus(aspect).solve().drag / (6 * math.pi * (aspect + 1))
        yield Claim(f"Mitchell's drag at s₀ = {aspect}", drag, 1e-10, ours, f"{drag:.10f}")


def _torus() -> Iterator[Claim]:
    def closed(stroke: str, result: str) -> float:
        """Return the result for a torus with no hole, by extrapolating to s₀ = 1."""
        near, far = (getattr(Torus(aspect, stroke).solve(), result) for aspect in (1.001, 1.002))
        return 2 * near - far

    def slender_miss(result: str, aspect: float) -> float:
        exact = getattr(Torus(aspect).solve(), result)
        return 100 * abs(float(ASYMPTOTES["torus"][result](np.array(aspect))) / exact - 1)

    note = "0.6658 is the speed at s₀ = 1.02, the fattest torus that the preprint mentions."
    yield Claim(
        "Speed of the closed torus", 0.665, 5e-4, closed("uniform", "speed"), "0.6678", "", note
    )
    yield Claim("Speed at s₀ = 20", 0.114, 5e-4, Torus(20).solve().speed, "0.11427")
    yield Claim(
        "Error of the slender drag at s₀ = 4", 2, None, slender_miss("drag", 4), "2.27", "%"
    )
    yield Claim(
        "Error of the slender speed at s₀ = 6", 1, None, slender_miss("speed", 6), "0.92", "%"
    )
    miss, note = slender_miss("efficiency", 5), "The formula is not a strict upper bound."
    yield Claim("Error of the slender efficiency at s₀ = 5", 1, 0.5, miss, "1.2", "%", note)
    efficiency = 100 * closed("extensible", "efficiency")
    yield Claim("Extensible: efficiency when closed", 24, 1, efficiency, "24.6", "%")
    for aspect, ratio in ((2.0, 1.056), (20, 1.00003)):
        share = 8 * math.pi**2 * aspect / Torus(aspect).solve().power
        reference = f"{1 / ratio:.{len(str(ratio)) - 2}f}"
        yield Claim(f"The bound 8π²s₀ over the power, s₀ = {aspect:g}", 1, None, share, reference)

    note = (
        "The preprint finds that the inner surface hardly matters, which we read as under 0.05 vₛ. "
        "That is so for a fat torus, but not for a thin one."
    )
    for aspect, reference in ((1.1, "0.008"), (2, "0.043"), (20, "0.261")):
        _, inner = thrust_of_halves(Torus(aspect).solve().thrust_density)
        claim = f"Size of the inner half's thrust, s₀ = {aspect}"
        yield Claim(claim, 0.05, None, abs(inner), reference, "vₛ", note, "very little")


def _best_tori() -> Iterator[Claim]:
    # The preprint's optima are read off flat curves, so their places are given slack to match.
    for stroke, result, paper, slack, place, references in (
        ("uniform", "efficiency", 13, 0.5, 1.15, ("12.882", "1.1735")),
        ("inextensible", "efficiency", 3.19, 0.01, 1.6, ("3.195", "1.632")),
        ("inextensible", "speed", 0.19, 0.005, 3.2, ("0.19021", "3.172")),
    ):
        found, best = _best(stroke, result)
        factor, unit = (100, "%") if result == "efficiency" else (1, "")
        name = f"{stroke.capitalize()}: best {result}"
        yield Claim(name, paper, slack, factor * best, references[0], unit)
        yield Claim(f"{name}, at aspect", place, 0.05, found, references[1])


def _best(stroke: str, result: str) -> tuple[float, float]:
    return peak(lambda aspect: getattr(Torus(aspect, stroke).solve(), result), 1.05, 6)


def _necklace() -> Iterator[Claim]:
    solutions = {spheres: Necklace(spheres).solve(1e-7) for spheres in range(2, 13)}
    fastest = max(solutions, key=lambda spheres: solutions[spheres].speed)
    best = max(solutions, key=lambda spheres: solutions[spheres].efficiency)
    yield Claim("Necklace: spheres of the fastest", 4, 0, fastest, "4")
    yield Claim("Necklace: its speed", 0.37, 0.005, solutions[fastest].speed, "0.370699")
    yield Claim("Necklace: spheres of the most efficient", 4, 0, best, "4")
    efficiency = 100 * solutions[best].efficiency
    yield Claim(
        "Necklace: its efficiency",
        PREPRINT_NECKLACE_PERCENT,
        0.005,
        efficiency,
        "4.607",
        "%",
        NECKLACE_NOTE,
    )

    fifth = 100 * Necklace(4).solve(order=5).efficiency
    yield Claim(
        "Necklace: its efficiency at order 5", PREPRINT_NECKLACE_PERCENT, 0.005, fifth, "4.953", "%"
    )
    rough = [
        (Necklace(n).solve(order=order), solutions[n]) for n in solutions for order in range(1, 18)
    ]
    for result, reference, note in (("speed", "", ""), ("torque", "14", NECKLACE_NOTE)):
        enough = 1 + max(
            short.order
            for short, exact in rough
            if abs(getattr(short, result) / getattr(exact, result) - 1) > 0.01
        )
        yield Claim(
            f"Necklace: order for 1 % in the {result}", 7, None, enough, reference, "", note
        )


def _disks() -> Iterator[Claim]:
    aspect = 1.1
    solution = Disks(aspect).solve()
    yield Claim("Disks: speed at s₀ = 1.1", 1 / (2 * aspect), 1e-9, solution.speed, "0.454545455")
    for result, reference in (
        ("torque", "17.6996990"),
        ("power", "35.3993979"),
        ("efficiency", "7.3344681"),
    ):
        factor, unit = (100, "%") if result == "efficiency" else (1, "")
        paper = factor * float(ASYMPTOTES["disks"][result](np.array(aspect)))
        ours = factor * getattr(solution, result)
        yield Claim(f"Disks: {result} at s₀ = 1.1", paper, 1e-9, ours, reference, unit, DISKS_NOTE)
