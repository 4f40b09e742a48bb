"""What the program has loaded when both of its first views are drawn."""

import json
import os
import subprocess
import sys

import pytest

PROGRAM = """
import json, os, sys, threading
from tanktread.main import main
from tanktread.ui import launch

def report(window):
    loaded = [name for name, module in sys.modules.items() if getattr(module, "__spec__", None)]
    import numpy.testing, urllib.request, pyqtgraph, PySide6.QtGui
    from numpy.testing import assert_equal
    assert_equal(urllib.request.quote("a b"), "a%20b")
    assert pyqtgraph.QtGui.QMovie is PySide6.QtGui.QMovie and "QMovie" in dir(PySide6.QtGui)
    print(json.dumps([loaded, [size[1] for size in sizes]]), flush=True)
    os._exit(0)

def show(window):
    flow, (flat, space) = window.laboratory.flow, window.stage.panes.values()
    flow.changed.connect(lambda: sizes.append(flat.view.size().toTuple()))
    space.view.filled.connect(lambda: report(window))
    sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
    window.setVisible(True)
    sizes.append(flat.view.size().toTuple())

def load(usual=launch._load_window):
    run = usual()
    sys.modules["tanktread.ui.window"].MainWindow.show = show
    # The trapped volume comes after the pictures, and what it loads would race with the 3D view.
    from tanktread.physics.analysis.trapping import volume
    volume.find_rims = lambda *_: threading.Event().wait()
    return run

sizes, launch._load_window = [], load
main([])
"""
LATER = (
    *("av", "cattrs", "markdown_it", "matplotlib", "openpyxl", "PIL", "pint", "pptx", "pypdf"),
    *("numpy.f2py", "numpy.testing", "ssl", "vispy.scene"),
    *(f"scipy.{part}" for part in ("fft", "integrate", "interpolate", "linalg", "optimize")),
    *("scipy.sparse", "scipy.spatial"),
    *("tanktread.ui.cli", "tanktread.ui.dialogs.exporting.dialog", "tanktread.ui.dialogs.figure"),
    *("tanktread.ui.dialogs.importing", "tanktread.viewmodels.document.examples.gallery"),
    *("tanktread.viewmodels.tables.reading", "tanktread.viewmodels.tables.sources.opening"),
)


@pytest.mark.skipif(sys.platform != "linux", reason="the folders are Linux's")
def test_the_first_pictures_load_nothing_heavy_and_find_their_room_ready(qapp_args, tmp_path):
    folders = {f"XDG_{name}_HOME": str(tmp_path) for name in ("CONFIG", "DATA")}
    output = subprocess.check_output(
        [sys.executable, "-c", PROGRAM], env=os.environ | folders, cwd=tmp_path, timeout=120
    )
    loaded, heights = json.loads(output)
    assert {"pyqtgraph", "scipy.ndimage"} <= set(loaded)
    code = "import sys, scipy.ndimage; print(*(m for m in sys.modules if m.startswith('scipy')))"
    by_scipy = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert set(LATER) & set(loaded) <= set(by_scipy)  # as an old SciPy loads more of itself
    assert len(heights) >= 2
    assert len(set(heights)) == 1
