"""Fits an experiment, and the place of the swimmer's centre, to a measured velocity field."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from cachetools import LRUCache

from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.comparison import component
from tanktread.physics.studies.fitting.row_fit import check_free
from tanktread.physics.studies.fitting.search import (
    MAX_FIELD_POINTS,
    Outcome,
    Progress,
    Report,
    Residuals,
    Scaled,
    check_size,
    search,
    solver_error,
    starting_value,
    variable,
)
from tanktread.physics.studies.fitting.stated import Stated
from tanktread.physics.studies.real_quantities import REALS

CENTRE = "centre"
"""Among the names to fit, this stands for each coordinate of the centre that the points show."""
COORDINATES = tuple(f"{CENTRE}_{axis}" for axis in "xyz")
Centre: TypeAlias = tuple[float, float, float]
AT_ORIGIN: Centre = 0.0, 0.0, 0.0
_FURTHEST = 1e6  # radii
_LIFT = 1e-9
_RIM = 0.1
"""While a fit moves the surface, points within so many radii of it may be the body's own."""
_MOST_ROUNDS = 6
_SCOUTS, _MOST_PLACES, _CLOSEST_PLACES = 200, 400, 0.7
_NEAR_ENOUGH = 0.3
_FIELD_ERROR, _SCOUTS_ERROR = 1e-8, 1e-3


@dataclass(frozen=True, eq=False)
class VelocityField:
    """Velocities at points, along the swimmer's axes. A row that has a NaN is left out."""

    name: str
    points: Floats
    components: Mapping[str, Floats]
    """The keys are among v_x, v_y, v_z, v_r and v_phi."""
    has_real_points: bool
    """If this is set, the points and the centre are in m, and otherwise in a."""
    has_real_velocities: bool
    mode: Mode = "swimmer"
    frame: Frame = "body"
    errors: Floats | None = None
    """Each is the standard deviation of every component in its row."""
    centre: Centre = AT_ORIGIN
    """The swimmer's centre is here among the points, unless the fit moves it."""


def fit_field(
    experiment: Stated,
    field: VelocityField,
    free: Sequence[str],
    report: Report = lambda share: None,
) -> Outcome:
    """Fit the `free` numbers and coordinates. The residuals are one component after the other.

    Rows that are not in the fluid at the best values take no part, and are predicted as NaN. Nor do
    those at the very surface, if the fit can move that.
    """
    check_size(len(field.points), MAX_FIELD_POINTS)
    names = [each for name in free for each in _spelt_out(name, field, experiment.swimmer)]
    check_free(experiment, names)
    progress = Progress(report, 3 * len(names))
    model = _FieldModel(experiment, field, names, progress)
    values = model.first_guess()
    # Which points lie in the fluid depends on the answer, so the fit is repeated until they stay.
    used = model.in_fluid(values)
    for _ in range(_MOST_ROUNDS):
        if not used.any():
            raise InputError(f"{field.name or 'the field'} has no velocity in the fluid")
        model.predicted(values, used)  # raises what the search would take for a step too far
        outcome = search(
            lambda values, rows=used: [model.residuals(values, rows)],  # type: ignore[misc]
            {each: values[each.name] for each in model.variables},
            model.member,
            max(solver_error(model.member), _FIELD_ERROR),
            progress,
        )
        values, before = outcome.by_name, used
        if np.array_equal(used := model.in_fluid(values), before):
            break
    whole = model.residuals(values, np.ones(len(field.points), bool), before)
    warnings = outcome.warnings + _doubts(outcome, len(field.components))
    return replace(outcome, residuals=[whole], warnings=warnings)


def centre_of(values: Mapping[str, float], before: Centre) -> Centre:
    x, y, z = (values.get(name, at) for name, at in zip(COORDINATES, before, strict=True))
    return x, y, z


