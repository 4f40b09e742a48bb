"""Converts between the program's own classes and the plain data of the latest file version."""

import math
import re
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import asdict, fields, replace
from itertools import pairwise
from typing import Any

import numpy as np
from cattrs import Converter, override
from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn

from tanktread.physics import InputError, Outline, SmoothedStroke
from tanktread.physics.base.errors import quote
from tanktread.physics.boundaries import SURROUNDINGS, Boundary, boundary_named
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.gravity import GRAVITY, Gravity
from tanktread.physics.core.swimmer import AnySwimmer, Swimmer
from tanktread.physics.flight.flight import Change
from tanktread.physics.strokes.smoothing import TabledStroke, stroke_through
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.units import Amount
from tanktread.physics.torus.company import COMPANY, Company, company_named
from tanktread.viewmodels.document.formats import version2
from tanktread.viewmodels.document.formats.checking import (
    Data,
    checked,
    number,
    strict_converter,
    structured,
    text,
    typed,
    whole_number,
)
from tanktread.viewmodels.document.formats.maths_key import with_maths_key, without_maths_key
from tanktread.viewmodels.document.formats.migration import LATEST_VERSION, latest, latest_table
from tanktread.viewmodels.document.formats.version1_tables import with_tables_as_shown
from tanktread.viewmodels.document.model.moments import schedule_of
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.pictures import Picture, stored_picture
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import MAX_CHANGES, Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.views import VIEWS, ViewOptions


def project_data(project: Project) -> Data:
    """Convert a project to data, checked by the schema so the format cannot change unnoticed."""
    tables: dict[Table, int] = {}
    pictures: dict[Picture, int] = {}
    slides = list(map(with_maths_key, _writer(tables, pictures).unstructure(project)["slides"]))
    data = latest(slides, LATEST_VERSION) | {"tables": [_table_data(table) for table in tables]}
    return data | {"pictures": [b64encode(picture.content).decode() for picture in pictures]}


def project_from(data: Data, version: int) -> Project:
    entries = typed(data.get("tables", []), list)
    tables = [_table(latest_table(typed(entry, dict), version)) for entry in entries]
    pictures = [_picture(entry) for entry in typed(data.get("pictures", []), list)]
    slides = list(map(without_maths_key, latest(data.get("slides"), version)["slides"]))
    try:
        project = structured(_reader(tables, pictures), {"slides": slides}, Project)
    except InputError as error:  # cattrs gives the name of a subject's field, and not of its key
        raise InputError(re.sub(r"\.stated$", ".swimmer", str(error))) from None
    return Project(tuple(map(with_tables_as_shown, project.slides))) if version == 1 else project


def _writer(tables: dict[Table, int], pictures: dict[Picture, int]) -> Converter:
    """Return a converter that numbers tables and pictures, so that each is stored once."""
    converter = strict_converter()

    def write_table(table: Table) -> Data:
        return {"table": tables.setdefault(table, len(tables))}

    def write_argument(value: object) -> object:
        if isinstance(value, Boundary):
            return {"kind": value.name, **value.settings}
        if isinstance(value, Gravity):
            return {name: each for name, each in asdict(value).items() if each or name == "weight"}
        if isinstance(value, Company):
            arguments = value.arguments.items()
            return {"kind": value.name, **{key: write_argument(each) for key, each in arguments}}
        if isinstance(value, Outline):
            return str(value)
        if not isinstance(value, TabledStroke):
            if callable(value):
                raise InputError("a Python function cannot be saved: give a formula or samples")
            return dict(value) if isinstance(value, Mapping) else value
        columns = {"theta": np.array(value.theta), "u": np.array(value.u)}
        smoothing = {"smoothing": value.amount} if isinstance(value, SmoothedStroke) else {}
        return write_table(Table("stroke", columns)) | smoothing

    def write_swimmer(swimmer: AnySwimmer) -> Data:
        usual = {each.name for each in swimmer.further_parameters} - set(swimmer.further_settings)
        values = {f.name: getattr(swimmer, f.name) for f in fields(swimmer) if f.name not in usual}
        given = {key: write_argument(value) for key, value in values.items() if value is not None}
        return {"kind": swimmer.name} | given

    def write_experiment(experiment: Experiment) -> Data:
        amounts = {name: asdict(each) for name, each in experiment.amounts.items()}
        return {"swimmer": write_swimmer(experiment.unloaded), "units": amounts or None}

    def write_subject(subject: Subject) -> Data:
        changes = schedule_of(subject) if subject.steering else ()
        steering = [{"time": each.time, "controls": dict(each.controls)} for each in changes]
        return (
            subject_fields(subject) | write_experiment(subject.experiment) | {"steering": steering}
        )

    def write_view(view: ViewOptions) -> Data:
        return {"kind": view.kind} | converter.unstructure(view, type(view))

    converter.register_unstructure_hook(Table, write_table)
    converter.register_unstructure_hook(Picture, lambda p: pictures.setdefault(p, len(pictures)))
    converter.register_unstructure_hook_func(_is_swimmer, write_swimmer)
    converter.register_unstructure_hook_func(lambda kind: kind is ViewOptions, write_view)
    converter.register_unstructure_hook(Experiment, write_experiment)
    omit = override(omit=True)
    subject_fields = make_dict_unstructure_fn(
        Subject, converter, stated=omit, earlier=omit, steering=omit, origin=omit
    )
    converter.register_unstructure_hook(Subject, write_subject)
    for kind in (Panel, Slide):
        converter.register_unstructure_hook(
            kind, make_dict_unstructure_fn(kind, converter, key=omit)
        )
    return converter


