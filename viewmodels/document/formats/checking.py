"""Checks JSON data against a schema of plain dataclasses, and fills in its defaults."""

from abc import ABC, abstractmethod
from dataclasses import is_dataclass
from functools import cache
from types import UnionType
from typing import Any, TypeAlias, get_args

from cattrs import BaseValidationError, Converter, transform_error
from cattrs.v import format_exception

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote

Data: TypeAlias = dict[str, Any]
_MAX_TEXT = 100_000
_WORDS = {dict: "an object", list: "a list", str: "text", bool: "true or false"}


class OneOfKinds(ABC):
    """A field of this type is checked against whichever schema its key `kind` names."""

    @staticmethod
    @abstractmethod
    def schemas() -> dict[str, type]: ...


def strict_converter() -> Converter:
    """Return a converter that refuses unknown keys, and takes no value of one type for another."""
    converter = Converter(forbid_extra_keys=True, unstruct_collection_overrides={frozenset: sorted})
    converter.register_structure_hook(float, number)
    converter.register_structure_hook(int, whole_number)
    converter.register_structure_hook(str, text)
    converter.register_structure_hook(bool, typed)
    converter.register_structure_hook_func(lambda kind: kind == Data, lambda d, _: typed(d, dict))
    return converter


def structured(converter: Converter, data: object, kind: type[Any]) -> Any:
    """Build a `kind` from data, or raise an `InputError` that names the first fault and where."""
    try:
        return converter.structure(data, kind)
    except BaseValidationError as error:
        problem = transform_error(error, format_exception=_explain)[0]
        raise InputError(problem.replace(" @ $.", ", in ").removesuffix(" @ $")) from None


def checked(data: object, schema: type[Any]) -> Data:
    """Check `data` against a schema, and return it with the defaults filled in."""
    converter = schema_converter()
    return converter.unstructure(structured(converter, data, schema))


def typed(value: Any, kind: type[Any]) -> Any:
    if type(value) is not kind:
        raise InputError(f"expected {_WORDS[kind]}, not {quote(value)}")
    return value


def number(value: Any, _: object = None) -> float:
    if type(value) not in (int, float) or not abs(value) < 1e100:
        raise InputError(f"expected a finite number, not {quote(value)}")
    return float(value)


def whole_number(value: Any, _: object = None) -> int:
    """Return the value as an integer. It may be written 1.0, which JSON does not tell from 1."""
    if type(value) not in (int, float) or not abs(value) < 1e15 or value != int(value):
        raise InputError(f"expected a whole number, not {quote(value)}")
    return int(value)


@cache
def schema_converter() -> Converter:
    converter = strict_converter()

    def read_kind(data: object, choice: Any) -> object:
        schemas = schemas_by_kind(choice) if _is_union_of_kinds(choice) else choice.schemas()
        kind = typed(typed(data, dict).get("kind", ""), str)
        if kind not in schemas:
            raise InputError(f"kind must be one of {', '.join(schemas)}, not {quote(kind)}")
        return converter.structure(data, schemas[kind])

    converter.register_structure_hook_func(_is_union_of_kinds, read_kind)
    converter.register_structure_hook(OneOfKinds, read_kind)
    converter.register_unstructure_hook(OneOfKinds, converter.unstructure)
    return converter


def schemas_by_kind(union: object) -> dict[str, type]:
    """Return the classes of a union, each by the one word that its field `kind` allows."""
    return {get_args(each.__annotations__["kind"])[0]: each for each in get_args(union)}


def _is_union_of_kinds(kind: object) -> bool:
    return isinstance(kind, UnionType) and all(map(is_dataclass, get_args(kind)))


def text(value: object, _: object = None) -> str:
    if len(typed(value, str)) > _MAX_TEXT:
        raise InputError(f"a text may have {_MAX_TEXT} characters")
    return str(value).encode(errors="replace").decode()


def _explain(error: BaseException, kind: type | None) -> str:
    return str(error) if isinstance(error, InputError) else format_exception(error, kind)
