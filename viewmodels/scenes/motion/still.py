"""The frame of a 3D view that is printed."""

from collections.abc import Mapping

import numpy as np

from tanktread.viewmodels.scenes.common.flights import Moment
from tanktread.viewmodels.scenes.motion.animation import first_frame
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.scene import SpaceScene

_STREAKS, _POINTS = 70, 14
_LENGTH = 0.45  # of the view's reach, for all but the fastest fluid


def still_frame(
    scene: SpaceScene, moments: Mapping[str, Moment] = {}, *, will_move: bool = False
) -> SpaceFrame:
    """Return the first frame, with a few long streaks in place of its many tracers.

    Tracers that do not move look like dirt on the paper.
    """
    frame = first_frame(scene, moments, will_move=will_move)
    if not (scene.fluid and len(frame.opacity)):
        return frame
    flow, axes = scene.fluid.interpolator, list(scene.model.body.axes)
    points = [frame.tails[0][:: len(frame.opacity) // _STREAKS][:, np.argsort(axes)]]
    speed = float(np.quantile(np.linalg.norm(flow.velocity(points[0]), axis=1), 0.8))
    step = _LENGTH * scene.focus.reach / (_POINTS - 1) / (speed or 1)
    for _ in range(_POINTS - 1):
        points.append(flow.advect(points[-1], -step))
    tails = np.array(points)
    if scene.subject.frame == "lab":
        poses = (scene.model.motion.step(-step * index) for index in range(_POINTS))
        tails = np.array(
            [p.position + at @ p.orientation.T for p, at in zip(poses, tails, strict=True)]
        )
    lengths = np.linalg.norm(np.diff(tails, axis=0), axis=2).sum(axis=0)
    tails = tails[:, lengths > 0.25 * _LENGTH * scene.focus.reach]
    return frame._replace(tails=tails[..., axes], opacity=np.ones(tails.shape[1]))
