"""Keys, dials and notes are laid out once, as primitives."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from tanktread.ui.export.axes.painter import MatplotlibPainter
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.dials import Torque, dial_ring
from tanktread.viewmodels.scenes.common.primitives import (
    Gradient,
    Lines,
    Text,
    are_equal,
    rectangle,
)
from tanktread.viewmodels.scenes.common.theme import load_theme
from tanktread.viewmodels.scenes.meridian.key import ROW_HEIGHT, KeyEntry, lay_out_key
from tanktread.viewmodels.scenes.meridian.notes import note_lines

THEME = load_theme("light")
SCALE = ColourScale("Pressure", "mPa", -2.5, 2.5)
ENTRIES = [KeyEntry(name, Lines, styles.OPEN) for name in ("open", "closed", "spheres behind")]


def width_of(text):
    return 0.6 * len(text)


def texts(primitives):
    return [each for each in primitives if isinstance(each, Text)]


def right_end(text):
    return text.point.real + text.size * width_of(text.text)


@pytest.mark.parametrize("width", [130, 200, 420, 900])
def test_a_key_that_wraps_keeps_all_its_words_within_its_box(width):
    key = lay_out_key(SCALE, ENTRIES, THEME, width, width_of)
    words = texts(key.primitives)
    assert [each.text for each in words if each.text[0].isalpha()] == [
        "Pressure",
        "open",
        "closed",
        "spheres behind",
    ]
    assert max(map(right_end, words)) <= width + 1e-6
    assert max(each.point.imag for each in words) == key.height - ROW_HEIGHT / 2
    pointed = lay_out_key(SCALE._replace(clips=(True, True)), ENTRIES, THEME, width, width_of)
    assert pointed.height == key.height


def test_a_key_of_one_row_keeps_its_bar_and_drops_the_last_entries():
    key = lay_out_key(SCALE, ENTRIES, THEME, 300, width_of, wraps=False)
    assert key.height == ROW_HEIGHT
    assert any(isinstance(each, Gradient) for each in key.primitives)
    assert texts(key.primitives)[-1].text == "open"


def test_a_key_of_one_row_closes_up_before_it_drops_an_entry():
    words = texts(lay_out_key(SCALE, ENTRIES, THEME, 900, width_of).primitives)
    width = sum(each.size * width_of(over(each.text, each.unit)) for each in words) + 110
    key = lay_out_key(SCALE, ENTRIES, THEME, width, width_of, wraps=False)
    assert texts(key.primitives)[-1].text == "spheres behind"


def test_notes_are_wrapped_to_the_picture_and_keep_every_word():
    note = "This is no mirror plane, so the flow is drawn in projection."
    lines = note_lines([note, "Longest arrow: 2"], 12, width_of)
    assert " ".join(lines) == f"{note} Longest arrow: 2."
    assert all(width_of(line) <= 12 for line in lines)
    assert note_lines([""], 12, width_of) == []


def test_dials_show_their_numbers_only_where_there_is_room():
    def ring(room, spin=-0.5):
        return dial_ring(
            np.array([1, spin]), [Torque(1, "9", "N m"), Torque(0, "0", "N m")], room, THEME, 20
        )

    words = [each.text for each in texts(ring(300 + 300j))]
    assert words == ["1", "−0.5", "9", "0", "Torque", "in N m"]
    assert texts(ring(60 + 60j)) == []
    assert are_equal(ring(60 + 60j), ring(60 + 60j))
    assert not are_equal(ring(60 + 60j), ring(60 + 60j, spin=-0.7))


def test_a_gradient_on_paper_runs_from_its_start_in_a_layout_that_goes_down():
    canvas = FigureCanvasAgg(Figure((1, 1), 72))
    axes = canvas.figure.add_axes((0, 0, 1, 1))
    glow = Gradient(rectangle(0, 30 + 30j), ("#ff0000", "#0000ff"), 5 + 5j, 15 + 5j, is_radial=True)
    MatplotlibPainter(THEME, 8).draw_flat(axes, [glow], 1j, 2.0)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[..., :3]
    assert pixels[10, 10].tolist() == pytest.approx([255, 0, 0], abs=20)
    assert pixels[50, 10].tolist() == pixels[10, 50].tolist() == [0, 0, 255]
    assert pixels[66, 30].tolist() == [255, 255, 255]
