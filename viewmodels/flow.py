"""Keeps the picture in step with the document: roughly at once, and exactly soon after."""

from collections import deque
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.chart import Chart
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.finish import Finish
from tanktread.viewmodels.scenes.bodies import body_of
from tanktread.viewmodels.scenes.framing import Size, reframed
from tanktread.viewmodels.scenes.job import picture_job
from tanktread.viewmodels.scenes.meridian.colouring import ColourScale, colour_scale
from tanktread.viewmodels.scenes.picture import Picture
from tanktread.viewmodels.scenes.solved import DRAFT, FINE, Quality
from tanktread.viewmodels.workspace import Workspace

_PAUSE_MS = 140


class FlowViewModel(QObject):
    changed = Signal()
    """There is a new `picture`."""
    progressed = Signal(float)
    """The share that is done of a solve that takes long."""
    problem_changed = Signal(str)
    """Why the picture is not that of the document; empty when it is again."""

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.picture: Picture | None = None
        self.scale: ColourScale | None = None
        self.pace = 1.0
        self.problem = ""
        self._workspace, self._runner = workspace, runner
        self.size = Size(520, 480)
        self._space_works = True
        self._wanted: tuple[Document, Size] | None = None
        self._ahead: deque[Picture] = deque(maxlen=2)
        self._generation = 0
        self._on_screen = (-1, False)
        self._rested = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._rested.timeout.connect(self._refine_when_drafted)
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._request)
        workspace.changed.connect(self._follow)
        self._soon.start()

    @property
    def settled(self) -> bool:
        """Whether the final picture of the document is on screen, or is known to have failed."""
        idle = not (self._soon.isActive() or self._rested.isActive())
        return idle and (self._on_screen == (self._generation, True) or bool(self.problem))

    @property
    def drafting(self) -> bool:
        """Whether nothing is on screen yet of the latest change."""
        return self._on_screen[0] < self._generation or self._soon.isActive()

    def resize(self, width: float, height: float) -> None:
        """The size of one panel of the meridian view, in pixels."""
        self.size = Size(max(width, 16), max(height, 16))
        self._soon.start()

    def prepare(self, document: Document) -> None:
        """Build a picture ahead, so that `document` can be shown with no wait."""
        framed = replace(document, view=reframed(document.view, body_of(document.swimmer)))
        # The next slide may give the meridian view more room than this one does.
        size = Size(2.2 * self.size.width, 1.1 * self.size.height)
        job = picture_job(self._relevant(framed), size, FINE, None)
        self._runner.submit("ahead", job, self._keep_ahead, self._keep_ahead)

    def _keep_ahead(self, result: Picture | float | str) -> None:
        if isinstance(result, Picture):  # a failure is reported if the slide is reached
            self._ahead.append(result)

    def do_without_space(self) -> None:
        self._space_works = False

    def close(self) -> None:
        self._soon.stop()
        self._rested.stop()

    def _follow(self) -> None:
        """A command may change the document several times over, but a drag does so once."""
        if self._workspace.in_gesture:
            self._request()
        else:
            self._soon.start()

    def _request(self) -> None:
        wanted = self._relevant(self._workspace.document), self.size
        if wanted == self._wanted:
            if self._is_final(self.picture) and not self._workspace.in_gesture:
                self._show_with_new_scales()
            return
        before, self._wanted = self._wanted, wanted
        self._generation += 1
        self._runner.cancel("refine")
        only_options = before is not None and (before[0].swimmer, before[0].view) == (
            wanted[0].swimmer,
            wanted[0].view,
        )
        only_options &= not self._workspace.in_gesture
        if ahead := next((each for each in self._ahead if each.document == wanted[0]), None):
            self._ahead.remove(ahead)
            self._receive(self._generation, ahead)
            self._generation += 1
            self._refine()
        elif only_options and self._is_final(self.picture):
            self._refine()
        else:
            self._submit(DRAFT)
            self._rested.start()

    def _relevant(self, document: Document) -> Document:
        """Without what makes no difference to the picture, such as the camera's angles."""
        panes = tuple(pane for pane in document.panes if pane != "space" or self._space_works)
        view = replace(document.view, azimuth=0.0, elevation=0.0)
        bare = replace(document, chart=Chart(), finish=Finish(), title="", caption="", notes="")
        return replace(bare, panes=panes, view=view)

    def _refine_when_drafted(self) -> None:
        """Side by side, the two only slow each other. But an outdated draft is not waited for."""
        if self._runner.jobs_in("draft") == 1:
            self._rested.start()
        else:
            self._refine()

    def _refine(self) -> None:
        self._rested.stop()
        self._submit(FINE)

    def _submit(self, quality: Quality) -> None:
        assert self._wanted is not None
        known = self.picture.solved if self.picture else None
        self._runner.submit(
            "refine" if quality is FINE else "draft",
            picture_job(*self._wanted, quality, known),
            partial(self._receive, self._generation),
            partial(self._fail, self._generation),
        )

    def _receive(self, generation: int, picture: Picture | float) -> None:
        if isinstance(picture, float):
            self.progressed.emit(picture)
            return
        # Any newer picture is shown: waiting for the very newest would freeze a drag.
        rank = generation, picture.quality is FINE
        if rank <= self._on_screen:
            return
        earlier, self.picture, self._on_screen = self.picture, picture, rank
        self._report("")
        same_subject = earlier is not None and _subject(earlier) == _subject(picture)
        in_motion = self._workspace.in_gesture or picture.quality is not FINE
        if same_subject and in_motion:
            self.changed.emit()
        else:
            self._show_with_new_scales()

    def _show_with_new_scales(self) -> None:
        assert self.picture is not None
        document = self.picture.document
        self.scale = colour_scale(document.field, self.picture.field_peak, document.units)
        self.pace = self.picture.pace
        self.changed.emit()

    def _fail(self, generation: int, reason: str) -> None:
        if generation == self._generation:
            self._report(
                f"This flow could not be worked out ({reason}). The last good one is shown."
            )

    def _report(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            self.problem_changed.emit(problem)

    @staticmethod
    def _is_final(picture: Picture | None) -> bool:
        return picture is not None and picture.quality is FINE


def _subject(picture: Picture) -> tuple[object, ...]:
    """While this stays the same, so do the colour scale and the pace during a gesture."""
    document = picture.document
    return type(document.swimmer), document.shown, document.frame, document.field, document.units
