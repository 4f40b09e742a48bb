"""All that the window shows of one subject, built in one go so that it all agrees."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from tanktread.physics import Solution
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.numbers.report import FormattedResult, readings
from tanktread.viewmodels.scenes.catalogue import SCENES
from tanktread.viewmodels.scenes.common.request import SceneRequest, Size
from tanktread.viewmodels.scenes.common.sentence import Sentence, sentence
from tanktread.viewmodels.scenes.common.solved import SolutionCache, live_tolerance, solution_of

_LONG_SECONDS = 1.0
_SOLVE_SHARE = 0.5
"""Of a long job's progress. The scenes and the readings of such a flow take as long again."""


@dataclass(frozen=True)
class PictureRequest:
    slide_key: str
    subject: Subject
    pinned: tuple[Experiment, ...]
    scenes: Mapping[str, SceneRequest]
    """The requests are held by the keys of their panels."""
    is_passing: bool = False
    """Whether it is of a pose in flight, which will be gone before a fine picture is done."""


@dataclass(frozen=True, eq=False)
class SubjectPicture:
    request: PictureRequest
    solved: SolutionCache
    is_draft: bool
    scenes: dict[str, object]
    drafted: frozenset[str]
    """The keys of the scenes that are drafts. Even a draft keeps the fine ones that still hold."""
    readings: list[FormattedResult]
    sentence: Sentence
    pinned: dict[Experiment, Solution]
    pinned_readings: list[FormattedResult]
    """These are the results of the swimmer that was pinned last."""


def picture_request(
    slide: Slide,
    subject: Subject,
    size_of: Callable[[Panel], Size | None],
    is_passing: bool = False,
) -> PictureRequest:
    """Ask for a subject's scenes on a slide that is `framed`, but for panels with no size."""
    scenes = {}
    for panel in slide.panels_of(subject.letter):
        kind, size = SCENES[type(panel.view)].request, size_of(panel)
        if kind and size:
            scenes[panel.key] = kind.of(slide, panel, subject, size)
    return PictureRequest(slide.key, subject, slide.pinned, scenes, is_passing)


def picture_job(
    request: PictureRequest,
    resolution: Resolution,
    earlier: list[SubjectPicture],
    last_solved: deque[SolutionCache] | None = None,
) -> Iterator[SubjectPicture | float | None]:
    """Yield the progress of a long solve and then the picture, in steps that can be cancelled.

    Solutions and scenes are taken from the `earlier` pictures where they still hold. A fine
    solution is put in `last_solved` at once, so that it serves the next job if this one is dropped.
    """
    swimmer = request.subject.swimmer
    tolerance = live_tolerance(swimmer, resolution)
    known = [picture for picture in earlier if picture.solved.serves(swimmer, resolution)]
    candidates = [*(picture.solved for picture in known), *(last_solved or deque()).copy()]
    is_long = False
    if usable := [each for each in candidates if each.serves(swimmer, resolution)]:
        solved = min(usable, key=lambda each: each.resolution.is_draft)
    else:
        if is_long := not request.is_passing and swimmer.cost(tolerance) > _LONG_SECONDS:
            yield from (_SOLVE_SHARE * float(share) for share in swimmer.prepare(tolerance))
        solved = SolutionCache(swimmer, resolution, tolerance)
        if last_solved is not None and not resolution.is_draft:
            last_solved.append(solved)
    finished = {
        picture.request.scenes[key]: scene
        for picture in known
        for key, scene in picture.scenes.items()
        if key not in picture.drafted
    }
    scenes = {}
    for done, (key, wanted) in enumerate(request.scenes.items()):
        if not resolution.is_draft:  # a draft is always finished, or a drag would show nothing
            yield _progress(done, request) if is_long else None
        scenes[key] = finished[wanted] if wanted in finished else wanted.build(solved, resolution)
    if is_long and not resolution.is_draft:
        yield _progress(len(scenes), request)
    drafted = [key for key, wanted in request.scenes.items() if wanted not in finished]
    subject, pinned = request.subject, {each: solution_of(each.swimmer) for each in request.pinned}
    last = request.pinned[-1] if pinned else None
    yield SubjectPicture(
        request=request,
        solved=solved,
        is_draft=resolution.is_draft,
        scenes=scenes,
        drafted=frozenset(drafted if resolution.is_draft else ()),
        readings=readings(solved.solution, subject.units, _rough_volume(solved)),
        sentence=sentence(solved.solution, subject.shown, subject.units),
        pinned=pinned,
        pinned_readings=readings(pinned[last], last.units or subject.units) if last else [],
    )


def _progress(scenes_built: int, request: PictureRequest) -> float:
    return _SOLVE_SHARE + (1 - _SOLVE_SHARE) * scenes_built / (len(request.scenes) + 1)


def _rough_volume(solved: SolutionCache) -> float | None:
    """Estimate a draft's trapped volume from the outlines that are drawn."""
    names = [quantity.name for quantity in solved.swimmer.quantities]
    if not solved.resolution.is_draft or "trapped_volume" not in names:
        return None
    outlines = solved.slice("swimmer", "spheres").upper.trapped
    return sum(outline.volume() for outline in outlines)
