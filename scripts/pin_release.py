"""Records what this checkout shows to users' programs, for tests/released to hold later ones to.

Run it only at a release, once those tests pass: ``.venv/bin/python scripts/pin_release.py``.
It records numbers, data and the author's words. Looks and the program's own words may change.
"""

import contextlib
import inspect
import itertools
import json
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import numpy as np
from pypdf import PdfReader

import tanktread.physics
from support import kept, observing

# The other kept figures hold a slide of one of these projects, as test_kept_files.py shows.
FILES = (
    "version1/project.tanktread",
    "version1/sparse.tanktread",
    "version1/talk.tanktread",
    "version2/project.tanktread",
    "version2/talk.tanktread",
    "version2/boundaries_in_units.tanktread",
    "version2/typed_axes.pdf",
)
REPEATED_SLIDES = {"version2/project.tanktread": 3}
"""How many slides at the start of a file are those of an earlier one."""
FIGURE_TEXTS = {"title", "x_label", "y_label", "colour_label", "label", "text"}
TEXTS = {*FIGURE_TEXTS, "caption", "markdown", "name"}
WITH_DATA = {"meridian", "curves", "profile", "stroke", "map"}
POINTS_OF_A_PLOT = 9


def record(name: str, entries: dict[str, Any]) -> None:
    """Writes one entry on each line, so that a change to the records reads well."""
    lines = [
        f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in entries.items()
    ]
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    (observing.RECORDS / f"{name}.json").write_text(text, encoding="utf-8")


def is_public(name: str) -> bool:
    owner, _, member = name.partition(".")
    thing = getattr(getattr(tanktread.physics, owner, None), member, None)
    return not (inspect.getdoc(thing) or "").startswith("Not public.")


def document_of(file: str) -> dict[str, Any]:
    path = observing.DATA / file
    return json.loads(
        PdfReader(path).metadata.subject if path.suffix == ".pdf" else path.read_bytes()
    )


def texts_in(value: Any, keys: set[str]) -> Iterator[str]:
    """Yields the texts under any of `keys`, however deep, but for closed panels and units."""
    if isinstance(value, list):
        for each in value:
            yield from texts_in(each, keys)
    elif isinstance(value, dict):
        for key, each in value.items():
            if key in keys and isinstance(each, str):
                yield each
            elif key not in ("closed", "units"):
                yield from texts_in(each, keys)


def authors_words(shown: list[str], part: Any, keys: set[str]) -> list[str]:
    text = " ".join(texts_in(part, keys))
    unmarked = [word for word in re.sub(r"[*$]", "", text).split() if not word.isdigit()]
    return sorted({*text.split(), *unmarked}.intersection(shown))


def results_on(page: list[str], slide: dict[str, Any]) -> list[str]:
    """Finds the numbers that text quotes, and the footer's, which have more digits than a tick."""
    markdown = " ".join(texts_in(slide, {"markdown"})).replace("*", "")
    before_quotes = re.findall(r"(\S*\w\S*)\s\{[A-F]\.", markdown)
    text = re.sub(r"\d+\.\d+( \S+)? at (\d\S*|\S+ =)", "", " ".join(page))  # a maximum
    return [
        word
        for before, word in itertools.pairwise(text.split())
        if re.fullmatch(r"−?\d+(\.\d+)?[.,]?", word)
        and (before in before_quotes or len(re.sub(r"\D", "", word).lstrip("0")) >= 4)
    ]


def words_and_results(page: list[str], slide: dict[str, Any], tables: list[Any]) -> list[str]:
    results = results_on(page, slide)
    words = authors_words(page, [slide, tables], TEXTS)
    return [word for word in words if word not in results] + results


def data_record(source: str, kind: str, measured: set[str]) -> dict[str, Any]:
    """Marks the plots whose points the program chooses, and so may choose otherwise."""
    data = kept.data_of(source)
    entry: dict[str, Any] = {"settings": kept.settings_in(data)}
    if "curve" not in data:
        return entry | {"shape": data["x"].shape, "fields": kept.fields_in(data)}
    entry["plots"] = {}
    for label, points in kept.plots_in(data).items():
        is_sampled = kind in ("curves", "map") and label.partition(" | ")[0] not in measured
        entry["plots"][label] = {
            "points": kept.evenly_chosen(points, POINTS_OF_A_PLOT).tolist()
        } | ({"range": np.ptp(points[:, -1])} if is_sampled else {"rows": len(points)})
    return entry


def data_sources(source: str, slide: dict[str, Any]) -> dict[str, str]:
    """Gives the kind of each panel that has data, by the arguments that export it."""
    if "subjects" not in slide:  # version 1 exported its first printed pane
        views = slide.get("finish", {}).get("views", [])
        hidden = [each["pane"] for each in views if not each.get("shown", True)]
        return {source: next((p for p in slide.get("panes", []) if p not in hidden), "")}
    panels = slide["panels"]
    if slide["layout"]:
        in_reading_order = sorted(zip(slide["layout"]["cells"], itertools.count()))
        panels = [panels[index] for _, index in in_reading_order]
    kinds = {f"{source} --panel {k}": each["view"]["kind"] for k, each in enumerate(panels, 1)}
    return {arguments: kind for arguments, kind in kinds.items() if kind in WITH_DATA}


def pin_kept_files() -> None:
    talks, figures, data = {}, {}, {}
    for file in FILES:
        document = document_of(file)
        slides, tables = document["slides"], document.get("tables", [])
        measured = {*texts_in(document, {"name"})}
        if len(slides) > 1:
            talks[file] = [
                words_and_results(page, slide, tables)
                for page, slide in zip(kept.talk_pages(file), slides, strict=True)
            ]
        for number, slide in list(enumerate(slides, 1))[REPEATED_SLIDES.get(file, 0) :]:
            source = f"{file} --slide {number}"
            finishing = [slide.get(key) for key in ("finish", "figure", "panels")]
            if any(texts_in(finishing, FIGURE_TEXTS)):
                words = kept.figure_words(source)
                figures[source] = authors_words(words, [finishing, tables], TEXTS)
            for arguments, kind in data_sources(source, slide).items():
                data[arguments] = data_record(arguments, kind, measured)
    record("talk_words", talks)
    record("figure_words", figures)
    record("data", data)


def main() -> None:
    promised = json.loads((observing.RECORDS / "api.json").read_text(encoding="utf-8"))
    record("api", {k: v for k, v in observing.api().items() if k in promised or is_public(k)})
    record("flags", {command: observing.flags(command) for command in observing.COMMANDS})
    record("outputs", {line: observing.output_keys(line) for line in observing.OUTPUTS})
    pin_kept_files()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main()