class _FieldModel:
    def __init__(
        self, experiment: Stated, field: VelocityField, free: Sequence[str], progress: Progress
    ) -> None:
        self._field, self._progress = field, progress
        self._dimensions = experiment.swimmer.domain.body.dimensions
        if not field.components:
            raise InputError(f"{field.name or 'the field'} has points, but no velocities to fit")
        if (field.has_real_points or field.has_real_velocities) and experiment.units is None:
            raise InputError(f"{field.name} is in real units: give the swimmer real units too")
        centre = dict(zip(COORDINATES[: self._dimensions], field.centre, strict=False))
        others = CENTRE, *centre
        own = {
            name: starting_value(experiment, name, others) for name in free if name not in centre
        }
        self.member = experiment.changed(own)
        self._start = {name: (own | centre)[name] for name in free}
        self.variables = [
            self._coordinate(name) if name in centre else variable(self.member, name)
            for name in free
        ]
        self._measured = np.array([*field.components.values()])
        self._is_known: Mask = np.all(np.isfinite([*field.points.T, *self._measured]), axis=0)
        self._flows: LRUCache[object, Floats] = LRUCache(16)

    def in_fluid(self, values: Mapping[str, float]) -> Mask:
        """Return which rows are complete, and lie in the fluid at these values."""
        experiment, inside = self._experiment(values), self._is_known.copy()
        points = self._points(experiment, values, inside)
        clearance = experiment.swimmer.domain.clearance(_in_space(points))
        is_wet, is_clear = clearance >= -_LIFT, clearance > _RIM
        roles = {REALS[name].role if name in REALS else "place" for name in values}
        has_rim = roles & {"size", "place"} and 2 * is_clear.sum() > is_wet.sum()
        inside[inside] = is_clear if has_rim else is_wet
        return inside

    def predicted(self, values: Mapping[str, float], rows: Mask) -> Floats:
        field, experiment = self._field, self._experiment(values)
        swimmer, points = experiment.swimmer, self._points(experiment, values, rows)
        if (key := (swimmer, points.tobytes())) not in self._flows:
            self._flows[key] = self._flow(swimmer, points, field.points[rows])
        units = experiment.units
        return self._flows[key] * (units.speed if units and field.has_real_velocities else 1.0)

    def residuals(
        self, values: Mapping[str, float], rows: Mask, used: Mask | None = None
    ) -> Residuals:
        """Return the residuals of some `rows`, with predictions for only those that are `used`."""
        field, used = self._field, rows if used is None else used
        predicted = np.full(self._measured.shape, np.nan)
        try:
            predicted[:, used] = self.predicted(values, used)
        except InputError:
            predicted[:] = np.nan
        errors = np.zeros(len(rows)) if field.errors is None else field.errors
        parts = self._measured, predicted, np.broadcast_to(errors, predicted.shape)
        return Residuals(*(each[:, rows].ravel() for each in parts))

    def first_guess(self) -> dict[str, float]:
        """Return the start, with the centre where a few of the points agree best with the flow.

        The search that follows is local, and a camera's origin is usually far from the swimmer.
        """
        moving = [k for k, name in enumerate(COORDINATES) if name in self._start]
        known = np.flatnonzero(self._is_known)
        if not (moving and len(known)):
            return self._start
        few: Mask = np.zeros(len(self._is_known), np.bool_)
        few[np.random.default_rng(0).permutation(known)[:_SCOUTS]] = True
        if _agree(self._measured[:, few], self.predicted(self._start, few)):
            return self._start
        points = self._field.points[known][:, moving]
        lows, highs = points.min(axis=0), points.max(axis=0)
        lengths = (highs - lows) / self._radius(self.member)
        count = round(_MOST_PLACES ** (1 / len(moving)))
        counts = np.minimum(np.ceil(lengths / _CLOSEST_PLACES), count).astype(int) + 1
        places = itertools.product(*map(np.linspace, lows, highs, counts))
        names = [COORDINATES[k] for k in moving]
        trials = [self._start, *(self._start | dict(zip(names, p, strict=True)) for p in places)]
        self._progress.after_solve()
        shifted = np.concatenate([self._points(self.member, each, few) for each in trials])
        own = np.tile(self._field.points[few], (len(trials), 1))
        exact = self._flow(self.member.swimmer, shifted, own, _SCOUTS_ERROR)
        exact = exact.reshape(len(exact), len(trials), -1)
        # The best has the least angle between the two flows, whatever the spin may be.
        overlaps = np.einsum("ctp,cp->t", exact, self._measured[:, few])
        sizes = np.linalg.norm(exact, axis=(0, 2))
        return trials[int(np.argmax(np.nan_to_num(overlaps / np.where(sizes > 0, sizes, 1))))]

    def _flow(
        self, swimmer: AnySwimmer, points: Floats, own: Floats, tolerance: float | None = None
    ) -> Floats:
        """Return each component at `points`, which in the field's own coordinates are `own`.

        A point in a solid has its surface's velocity, so that the misses never jump.
        """
        field, solution = self._field, swimmer.solve_quietly()
        moved = swimmer.domain.nearest_fluid(_in_space(points), _LIFT)[:, : self._dimensions]
        flow = solution.velocity(moved, field.mode, field.frame, tolerance=tolerance)
        return np.array([component(name, own, flow) for name in field.components])

    def _experiment(self, values: Mapping[str, float]) -> Stated:
        return self.member.changed({k: v for k, v in values.items() if k not in COORDINATES})

    def _points(self, experiment: Stated, values: Mapping[str, float], rows: Mask) -> Floats:
        centre = centre_of(values, self._field.centre)[: self._dimensions]
        return (self._field.points[rows] - centre) / self._radius(experiment)

    def _radius(self, experiment: Stated) -> float:
        units = experiment.units
        return units.radius.value if units and self._field.has_real_points else 1.0

    def _coordinate(self, name: str) -> Number:
        radius, axis = self._radius(self.member), name[-1]
        return Scaled(
            name=name,
            label=f"Centre's {axis}",
            symbol=f"{axis}₀",
            help="",
            low=-_FURTHEST * radius,
            high=_FURTHEST * radius,
            unit="m" if self._field.has_real_points else "a",
            size=radius,
        )


