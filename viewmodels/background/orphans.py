"""A worker must not outlive the program that started it, however that ends."""

import multiprocessing
import os
import threading


def end_with_parent() -> None:
    """Call it in the worker."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, name="tanktread-parent", daemon=True).start()
