"""The export of talks, by the real command: ``talk.py [pdf] [pptx] [html] [memory[=SLIDES]]``.

The example talk is timed beside a baseline, and held against what the Export dialog foretells.
The goals for time are those of two cores. Needs Unix.
"""

import io
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path

import av
import numpy as np
import psutil
from matplotlib import rc_context
from matplotlib.figure import Figure
from PIL import Image
from timing import Row, report

from tanktread.physics import Torus
from tanktread.ui.export.estimate import SLOWER_COMPUTER, estimate
from tanktread.ui.export.jobs import TALK_MOVIES
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.pictures import stored_picture
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    MeridianOptions,
    PictureOptions,
    SpaceOptions,
    TextOptions,
)

ROOT = Path(__file__).resolve().parents[1]
EXAMPLE = ROOT / "resources" / "examples" / "talk.tanktread"
GOAL_PDF, GOAL_PPTX = 0.83, 5.4  # times their baselines: a third and a half of version 0.1.0's
GOAL_FILE_MB, GOAL_STATE_MS = 40, 50
GOAL_MB, GOAL_SLIDES = 1000, 100  # a longer talk may take more in proportion
POINTS = TextOptions("- Its speed is {A.speed}\n- It tends to $\\frac{1}{2}$")
FIRST_PAINT = "() => performance.getEntriesByName('first-contentful-paint')[0]?.startTime"
LOADED = "performance.getEntriesByType('navigation')[0].loadEventEnd"
DRAG = """async () => {
  const times = [];
  for (const slide of slides.filter((each) => each.sliders.length)) {
    goTo(slides.indexOf(slide) + 1);
    slide.play([]);
    for (const index of slide.sliders[0].states.keys()) {
      const start = performance.now();
      slide.move(slide.sliders[0], index);
      while (slide.isDecoding) await new Promise((done) => setTimeout(done));
      times.push(performance.now() - start);
    }
  }
  return times;
}"""


def export_command(source: Path, target: Path) -> list[str]:
    return [sys.executable, str(ROOT / "main.py"), "export", str(source), "-o", str(target)]


def peaks_mb(command: list[str]) -> tuple[float, float]:
    """Return the peak of the largest process, and of their sum, which counts libraries in each."""
    total = 0
    with subprocess.Popen(command) as process:
        first = psutil.Process(process.pid)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            with suppress(psutil.NoSuchProcess):
                family = first, *first.children(recursive=True)
                total = max(total, sum(each.memory_info().rss for each in family))
            time.sleep(0.2)
    _, status, usage = ended
    if status:
        raise subprocess.CalledProcessError(status, command)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6, total / 1e6


def plain_pages_seconds(count: int) -> float:
    """Time matplotlib alone on pages with words, a formula and a ready field with its contours."""
    start, (x, y) = time.perf_counter(), np.mgrid[-3:3:300j, -3:3:300j]
    for number in range(count):
        field = np.sin(x + number) * np.exp(-(y**2))
        figure = Figure((40 / 3, 7.5))
        figure.suptitle(f"Slide {number}", weight="bold")
        figure.text(0.05, 0.5, "It swims at a speed that tends to $U = \\frac{1}{2 s_0}$")
        axes = figure.add_axes((0.5, 0.1, 0.45, 0.8), xlabel="$z / a$", ylabel="$r / a$")
        axes.imshow(field, interpolation="bilinear")
        axes.contour(field, 20)
        with rc_context({"pdf.fonttype": 42}):
            figure.savefig(io.BytesIO(), format="pdf", dpi=192)
    return time.perf_counter() - start


