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
    """What `job` yields, and then its warnings to the user, each once."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield from job(*arguments)
    messages = (str(each.message) for each in caught if issubclass(each.category, UserWarning))
    yield Cautions(tuple(dict.fromkeys(messages)))
