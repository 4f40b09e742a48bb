"""Joins PDFs of one page each, keeping none of them in memory.

matplotlib holds every image of a file until it is closed, and pypdf's writer every object.
"""

import io
from collections.abc import Mapping
from typing import BinaryIO

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)


class Binder:
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._length = file, 0
        self._offsets: list[int] = []
        self._pages: list[tuple[IndirectObject, str]] = []
        self._tree = self._reserve()
        self._put(b"%PDF-1.4\n%\xac\xdc\xab\xba\n")

    def add(self, pdf: bytes, bookmark: str) -> None:
        page = PdfReader(io.BytesIO(pdf)).pages[0]
        del page["/Parent"]
        self._adopt(page, {})
        page[NameObject("/Parent")] = self._tree
        self._pages.append((self._write(self._reserve(), page), bookmark))

    def finish(self, about: Mapping[str, str]) -> None:
        kids = ArrayObject(page for page, _ in self._pages)
        count = NumberObject(len(kids))
        self._write(self._tree, _dictionary(Type=NameObject("/Pages"), Kids=kids, Count=count))
        catalogue = _dictionary(
            Type=NameObject("/Catalog"), Pages=self._tree, Outlines=self._write_bookmarks()
        )
        information = _dictionary(**{key: TextStringObject(text) for key, text in about.items()})
        root, info = (self._write(self._reserve(), each) for each in (catalogue, information))
        start, size = self._length, len(self._offsets) + 1
        self._put(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._put(b"".join(b"%010d 00000 n \n" % offset for offset in self._offsets))
        trailer = _encoded(_dictionary(Size=NumberObject(size), Root=root, Info=info))
        self._put(b"trailer\n%b\nstartxref\n%d\n%%%%EOF\n" % (trailer, start))

    def _write_bookmarks(self) -> IndirectObject:
        root, marks = self._reserve(), [self._reserve() for _ in self._pages]
        for index, (page, title) in enumerate(self._pages):
            links = {"Prev": marks[index - 1]} if index else {}
            links |= {"Next": marks[index + 1]} if index + 1 < len(marks) else {}
            view = ArrayObject([page, NameObject("/Fit")])
            mark = _dictionary(Title=TextStringObject(title), Parent=root, Dest=view, **links)
            self._write(marks[index], mark)
        count = NumberObject(len(marks))
        return self._write(root, _dictionary(First=marks[0], Last=marks[-1], Count=count))

    def _adopt(self, item: PdfObject, known: dict[int, IndirectObject]) -> PdfObject:
        """Writes all that `item` refers to, and gives it their new numbers."""
        if isinstance(item, IndirectObject):
            if item.idnum not in known:
                known[item.idnum], target = self._reserve(), item.get_object()
                assert target is not None
                self._write(known[item.idnum], self._adopt(target, known))
            return known[item.idnum]
        if isinstance(item, DictionaryObject):
            item.update({key: self._adopt(value, known) for key, value in item.items()})
        elif isinstance(item, ArrayObject):
            item[:] = [self._adopt(value, known) for value in item]
        return item

    def _reserve(self) -> IndirectObject:
        self._offsets.append(0)
        return IndirectObject(len(self._offsets), 0, None)

    def _write(self, reference: IndirectObject, item: PdfObject) -> IndirectObject:
        self._offsets[reference.idnum - 1] = self._length
        self._put(b"%d 0 obj\n%b\nendobj\n" % (reference.idnum, _encoded(item)))
        return reference

    def _put(self, content: bytes) -> None:
        """It counts for itself, as a pipe cannot tell its position."""
        self._length += self._file.write(content)


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _encoded(item: PdfObject) -> bytes:
    item.write_to_stream(buffer := io.BytesIO())
    return buffer.getvalue()
