"""Turns a text box into real paragraphs, whose lines stand where the page's layout has them.

On a narrow screen the style sheet frees the lines, and they flow together again.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from xml.etree.ElementTree import Element

from matplotlib.path import Path

from tanktread.ui.export.text.drawing import checked_layout
from tanktread.ui.export.web.markup import element, variables
from tanktread.ui.maths.formulas import EM, extent, outline
from tanktread.ui.maths.speech import spoken
from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.scenes.text.layout import PlacedBlock, PlacedRun
from tanktread.viewmodels.scenes.text.lines import starts_from_the_right

_DIRECTION_MARKS = "\N{LEFT-TO-RIGHT MARK}\N{RIGHT-TO-LEFT MARK}"
_PATH_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def text_element(box: TextBox, theme: Theme) -> Element:
    layout, children = checked_layout(box), []
    blocks = [each for each in layout.blocks if each.runs]
    for is_list, group in groupby(blocks, lambda each: bool(each.marker)):
        made = [_block(each, box, theme) for each in group]
        children += [element("ul", *made, role="list")] if is_list else made
    return element(
        "div",
        *children,
        class_=f"words {box.role} centred" if box.is_centred else f"words {box.role}",
        style=f"color:{theme.colours[box.colour]}",
    )


def _block(placed: PlacedBlock, box: TextBox, theme: Theme) -> Element:
    block, size, children = placed.block, placed.runs[0].size, list(_lines(placed))
    tag = "h1" if box.role == "title" else "p"
    if block.kind == "heading":
        tag = f"h{min(block.level + 1, 6)}"
    if marker := placed.marker:
        style = f"{_line_style([marker])};color:{theme.colours[marker.colour]}"
        children.insert(0, element("span", f"{marker.run.text} ", class_="line mark", style=style))
    return element(
        "li" if marker else tag,
        *children,
        class_="equation" if block.kind == "equation" else None,
        dir="rtl" if starts_from_the_right(block.runs) else None,
        style=variables(scale=size / box.layout.size, depth=block.depth),
    )


def _lines(placed: PlacedBlock) -> Iterator[Element]:
    """Yield each line, with the space or the break that follows it in the author's text."""
    unread = "".join(_unmarked(run).text for run in placed.block.runs)
    for _, group in groupby(placed.runs, lambda each: each.baseline):
        line = list(group)
        runs = [_unmarked(each.run) for each in line]
        runs = runs[::-1] if starts_from_the_right(placed.block.runs) else runs
        unread = unread.partition("".join(run.text for run in runs) or " ")[2]
        gap = unread[: len(unread) - len(unread.lstrip())]
        space = " " if gap else ""
        yield element("span", *map(_run, runs), space, class_="line", style=_line_style(line))
        if "\n" in gap:
            yield element("br")


def _unmarked(run: Run) -> Run:
    """Remove the marks of direction that the layout adds, as a browser orders a line itself."""
    return run._replace(text=run.text.translate(dict.fromkeys(map(ord, _DIRECTION_MARKS))))


def _line_style(line: list[PlacedRun]) -> str:
    rise = max([1.0, *(extent(each.run.text).ascent for each in line if each.run.is_maths)])
    return variables(left=line[0].left, baseline=line[0].baseline, size=line[0].size, rise=rise)


def _run(run: Run) -> Element | str:
    if run.is_maths:
        return _formula(run.text)
    made: Element | str = run.text
    for tag, is_used in (("code", run.is_code), ("em", run.is_italic), ("strong", run.is_bold)):
        made = element(tag, made) if is_used else made
    return made


def _formula(formula: str) -> Element:
    """Draw the formula as outlines, beside hidden words for whatever reads the page aloud."""
    width, ascent, descent = extent(formula)
    shape = element(
        "svg",
        element("path", d=_path_data(formula)),
        viewBox=f"0 {-EM * ascent:.1f} {EM * width:.1f} {EM * (ascent + descent):.1f}",
        aria_hidden="true",
        style=f"width:{width:.3f}em;vertical-align:{-descent:.3f}em",
    )
    return element("span", shape, element("span", spoken(formula)), class_="formula")


@lru_cache(256)
def _path_data(formula: str) -> str:
    steps = []
    for points, code in outline(formula).iter_segments(simplify=False):
        numbers = " ".join(f"{x:.1f} {-y:.1f}" for x, y in points.reshape(-1, 2))
        steps.append("Z" if code == Path.CLOSEPOLY else _PATH_COMMANDS[code] + numbers)
    return "".join(steps)
