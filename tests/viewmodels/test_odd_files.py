"""Projects from a later release, and pictures from a scientific camera."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tanktread.physics import InputError
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.pictures import picture_from
from tanktread.viewmodels.document.model.slide import Project

PICTURES = Path(__file__).parents[1] / "data" / "pictures"
UNKNOWN = [
    {"slides": [{"soundtrack": "yes"}]},
    {"slides": [{"panels": [{"view": {"kind": "hologram"}}]}]},
    {"slides": [{"subjects": [{"swimmer": {"kind": "helix"}}]}]},
]


def opened(changes):
    return from_json(json.dumps(json.loads(to_json(Project())) | changes), "talk")


@pytest.mark.parametrize("changes", UNKNOWN)
def test_what_a_later_release_added_is_no_damage(changes):
    with pytest.raises(InputError, match=r"^talk is from a newer Tanktread \(10\.2\.0"):
        opened(changes | {"written_by": "Tanktread 10.2.0"})
    with pytest.raises(InputError, match="is damaged"):
        opened(changes)


def test_a_later_release_that_added_nothing_opens():
    assert opened({"written_by": "Tanktread 10.2.0"}) == Project()


def greys(content):
    return np.asarray(Image.open(io.BytesIO(picture_from(content, "frame").content)).convert("L"))


def greys_of(values):
    Image.fromarray(values).save(file := io.BytesIO(), "TIFF")
    return greys(file.getvalue()).astype(int)


@pytest.mark.parametrize("name", ["hot-pixel.tif", "nan-corner.tif"])
def test_one_bad_pixel_does_not_blacken_a_picture(name):
    low, high = np.percentile(greys((PICTURES / name).read_bytes()), [2, 98])
    assert high - low > 150


@pytest.mark.parametrize("bad", [1e6, -1e6, np.nan, np.inf, -np.inf])
def test_stray_pixels_change_no_others(bad):
    ramp = np.tile(np.linspace(100, 355, 256, dtype=np.float32), (40, 1))
    spoilt, is_good = ramp.copy(), np.ones(ramp.shape, bool)
    spoilt[0, 0] = spoilt[20:22, 50:52] = bad
    is_good[0, 0] = is_good[20:22, 50:52] = False
    assert np.array_equal(greys_of(spoilt)[is_good], (ramp - 100)[is_good])


def test_a_small_bright_object_is_no_stray():
    values = np.random.default_rng(1).integers(100, 110, (200, 200)).astype(np.uint16)
    values[50:58, 50:58] = 4000
    shown = greys_of(values)
    assert (shown[54, 54], shown[100:].max()) == (255, 0)
