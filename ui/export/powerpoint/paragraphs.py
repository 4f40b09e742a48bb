"""PowerPoint's own paragraphs: bullets, emphasis, scripts and fields."""

import math
from collections.abc import Iterable

from pptx.dml.color import RGBColor
from pptx.enum.text import PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.text.text import TextFrame
from pptx.util import Pt

from tanktread.ui.export.powerpoint.formulas import Letters, as_letters
from tanktread.ui.export.text.typesetting import for_xml
from tanktread.ui.maths.formulas import extent
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.text.layout import INDENT, MARKER_GAP

TYPEFACE = "Verdana"
"""Windows and macOS have it, and it is as wide as the DejaVu Sans in which text is fitted."""
_CODE = "Courier New"
_SHIFTS = {1: "30000", -1: "-25000"}
_LETTER = 0.6  # the width of a digit, in ems
_LAST_NUMBER, _DEEPEST = 32767, 8
_NUMBER_FIELD = "{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}"


def rgb(theme: Theme, role: str) -> RGBColor:
    return RGBColor.from_string(theme.colours[role][1:])  # type: ignore[no-untyped-call]


def _gap_for(formula: Run) -> Letters:
    return Letters("\N{FIGURE SPACE}" * math.ceil(extent(formula.text).width / _LETTER))


class Paragraph:
    """Adds a paragraph to a frame. Call its methods in their order, which the XML must keep."""

    def __init__(self, frame: TextFrame, size: float, theme: Theme, colour: str) -> None:
        is_unused = not frame.paragraphs[0].alignment
        self._paragraph = frame.paragraphs[0] if is_unused else frame.add_paragraph()  # type: ignore[no-untyped-call]
        self._size, self._theme, self._colour = size, theme, colour
        self._paragraph.alignment = PP_ALIGN.LEFT
        self._settings = self._paragraph._p.get_or_add_pPr()

    def set_spacing(self, lines: float, before: float, *, is_centred: bool = False) -> None:
        self._paragraph.alignment = PP_ALIGN.CENTER if is_centred else PP_ALIGN.LEFT
        self._paragraph.line_spacing, self._paragraph.space_before = lines, Pt(before)

    def read_from_the_right(self) -> None:
        self._settings.set("rtl", "1")

    def set_list(self, block: Block, first_number: int) -> None:
        """Indent and mark the paragraph as `block`. A numbered list began at `first_number`."""
        level = block.depth
        marker_width = MARKER_GAP + _LETTER * len(block.marker) if block.marker else 0
        hanging = min(marker_width, INDENT * level)
        self._paragraph.level = min(max(level - 1, 0), _DEEPEST)
        self._settings.set("marL", str(Pt(INDENT * level * self._size)))
        self._settings.set("indent", str(-Pt(hanging * self._size)))
        if not block.marker:
            self._add_setting("buNone")
            return
        self._add_setting("buClr", inner=f'<a:srgbClr val="{rgb(self._theme, "accent")}"/>')
        self._add_setting("buFont", f'typeface="{TYPEFACE}"')
        if block.marker[0].isdigit():
            start = min(max(first_number, 1), _LAST_NUMBER)
            self._add_setting("buAutoNum", f'type="arabicPeriod" startAt="{start}"')
        else:
            self._add_setting("buChar", f'char="{block.marker}"')

    def write(self, runs: Iterable[Run]) -> None:
        """Add `runs`, with a gap for the picture of each formula that letters cannot show."""
        for run in runs:
            if run.text == "\n":
                self._paragraph.add_line_break()
            elif run.is_maths:
                for letters in as_letters(run.text) or [_gap_for(run)]:
                    self._add_run(letters, TYPEFACE)
            else:
                letters = Letters(for_xml(run.text), run.is_italic, run.is_bold)
                self._add_run(letters, _CODE if run.is_code else TYPEFACE)

    def make_slide_number(self) -> None:
        """Make the text a field, which shows the number of the slide even after that is moved."""
        field = self._paragraph._p.r_lst[0]
        field.tag = qn("a:fld")
        field.attrib.update({"id": _NUMBER_FIELD, "type": "slidenum"})

    def _add_run(self, letters: Letters, typeface: str) -> None:
        run = self._paragraph.add_run()
        run.text, font = letters.text, run.font
        font.size, font.name = Pt(max(round(self._size, 1), 1)), typeface
        font.bold, font.italic = letters.is_bold, letters.is_italic
        font.color.rgb = rgb(self._theme, self._colour)
        if letters.shift:
            run._r.get_or_add_rPr().set("baseline", _SHIFTS[letters.shift])

    def _add_setting(self, tag: str, attributes: str = "", inner: str = "") -> None:
        self._settings.append(parse_xml(f"<a:{tag} {nsdecls('a')} {attributes}>{inner}</a:{tag}>"))
