"""The ``.tanktread`` format: a project as JSON. docs/file-format.md describes it."""

import json
import math
import re
from dataclasses import fields
from typing import TYPE_CHECKING, Any

import numpy as np

from tanktread.physics import InputError, SampledStroke
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.errors import quote
from tanktread.physics.swimmer import AnySwimmer, Swimmer
from tanktread.resources import VERSION
from tanktread.viewmodels.document.document import Project
from tanktread.viewmodels.document.tables.table import Table

if TYPE_CHECKING:  # slow to import, and the first picture does not need it
    from cattrs import Converter

FORMAT = "tanktread"
FORMAT_VERSION = 1
_MAX_TEXT = 100_000


def to_json(project: Project, *, compact: bool = False) -> str:
    """`compact` gives one line of ASCII, for the metadata of a figure."""
    tables: dict[Table, int] = {}
    slides = _converter(tables, []).unstructure(project)["slides"]
    data = {"format": FORMAT, "version": FORMAT_VERSION, "written_by": f"Tanktread {VERSION}"}
    data |= {"slides": slides, "tables": [_table_data(table) for table in tables]}
    if compact:
        return json.dumps(data, separators=(",", ":"), allow_nan=False)
    text = json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False)
    # A list of numbers reads better on one line. Only the layout has real line breaks.
    return re.sub(r"\[\n[-+0-9.enul,\s]*\]", lambda match: " ".join(match[0].split()), text) + "\n"


def from_json(text: str, name: str) -> Project:
    from cattrs import BaseValidationError, transform_error

    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        if FORMAT in text[:200]:
            raise InputError(f"{name} is damaged: {error}") from None
        data = None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f"{name} is not a Tanktread project or figure")
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f"{name} is damaged: its version is {quote(version)}")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{name} is from a newer Tanktread (format {quote(version)}, and this one reads "
            f"{FORMAT_VERSION}): update to open it"
        )
    try:
        tables = [_table(entry) for entry in _typed(data.get("tables", []), list)]
        return _converter({}, tables).structure({"slides": data.get("slides")}, Project)
    except BaseValidationError as error:
        problem = transform_error(error, format_exception=_explain)[0].replace(" @ $.", ", in ")
    except InputError as error:
        problem = str(error)
    raise InputError(f"{name} is damaged: {problem}")


def _converter(written: dict[Table, int], read: list[Table]) -> "Converter":
    """Slides refer to tables by number, so that each is stored once."""
    from cattrs import Converter

    converter = Converter(forbid_extra_keys=True, unstruct_collection_overrides={frozenset: sorted})

    def write_table(table: Table) -> dict[str, int]:
        return {"table": written.setdefault(table, len(written))}

    def read_table(data: object, _: object = None) -> Table:
        number = _typed(data, dict).get("table")
        if type(number) is not int or not 0 <= number < len(read):
            raise InputError(f"there is no table {quote(number)}")
        return read[number]

    def write_swimmer(swimmer: AnySwimmer) -> dict[str, object]:
        values = {field.name: getattr(swimmer, field.name) for field in fields(swimmer)}
        stroke = values.get("stroke")
        if isinstance(stroke, SampledStroke):
            columns = {"theta": np.array(stroke.theta), "u": np.array(stroke.u)}
            values["stroke"] = write_table(Table("stroke", columns))
        return {"kind": swimmer.name} | {
            key: value for key, value in values.items() if value is not None
        }

    def read_swimmer(data: object, _: object) -> AnySwimmer:
        values = dict(_typed(data, dict))
        kind = SWIMMERS.get(_typed(values.pop("kind", ""), str))
        if kind is None or values.keys() - {field.name for field in fields(kind)}:
            raise InputError(f"{quote(data)} is not a swimmer")
        if isinstance(values.get("stroke"), dict):
            columns = read_table(values["stroke"]).columns
            values["stroke"] = SampledStroke(columns.get("theta", ()), columns.get("u", ()))
        return kind(**values)

    def is_swimmer(kind: object) -> bool:
        return getattr(kind, "__origin__", kind) is Swimmer

    converter.register_unstructure_hook(Table, write_table)
    converter.register_structure_hook(Table, read_table)
    converter.register_unstructure_hook_func(is_swimmer, write_swimmer)
    converter.register_structure_hook_func(is_swimmer, read_swimmer)
    converter.register_structure_hook(float, _number)
    converter.register_structure_hook(str, _text)
    converter.register_structure_hook(bool, _typed)
    return converter


def _table_data(table: Table) -> dict[str, object]:
    columns = {
        key: [None if math.isnan(value) else value for value in values.tolist()]
        for key, values in table.columns.items()
    }
    return {"name": table.name, "columns": columns}


def _table(data: object) -> Table:
    entry = _typed(data, dict)
    columns = {
        key: np.array([math.nan if cell is None else _number(cell) for cell in _typed(cells, list)])
        for key, cells in _typed(entry.get("columns"), dict).items()
    }
    if len({len(values) for values in columns.values()}) != 1 or not len(
        next(iter(columns.values()))
    ):
        raise InputError("the columns of a table must be of one length, and not empty")
    return Table(_text(entry.get("name")), columns)


def _typed(value: Any, kind: type[Any]) -> Any:
    if type(value) is not kind:
        wanted = {dict: "an object", list: "a list", str: "text", bool: "true or false"}[kind]
        raise InputError(f"expected {wanted}, not {quote(value)}")
    return value


def _number(value: Any, _: object = None) -> float:
    if type(value) not in (int, float) or not abs(value) < 1e100:
        raise InputError(f"expected a finite number, not {quote(value)}")
    return float(value)


def _text(value: object, _: object = None) -> str:
    if len(_typed(value, str)) > _MAX_TEXT:
        raise InputError(f"a text may have {_MAX_TEXT} characters")
    return str(value).encode(errors="replace").decode()


def _explain(error: BaseException, kind: type | None) -> str:
    from cattrs.v import format_exception

    return str(error) if isinstance(error, InputError) else format_exception(error, kind)