def _reader(tables: list[Table], pictures: list[Picture]) -> Converter:
    converter = strict_converter()

    def read_table(data: Data, _: object = None) -> Table:
        index = whole_number(data.get("table"))
        if not 0 <= index < len(tables):
            raise InputError(f"there is no table {index}")
        return tables[index]

    def read_picture(index: int, _: object) -> Picture:
        if not 0 <= index < len(pictures):
            raise InputError(f"there is no picture {index}")
        return pictures[index]

    def read_stroke(data: object) -> object:
        """Return the stroke that refers to a table, and any other value as it is."""
        if not isinstance(data, dict):
            return data
        columns, amount = read_table(data).columns, number(data.get("smoothing", 0))
        return stroke_through(columns.get("theta", ()), columns.get("u", ()), amount)

    def read_swimmer(data: Data, _: object) -> AnySwimmer:
        values = dict(data)
        kind = SWIMMERS.get(typed(values.pop("kind", ""), str))
        if kind is None or values.keys() - {field.name for field in fields(kind)}:
            raise InputError(f"{quote(data)} is not a swimmer")
        if "stroke" in values:
            values["stroke"] = read_stroke(values["stroke"])
        if values.get(COMPANY.name) is not None:
            settings = {k: read_stroke(v) for k, v in typed(values[COMPANY.name], dict).items()}
            values[COMPANY.name] = company_named(settings.pop("kind", None), **settings)
        if values.get(SURROUNDINGS.name) is not None:
            numbers = dict(typed(values[SURROUNDINGS.name], dict))
            values[SURROUNDINGS.name] = boundary_named(numbers.pop("kind", None), **numbers)
        if values.get(GRAVITY.name) is not None:
            numbers = typed(values[GRAVITY.name], dict)
            if unknown := numbers.keys() - {each.name for each in fields(Gravity)}:
                raise InputError(f"gravity has no {quote(min(unknown))}")
            values[GRAVITY.name] = Gravity(**numbers)
        return kind(**values)

    def read_view(data: Data, _: object) -> ViewOptions:
        options = dict(data)
        return converter.structure(options, VIEWS[options.pop("kind")])

    def read_experiment(data: Data, _: object) -> Experiment:
        amounts = {name: Amount(**each) for name, each in (data["units"] or {}).items()}
        if unknown := amounts.keys() - REALS.keys():
            raise InputError(f"{quote(min(unknown))} is none of {', '.join(REALS)}")
        return Experiment(read_swimmer(data["swimmer"], None)).changed(amounts)

    def read_subject(data: Data, _: object) -> Subject:
        others = {key: value for key, value in data.items() if key not in ("units", "steering")}
        subject: Subject = subject_fields(others | {"swimmer": data}, Subject)
        return replace(subject, steering=_steering(data["steering"], subject.swimmer))

    converter.register_structure_hook(Table, read_table)
    converter.register_structure_hook(Picture, read_picture)
    converter.register_structure_hook_func(_is_swimmer, read_swimmer)
    converter.register_structure_hook_func(lambda kind: kind is ViewOptions, read_view)
    converter.register_structure_hook(Experiment, read_experiment)
    stated = override(rename="swimmer", struct_hook=read_experiment)
    subject_fields = make_dict_structure_fn(
        Subject, converter, stated=stated, earlier=override(omit=True)
    )
    converter.register_structure_hook(Subject, read_subject)
    return converter


def _steering(entries: list[Data], swimmer: AnySwimmer) -> tuple[Change, ...]:
    times = [entry["time"] for entry in entries]
    if len(times) > MAX_CHANGES or any(times[:1]) or any(a >= b for a, b in pairwise(times)):
        raise InputError(f"steering must be up to {MAX_CHANGES} changes, at times that rise from 0")
    if any(entry["controls"].keys() != {*swimmer.controls} for entry in entries):
        names = " and ".join(swimmer.controls) or "nothing"
        raise InputError(f"each change in the steering of the {swimmer.name} must set {names}")
    controls = (swimmer.changed(entry["controls"]).control_values for entry in entries)
    return tuple(map(Change, times, controls))


def _is_swimmer(kind: Any) -> bool:
    return getattr(kind, "__origin__", kind) is Swimmer


def _table_data(table: Table) -> Data:
    columns = {
        key: [None if math.isnan(value) else value for value in values.tolist()]
        for key, values in table.columns.items()
    }
    units = {key: asdict(unit) for key, unit in table.units.items()}
    optional = {"units": units, "notes": list(table.notes)}
    return {"name": table.name, "columns": columns} | {k: v for k, v in optional.items() if v}


def _table(entry: Data) -> Table:
    columns = {
        key: np.array([math.nan if cell is None else number(cell) for cell in typed(cells, list)])
        for key, cells in typed(entry.get("columns"), dict).items()
    }
    lengths = {len(values) for values in columns.values()}
    if len(lengths) != 1 or lengths == {0}:
        raise InputError("the columns of a table must be of one length, and not empty")
    stated = {key: typed(unit, dict) for key, unit in typed(entry.get("units", {}), dict).items()}
    units = {key: ColumnUnit(**checked(unit, version2.ColumnUnit)) for key, unit in stated.items()}
    notes = map(text, typed(entry.get("notes", []), list))
    return Table(text(entry.get("name")), columns, units, notes)


def _picture(data: object) -> Picture:
    try:
        content = b64decode(typed(data, str), validate=True)
    except ValueError:
        raise InputError("a picture is not in base 64") from None
    return stored_picture(content)
