"""The size and the time of the example talk as a web page: ``web.py [PROJECT] [html|pptx|pdf]``.

It compares both with what the Export dialog foretells, and times the page in Chromium.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright
from threadpoolctl import threadpool_limits
from timing import Row, report

from tanktread.ui.export.estimate import SLOWER_COMPUTER, estimate
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.viewmodels.document.formats.storage import open_project

EXAMPLE = Path(__file__).resolve().parents[1] / "resources" / "examples" / "talk.tanktread"
GOAL_MB, GOAL_STATE_MS = 40, 50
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


def in_a_browser(file: Path) -> list[Row]:
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(file.as_uri())
        first, loaded = page.wait_for_function(FIRST_PAINT).json_value(), page.evaluate(LOADED)
        state = statistics.median(page.evaluate(DRAG) or [0])
    return [
        Row("First slide", f"{first:.0f} ms", f"before all, at {loaded:.0f} ms", first < loaded),
        Row("A slider's state", f"{state:.0f} ms", f"{GOAL_STATE_MS} ms", state < GOAL_STATE_MS),
    ]


def main(source: str = str(EXAMPLE), kind: str = "html") -> int:
    threadpool_limits(1)
    project = open_project(source)
    foretold = estimate(project, kind, TALK_MOVIES)
    with tempfile.TemporaryDirectory() as folder:
        target, start = Path(folder) / f"talk.{kind}", time.perf_counter()
        list(export_talk(target, project, target.name, TALK_MOVIES))
        seconds, size = time.perf_counter() - start, target.stat().st_size / 1e6
        size_ratio, time_ratio = 1000 * size / foretold.kilobytes, seconds / foretold.seconds
        rows = [
            Row("Size", f"{size:.1f} MB", f"{GOAL_MB} MB", size < GOAL_MB),
            Row("Size, over that foretold", f"{size_ratio:.2f}", "0.5 to 2", 0.5 < size_ratio < 2),
            Row("Time", f"{seconds:.0f} s", str(foretold), 0.5 < time_ratio < SLOWER_COMPUTER),
        ]
        return report(rows + (in_a_browser(target) if kind == "html" else []))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
