"""Converts between the settings of a slide and the contents of the editor's fields."""

from dataclasses import replace
from typing import Any, TypeAlias

from tanktread.physics import InputError
from tanktread.viewmodels.document.finishing.axis_units import AXES, AxisUnits, unit_changes
from tanktread.viewmodels.document.finishing.settings import AUTOMATIC_LAYOUT, OWN_LAYOUT, Setting
from tanktread.viewmodels.document.finishing.targets import Target, holder_of, with_changes
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import SIZES, Point, PrintOptions
from tanktread.viewmodels.document.model.layout import presets
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.text import read_number, read_numbers

Entry: TypeAlias = bool | str | tuple[str, str]
"""An entry is what one field holds."""
_LARGEST = 1e30


def entry_of(slide: Slide, target: Target, setting: Setting, factors: Point) -> Entry:
    """Return a field's content. `factors` convert dimensionless data to the axes' numbers."""
    name, holder = setting.name, holder_of(slide, target)
    if name == "size":
        sizes: dict[object, str] = {size: key for key, size in SIZES.items()}
        size = slide.figure.width, slide.figure.height
        return "auto" if size == (None, None) else sizes.get(size, "free")
    if name == "layout":
        named = {layout: key for key, layout in presets(len(slide.panels)).items()}
        return named.get(slide.layout, OWN_LAYOUT) if slide.layout else AUTOMATIC_LAYOUT
    if setting.kind == "sizes":
        return " ".join(f"{size:.3g}" for size in getattr(slide.layout, name))
    value, (across, up) = getattr(holder, name), _factors(holder, name, factors)
    if setting.kind in ("range", "point"):
        first, second = value or (None, None)
        digits = 9 if setting.kind == "range" else 4
        return _text(first, across, digits), _text(second, up, digits)
    if setting.kind == "number":
        return _text(value, across)
    return "" if value is None else value


def with_entry(
    slide: Slide,
    target: Target,
    setting: Setting,
    entry: Any,
    factors: Point,
    units: AxisUnits | None = None,
) -> Slide:
    name, holder = setting.name, holder_of(slide, target)
    if name == "size":
        width, height = SIZES.get(entry, (None, None))
        return slide if entry == "free" else with_changes(slide, target, width=width, height=height)
    if name == "layout":
        layout = presets(len(slide.panels)).get(entry)
        return slide if entry == OWN_LAYOUT else replace(slide, layout=layout)
    if setting.kind == "sizes":
        return _with_sizes(slide, setting, entry)
    across, up = _factors(holder, name, factors)
    value = entry
    if setting.kind == "number":
        value = _number(entry, setting, across) if entry.strip() else getattr(type(holder), name)
    elif setting.kind == "range":
        value = tuple(_number(text, setting) if text.strip() else None for text in entry)
    elif setting.kind == "point":
        is_automatic = name == "legend_at" and not any(text.strip() for text in entry)
        pairs = zip(entry, (across, up), strict=True)
        value = None if is_automatic else tuple(_number(text, setting, by) for text, by in pairs)
    elif name == "colour_map":
        value = entry or None
    changes = {name: value}
    if units and isinstance(holder, PrintOptions) and name.endswith(("_label", "_limits", "_unit")):
        changes = unit_changes(holder, AXES[target.kind], changes, units)
    return with_changes(slide, target, **changes)


def _with_sizes(slide: Slide, setting: Setting, text: str) -> Slide:
    assert slide.layout is not None
    count = len(getattr(slide.layout, setting.name))
    sizes: dict[str, Any] = {
        setting.name: read_numbers(text, f"each of the {setting.label.lower()}")
    }
    if len(sizes[setting.name]) != count:
        raise InputError(
            f"give {count} numbers with spaces between, one for each of the {setting.label.lower()}"
        )
    return replace(slide, layout=replace(slide.layout, **sizes))


def _factors(holder: object, name: str, factors: Point) -> Point:
    is_in_data = isinstance(holder, Annotation) and (holder.kind, name) != ("scale", "at")
    return factors if is_in_data else (1.0, 1.0)


def _text(value: float | None, factor: float, digits: int = 9) -> str:
    return "" if value is None else f"{factor * value:.{digits}g}"


def _number(text: str, setting: Setting, factor: float = 1.0) -> float:
    name = setting.label.partition(" /")[0].lower()
    number = read_number(text, name)
    if abs(number) > _LARGEST:
        raise InputError(f"{name} must be smaller than {_LARGEST:g}")
    return number / factor
