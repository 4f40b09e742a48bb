"""Keeps one subject's picture up to date: roughly at once, and exactly soon after.

A picture is all the scenes and numbers of a subject. Each request has a number, its generation, so
that a late result never replaces a newer one.
"""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.physics.analysis.planes.resolution import DRAFT, FINE, Resolution
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.picture import PictureRequest, SubjectPicture, picture_job

_PAUSE_MS, _OVERDUE_MS = 140, 700


class _Failure(NamedTuple):
    generation: int
    subject: Subject
    reason: str


class Pipeline(QObject):
    """Builds one subject's pictures, with one thread for drafts and one for fine pictures.

    A new request drops the fine picture that is being built. A draft that has begun is always
    finished and shown, or nothing would be seen during a drag.
    """

    changed = Signal()
    """There is a new `picture`, or a new `problem`."""
    progressed = Signal(float)
    """This carries the fraction done of a long solve, or 0 if even the draft is late."""

    def __init__(
        self,
        letter: str,
        runner: Runner,
        pictures: Callable[[], list[SubjectPicture]],
        parent: QObject,
    ) -> None:
        """`pictures` returns those of all subjects, whose solutions and scenes can be reused."""
        super().__init__(parent)
        self.picture: SubjectPicture | None = None
        self._failure: _Failure | None = None
        self._runner, self._pictures = runner, pictures
        self._draft_lane, self._refine_lane = f"draft {letter}", f"refine {letter}"
        self._request: PictureRequest | None = None
        self._last_solved: deque[SolutionCache] = deque(maxlen=1)
        self._generation = 0
        self._shown = (0, True)
        """This holds the generation of the picture shown, and whether it is fine."""
        self._pause_timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause_timer.timeout.connect(self._refine_when_drafted)
        self._overdue_timer = QTimer(self, singleShot=True, interval=_OVERDUE_MS)
        self._overdue_timer.timeout.connect(self._say_overdue)

    @property
    def problem(self) -> str:
        """Return why the subject has no fine picture, or "". A draft or a resize does not clear it.

        Showing the message resizes the panels, so clearing it on a resize would loop for ever.
        """
        return self._failure.reason if self._failure else ""

    @property
    def settled(self) -> bool:
        """Return whether the best picture that the request will get is there, or has failed."""
        wanted = self._generation, not (self._request and self._request.is_passing)
        is_done = self._shown >= wanted or bool(self.problem)
        return is_done and not self._pause_timer.isActive()

    @property
    def drafting(self) -> bool:
        """Return whether there is no picture yet of the latest request."""
        return self._shown[0] < self._generation and not self.problem

    @property
    def shows_draft_of_failed(self) -> bool:
        """Return whether the picture is a draft of the subject that failed, not an older one."""
        if not (self._failure and self.picture):
            return False
        return self.picture.is_draft and self.picture.request.subject == self._failure.subject

    def ask(
        self, request: PictureRequest, in_gesture: bool, ready: SubjectPicture | None = None
    ) -> None:
        """Request a picture. `in_gesture` says whether the user is in the middle of a drag.

        `ready` is a picture that was prepared ahead, perhaps for panels of other sizes. It is shown
        until the new one is done. A request that `is_passing`, for a pose in flight, gets only a
        draft.
        """
        if request == self._request:
            return
        before, self._request = self._request, request
        self._generation += 1
        self._runner.cancel(self._refine_lane)
        is_fine = self.picture is not None and not self.picture.is_draft
        if ready:
            self._receive(self._generation, ready)
            self._generation += 1
            self._refine()
        elif request.is_passing:
            self._pause_timer.stop()
            self._submit(DRAFT)
        elif before and is_fine and not in_gesture and _is_quick_to_refine(before, request):
            self._refine()
        else:
            self._submit(DRAFT)
            self._pause_timer.start()
            self._overdue_timer.start()

    def stop(self) -> None:
        """Drop the work and the picture, because the subject has gone."""
        self._pause_timer.stop()
        self._overdue_timer.stop()
        for lane in (self._draft_lane, self._refine_lane):
            self._runner.cancel(lane)
        self._generation += 1
        self._shown = self._generation, True
        self._last_solved.clear()
        self._request, self.picture, self._failure = None, None, None

    def _say_overdue(self) -> None:
        self.progressed.emit(0.0)

    def _refine_when_drafted(self) -> None:
        """Refine once the current draft is done, since the two would slow each other."""
        if self._runner.jobs_in(self._draft_lane) == 1:
            self._pause_timer.start()
        else:
            self._refine()

    def _refine(self) -> None:
        self._pause_timer.stop()
        self._submit(FINE)

    def _submit(self, resolution: Resolution) -> None:
        assert self._request is not None
        self._runner.submit(
            self._draft_lane if resolution.is_draft else self._refine_lane,
            picture_job(self._request, resolution, self._pictures(), self._last_solved),
            partial(self._receive, self._generation),
            partial(self._fail, self._generation),
        )

    def _receive(self, generation: int, result: SubjectPicture | float) -> None:
        if isinstance(result, float):
            self.progressed.emit(result)
        elif (rank := (generation, not result.is_draft)) > self._shown:
            self.picture, self._shown = result, rank
            is_outdated = self._failure and generation < self._failure.generation
            if not (is_outdated or self.shows_draft_of_failed):
                self._failure = None
            if not self.drafting:
                self._overdue_timer.stop()
            self.changed.emit()

    def _fail(self, generation: int, reason: str) -> None:
        if self._request and generation == self._generation:
            subject = self._request.subject
            if self._failure and self._failure.subject == subject:
                reason = self._failure.reason  # a new wording could wrap, and so resize
            self._failure = _Failure(generation, subject, reason)
            self._overdue_timer.stop()
            self.changed.emit()


def _is_quick_to_refine(before: PictureRequest, after: PictureRequest) -> bool:
    """Return whether the swimmer and the zoom are unchanged, so a draft would only flicker."""
    common = before.scenes.keys() & after.scenes.keys()
    same_looks = all(before.scenes[key].look == after.scenes[key].look for key in common)
    same_slide = before.slide_key == after.slide_key
    return same_slide and same_looks and before.subject.swimmer == after.subject.swimmer
