"""A file that another program has open, as Windows treats it."""

import sys
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch


@contextmanager
def held(path):
    """On Windows it is really held. Elsewhere, Windows' refusal is imitated."""
    replace = Path.replace

    def refusing(source, target):
        if sys.platform != "win32" and Path(target).resolve() == path.resolve():
            error = PermissionError(13, "Access is denied")
            error.winerror = 5
            raise error
        return replace(source, target)

    with path.open("rb"), patch.object(Path, "replace", refusing):
        yield
