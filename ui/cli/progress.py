"""A progress bar that appears only on long runs."""

from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def progress(items: Iterable[Item], total: int, unit: str) -> Iterable[Item]:
    from tqdm import tqdm  # not needed by the window, which starts through the command line

    return tqdm(items, total=total, unit=unit, delay=1.0, leave=False, mininterval=0.25)
