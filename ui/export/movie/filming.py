"""Draws the frames of a movie, each a fixed step of time after the last."""

import gc
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import TypeAlias

import numpy as np
from matplotlib.transforms import Bbox

from tanktread.physics import InputError
from tanktread.physics.base.arrays import TURN
from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.movie.frames import FrameStore, faded
from tanktread.ui.export.movie.moving_flow import MovingFlow
from tanktread.ui.export.page.figure import PageFigure
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.edits.printing import printed
from tanktread.viewmodels.document.model.figure import SIZES
from tanktread.viewmodels.document.model.moments import at_time, can_fly, rates_of
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.report import describe_experiment, readings
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.document.text.maths import literal
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, largest_field_unit
from tanktread.viewmodels.scenes.common.flights import (
    Moment,
    distances_in,
    flown,
    look_alike,
    moments_of,
)
from tanktread.viewmodels.scenes.common.solved import solution_of
from tanktread.viewmodels.scenes.framing import following_company
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.motion.animation import WARM_UP_SECONDS, Animation, pace_of
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.movie import MovieOptions, shows_time, with_time_axes
from tanktread.viewmodels.scenes.solved_slide import Image
from tanktread.viewmodels.scenes.space.model import STRIPES
from tanktread.viewmodels.scenes.space.scene import SpaceScene

_Scales: TypeAlias = dict[str, ColourScale] | None
_PageMaker: TypeAlias = Callable[[Slide, _Scales], PageFigure]


def filmed(slide: Slide, movie: MovieOptions) -> Iterator[Image]:
    wide = slide.figure.width or SIZES["slide"][0]
    figure = replace(slide.figure, width=wide, height=wide * movie.height / movie.width)
    if figure.background == "transparent":
        figure = replace(figure, background="white")
    steps = list(movie.steps(printed(replace(slide, figure=figure))))
    # As a spin rises, the colours of the first frame would soon all be spent.
    strongest = max(steps, key=largest_field_unit)
    places: list[Bbox] = []

    def page_of(slide: Slide, scales: _Scales) -> PageFigure:
        if scales is None and strongest is not steps[0]:
            scales = JournalFigure(strongest).colours.scales
        page = JournalFigure(_with_readout(slide, movie), scales, places)
        if can_fly(slide) and not movie.vary:
            places[:] = page.places
        return page

    frames = filmed_pages(iter(steps), movie, movie.width / wide * 25.4, page_of)
    # To stack the colours is faster than to copy a slice.
    return (np.stack([each[..., colour] for colour in range(3)], -1) for each in frames)


def filmed_pages(
    steps: Iterator[Slide], movie: MovieOptions, dpi: float, page_of: _PageMaker
) -> Iterator[Image]:
    """Yield the RGBA pixels of each frame. They last only until the next is asked for."""
    with house_style():
        film = _Film(movie, dpi, page_of)
        if not movie.loops:
            yield from (film.frame(step, number) for number, step in enumerate(steps))
            return
        # The last frames fade into those that come just before the first.
        first, count = next(steps), movie.fading_frames
        before = [film.frame(first, number).copy() for number in range(-count, 0)]
        frames = (film.frame(step, number) for number, step in enumerate(chain([first], steps)))
        yield from islice(frames, movie.frames - count)
        for index, (ending, beginning) in enumerate(zip(frames, before, strict=True), 1):
            yield faded(ending, beginning, index / count)