def encoding_seconds(deck: Path) -> float:
    """Time x264 alone on the frames of the deck's movies."""
    seconds = 0.0
    with zipfile.ZipFile(deck) as files:
        for name in (each for each in files.namelist() if each.endswith(".mp4")):
            with av.open(io.BytesIO(files.read(name)), "r") as movie:
                frames = [each.to_ndarray() for each in movie.decode(video=0)]
            start = time.perf_counter()
            with av.open(io.BytesIO(), "w", "mp4") as copy:
                stream = copy.add_stream("libx264", 25, {"crf": "16", "preset": "veryfast"})
                stream.width, stream.height = frames[0].shape[1], frames[0].shape[0] * 2 // 3
                stream.pix_fmt, stream.thread_type = "yuv420p", "FRAME"
                for planes in frames:
                    copy.mux(stream.encode(av.VideoFrame.from_ndarray(planes, format="yuv420p")))
                copy.mux(stream.encode())
            seconds += time.perf_counter() - start
    return seconds


def in_a_browser(file: Path) -> list[Row]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(file.as_uri())
        first, loaded = page.wait_for_function(FIRST_PAINT).json_value(), page.evaluate(LOADED)
        state = statistics.median(page.evaluate(DRAG) or [0])
    return [
        Row("First slide", f"{first:.0f} ms", f"before all, at {loaded:.0f} ms", first < loaded),
        Row("A slider's state", f"{state:.0f} ms", f"{GOAL_STATE_MS} ms", state < GOAL_STATE_MS),
    ]


def example(kind: str, folder: Path) -> list[Row]:
    project, target = open_project(EXAMPLE), folder / f"example.{kind}"
    foretold, start = estimate(project, kind, TALK_MOVIES), time.perf_counter()
    subprocess.run(export_command(EXAMPLE, target), check=True)
    seconds, size = time.perf_counter() - start, target.stat().st_size / 1e6
    is_foretold = 0.5 < 1000 * size / foretold.kilobytes < 2
    is_foretold &= 0.5 < seconds / foretold.seconds < SLOWER_COMPUTER
    measured = f"{size:.1f} MB in {seconds:.1f} s"
    rows = [Row(f"The example talk as .{kind}", measured, str(foretold), is_foretold)]
    if kind == "html":
        rows.append(Row("Its size", f"{size:.1f} MB", f"{GOAL_FILE_MB} MB", size < GOAL_FILE_MB))
        return rows + in_a_browser(target)
    if kind == "pdf":
        name, goal, baseline = "plain pages", GOAL_PDF, plain_pages_seconds(len(project.slides))
    else:
        name, goal, baseline = "encoding alone", GOAL_PPTX, encoding_seconds(target)
    ratio = seconds / baseline
    work = f"That time, over {baseline:.1f} s for {name}"
    return [*rows, Row(work, f"{ratio:.2f}×", f"{goal:g}×", ratio <= goal)]


def slide(number: int) -> Slide:
    """Make a unique slide. One in five has the flow and 3D, the rest text and a picture."""
    subject, title = Subject(Torus(aspect=2 + number / 250)), f"Slide {number}"
    if number % 5 == 0:
        return slide_of(subject, MeridianOptions(), SpaceOptions(), title=title)
    Image.new("RGB", (800, 600), (number % 256, number // 256, 99)).save(png := io.BytesIO(), "PNG")
    return slide_of(subject, POINTS, PictureOptions(stored_picture(png.getvalue())), title=title)


def memory(count: int, folder: Path) -> list[Row]:
    save_project(Project(tuple(map(slide, range(count)))), source := folder / "long.tanktread")
    rows, goal = [], GOAL_MB * max(count / GOAL_SLIDES, 1)
    for target in (folder / "long.pdf", folder / "long.pptx"):
        largest, total = peaks_mb([*export_command(source, target), "--seconds", "0.08"])
        work = f"{count} slides as {target.suffix}, a file of {target.stat().st_size / 1e6:.0f} MB"
        measured = f"{largest:.0f} MB ({total:.0f} MB in all processes)"
        rows.append(Row(work, measured, f"{goal:.0f} MB", largest < goal))
    return rows


def main(*wanted: str) -> int:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for each in wanted or ("pdf", "pptx", "html", "memory"):
            name, _, count = each.partition("=")
            if name == "memory":
                rows += memory(int(count or GOAL_SLIDES), Path(folder))
            else:
                rows += example(name, Path(folder))
    return report(rows)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
