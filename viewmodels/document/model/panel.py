"""One view of one or more subjects."""

from dataclasses import dataclass, field, replace
from typing import Any, Self
from uuid import uuid4

from tanktread.physics import InputError
from tanktread.viewmodels.document.model.annotations import MAX_ANNOTATIONS, Annotation
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.looks import Look
from tanktread.viewmodels.document.model.views import FlowOptions, ViewOptions

ALONE = 0
"""A panel in this group shares nothing."""


def new_key() -> str:
    return uuid4().hex


@dataclass(frozen=True)
class Panel:
    view: ViewOptions
    subjects: tuple[str, ...] = ("A",)
    """These are the subjects' letters. Where only one can decide something, the first does."""
    look_group: int = ALONE
    """Panels of one kind in the same group share their zoom, or their camera."""
    colour_group: int = ALONE
    printing: PrintOptions = PrintOptions()
    annotations: tuple[Annotation, ...] = ()
    key: str = field(default_factory=new_key, compare=False, repr=False)
    """The key identifies the panel through all edits. It is not saved."""

    def __post_init__(self) -> None:
        count = len(set(self.subjects))
        if not 0 < count == len(self.subjects):
            raise InputError("a panel must name one or more subjects, each once")
        if count > 1 and not self.view.takes_many_subjects:
            raise InputError(f"a {self.view.kind} panel shows one subject, not {count}")
        if len(self.annotations) > MAX_ANNOTATIONS:
            raise InputError(f"a panel may have {MAX_ANNOTATIONS} notes, arrows and dimensions")

    @property
    def look(self) -> Look:
        return self.view.look if isinstance(self.view, FlowOptions) else None

    def with_options(self, **changes: Any) -> Self:
        return replace(self, view=replace(self.view, **changes))

    def with_look(self, look: Look) -> Self:
        return self if look == self.look else self.with_options(look=look)