class _Film:
    """A page is drawn anew only when it would differ. All else is painted on top of it."""

    def __init__(self, movie: MovieOptions, dpi: float, page_of: _PageMaker) -> None:
        self._movie, self._dpi, self._page_of = movie, dpi, page_of
        self._drawn: tuple[Slide, Slide, dict[str, Moment]] | None = None
        """This holds the page's step, that slide at the page's moment, and its flights there."""
        self._scales: _Scales = None
        """Those of the first frame serve all, or with company those of its nearest approach."""
        self._animations: dict[str, Animation] = {}
        self._moving: dict[str, list[MovingFlow]] = {}
        self._pace = 0.0
        self._until: float | None = None
        """If the movie follows a flight, it ends at this time of the first subject."""
        self._stills = FrameStore()
        """A slider that swings passes each value twice. If nothing else moves, it is drawn once."""
        self._widened: Slide | None = None
        """This has the views that hold free company to the end, if the slide's own do not."""

    def frame(self, step: Slide, number: int) -> Image:
        movie = self._movie
        if not self._drawn:
            self._begin(step)
        if (earlier := self._stills.get(step)) is not None:
            return earlier
        slide, moments = self._at_frame(step, number)
        if not self._is_drawn(step, slide, moments):
            self._set_up(step, slide, moments)
        if number == 0 and movie.dye:
            for animation in self._animations.values():
                animation.release_dye(movie.dye)
        self._advance(slide, moments, movie.frames_ahead(number) - movie.frames_ahead(number - 1))
        if number == 0 and step.talk.dye:
            for animation in self._animations.values():
                animation.start_with_dye()
        frames = {k: f for each in self._animations.values() for k, f in each.frames().items()}
        renderer = self._page.canvas.get_renderer()
        renderer.restore_region(self._background)  # type: ignore[no-untyped-call]
        for key, flows in self._moving.items():
            planes = frames[key]
            assert isinstance(planes, list)
            for flow, plane in zip(flows, planes, strict=True):
                flow.paint(plane, renderer)
        for space in self._page.spaces:
            frame = frames[space.panel.key]
            assert isinstance(frame, SpaceFrame)
            is_orbiting = movie.orbits or (movie.loops and frame.orbit != 0)
            space.paint(
                frame._replace(orbit=-360 * number / movie.frames) if is_orbiting else frame
            )
        pixels = np.asarray(renderer.buffer_rgba())  # type: ignore[no-untyped-call]
        if not frames and self._until is None:
            self._stills.keep(step, pixels)
        return pixels

    def _begin(self, step: Slide) -> None:
        """Choose the pace from the first page, and let the tracers grow their tails."""
        movie, time = self._movie, step.subjects[0].time
        flies = can_fly(step) and not movie.vary
        first = at_time(step, 0.0) if flies else step
        moments = moments_of(first)
        self._pace = _pace(self._set_up(step, first, moments), movie)
        if flies:
            seconds = movie.flight_frames / movie.fps
            self._until = time or self._pace * seconds
            self._pace = self._until / seconds
            last = distances_in(moments_of(at_time(step, self._until)))
            if (widened := following_company(step, last)) is not step:
                self._widened = widened
            if nearest := last and _time_of_nearest_approach(step, self._until):
                self._scales = self._page_of(at_time(step, nearest), None).colours.scales
            if nearest or self._widened:
                self._set_up(step, *self._at_frame(step, 0))
        for _ in range(round(WARM_UP_SECONDS * movie.fps)):
            self._advance(*self._at_frame(step, 0))
        for animation in self._animations.values():
            animation.restart()

    def _at_frame(self, step: Slide, number: int) -> tuple[Slide, dict[str, Moment]]:
        if self._until is None:
            return step, moments_of(step)
        step = step.with_looks_of(self._widened) if self._widened else step
        share = min(max(self._movie.frames_ahead(number), 0) / self._movie.flight_frames, 1)
        slide, rates = (
            at_time(with_time_axes(step, self._until), share * self._until),
            rates_of(step),
        )
        moments = moments_of(slide).items()
        return slide, {k: each._replace(until=rates[k] * self._until) for k, each in moments}

    def _is_drawn(self, step: Slide, slide: Slide, moments: dict[str, Moment]) -> bool:
        """Return whether the last page serves, as it does while a swimmer circles or hovers."""
        assert self._drawn is not None
        old_step, old_slide, old = self._drawn
        if step is not old_step or (shows_time(slide) and slide != old_slide):
            return False
        return all(
            look_alike(moment.state.numbers, old[letter].state.numbers)
            and slide.subject(letter).swimmer == old_slide.subject(letter).swimmer
            for letter, moment in moments.items()
        )

    def _set_up(
        self, step: Slide, slide: Slide, moments: dict[str, Moment]
    ) -> list[MeridianScene | SpaceScene]:
        movie = self._movie
        if self._drawn:
            del self._page, self._moving
            gc.collect(1)  # a figure has reference cycles, and its arrays are large
        self._drawn = step, slide, moments
        self._page: PageFigure = self._page_of(slide, self._scales)
        page = self._page
        page.use_whole_pixels(self._dpi, 2)
        if not (page.flows or page.spaces or movie.vary or slide.playing or can_fly(slide)):
            raise InputError("nothing in these views moves: show the flow, or vary a parameter")
        if (movie.orbits or movie.dye) and not page.spaces:
            raise InputError("only a 3D view can orbit, or take dye")
        self._scales = page.colours.scales
        flows: dict[str, list[FlowAxes]] = {}
        for flow in () if movie.vary else page.flows:  # each value gets a still picture
            flows.setdefault(flow.panel.key, []).append(flow)
        self._moving = {key: list(map(MovingFlow, own)) for key, own in flows.items()}
        scenes: dict[str, MeridianScene | SpaceScene] = {
            key: MeridianScene(own[0].subject, own[0].options, [f.plane for f in own if f.plane])
            for key, own in flows.items()
        }
        for space in page.spaces:
            scenes[space.panel.key] = space.scene
            space.prepare_to_move()
        for subject in {scene.subject.letter: scene.subject for scene in scenes.values()}.values():
            own = {
                key: each for key, each in scenes.items() if each.subject.letter == subject.letter
            }
            self._animations.setdefault(subject.letter, Animation(subject.swimmer)).show(own)
        page.canvas.draw()  # type: ignore[no-untyped-call]
        self._background = page.canvas.copy_from_bbox(page.figure.bbox)  # type: ignore[no-untyped-call]
        return list(scenes.values())

    def _advance(self, slide: Slide, moments: dict[str, Moment], frames: float = 1.0) -> None:
        seconds, rates = 1 / self._movie.fps, rates_of(slide) if moments else {}
        for letter, animation in self._animations.items():
            time = rates.get(letter, 1.0) * self._pace * frames * seconds
            animation.advance(time, seconds, moments)


