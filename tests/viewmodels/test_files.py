"""Projects: what is saved comes back whole, and nothing is ever half written."""

import json
import os
import signal
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.command import ROOT
from support.documents import COMPOSED, PROJECT
from tanktread.physics import InputError
from tanktread.viewmodels.document import files
from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.views import VIEWS

KEPT = ROOT / "tests" / "data" / "version1"
EVERYTHING = Project((*PROJECT.slides, COMPOSED))


@pytest.mark.parametrize("version", ["1.0", "1e0"])
def test_a_version_is_a_number_however_it_is_written(version):
    text = (KEPT / "project.tanktread").read_text(encoding="utf-8")
    assert '"version": 1,' in text
    assert from_json(text.replace('"version": 1,', f'"version": {version},'), "talk") == PROJECT


def test_the_schemas_defaults_are_those_of_the_program():
    panels = [{"view": {"kind": kind}} for kind in VIEWS]
    text = json.dumps({"format": "tanktread", "version": 3, "slides": [{"panels": panels}]})
    # A file that does not say otherwise has labelled maxima, as it had when it was written.
    as_released = {"curves": {"extras": frozenset({"marker", "maxima"})}}
    views = (options(**as_released.get(kind, {})) for kind, options in VIEWS.items())
    expected = Slide(panels=tuple(map(Panel, views)))
    assert from_json(text, "sparse").slides == (expected,)


def test_round_trip_with_each_table_once(tmp_path):
    project = Project((*PROJECT.slides, COMPOSED, *FIGURES, *EXAMPLES))
    save_project(project, tmp_path / "a b é.tanktread")
    text = (tmp_path / "a b é.tanktread").read_text(encoding="utf-8")
    assert len(json.loads(text)["tables"]) == 5
    for encoding in ("utf-8-sig", "utf-16"):
        (tmp_path / "edited").write_bytes(text.replace("\n", "\r\n").encode(encoding))
        assert open_project(tmp_path / "edited") == project


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 3', '"version": 4', "newer Tanktread"),
        ('"format": "tanktread"', '"format": "other"', "not a Tanktread"),
        ('"slides": [', '"slides": [,', "damaged"),
        (
            '"aspect": 1.8',
            '"aspect": 0.5',
            r"damaged: aspect must be .* slides\[1\].subjects\[0\].swimmer",
        ),
        ('"stroke": "cos θ"', '"stroke": "__import__(1)"', "damaged: stroke"),
        ('"mode": "pump"', '"mode": "flying"', r"slides\[1\].subjects\[0\].mode"),
        ('"reach": 3.0', '"reach": NaN', "finite"),
        ('"reach": 3.0', '"reach": 0', "reach"),
        ('"table": 0', '"table": 9', "no table 9"),
        ('"version": 3', '"version": true', "its version is True"),
        ('"version": 3', '"version": 1.5', "its version is 1.5"),
        ('"kind": "curves"', '"kind": "pie"', "kind must be one of meridian, .* not 'pie'"),
        ('"letter": "F"', '"letter": "E"', "'F', which is no subject"),
        ('"letter": "F"', '"letter": "A"', "a letter of its own"),
        ("[ 1, 0, 1, 2 ]", "[ 1, 0, 1, 3 ]", "must not overlap"),
        ("[ 1, 0, 1, 2 ]", "[ 2, 0, 1, 2 ]", "not within 2 × 4"),
        ('"title": "Cover"', '"title": 5', "expected text"),
        ('"title": "Cover"', '"tilte": "Cover"', "tilte"),
    ],
)
def test_a_bad_project_is_refused_with_its_cause(old, new, cause):
    text = to_json(EVERYTHING)
    assert old in text
    with pytest.raises(InputError, match=cause):
        from_json(text.replace(old, new), "talk")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\x00\xff\xfe", "not a Tanktread"),
        (b"[" * 100_000, "not a Tanktread"),
        (b"%PDF-1.4 broken", "damaged"),
        (b"\x89PNG broken", "damaged"),
        (b"<svg></svg>", "no Tanktread document"),
    ],
    ids=range(6),
)
def test_foreign_files(tmp_path, content, cause):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        open_project(tmp_path / "file")


def test_missing_and_oversized_files(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*missing: "):
        open_project(tmp_path / "missing")
    with (tmp_path / "large").open("wb") as file:
        file.truncate(files.MAX_BYTES + 1)
    with pytest.raises(InputError, match="100 MB"):
        open_project(tmp_path / "large")


def places(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


@settings(max_examples=400)
@given(
    st.integers(0, 10**6),
    st.sampled_from([None, True, -1, 1e308, "", "x", [], [1], {}, {"table": 1}]),
)
@pytest.mark.parametrize("version", [1, 2])
def test_any_damage_gives_a_project_or_an_input_error(version, where, junk):
    data = json.loads(
        (KEPT / "project.tanktread").read_bytes() if version == 1 else to_json(EVERYTHING)
    )
    spots = list(places(data))
    holder, key = spots[where % len(spots)]
    holder[key] = junk
    try:
        project = from_json(json.dumps(data), "talk")
    except InputError:
        return
    assert from_json(to_json(project), "again") == project


@pytest.mark.parametrize("platform", [sys.platform, "other"])
def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch, platform):
    def full(_):
        raise OSError(28, "No space left on device")

    target = tmp_path / "talk.tanktread"
    monkeypatch.setattr(files.sys, "platform", platform)
    save_project(Project(), target)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        save_project(PROJECT, target)
    assert list(tmp_path.iterdir()) == [target]
    assert open_project(target) == Project()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a kill leaves a hidden draft")
def test_a_kill_leaves_the_old_file_and_nothing_else(tmp_path):
    target = tmp_path / "old"
    target.write_text("old")
    code = (
        "import os, sys; from tanktread.viewmodels.document.files import replacing\n"
        "with replacing(sys.argv[1]) as draft: draft.write_text('half'); os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", code, target]).returncode == -signal.SIGKILL
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
