"""The figure editor: its proof (a picture of the page), the selection, and the edits."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.finishing.axis_units import AxisUnits, axis_units
from tanktread.viewmodels.document.finishing.outline import Item, outline
from tanktread.viewmodels.document.finishing.settings import Setting, settings_of
from tanktread.viewmodels.document.finishing.styles import styled
from tanktread.viewmodels.document.finishing.targets import (
    Target,
    exists,
    holder_of,
    panel_of,
    with_annotations,
    with_changes,
)
from tanktread.viewmodels.document.finishing.values import Entry, entry_of, with_entry
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.annotations import NAMES, AnnotationKind, offered_kinds
from tanktread.viewmodels.document.model.figure import FigureOptions, Point
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.project.exports import PREVIEW_LANE
from tanktread.viewmodels.scenes.figure.placing import (
    Grip,
    grips_of,
    moved,
    new_annotation,
    plot_of,
)
from tanktread.viewmodels.scenes.figure.proof import Proof, ProofPlot
from tanktread.viewmodels.workspace import Workspace

ProofJob = Callable[[Slide, float], Iterator[Proof]]
"""The job draws a slide at the given number of pixels per millimetre."""


class FigureViewModel(QObject):
    """Edits a figure by editing its slide, so changes are saved with it and can be undone."""

    changed = Signal()
    """The slide, the selection, the proof or an error message has changed."""
    opened_or_closed = Signal()

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.workspace, self._runner = workspace, runner
        self.target = Target()
        self.proof: Proof | None = None
        """This is the last proof that could be drawn. It may be older than the slide."""
        self.refusal = ""
        """This says why the last edit was refused."""
        self.failure = ""
        """This says why the slide cannot be drawn."""
        self._job: ProofJob | None = None
        self._density, self._part = 4.0, 0
        self._asked: object = None
        self._answered: object = None
        workspace.changed.connect(self._follow)

    @property
    def slide(self) -> Slide:
        return self.workspace.slide

    @property
    def is_open(self) -> bool:
        return self._job is not None

    @property
    def is_drawing(self) -> bool:
        return self._asked is not self._answered

    @property
    def outline(self) -> list[Item]:
        return outline(self.slide, self.proof.curves if self.proof else {})

    @property
    def settings(self) -> tuple[Setting, ...]:
        return settings_of(self.slide, self.target, self._units)

    @property
    def grips(self) -> dict[Grip, complex]:
        return grips_of(self.slide, self.proof, self.target) if self.proof else {}

    @property
    def is_dimension_line(self) -> bool:
        """Return whether the selection is a dimension line with two free ends."""
        return getattr(holder_of(self.slide, self.target), "kind", "") == "length"

    def open(self, job: ProofJob, density: float) -> None:
        """Draw a proof with `job` after every change, until `close`."""
        self._job, self._density = job, density
        self.proof, self.refusal, self.failure = None, "", ""
        self._follow()
        self.opened_or_closed.emit()

    def close(self) -> None:
        self._job = self._asked = self._answered = None
        self.target = Target()
        self._runner.cancel(PREVIEW_LANE)
        self.workspace.end_gesture()
        self.opened_or_closed.emit()

    def set_density(self, density: float) -> None:
        """Set the proof's resolution, in pixels per millimetre."""
        self._density = density
        self._follow()

    def choose(self, target: Target, part: int = 0) -> None:
        self.target = target if exists(self.slide, target) else Target()
        self._part = part if target.kind in ("panel", "annotation") else 0
        self.refusal = ""
        self.changed.emit()

    def choose_next(self, step: int) -> None:
        targets = [item.target for item in self.outline]
        place = targets.index(self.target) if self.target in targets else 0
        self.choose(targets[(place + step) % len(targets)])

    def entry(self, setting: Setting) -> Entry:
        return entry_of(self.slide, self.target, setting, self._factors)

    def automatic(self, setting: Setting) -> Entry | None:
        return self.proof.automatic.get((self.target, setting.name)) if self.proof else None

    def enter(self, setting: Setting, entry: Entry) -> bool:
        """Apply a field's content, and return whether it was accepted."""
        if entry == self.entry(setting):  # the field may show a rounded value
            return self._edit("", lambda: self.slide)
        change = partial(
            with_entry, self.slide, self.target, setting, entry, self._factors, self._units
        )
        return self._edit("Change the figure", change)

    def can_add(self, kind: AnnotationKind) -> bool:
        return self._plot_for(kind) is not None

    def add(self, kind: AnnotationKind) -> None:
        if plot := self._plot_for(kind):
            count = len(panel_of(self.slide, Target("panel", plot.panel)).annotations)
            target = Target("annotation", plot.panel, number=count)
            new = new_annotation(self.slide, plot, kind)
            text = f"Add the {NAMES[kind].lower()}"
            if self._edit(text, partial(with_annotations, self.slide, target, new)):
                self.choose(target, plot.part)

    @property
    def can_remove(self) -> bool:
        return self.target.kind in ("annotation", "legend")

    def remove(self) -> None:
        slide, target = self.slide, self.target
        if target.kind == "legend":
            self._edit("Hide the legend", partial(with_changes, slide, target, legend=False))
        elif target.kind == "annotation":
            self.choose(Target("panel", target.panel), self._part)
            self._edit("Remove the annotation", partial(with_annotations, slide, target))

    def move(self, grip: Grip, by: complex) -> None:
        """Move the selection by this many millimetres."""
        if self.proof:
            text = f"Move the {self.target.kind}"
            self._edit(text, partial(moved, self.slide, self.proof, self.target, grip, by))

    def use_style(self, like: FigureOptions) -> None:
        self._edit("Change the style", partial(styled, self.slide, like))

    def use_style_everywhere(self) -> None:
        slides = [styled(each, self.slide.figure) for each in self.workspace.project.slides]
        if tuple(slides) != self.workspace.project.slides:
            self.workspace.arrange("Style all slides", slides, self.workspace.index)

    def take_style_from(self, path: str) -> None:
        """Take the style from a saved style, a project or an exported figure."""

        def read() -> Iterator[FigureOptions]:
            slides = open_project(path).slides
            yield next((each for each in slides if each.panels), slides[0]).figure

        self._runner.submit("style", read(), self.use_style, self._refuse)

    def save_style(self, path: str) -> None:
        """Save the style as a project with one empty slide."""
        try:
            save_project(Project((styled(Slide(panels=()), self.slide.figure),)), path)
        except InputError as error:
            self._refuse(str(error))

    @property
    def _factors(self) -> Point:
        plot = self.proof and plot_of(self.slide, self.proof, self.target)
        return plot.factors if plot else (1.0, 1.0)

    @property
    def _units(self) -> AxisUnits | None:
        """Return the units of the selected axis or colour bar, once it has been drawn."""
        shown = self.proof.units.get(self.target) if self.proof else None
        return None if shown is None else axis_units(self.slide, self.target, shown)

    def _plot_for(self, kind: AnnotationKind) -> ProofPlot | None:
        """Return the selected plot, or else the first, if it can take this annotation."""
        plots = [
            plot
            for plot in (self.proof.plots if self.proof else ())
            if (panel := self.slide.panel(plot.panel))
            and self.target.panel in ("", plot.panel)
            and kind
            in offered_kinds(panel.view, self.slide.subjects_of(panel)[0].swimmer.domain.body)
        ]
        return min(plots, key=lambda plot: plot.part != self._part, default=None)

    def _edit(self, text: str, change: Callable[[], Slide]) -> bool:
        try:
            slide = change()
        except InputError as error:
            self._refuse(str(error))
            return False
        self.refusal = ""
        self.workspace.put(text, slide)
        self.changed.emit()
        return True

    def _refuse(self, reason: str) -> None:
        self.refusal = reason
        self.changed.emit()

    def _follow(self) -> None:
        if self._job is None:
            return
        slide = self.slide
        if not exists(slide, self.target):
            self.target = (
                Target("panel", self.target.panel) if slide.panel(self.target.panel) else Target()
            )
        wanted = replace(slide, notes=""), [panel.key for panel in slide.panels], self._density
        if wanted != self._asked:
            self._asked = wanted
            steps = self._runner.worker(PREVIEW_LANE).run(
                self._job, slide, self._density, patience=8.0
            )
            self._runner.submit(
                PREVIEW_LANE, steps, partial(self._take, wanted), partial(self._fail, wanted)
            )
        self.changed.emit()

    def _take(self, asked: object, proof: Proof) -> None:
        if asked is self._asked:
            self.proof, self.failure, self._answered = proof, "", asked
            self.changed.emit()

    def _fail(self, asked: object, reason: str) -> None:
        if asked is self._asked:
            self.failure, self._answered = reason, asked
            self.changed.emit()