def _time_of_nearest_approach(slide: Slide, until: float) -> float:
    """Return when free company is nearest, which is when the flow is fastest."""

    def distance(time: float) -> float:
        return min(map(abs, distances_in(moments_of(at_time(slide, time))).values()))

    # Rounded, so that twins which keep their distance are nearest at the start.
    return min(np.linspace(0, until, 41).tolist(), key=lambda time: round(distance(time), 2))


def _pace(scenes: list[MeridianScene | SpaceScene], movie: MovieOptions) -> float:
    """Return the flow's time per second. In a loop a 3D swimmer's pattern ends as it began."""
    pace = movie.rate * pace_of(scenes)
    models = [scene.model for scene in scenes if isinstance(scene, SpaceScene)]
    if not (movie.loops and models):
        return pace
    period = TURN / 6 if len(models[0].motion.spins) else models[0].tread.period / STRIPES
    seconds = movie.frames / movie.fps
    return period * round(pace * seconds / period) / seconds or pace


def _with_readout(slide: Slide, movie: MovieOptions) -> Slide:
    """Add the varied number and the speed to the title, in digits that keep their width."""
    if movie.vary:
        parameter, subject = movie.vary[0], slide.subject(movie.subject or slide.letters[0])
    elif slide.playing:
        subject = slide.subject(slide.playing[0].subject)
        parameter = next(
            n for n in subject.experiment.numbers if n.name == slide.playing[0].parameter
        )
    else:
        return slide
    swimmer = flown(slide).subject(subject.letter).swimmer
    value, speed = (
        subject.experiment.value_of(parameter.name),
        readings(solution_of(swimmer), subject.units)[0],
    )
    factor, symbol = subject.experiment.unit_for(parameter)
    number = (
        f"{value:g}" if parameter.whole else f"{significant(factor * value, 4)} {symbol}".strip()
    )
    # Of several swimmers, each is named above its own panel.
    name = (
        describe_experiment(subject.experiment, parameter)
        if len(slide.subjects) == 1
        else subject.letter
    )
    readout = f"{name}     {parameter.symbol} = {number}     U = {speed.short} {speed.unit}"
    title = " — ".join(filter(None, (slide.figure.title, literal(readout))))
    return replace(slide, figure=replace(slide.figure, title=title))