def _spelt_out(name: str, field: VelocityField, swimmer: AnySwimmer) -> list[str]:
    """Return the name, or for the centre its coordinates.

    A plane of points is taken to pass through the axis, and a distance r to be from the axis.
    """
    if name != CENTRE:
        return [name]
    axial, is_polar = swimmer.domain.body.axes[0], "v_r" in field.components
    return [
        COORDINATES[axis]
        for axis, values in enumerate(field.points.T)
        if axis == axial or (not is_polar and len(np.unique(values[np.isfinite(values)])) > 1)
    ]


def _agree(measured: Floats, exact: Floats) -> bool:
    """Return whether a multiple of the exact flow follows most of how the measured one varies."""
    multiple = np.sum(measured * exact) / (np.sum(exact**2) or 1)
    misses, variations = measured - multiple * exact, measured - measured.mean(axis=1)[:, None]
    typical = np.median(np.linalg.norm([misses, variations], axis=1), axis=1)
    return bool(multiple > 0 and typical[0] < _NEAR_ENOUGH * typical[1])


def _doubts(outcome: Outcome, components: int) -> list[str]:
    """Warn if the fitted flow explains little of the measured one, or of how that varies."""
    (rows,) = outcome.residuals
    measured, miss = rows.measured.reshape(components, -1), np.linalg.norm(rows.misses)
    variation = np.linalg.norm(measured - measured.mean(axis=1)[:, None])
    if miss < min(0.5 * float(np.linalg.norm(measured)), 0.8 * float(variation) or np.inf):
        return []
    return [
        "the fitted flow explains little of the measured one: check the frame, the mode, the "
        "centre, and which way the swimmer's axis points"
    ]


def _in_space(points: Floats) -> Floats:
    return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
