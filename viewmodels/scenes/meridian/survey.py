"""The exact flow at a user's points, beside the velocities that the user has for them."""

from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.arrays import Floats, Mask
from tanktread.physics.flow import Frame, Mode
from tanktread.physics.planes.window import Window
from tanktread.viewmodels.document.numbers.text import counted, significant
from tanktread.viewmodels.document.numbers.units import Units, fitting
from tanktread.viewmodels.document.tables.table import Table
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.primitives import Glyphs, Primitive

_MOST_DOTS = 1500


class Survey(NamedTuple):
    points: Floats
    exact: Floats
    inside: Mask
    errors: Floats
    """The length of the difference over the components that the user has, or else NaN."""

    def summary(self, units: Units | None) -> str:
        text = f"{counted(len(self.points), 'point')}, {self.inside.sum()} inside the body"
        known = self.errors[np.isfinite(self.errors)]
        if not len(known):
            return f"{text}; no velocities to compare"
        factor, unit = fitting(units, "vₛ", known.max())
        rms, largest = (
            significant(factor * x, 3) for x in (np.sqrt(np.mean(known**2)), known.max())
        )
        lacking = (~self.inside).sum() - len(known)
        text += f", {lacking} with no velocity" * bool(lacking)
        return f"{text}; velocity error: rms {rms} {unit}, largest {largest} {unit}"


def compare(solution: Solution, table: Table, mode: Mode, frame: Frame) -> Survey:
    axes = "xyz"[: solution.dimensions]
    if {*"xyz"} & table.columns.keys() != {*axes}:
        raise InputError(f"{table.name} has points for another kind of swimmer")
    points = np.column_stack([table.columns[axis] for axis in axes])
    exact = solution.velocity(points, mode, frame)
    given = [k for k, axis in enumerate(axes) if f"v_{axis}" in table.columns]
    misses = [table.columns[f"v_{axes[k]}"] - exact[:, k] for k in given]
    errors = np.linalg.norm(misses, axis=0) if given else np.full(len(points), np.nan)
    return Survey(points, exact, np.isnan(exact[:, 0]), errors)


def survey_glyphs(survey: Survey, window: Window) -> list[Primitive]:
    """Each point turned about the axis into the plane, as a dot that grows with its error."""
    x, y, *z = survey.points.T
    places = z[0] + 1j * np.copysign(np.hypot(x, y), x) if z else x + 1j * y
    errors = np.nan_to_num(survey.errors)
    seen = np.flatnonzero(window.distance(places) == 0)
    # The worst are always shown, and the rest are thinned evenly.
    worst = seen[np.argsort(errors[seen])[-_MOST_DOTS // 5 :]]
    shown = np.union1d(seen[:: 1 + len(seen) // _MOST_DOTS], worst)
    grade = np.ceil(4 * np.sqrt(errors[shown] / (errors.max() or 1)))
    fluid = ~survey.inside[shown]
    dots: list[Primitive] = [
        Glyphs("disc", places[shown][fluid & (grade == k)], styles.SURVEY, 2.5 + 2 * k)
        for k in range(5)
    ]
    return [*dots, Glyphs("cross", places[shown][~fluid], styles.SURVEY, 6.0)]
