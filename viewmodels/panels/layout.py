"""Where the panels are: choosing a layout, swapping, resizing and spanning."""

from PySide6.QtCore import QObject

from tanktread.viewmodels.document.edits import composing, layout_edits
from tanktread.viewmodels.document.model.layout import Direction, Layout, Square, presets
from tanktread.viewmodels.workspace import Workspace

_STEP = 1.15


class LayoutViewModel(QObject):
    """A layout is automatic until the user resizes or spans a panel, or chooses a preset."""

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace

    @property
    def grid(self) -> Layout:
        return self._workspace.slide.grid

    @property
    def offered(self) -> dict[str, Layout | None]:
        count = len(self._workspace.slide.panels)
        return {"Automatic": None, **(presets(count) if count > 1 else {})}

    def is_used(self, layout: Layout | None) -> bool:
        """Return whether the slide has this layout, ignoring the sizes of rows and columns."""
        own = self._workspace.slide.layout
        return sorted(own.cells) == sorted(layout.cells) if own and layout else own == layout

    def use(self, layout: Layout | None) -> None:
        """Apply a layout, keeping the panels' present reading order."""
        panels = tuple(self._workspace.slide.in_reading_order)
        self._workspace.end_gesture()
        self._workspace.edit("Change the layout", panels=panels, layout=layout)

    def drop(self, key: str, square: Square) -> None:
        """Move a panel onto `square`, swapping it with any panel that is there."""
        slide, grid = self._workspace.slide, self.grid
        if panel := slide.panel(key):
            self._workspace.end_gesture()
            if square in grid.taken:
                swapped = composing.swapped(slide, panel, slide.panels[grid.taken[square]])
                self._workspace.put("Swap the panels", swapped)
            else:
                moved = layout_edits.moved(grid, slide.place_of(panel), square)
                self._workspace.edit("Move the panel", layout=moved)

    def move(self, down: int, across: int) -> None:
        """Move the chosen panel by one square."""
        if panel := self._workspace.panel:
            place = self._workspace.slide.place_of(panel)
            if square := layout_edits.beside(self.grid, place, down, across):
                self.drop(panel.key, square)

    def grow(self, direction: Direction, steps: int) -> None:
        if panel := self._workspace.panel:
            place = self._workspace.slide.place_of(panel)
            sizes = self.grid.lines(direction)
            if len(sizes) > 2:
                grown = layout_edits.scaled(self.grid, place, direction, _STEP**steps)
                self._change("Resize the panel", grown)

    def span(self, direction: Direction, by: int) -> None:
        if panel := self._workspace.panel:
            place = self._workspace.slide.place_of(panel)
            self._change("Change the span", layout_edits.spanned(self.grid, place, direction, by))

    def drag_line(self, direction: Direction, line: int, place: float) -> None:
        """Move a grid line. All moves until `end_drag` are one undo step."""
        if 0 < line < len(self.grid.lines(direction)) - 1:
            self._workspace.begin_gesture()
            moved = layout_edits.with_line_at(self.grid, direction, line, place)
            self._change("Resize the panels", moved)

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def _change(self, text: str, layout: Layout) -> None:
        if layout != self.grid:
            self._workspace.edit(text, layout=layout)
