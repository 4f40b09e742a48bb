"""Small pictures of the slides, drawn in other processes while the user is at rest."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from cachetools import FIFOCache, LRUCache
from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.viewmodels.background.runner import Lane, Runner
from tanktread.viewmodels.document.model.slide import MAX_SLIDES, Slide
from tanktread.viewmodels.document.model.views import ApproachOptions, FittedOptions, MapOptions
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.workspace import Workspace

_Content: TypeAlias = tuple[Slide, str]
"""A slide without what its thumbnail does not show, and the theme."""
_REST_MS = 800
_MOST_WANTED = 40  # so that slides which were only scrolled past are forgotten
_MOST_KEPT = MAX_SLIDES + 50


class ThumbnailsViewModel(QObject):
    """It has a runner of its own, as nobody waits for this work or needs to be told of it."""

    changed = Signal()
    """Those who show thumbnails should ask for them again."""

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.job: Callable[[Slide, str], Iterator[bytes]] | None = None
        """It draws a slide in a theme. It belongs to the view, which hands it in."""
        self._workspace, self._runner = workspace, Runner(self)
        self._by_content: LRUCache[_Content, bytes] = LRUCache(_MOST_KEPT)
        self._latest: LRUCache[str, tuple[Slide, str, bytes]] = LRUCache(_MOST_KEPT)
        """It holds each slide as last drawn, with its theme and its image, by the slide's key."""
        self._wanted: FIFOCache[str, tuple[Slide, str]] = FIFOCache(_MOST_WANTED)
        self._busy_lanes: set[Lane] = set()
        self._rested = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rested.timeout.connect(self._carry_on)
        workspace.changed.connect(self._wait_for_rest)

    @property
    def settled(self) -> bool:
        return not (self._wanted or self._busy_lanes)

    def of(self, slide: Slide, window_theme: str) -> bytes:
        """Return an image file, which may be empty or out of date until `changed` is emitted."""
        theme = window_theme if slide.talk.theme == "window" else slide.talk.theme
        drawn, drawn_in, thumbnail = self._latest.get(slide.key, (None, "", b""))
        if drawn is not slide or drawn_in != theme:
            self._wanted[slide.key] = slide, theme
            if not (self._rested.isActive() or _lane_of(slide) in self._busy_lanes):
                self._rested.start()
        return thumbnail

    def prepare(self, window_theme: str) -> None:
        """Draw the slides near the present one, which an overview would show."""
        slides, index = self._workspace.project.slides, self._workspace.index
        for slide in slides[max(index - _MOST_WANTED // 4, 0) :][:_MOST_WANTED]:
            self.of(slide, window_theme)

    def close(self, patience: float) -> bool:
        self.job = None
        self._wanted.clear()
        self._rested.stop()
        return self._runner.close(patience)

    def _wait_for_rest(self) -> None:
        if (self._latest or self._wanted) and self.job and not self._workspace.is_drifting:
            self._rested.start()

    def _carry_on(self) -> None:
        if self._workspace.in_gesture or self._rested.isActive() or not self.job:
            return
        for key, (slide, theme) in list(self._wanted.items()):
            if (lane := _lane_of(slide)) in self._busy_lanes:
                continue
            del self._wanted[key]
            content = _shown_of(slide), theme
            if content in self._by_content:
                self._keep(slide, content, self._by_content[content])
            else:
                self._busy_lanes.add(lane)
                receive = partial(self._receive, slide, content)
                steps = self._runner.worker(lane).run(self.job, *content)
                self._runner.submit(lane, steps, receive, receive)
        self.changed.emit()

    def _receive(self, slide: Slide, content: _Content, result: bytes | str) -> None:
        """Keep a thumbnail, or an empty one if it failed. The slide's own views say why."""
        self._busy_lanes.discard(_lane_of(slide))
        self._keep(slide, content, result if isinstance(result, bytes) else b"")
        self._carry_on()

    def _keep(self, slide: Slide, content: _Content, thumbnail: bytes) -> None:
        self._by_content[content] = thumbnail
        self._latest[slide.key] = slide, content[1], thumbnail


def _lane_of(slide: Slide) -> Lane:
    """Give maps, approaches and fits a process of their own, as they can take minutes."""
    is_slow = any(
        isinstance(view, MapOptions | ApproachOptions)
        or (isinstance(view, FittedOptions) and view.data and view.free)
        for view in (panel.view for panel in slide.panels)
    )
    return "slow thumbnails" if is_slow else "thumbnails"


def _shown_of(slide: Slide) -> Slide:
    """Return the slide as its thumbnail shows it, with each playing slider half way."""
    slide = replace(slide, notes="", closed=()).at_phases(dict.fromkeys(slide.playing, 0.25))
    return framed(slide, changed=slide.letters)
