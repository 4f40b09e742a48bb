"""The values of the letters in a formula, such as the A of ``1 + A cos θ``."""

from collections.abc import Iterator, Mapping

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import constant
from tanktread.physics.strokes.tokens import FUNCTIONS, FormulaError, is_constant


class Constants(Mapping[str, float]):
    """A mapping from letters to values that equals a dict, but is frozen and hashable."""

    __slots__ = ("_items",)

    def __init__(self, values: Mapping[str, float]) -> None:
        self._items = tuple(values.items())

    def __getitem__(self, letter: str) -> float:
        return dict(self._items)[letter]

    def __iter__(self) -> Iterator[str]:
        return (letter for letter, _ in self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items))

    def __repr__(self) -> str:
        return repr(dict(self._items))

    def __reduce__(self) -> tuple[type["Constants"], tuple[dict[str, float]]]:
        return Constants, (dict(self._items),)


def checked_constants(given: object, stroke: object, letters: dict[str, int]) -> Constants | None:
    """Check that `given` has one value for each of `letters`, which map to formula positions."""
    given = {} if given is None else given
    if not isinstance(given, Mapping):
        raise InputError(
            f"constants must map letters to numbers, as in {{'A': 0.5}}, not {quote(given)}"
        )
    for name in given:
        if not is_constant(name):
            raise InputError(
                f"constants: {quote(name)} cannot be a constant, which is one Latin or Greek "
                "letter other than e, θ and π"
            )
        if name not in letters:
            raise InputError(
                f"constants: the stroke has no constant {name}{_hint(name, stroke, letters)}"
            )
    for letter, position in letters.items():
        if letter not in given:
            angle = "; the angle is theta" if letter in "txφϕ" else ""
            raise FormulaError(f"the constant {letter} has no value{angle}", position)
    values = {letter: constant(letter).check(given[letter]) for letter in letters}
    return Constants(values) if values else None


def _hint(name: str, stroke: object, letters: dict[str, int]) -> str:
    if not isinstance(stroke, str):
        return ": only a formula has constants"
    for function in FUNCTIONS:
        if function[1:] in FUNCTIONS and name + function[1:] in stroke and name in "aA":
            short = function[1:]
            return f": {name}{short} is the inverse of {short}, so write {name} {short}"
    return f", but it has {', '.join(letters)}" if letters else ""
