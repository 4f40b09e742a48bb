"""A framed view under a small heading."""

from PySide6.QtWidgets import QFrame, QWidget

from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed, row


class Pane(QFrame):
    def __init__(self, title: str, view: QWidget, *tools: QWidget | None) -> None:
        super().__init__()
        self.setObjectName("pane")
        self.view = view
        lead = [label(title.upper(), "heading"), STRETCH] if title else []
        self.heading = framed(row(*lead, *tools, spacing=4))
        self.heading.setContentsMargins(8 if title else 2, 0, 0, 0)
        self.heading.setFixedHeight(30)
        self.remark = label(role="name", wrap=True)
        self.remark.setContentsMargins(8, 0, 8, 3)
        layout = column(self.heading, view, self.remark, spacing=2, margin=4)
        layout.setStretchFactor(view, 1)
        self.setLayout(layout)
        say(self.remark, "")
