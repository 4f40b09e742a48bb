"""Ends a worker process when the program that started it ends, even by a crash."""

import multiprocessing
import os
import threading


def end_with_parent() -> None:
    """Make the calling worker process exit as soon as its parent does."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, name="tanktread-parent", daemon=True).start()
