"""Renders 3D for a file, in a process of its own.

That keeps Qt and OpenGL out of a notebook, and a driver that crashes takes nothing with it.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple, cast

import numpy as np
from PIL import Image as Pillow

from tanktread.physics import InputError
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.solved_slide import Image
from tanktread.viewmodels.scenes.staging.shot import DrawList

NO_OPENGL = "3D needs OpenGL 2.1, which is not available here"
_BACKENDS = ("egl", "qt") if sys.platform == "linux" else ("qt",)
_one_at_a_time = threading.Lock()


class RenderRequest(NamedTuple):
    shot: DrawList
    theme: Theme
    scale: ColourScale | None
    weight: float
    is_opaque: bool
    width: int
    height: int


class RenderProcess:
    def __init__(self, backend: str) -> None:
        script = [] if getattr(sys, "frozen", False) else [Path(__file__).parents[2] / "main.py"]
        self._process = subprocess.Popen(
            [sys.executable, *script, "--render-process", backend],
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # idle threads would spin as they start
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        atexit.register(self.close)

    def ask(self, request: RenderRequest | None) -> object:
        """Return the process's reply, or None if it has ended.

        With no request, wait for its first reply, which says that it is ready.
        """
        requests, replies = (
            cast("IO[bytes]", p) for p in (self._process.stdin, self._process.stdout)
        )
        try:
            if request:
                pickle.dump(request, requests, protocol=5)
                requests.flush()
            return pickle.load(replies)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.close()
            return None

    def close(self) -> None:
        if self._process.returncode is None:
            self._process.kill()
            self._process.communicate()


def can_render() -> bool:
    with _one_at_a_time:
        return _running_process() is not None


def render(request: RenderRequest) -> Image:
    """Return the RGBA pixels of a 3D view, with the top row first."""
    with _one_at_a_time:
        if not (process := _running_process()):
            raise InputError(NO_OPENGL)
        try:
            pixels = process.ask(request)
        except BaseException:  # after an interruption, the next reply would be this one
            process.close()
            _running_process.cache_clear()
            raise
        if not isinstance(pixels, np.ndarray):
            process.close()
            _running_process.cache_clear()
            size = f"{request.width} × {request.height}"
            raise InputError(
                f"OpenGL could not draw a 3D view of {size} pixels ({pixels or 'it crashed'})"
            )
    if request.is_opaque:
        return pixels
    multiplied = Pillow.frombytes("RGBa", (request.width, request.height), pixels.tobytes())
    return np.asarray(multiplied.convert("RGBA"))


@cache
def _running_process() -> RenderProcess | None:
    return next((each for each in map(RenderProcess, _BACKENDS) if each.ask(None)), None)
