"""Runs of gestures through figures, talks and tables, which single ones would seldom reach."""

import time

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QToolButton,
)

from support.driving import LEFT, drag, spin, wait_for
from support.gestures import PROSE, TABLES, Gestures
from tanktread.ui.dialogs.importing.dialog import ImportDialog

EDITOR_KEYS = [
    "PgDown", "PgDown", "PgUp", "Left", "Shift+Up", "Alt+Right", "Return", "Del", "Ctrl+Z",
]  # fmt: skip
TALK_KEYS = "Right Right Left End Home O O 2 1 Return R Ctrl+L C B P + - Space F6 W Shift+F5"
PATIENCE_FOR_A_PROOF = 3.0


class DocumentSpells(Gestures):
    def finish_the_figure(self):
        """A spell in the editor, with real clicks, drags and keys on its page."""
        if self.window.presenter.active or QApplication.activeModalWidget():
            return
        if not self.lab.workspace.slide.panels:
            return
        self.window.menus.file.exports.open("Figure").kind.edit()
        editor, model = QApplication.activeModalWidget(), self.lab.figure
        editor.activateWindow()
        deadline = time.monotonic() + PATIENCE_FOR_A_PROOF
        wait_for(lambda: not model.is_drawing or time.monotonic() > deadline)
        page, tools = editor.canvas, editor.tools

        def somewhere():
            boxes = [spot.box for spot in model.proof.spots if spot.box] if model.proof else []
            return (
                page.pixel(self.random.choice(boxes).centre).toPoint() if boxes else self.spot(page)
            )

        gestures = (
            lambda: QTest.mouseClick(page, LEFT, pos=somewhere()),
            lambda: QTest.mouseDClick(page, LEFT, pos=somewhere()),
            lambda: drag(page, somewhere(), self.spot(page), steps=2),
            lambda: QTest.keySequence(page, self.random.choice(EDITOR_KEYS)),
            lambda: self.random.choice([*tools.add.values(), tools.remove, tools.undo]).trigger(),
            lambda: self.random.choice(tools.styles.actions()[:3]).trigger(),
            self.type,
            self.pick,
        )
        for _ in range(self.random.randint(3, 12)):
            if QApplication.activeModalWidget() is editor:
                self.random.choice(gestures)()
                spin(self.random.choice([0, 0.01]))

    def set_up_an_export(self):
        """Goes through the kinds of export, and changes their options."""
        if self.window.presenter.active or QApplication.activeModalWidget():
            return
        dialog = self.window.menus.file.exports.open()

        def choose_a_kind():
            dialog.kinds.setCurrentRow(self.random.randrange(dialog.kinds.count()))

        for gesture in self.random.choices([choose_a_kind, self.pick, self.type, self.click], k=8):
            if QApplication.activeModalWidget() is dialog:
                gesture()
                spin(self.random.choice([0, 0, 0.01, 0.3]))

    def start_a_slide(self):
        if not (self.window.presenter.active or QApplication.activeModalWidget()):
            self.window.menus.slides.add_slide.trigger()
            layouts = QApplication.activePopupWidget().list.viewport()
            QTest.mouseClick(layouts, LEFT, pos=self.spot(layouts))

    def give_a_talk(self):
        """Chooses what the slide shows, and then presents for a spell. It may be left running."""
        if QApplication.activeModalWidget():
            return
        presenter, menus = self.window.presenter, self.window.menus.slides
        for menu in (menus.footer, menus.footer, menus.footer, menus.themes):
            menu.aboutToShow.emit()
            if not presenter.active:
                self.random.choice(menu.actions()).trigger()
        presenter.start(full_screen=False)

        def press():
            key = self.random.choice(TALK_KEYS.split())
            QTest.keySequence(QApplication.focusWidget() or self.window, key)

        for _ in range(self.random.randint(3, 10)):
            self.random.choice([press, press, press, self.drag, self.click, self.choose_a_slide])()
            spin(self.random.choice([0, 0.01, 0.2]))
        if self.random.random() < 0.8:
            presenter.stop()

    def take_the_tour(self):
        """Plays with some of its steps. Leaving it gives back the project and its history."""
        window, workspace = self.window, self.lab.workspace
        if QApplication.activeModalWidget() or window.presenter.active:
            return
        window.tour.start()
        own, history = workspace.own_project, workspace.undo_stack.index()
        for _ in range(self.random.randint(2, 6)):
            workspace.select(self.random.randrange(len(workspace.project.slides) - 1))
            self.random.choice([self.drag, self.click, self.scroll])()
            spin(self.random.choice([0, 0.01, 0.2]))
            if not self.lab.tour.is_running:
                break
        window.presenter.stop()
        assert workspace.undo_stack.index() == history
        assert [each.key for each in workspace.project.slides] == [each.key for each in own.slides]

    def write_a_heading(self):
        """Clicks somewhere along the top of the slide, and may leave the typing unfinished."""
        if not QApplication.activeModalWidget():
            slide = self.window.slide_view
            near_the_top = QPoint(self.random.randrange(300), self.random.randrange(70))
            QTest.mouseClick(slide, LEFT, pos=slide.sheet.topLeft() + near_the_top)
            if slide.editor.isVisible():
                slide.editor.insertPlainText(self.random.choice(PROSE))
                QTest.keySequence(slide.editor, self.random.choice(["Tab", "Return", "Esc", "a"]))

    def import_a_table(self):
        """Corrects it at random if the dialog opens, and takes it if that is then allowed."""
        if QApplication.activeModalWidget():
            return
        self.paste()
        spin(0.1)
        if not isinstance(dialog := QApplication.activeModalWidget(), ImportDialog):
            return
        dialog.activateWindow()

        def click_in(widget):
            QTest.mouseClick(widget, LEFT, pos=self.spot(widget))

        gestures = (
            self.pick,
            self.pick,
            self.type,
            self.click,
            lambda: dialog.picture.isVisible() and click_in(dialog.picture),
            lambda: click_in(dialog.grid.viewport()),
        )
        for gesture in [*self.random.choices(gestures, k=5), lambda: click_in(dialog.go)]:
            if QApplication.activeModalWidget() is dialog:
                gesture()
                spin(0.03)

    def fit(self):
        """Pastes measurements or velocities, and asks for a fit in a Fit Data menu."""
        if self.window.presenter.active or QApplication.activeModalWidget():
            return
        self.lab.tables.paste(self.random.choice(TABLES[:4]))
        spin(0.2)
        buttons = self.window.stage.findChildren(QToolButton)
        menus = [
            each.menu() for each in buttons if each.isVisible() and each.text().startswith("Fit")
        ]
        for menu in filter(None, menus):
            menu.aboutToShow.emit()
            if usable := [
                each
                for each in menu.actions()
                if each.isEnabled() and each.text().startswith("Fit")
            ]:
                self.random.choice(usable).trigger()
