"""Draws a sweep as a curve over one range, or as a map over two."""

import argparse

from threadpoolctl import threadpool_limits

from tanktread.physics import InputError
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import REALS
from tanktread.ui.cli.progress import follow
from tanktread.ui.export.jobs import STILLS, export, kind_of
from tanktread.viewmodels.document.files import replacing
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions, ViewOptions
from tanktread.viewmodels.scenes.movie import MovieOptions

PICTURE_ENDINGS = (*STILLS, "ps", "tiff", "jpg", "jpeg", "gif", "webp", "bmp", "mp4")
"""Formats that cannot be drawn are listed too, so that they are refused and not given CSV."""


def draw_sweep(
    options: argparse.Namespace, experiment: Experiment, ranges: dict[str, list[float]]
) -> None:
    kind, spans = kind_of(options.output, STILLS), {k: (min(v), max(v)) for k, v in ranges.items()}
    if options.result is not None:
        experiment.swimmer.scalar_quantity(options.result)
    if len(spans) > 2 or any(low == high for low, high in spans.values()):
        raise InputError("a picture takes one range or two, each of more than one value")
    if fixed := [name for name in spans if experiment.number(name) is None]:
        raise InputError(
            f"the {fixed[0]} of this {experiment.swimmer.name} cannot vary in a picture"
        )
    view: ViewOptions
    if len(spans) == 1:
        ((name, span),) = spans.items()
        view = CurvesOptions(options.result or "speed", name, span, options.log, extras=frozenset())
    else:
        (x, x_span), (y, y_span) = spans.items()
        usual = "speed" if spans.keys() & REALS.keys() else "efficiency"
        view = MapOptions(options.result or usual, x, y, x_span, y_span, options.log, marker=False)
    slide = slide_of(Subject(experiment), view)
    # The solves are small, and several threads make them slower.
    with threadpool_limits(1), replacing(options.output) as draft:
        follow(export(draft, slide, kind, MovieOptions()))
