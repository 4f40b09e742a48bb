"""A user's points in the meridian view."""

import numpy as np

from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.studies.comparison import PointComparison
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import Glyphs, Primitive

_FEW_DOTS, _MOST_DOTS = 200, 1500


def survey_glyphs(survey: PointComparison, bounds: ViewBounds) -> list[Primitive]:
    """Rotate each point about the axis into the plane, and draw a dot sized by its error."""
    x, y, *z = survey.points.T
    places = z[0] + 1j * np.copysign(np.hypot(x, y), x) if z else x + 1j * y
    errors = np.nan_to_num(survey.errors)
    placed = np.flatnonzero(np.isfinite(places))
    seen = placed[bounds.distance(places[placed]) == 0]
    # The worst are always shown, and the rest are thinned evenly.
    worst = seen[np.argsort(errors[seen])[-_MOST_DOTS // 5 :]]
    shown = np.union1d(seen[:: 1 + len(seen) // _MOST_DOTS], worst)
    grade = np.ceil(4 * np.sqrt(errors[shown] / (errors.max() or 1)))
    fluid = ~survey.inside[shown]
    step = 2 * min(1.0, _FEW_DOTS / max(len(shown), 1)) ** 0.5  # or a dense field hides the flow
    dots: list[Primitive] = [
        Glyphs("disc", places[shown][fluid & (grade == k)], styles.SURVEY, 2.5 + step * k)
        for k in range(5)
    ]
    return [*dots, Glyphs("cross", places[shown][~fluid], styles.SURVEY, 6.0)]
