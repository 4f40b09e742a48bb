"""Records what this checkout shows to users' programs, for tests/released to hold later ones to.

Run it only at a release, once those tests pass: ``.venv/bin/python scripts/pin_release.py``.
"""

import contextlib
import inspect
import json
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import tanktread.physics
from support import observing


def record(name: str, entries: dict[str, object]) -> None:
    """One entry on each line, so that a change to the records reads well."""
    lines = [
        f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in entries.items()
    ]
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    (observing.RECORDS / f"{name}.json").write_text(text, encoding="utf-8")


def is_public(name: str) -> bool:
    owner, _, member = name.partition(".")
    thing = getattr(getattr(tanktread.physics, owner), member, None)
    return not (inspect.getdoc(thing) or "").startswith("Not public.")


def main() -> None:
    (observing.RECORDS / "figures").mkdir(parents=True, exist_ok=True)
    promised = json.loads((observing.RECORDS / "api.json").read_text(encoding="utf-8"))
    record("api", {k: v for k, v in observing.api().items() if k in promised or is_public(k)})
    for name, observe, cases in (
        ("flags", observing.flags, observing.COMMANDS),
        ("outputs", observing.output_keys, observing.OUTPUTS),
        ("figure_words", observing.figure_words, observing.SLIDES),
        ("data", observing.data_summary, observing.SLIDES),
        ("talk_words", observing.talk_words, observing.PROJECTS),
    ):
        record(name, {case: observe(case) for case in cases})
    for slide in observing.SLIDES:
        observing.figure_thumbnail(slide).save(observing.thumbnail_path(slide), optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main()
