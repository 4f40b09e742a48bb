"""The remarks that are written in a corner of a meridian picture."""

from collections.abc import Callable, Iterable
from typing import Literal

from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.common.primitives import (
    TYPE_SIZE,
    Fills,
    Primitive,
    Style,
    Text,
    rectangle,
)
from tanktread.viewmodels.scenes.text.lines import broken_into_lines
from tanktread.viewmodels.scenes.text.typesetter import Extent

_MARGIN, _PADDING = 4.0, 3.0
_LINE = 1.25  # in sizes of the type


def lay_out_notes(
    notes: Iterable[str],
    room: complex,
    width_of: Callable[[str], float],
    place: Literal["top left", "top", "bottom left"],
    size: float = TYPE_SIZE,
) -> list[Primitive]:
    """Wrap the notes to a picture of width + i·height `room`, and put them on a backing.

    Places are in pixels from its top left corner. `width_of` measures in sizes of the type.
    """
    widest = (room.real - 2 * (_MARGIN + _PADDING)) / size
    if not (text := "\n".join(notes)):
        return []
    broken = broken_into_lines(
        [Run(text)], widest, lambda run: Extent(width_of(run.text)), splits_words=True
    )
    lines = ["".join(run.text for run in line) for line in broken]
    box = complex(
        size * max(map(width_of, lines)) + 2 * _PADDING, size * _LINE * len(lines) + _PADDING
    )
    corner = complex(
        (room.real - box.real) / 2 if place == "top" else _MARGIN,
        room.imag - box.imag - _MARGIN if place == "bottom left" else _MARGIN,
    )
    first, step = corner + complex(_PADDING, (_PADDING + size * _LINE) / 2), 1j * size * _LINE
    return [
        Fills([rectangle(corner, box)], Style("canvas", opacity=0.85)),
        *(
            Text(line, first + index * step, Style("text"), size=size, align="left")
            for index, line in enumerate(lines)
        ),
    ]
