"""How long the program takes to open. `window.py start` runs it."""

import os
import subprocess
import sys
from collections.abc import Iterator
from time import perf_counter

import bare
import numpy as np
from timing import Row

from tanktread.ui.window import MainWindow

START = """
import os, tanktread.main, tanktread.ui.launch
def watched(load=tanktread.ui.launch._load_window):
    run = load()
    from tanktread.ui.window import MainWindow
    def show(window, show=MainWindow.show):
        ({signal}).connect(lambda: (window.grab(), os._exit(0)))
        show(window)
    MainWindow.show = show
    return run
tanktread.ui.launch._load_window = watched
tanktread.main.main([])
"""


def start(_: MainWindow, scratch: str) -> Iterator[Row]:
    def seconds(code: str) -> float:
        begun = perf_counter()
        subprocess.run([sys.executable, "-c", code], check=True, cwd=scratch, env=environment)
        return perf_counter() - begun

    environment = os.environ | {f"XDG_{name}_HOME": scratch for name in ("CONFIG", "DATA")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program is compiled
    signals = "window.laboratory.flow.changed", "[*window.stage.panes.values()][1].view.filled"
    scripts = [*(START.format(signal=signal) for signal in signals), bare.START]
    ours, with_space, peer = np.median([[*map(seconds, scripts)] for _ in range(11)], axis=0)
    for work, taken in ("the first solved picture", ours), ("both views", with_space):
        yield Row(
            f"Start to {work}", f"{taken:.2f} s, {taken / peer:.2f}×", "1.5×", taken <= 1.5 * peer
        )
