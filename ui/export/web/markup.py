"""Builds HTML as a tree, so that an author's words can never be taken for markup."""

import base64
from xml.etree.ElementTree import Element, tostring

from tanktread.ui.export.text.typesetting import for_xml
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.page.boxes import size_of


def element(tag: str, *children: Element | str, **attributes: object) -> Element:
    """Make an element. `aria_label` stands for aria-label, and `class_` for class.

    An attribute that is None or False is left out.
    """
    made = Element(tag)
    for name, value in attributes.items():
        if value is not None and value is not False:
            made.set(name.rstrip("_").replace("_", "-"), "" if value is True else str(value))
    for child in children:
        if isinstance(child, Element):
            made.append(child)
        elif len(made):
            made[-1].tail = (made[-1].tail or "") + child
        else:
            made.text = (made.text or "") + child
    return made


def as_html(tree: Element) -> str:
    return for_xml(tostring(tree, "unicode", method="html"))


def variables(**values: float | str) -> str:
    """Return a style that sets custom properties, for the style sheet to use."""
    texts = {k: v if isinstance(v, str) else f"{round(v, 2):g}" for k, v in values.items()}
    return ";".join(f"--{name}:{text}" for name, text in texts.items())


def placed(area: Area) -> str:
    """Return the style of an element that fills `area` of the page."""
    width, height = size_of(area)
    return variables(left=area.left, top=area.top, width=width, height=height)


def in_base64(content: bytes) -> str:
    return base64.b64encode(content).decode("ascii")
