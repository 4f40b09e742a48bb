"""A swimmer with the real amounts that were given for it.

Whatever was given stays as it is, and the dimensionless swimmer follows from it. So sliders,
curves, maps, fits, sweeps and movies all vary the experiment, and not the swimmer. A member marked
"Not public." may change.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.groups import NumberGroup
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.base.notebook import html_table
from tanktread.physics.base.numerals import read_number
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import SURROUNDINGS, Tube
from tanktread.physics.core.company import CARGO_WEIGHT
from tanktread.physics.core.gravity import LEAN, ROLL
from tanktread.physics.core.quantities import ACCURACY
from tanktread.physics.core.swimmer import AnySwimmer, Swimmer
from tanktread.physics.studies.derivation import (
    Derived,
    derive,
    derived_weights,
    has_both_sizes,
    present_values,
    unloaded,
    width_parameter,
)
from tanktread.physics.studies.fitting.script import Fit, fit_columns
from tanktread.physics.studies.real_quantities import (
    CARGO_DENSITY,
    DENSITY,
    NAMES_BY_ARGUMENT,
    OUTER_DIAMETER,
    RADIUS,
    REALS,
    TANK_DIAMETER,
    VISCOSITY,
    WATER_DENSITY,
    Length,
    Real,
)
from tanktread.physics.studies.unit_text import degrees_in, split_unit
from tanktread.physics.studies.units import Amount, Unit, Units

_ANGLES = LEAN.name, ROLL.name


class Experiment:
    """A swimmer as it is stated on a bench: its size and spin, the fluid, its weight and the tank.

    An amount is a text with a unit, such as "0.5 mm", or a number in SI, where a spin is in rad/s.
    It needs a size and a spin or a speed. Gravity is 9.80665 m/s², and acts only if a body's
    density, a `load` or a `mass_offset` is given. An experiment never changes.

    Parameters
    ----------
    swimmer : Torus, Necklace or Disks
        Its shape, its stroke and its surroundings.
    radius, outer_diameter : str or float
        The cross-section's radius a, or the whole width. Given both, the aspect follows from them,
        or a necklace's gap.
    spin_rate, surface_speed : str or float
        One of Ω and vₛ = Ωa. It is positive: a negative stroke runs the other way.
    viscosity, density : str or float, optional
        The fluid's. They are water's by default, but must be given with weight. A text may give
        a kinematic viscosity.
    body_density : str or float, optional
        The swimmer's mean density. By default it is the fluid's.
    load : str or float, optional
        A force downwards at the swimmer's centre. A text may give the mass that weighs so much.
    mass_offset : str or float, optional
        How far along +z the centre of the body's own mass lies. A positive one turns the nose up.
    lean, roll : float, optional
        In degrees, as for `Gravity`.
    tank_diameter, clearance : str or float, optional
        The diameter of a tube round the swimmer; or its distance from the surroundings that it has.
    cargo_diameter, cargo_density : str or float, optional
        Those of the torus's `Cargo`. Only a held one has a density, by default the fluid's.
    real_distance : str or float, optional
        How far behind the torus the centre of its company is.

    Attributes
    ----------
    swimmer : Torus, Necklace or Disks
        The dimensionless swimmer that it amounts to.

    Examples
    --------
    >>> ring = Experiment(Torus(aspect=2), radius="0.5 mm", spin_rate="0.5 Hz", viscosity="10 Pa s",
    ...                   density="970 kg/m³", body_density="1200 kg/m³", tank_diameter="8 mm")
    >>> ring.swimmer.surroundings, round(ring.swimmer.gravity.weight, 3)
    (Tube(clearance=5.0), 1.417)
    """

    def __init__(self, swimmer: AnySwimmer, **amounts: object) -> None:
        if not isinstance(swimmer, Swimmer):
            raise InputError(f"swimmer must be a Torus, Necklace or Disks, not {quote(swimmer)}")
        if unknown := [name for name in amounts if name not in (*NAMES_BY_ARGUMENT, *_ANGLES)]:
            names = ", ".join([*NAMES_BY_ARGUMENT, *_ANGLES])
            raise InputError(f"an experiment takes {names}, not {quote(unknown[0])}")
        self._amounts: dict[str, Amount] = {}
        self._derived = Derived(swimmer, swimmer, None)
        if changes := {name: value for name, value in amounts.items() if value is not None}:
            given = self.changed(_as_declared(changes))
            self._amounts, self._derived = given._amounts, given._derived

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Experiment) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        amounts = (f"{REALS[name].argument}={each.text!r}" for name, each in self._amounts.items())
        return f"Experiment({', '.join([repr(self.unloaded), *amounts])})"

    def _repr_html_(self) -> str:
        rows = [(REALS[name].argument, each.text, "") for name, each in self._amounts.items()]
        return html_table("Experiment", [*rows, ("swimmer", repr(self.swimmer), "")])

    @property
    def swimmer(self) -> AnySwimmer:
        """The dimensionless swimmer that it amounts to, with its surroundings and its gravity.

        Examples
        --------
        >>> Experiment(Torus(), radius="0.5 mm", outer_diameter="4 mm", spin_rate="1 Hz").swimmer
        Torus(aspect=3.0, stroke='uniform')
        """
        return self._derived.swimmer

    def results(self, tolerance: float | None = None) -> dict[str, float | list[float]]:
        """Solve it, and give every result in m, s, N and W, with a spin in rad/s.

        Parameters
        ----------
        tolerance : float, optional
            As for the swimmer's `solve`.

        Returns
        -------
        dict
            Those of `Solution.results`, and "reynolds". With weight it has "hover_spin_rate" and
            "greatest_load". The speed is along the heading, so at lean 180 a positive one sinks.

        Examples
        --------
        >>> cell = Experiment(Torus(aspect=2), radius="2 µm", surface_speed="100 µm/s")
        >>> print(f"{cell.results()['speed']:.4g}")
        5.347e-05
        """
        if (units := self.units) is None:
            raise InputError("results in SI need the experiment's size, and its spin or speed")
        swimmer, solution = self.swimmer, self.swimmer.solve_quietly(tolerance)
        swimmer.warn_if_short(solution, tolerance)
        results = solution.results()
        for each in (*swimmer.available_quantities, *ACCURACY):
            if each.unit and each.name in results:
                size = units.size_of(each.unit)
                results[each.name] = (size * np.asarray(results[each.name])).tolist()
        return results | {"reynolds": units.reynolds(swimmer.domain.body.radius, solution.speed)}

    def varied(self, name: str, value: object) -> Self:
        """The same experiment with one thing changed. All else that was given stays as it is.

        A spin replaces a surface speed, and a clearance a tank. Of the three sizes, a length that
        is added sets the aspect, and an aspect that is varied keeps the radius.

        Parameters
        ----------
        name : str
            An argument of `Experiment`, or any name that the swimmer's `varied` takes.
        value : object
            Its new value. None takes an amount away, and with a tank's diameter the tube.

        Returns
        -------
        Experiment
            A new one.

        Examples
        --------
        >>> ring = Experiment(Torus(2), radius="0.5 mm", spin_rate="1 Hz", tank_diameter="8 mm")
        >>> ring.varied("aspect", 5).swimmer.surroundings
        Tube(clearance=2.0)
        """
        names = [*NAMES_BY_ARGUMENT, *(each.name for each in self.swimmer.numbers)]
        if not isinstance(name, str) or not (
            name in names or self.swimmer.group_of(name) or hasattr(self.swimmer, name)
        ):
            choices = ", ".join(dict.fromkeys(names))
            raise InputError(f"name must be one of {choices}, not {quote(name)}")
        if name == TANK_DIAMETER.name and value is None and name in self._amounts:
            return self.changed({name: None, SURROUNDINGS.name: None})
        return self.changed(_as_declared({name: value}))

    def value(self, name: str) -> float:
        """The present value of an amount in SI, given or not, or of one of the swimmer's numbers.

        Parameters
        ----------
        name : str
            As for `varied`.

        Returns
        -------
        float
            Or an int, for a whole number.

        Examples
        --------
        >>> Experiment(Torus(aspect=2), outer_diameter="3 mm", spin_rate="1 Hz").value("radius")
        0.0005
        """
        return self.value_of(NAMES_BY_ARGUMENT.get(name, name) if isinstance(name, str) else name)

    def fit(
        self,
        columns: Any,
        free: str | Sequence[str],
        *,
        mode: Mode = "swimmer",
        frame: Frame = "body",
        progress: Callable[[float], None] | None = None,
    ) -> Fit:
        """Fit quantities to a table of up to 20,000 rows, each of which is an experiment.

        A row is this experiment, `varied` by its columns. The search starts from the present
        values, and is local.

        Parameters
        ----------
        columns : mapping or DataFrame
            One result, such as "speed", and any of the names that `varied` takes. "error" has the
            result's standard deviations, and "radius_error" those of the radius. A track has
            "time" and "position" or "clearance". A velocity field has "x", "y", "z" and any of
            "v_x", "v_y" and "v_z". Amounts are numbers in SI or texts with a unit, unless the
            column's name has one, as "speed [mm/s]" does. A single value stands for a column.
        free : list of str
            The quantities to fit. For a velocity field, "centre" is where the swimmer lies among
            the points, which gives "centre_z" and so on.
        mode, frame : str
            Those of a velocity field, as for `Solution.velocity`.
        progress : callable, optional
            It is called with the estimated share that is done, and may raise to cancel the fit.

        Returns
        -------
        Fit
            With `values`, `errors`, `chi2` and `dof`.

        Warns
        -----
        FitWarning
            If the data do not determine a quantity, or do not agree with the theory.

        Examples
        --------
        >>> ring = Experiment(Torus(), radius="0.5 mm", spin_rate="1 Hz", tank_diameter="8 mm")
        >>> runs = {"aspect": [2, 3, 5], "speed [mm/s]": [0.7594, 0.5148, 0.1119]}
        >>> fit = ring.fit(runs | {"error": "0.02 mm/s"}, free=["spin_rate"])
        >>> print(f"{fit.values['spin_rate']:.3f} ± {fit.errors['spin_rate']:.3f} rad/s")
        3.142 ± 0.068 rad/s
        """
        return fit_columns(self, columns, free, mode, frame, progress)

    @property
    def unloaded(self) -> AnySwimmer:
        """Not public. Return the swimmer without the weights that follow from the amounts."""
        return self._derived.unloaded

    @property
    def units(self) -> Units | None:
        """Not public. Return what a, vₛ and μ stand for, or None if no amount was given."""
        return self._derived.units

    @property
    def amounts(self) -> Mapping[str, Amount]:
        """Not public. Return the amounts that were given, by name and in the order of `REALS`."""
        return self._amounts

    @cached_property
    def real_values(self) -> Mapping[str, float]:
        """Not public. Return each real quantity that it has, given or not, in SI."""
        return present_values(self.swimmer, self._amounts, self.units) if self.units else {}

    @cached_property
    def numbers(self) -> tuple[Number, ...]:
        """Not public. Return all that sliders, plots, fits and movies can vary."""
        if weights := derived_weights(self._amounts):
            weights.add(CARGO_WEIGHT.name)
        own = (each for each in self.swimmer.numbers if each.name not in weights)
        return *own, *(REALS[name] for name in self.real_values)

    @property
    def derived_names(self) -> set[str]:
        """Not public. Return the names of the swimmer's numbers that follow from the amounts."""
        reals = (REALS[name] for name in self._amounts)
        names = {each.sets.name for each in reals if isinstance(each, Length)}
        if has_both_sizes(self._amounts):
            names.add(width_parameter(self.swimmer).name)
        return names | derived_weights(self._amounts)

    def number(self, name: str) -> Number | None:
        """Not public. Return the one of its `numbers` that has this name."""
        return next((each for each in self.numbers if each.name == name), None)

    def value_of(self, name: str) -> float:
        """Not public. Return the value of one of its `numbers`. "clearance" is that in radii."""
        if isinstance(name, str) and name in REALS:
            if name not in self.real_values:
                raise InputError(f"this experiment has no {REALS[name].argument}")
            return self.real_values[name]
        return self.swimmer.value_of(name)

    def unit_for(self, number: Number, typical: float | None = None, wanted: str = "") -> Unit:
        """Not public. Return the unit in which to show one of its `numbers`, with its factor."""
        if not isinstance(number, Real):
            return Unit(1.0, "")
        size = self.real_values.get(number.name, 0.0) if typical is None else typical
        return number.unit_for(size, self._text_like(number), wanted)

    def amount_of(self, real: Real, value: object = None) -> Amount:
        """Not public. Return its present amount, or another `value` of it, in the user's unit."""
        if value is None:
            value = self._amounts.get(real.name) or self.value_of(real.name)
        density = self._amounts.get(DENSITY.name, WATER_DENSITY)
        return real.amount(value, self._text_like(real), density.value)

    def read(self, number: Number, text: str) -> float:
        """Not public. Return the value that a text gives a number: in SI, if that is real."""
        if isinstance(number, Real):
            return self.amount_of(number, text).value
        return number.check(read_number(text, number.name, number.allowed))

    def changed(self, changes: Mapping[str, object]) -> Self:
        """Not public. Return it with several things changed at once, named as in `numbers`."""
        own = {name: value for name, value in changes.items() if name not in REALS}
        is_in_open_fluid = not (self.swimmer.boundary or SURROUNDINGS.name in own)
        if changes.get(TANK_DIAMETER.name) is not None and is_in_open_fluid:
            own[SURROUNDINGS.name] = Tube()
        if own:  # a length's present number may not suit the new swimmer, so it is derived afresh
            for name, amount in {**self._amounts, **changes}.items():
                if (length := self._length_to_renew(name, own)) and amount is not None:
                    own[length.sets.name], changes = length.harmless, {**changes, name: amount}
        return self._with(self.unloaded.changed(own), changes)

    def restated(self, swimmer: AnySwimmer) -> Self:
        """Not public. Return it with its `swimmer` edited. A length goes if that overrules it."""
        if swimmer is self.swimmer:
            return self
        return self._with(unloaded(swimmer, self._amounts), {})

    @cached_property
    def _key(self) -> tuple[object, ...]:
        return self.swimmer, *self._amounts.items()

    def _length_to_renew(self, name: str, own: Mapping[str, object]) -> Length | None:
        """Return this amount if it is a length of company that the swimmer's changes leave be."""
        length = REALS.get(name)
        if not isinstance(length, Length) or length.harmless is None or length.sets.name in own:
            return None
        group = self.swimmer.group_of(length.sets.name)
        company = group and own.get(group.name, self.swimmer.further_settings.get(group.name))
        return (
            length if isinstance(company, NumberGroup) and length.sets in company.numbers else None
        )

    def _text_like(self, real: Real) -> str:
        """Return what was typed for this quantity, or else for another in the same SI unit."""
        alike = (each for name, each in self._amounts.items() if REALS[name].unit == real.unit)
        amount = self._amounts.get(real.name) or next(alike, None)
        return amount.text if amount else ""

    def _with(self, swimmer: AnySwimmer, changes: Mapping[str, object]) -> Self:
        given = [name for name, value in changes.items() if value is not None]
        overruled = self._overruled(swimmer, given) | changes.keys()
        amounts = {name: each for name, each in self._amounts.items() if name not in overruled}
        values: dict[str, object] = {name: changes[name] for name in given if name in REALS}
        if DENSITY.name in changes:
            viscosity = amounts.get(VISCOSITY.name)
            if viscosity and VISCOSITY.is_kinematic(viscosity):
                values[VISCOSITY.name] = viscosity.text
        # The density is read first, because a kinematic viscosity needs it.
        for name in sorted(values, key=lambda each: each != DENSITY.name):
            real, density = REALS[name], amounts.get(DENSITY.name, WATER_DENSITY)
            amounts[name] = real.amount(values[name], self._text_like(real), density.value)
        experiment = type(self)(swimmer)
        experiment._amounts = {name: amounts[name] for name in REALS if name in amounts}
        experiment._derived = derive(swimmer, experiment._amounts)
        return experiment

    def _overruled(self, swimmer: AnySwimmer, given: list[str]) -> set[str]:
        """Return the amounts that give way to the edited `swimmer`, and to what is newly given."""

        def is_set(number: Number) -> bool:
            return number.name in given or _value(swimmer, number) != _value(self.swimmer, number)

        names: set[str] = set()
        for real in (REALS[name] for name in given if name in REALS):
            if rival := next((name for name in real.rivals if name in given), None):
                other = REALS[rival].noun if rival in REALS else f"the {rival} in radii"
                raise InputError(f"give {real.noun} or {other}, not both")
            names.update(real.excludes)
        for name in self._amounts:
            real = REALS[name]
            if isinstance(real, Length) and (real.offset(swimmer) is None or is_set(real.sets)):
                names.add(name)
            if real is CARGO_DENSITY and not real.applies_to(swimmer):
                names.add(name)
        sizes = {RADIUS.name, OUTER_DIAMETER.name}
        if sizes <= {*given, *self._amounts} and is_set(width := width_parameter(swimmer)):
            if sizes <= set(given):
                raise InputError(
                    f"give any two of the radius, the outer diameter and the {width.name}, "
                    "not all three"
                )
            names.add(RADIUS.name if OUTER_DIAMETER.name in given else OUTER_DIAMETER.name)
        return names


def _value(swimmer: AnySwimmer, number: Number) -> float | None:
    has_it = any(each.name == number.name for each in swimmer.numbers)
    return swimmer.value_of(number.name) if has_it else None


def _as_declared(arguments: Mapping[str, Any]) -> dict[str, object]:
    """Rename a script's arguments as the table does, and read the angles that are text."""
    return {
        NAMES_BY_ARGUMENT.get(name, name): _degrees(name, value)
        if name in _ANGLES and isinstance(value, str)
        else value
        for name, value in arguments.items()
    }


def _degrees(name: str, text: str) -> float:
    digits, unit = split_unit(text)
    if not (digits and (size := degrees_in(unit))):
        raise InputError(f"{name} must be an angle, such as 30 or '0.5 rad', not {quote(text)}")
    return round(size * read_number(digits, name), 12)
