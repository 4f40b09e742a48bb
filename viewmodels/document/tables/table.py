"""A user's numbers, once they have been read and made dimensionless."""

import hashlib

import numpy as np

from tanktread.physics.arrays import Floats


class Table:
    """Named columns of equal length. It never changes, and equals any of the same content."""

    def __init__(self, name: str, columns: dict[str, Floats]) -> None:
        self.name = name
        self.columns = {key: np.array(values, float) for key, values in columns.items()}
        digest = hashlib.sha256(ascii((name, sorted(columns))).encode())
        for _, values in sorted(self.columns.items()):
            values[np.isnan(values)] = np.nan  # of the many kinds of NaN
            values.setflags(write=False)
            digest.update(values.tobytes())
        self._digest = digest.digest()

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and other._digest == self._digest

    def __hash__(self) -> int:
        return hash(self._digest)
