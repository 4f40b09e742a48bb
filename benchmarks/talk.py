"""The memory that exporting a long talk takes: ``talk.py [SLIDES] [pdf] [pptx]``. Needs Unix."""

import io
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image
from timing import Row, report

from tanktread.physics import Torus
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.pictures import stored_picture
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    MeridianOptions,
    PictureOptions,
    SpaceOptions,
    TextOptions,
)

GOAL_MB, GOAL_SLIDES = 1000, 100  # a longer talk may take more in proportion
POINTS = TextOptions("- Its speed is {A.speed}\n- It tends to $\\frac{1}{2}$")


def slide(number: int) -> Slide:
    """Make a unique slide. One in five has the flow and 3D, the rest text and a picture."""
    subject, title = Subject(Torus(aspect=2 + number / 250)), f"Slide {number}"
    if number % 5 == 0:
        return slide_of(subject, MeridianOptions(), SpaceOptions(), title=title)
    Image.new("RGB", (800, 600), (number % 256, number // 256, 99)).save(png := io.BytesIO(), "PNG")
    return slide_of(subject, POINTS, PictureOptions(stored_picture(png.getvalue())), title=title)


def measured(source: Path, kind: str, count: int) -> Row:
    """Export the talk, and report the peak of the larger of its two processes."""
    program, target = (
        Path(__file__).resolve().parents[1] / "main.py",
        source.with_suffix(f".{kind}"),
    )
    arguments = "export", source, "--seconds", "0.08", "-o", target
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, program, *arguments]) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"the export to .{kind} failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    work = f"{count} slides as .{kind}, a file of {target.stat().st_size / 1e6:.0f} MB"
    seconds = time.perf_counter() - start
    goal = GOAL_MB * max(count / GOAL_SLIDES, 1)
    return Row(work, f"{peak:.0f} MB, {seconds:.0f} s", f"{goal:.0f} MB", peak < goal)


def main(count: str = str(GOAL_SLIDES), *kinds: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "talk.tanktread"
        save_project(Project(tuple(map(slide, range(int(count))))), source)
        return report([measured(source, kind, int(count)) for kind in kinds or ("pdf", "pptx")])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
