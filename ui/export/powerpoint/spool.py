"""Keeps the pictures and movies of a presentation on disk, where python-pptx would hold them all.

It is given a tiny stand-in for each, and the real ones take their places as the file is written.
"""

import hashlib
import io
import zipfile
from pathlib import Path
from typing import IO

from PIL import Image
from pptx.presentation import Presentation


class Spool:
    def __init__(self, scratch: IO[bytes]) -> None:
        self._scratch = scratch
        self._spans: dict[bytes, tuple[int, int]] = {}
        """Where each content begins, and its length, by its stand-in."""

    def picture(self, content: bytes) -> IO[bytes]:
        """For a PNG or a JPEG. Equal pictures get equal stand-ins, and so are stored once."""
        kind, stand_in = Image.open(io.BytesIO(content)).format, io.BytesIO()
        Image.new("L", (1, 1)).save(stand_in, kind)
        return self._keep(stand_in.getvalue(), content)

    def movie(self, content: bytes) -> IO[bytes]:
        return self._keep(b"", content)

    def save(self, presentation: Presentation, target: Path) -> None:
        presentation.save(draft := io.BytesIO())
        with zipfile.ZipFile(draft) as source, zipfile.ZipFile(target, "w") as whole:
            for name in source.namelist():
                content = source.read(name)
                if span := self._spans.get(content):
                    self._scratch.seek(span[0])
                    whole.writestr(name, self._scratch.read(span[1]))
                else:
                    whole.writestr(name, content, zipfile.ZIP_DEFLATED)

    def _keep(self, start: bytes, content: bytes) -> IO[bytes]:
        stand_in = start + hashlib.sha256(content).digest()
        if stand_in not in self._spans:
            self._spans[stand_in] = self._scratch.tell(), self._scratch.write(content)
        return io.BytesIO(stand_in)
