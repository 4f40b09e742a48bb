"""The settings of each point of a curve or a map, as files of data record them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family
from tanktread.viewmodels.document.numbers.report import amount_columns, column_of, settings_of


class SweptSettings(Mapping[str, object]):
    """Each setting has one value, or one for each point. They are worked out on first use."""

    def __init__(
        self,
        experiment: Experiment,
        swept: Mapping[Number, Floats],
        further: Mapping[str, object] = {},
    ) -> None:
        self._experiment, self._swept, self._further = experiment, swept, further

    def __getitem__(self, name: str) -> object:
        return self._settings[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._settings)

    def __len__(self) -> int:
        return len(self._settings)

    @cached_property
    def _settings(self) -> dict[str, object]:
        member = Family.of(self._experiment, *self._swept).member
        settings: dict[str, object] = {**settings_of(member.swimmer), **amount_columns(member)}
        settings |= {column_of(each.name): values for each, values in self._swept.items()}
        return settings | self._derived(member) | dict(self._further)

    def _derived(self, member: Experiment) -> dict[str, Floats]:
        """Return the numbers that follow from the amounts. They are NaN where no swimmer exists."""
        names = sorted(member.derived_names)
        swept = {
            each.name: values for each, values in self._swept.items() if member.number(each.name)
        }
        if not (names and swept):
            return {}
        rows = np.column_stack(list(swept.values())).tolist()
        found = np.full((len(rows), len(names)), np.nan)
        for index, row in enumerate(rows):
            with suppress(InputError):
                swimmer = member.changed(dict(zip(swept, row, strict=True))).swimmer
                found[index] = [swimmer.value_of(name) for name in names]
        return dict(zip(names, found.T, strict=True))
