"""A progress bar that appears only on long runs."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")


def progress(items: Iterable[Item], total: int, unit: str) -> Iterable[Item]:
    from tqdm import tqdm  # not needed by the window, which starts through the command line

    return tqdm(items, total=total, unit=unit, delay=1.0, leave=False, mininterval=0.25)


def follow(shares: Iterable[float]) -> None:
    """Run a job that yields its fraction done, and show a progress bar."""
    with progress_bar() as report:
        for share in shares:
            report(share)


@contextmanager
def progress_bar() -> Iterator[Callable[[float], None]]:
    """Yield a function that shows the fraction done on a progress bar."""
    from tqdm import tqdm

    layout = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    with tqdm(total=1.0, delay=2.0, leave=False, miniters=0, bar_format=layout) as bar:

        def report(share: float) -> None:
            if share < 1:
                bar.update(share - bar.n)

        yield report
