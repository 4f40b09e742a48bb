"""Programs and files that worked with a release still work. None of our inner classes is used."""

import json
from collections import Counter

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator, RBFInterpolator

from support import kept, observing

EXACT = 1e-6
AS_DRAWN = 2e-3
"""This share of its range is allowed to a curve or a map, whose points the program chooses."""


def recorded(name):
    return json.loads((observing.RECORDS / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_names_stay_and_new_arguments_are_optional_and_last():
    now = observing.api()
    for name, old in recorded("api").items():
        assert name in now
        by_place = [each for each in old if each[0] != "*"]
        assert now[name][: len(by_place)] == by_place, name
        assert set(old) <= set(now[name]), name
        assert all("=" in each for each in now[name] if each not in old), name


@pytest.mark.parametrize(("command", "old"), recorded("flags").items())
def test_flags_and_their_choices_stay(command, old):
    assert set(old) <= set(observing.flags(command))


@pytest.mark.parametrize("line", recorded("outputs"))
def test_keys_stay_and_new_columns_come_last(line):
    old, now = recorded("outputs")[line], observing.output_keys(line)
    assert set(old) <= set(now)
    if line.endswith(".csv"):
        assert now[: len(old)] == old


def test_validate_agrees_and_finds_the_two_errors():
    claims = json.loads(observing.validation())["claims"]
    verdicts = {claim["claim"]: claim["verdict"] for claim in claims}
    assert verdicts["Speed of the closed torus"] == "close"
    assert verdicts["Necklace: its speed"] == "holds"
    assert verdicts["Necklace: its efficiency at order 5"] == "holds"
    assert verdicts["Necklace: its efficiency"] == "differs"
    assert verdicts["Disks: torque at s₀ = 1.1"] == "differs"


@pytest.mark.filterwarnings("ignore:a legend on slide [45] is too small")
@pytest.mark.parametrize("project", recorded("talk_words"))
def test_a_talk_has_the_authors_words_and_its_numbers(project):
    pages = zip(recorded("talk_words")[project], kept.talk_pages(project), strict=True)
    for number, (old, now) in enumerate(pages, 1):
        assert not Counter(old) - Counter(now), number


@pytest.mark.filterwarnings("ignore:C has no panel that is printed")
@pytest.mark.parametrize("slide", recorded("figure_words"))
def test_a_figure_has_the_authors_words(slide):
    assert set(recorded("figure_words")[slide]) <= set(kept.figure_words(slide))


def interpolated(points, places):
    """The last column of `points` as a smooth function of the others, and NaN beyond them."""
    known, first = np.unique(points[:, :-1], axis=0, return_index=True)
    values, low, size = points[first, -1], known.min(axis=0), np.ptp(known, axis=0)
    known, places = (known - low) / size, (places - low) / size
    if known.shape[1] == 1:
        found = PchipInterpolator(known[:, 0], values)(places[:, 0])
    else:
        found = RBFInterpolator(known, values, neighbors=60, kernel="quintic")(places)
    return np.where((np.abs(places - 0.5) < 0.5 + AS_DRAWN).all(axis=1), found, np.nan)


def is_same_plot(old, now):
    points = np.array(old["points"])
    if "rows" in old:
        expected = pytest.approx(points, rel=EXACT, abs=EXACT * np.ptp(points[:, -1]))
        return len(now) == old["rows"] and kept.evenly_chosen(now, len(points)) == expected
    expected = pytest.approx(points[:, -1], rel=EXACT, abs=AS_DRAWN * old["range"])
    return len(now) > 1 and interpolated(now, points[:, :-1]) == expected


@pytest.mark.parametrize("panel", recorded("data"))
def test_a_panel_has_its_data(panel):
    old, data = recorded("data")[panel], kept.data_of(panel)
    settings = kept.settings_in(data)
    for name, value in old["settings"].items():
        assert settings[name] == (value if isinstance(value, str) else pytest.approx(value, 1e-12))
    if "plots" in old:
        plots = kept.plots_in(data)
        for label, plot in old["plots"].items():
            # The program words most labels, and may reword them.
            candidates = [plots[label]] if label in plots else plots.values()
            assert any(is_same_plot(plot, each) for each in candidates), label
    else:
        assert list(data["x"].shape) == old["shape"]
        fields = kept.fields_in(data)
        for name, values in old["fields"].items():
            rounding = 1e-12 * old["fields"]["v_x" if name.startswith("v_") else name][0]
            assert fields[name] == pytest.approx(
                values, rel=EXACT, abs=rounding + EXACT * values[0]
            )
