"""Carries a job's warnings back from its process, so that the window can show them."""

import warnings
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

Result = TypeVar("Result")


class Cautions(NamedTuple):
    messages: tuple[str, ...]


def with_cautions(
    job: Callable[..., Iterator[Result]], *arguments: object
) -> Iterator[Result | Cautions]:
    """Yield the results of `job`, and then one `Cautions` with its distinct user warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield from job(*arguments)
    messages = (str(each.message) for each in caught if issubclass(each.category, UserWarning))
    yield Cautions(tuple(dict.fromkeys(messages)))
