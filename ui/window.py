"""The main window, which only puts its parts together."""

from PySide6.QtCore import QEvent, QObject, QSettings, Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QHideEvent,
    QKeySequence,
    QShowEvent,
)
from PySide6.QtWidgets import QGridLayout, QLayout, QMainWindow

from tanktread.ui.bars.results import ResultsBar
from tanktread.ui.bars.sidebar.sidebar import Sidebar
from tanktread.ui.bars.slides import NotesBar, SlidesBar
from tanktread.ui.bars.status import StatusBar
from tanktread.ui.bars.time import TimeBar
from tanktread.ui.bars.toolbar import Toolbar
from tanktread.ui.bars.welcome import Welcome
from tanktread.ui.export.thumbnail import thumbnail
from tanktread.ui.menus.bar import Menus
from tanktread.ui.panes.catalogue import Supplies
from tanktread.ui.panes.stage import Stage
from tanktread.ui.plot2d.key import Legend
from tanktread.ui.presenting.preloader import SlidePreloader
from tanktread.ui.presenting.presenter import Presenter
from tanktread.ui.presenting.slide_view import SlideView
from tanktread.ui.presenting.tour import TourBar
from tanktread.ui.settings import Settings
from tanktread.ui.theme import Appearance, SlideAppearance, choose_base_style
from tanktread.ui.view3d.opengl import prepare_for_3d
from tanktread.ui.widgets.controls import push_button
from tanktread.ui.widgets.field_shortcuts import FieldShortcuts
from tanktread.ui.widgets.focus import finish_typing, set_shown
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import SteadyFrame, column, framed, resize_within_screen, row
from tanktread.viewmodels.document.model.views import FlowOptions
from tanktread.viewmodels.laboratory import Laboratory

_MARGIN = 8


class MainWindow(QMainWindow):
    def __init__(self, laboratory: Laboratory, store: QSettings) -> None:
        choose_base_style()
        super().__init__()
        self.laboratory = lab = laboratory
        self.settings = settings = Settings(store)
        self._may_close = False
        self.appearance = appearance = Appearance(settings.theme, self)
        appearance.changed.connect(appearance.style_application)
        self.slide_appearance = on_slide = SlideAppearance(appearance)
        self.setWindowIcon(appearance.icon("tanktread"))
        self.setAcceptDrops(True)
        self.installEventFilter(self)
        prepare_for_3d(self)
        FieldShortcuts(self)
        self.menus = menus = Menus(self, lab, appearance, settings)
        self.sidebar = Sidebar(
            lab.display,
            lab.parameters,
            lab.panels,
            lab.units,
            lab.section,
            menus,
            settings,
            appearance,
        )
        make_pane = Supplies(lab, menus, on_slide).make_pane
        self.stage = Stage(lab.panels, lab.layout, lab.flow, on_slide, make_pane)
        self.copy_view = menus.edit.copying.add(
            "The &View", self.stage.copy_view, QKeySequence.StandardKey.Copy
        )
        self.legend = Legend(lab.flow, on_slide)
        self.results = ResultsBar(
            lab.results, settings, menus.swimmer.pin, menus.swimmer.unpin, menus.edit.copy_results
        )
        self.slide_view = SlideView(
            self.stage,
            self.legend,
            lab.workspace,
            lab.slides,
            lab.panels,
            lab.results,
            lab.flow,
            lab.parameters,
            lab.demonstration,
            on_slide,
        )
        self.presenter = Presenter(
            self,
            self.slide_view,
            lab.slides,
            lab.thumbnails,
            lab.playback,
            lab.parameters,
            lab.panels,
            lab.steering,
            menus.slides,
            on_slide,
        )
        self.time_bar = TimeBar(lab.flights, lab.playback, menus.play.restart)
        lab.thumbnails.job = thumbnail
        self.slides = SlidesBar(
            lab.slides, lab.thumbnails, appearance, menus.slides, self.presenter.present
        )
        self.notes_bar = NotesBar(lab.slides, menus.slides)
        self.tour = TourBar(lab.tour, self.presenter)
        take_tour = menus.help.add("Take the &Tour", self.tour.start)
        menus.help.insertAction(menus.help.actions()[0], take_tour)
        self.welcome = Welcome(settings, take_tour)
        self.notes_bar.heading_wanted.connect(self.slide_view.editor.start)
        self.slides.strip.doubleClicked.connect(self.slide_view.type_title)
        menus.slides.layout_chosen.connect(self.slide_view.type_title)
        self.tour.finished.connect(self.welcome.dismiss)
        self.slide_view.footer_clicked.connect(menus.slides.footer.popup)
        self._lay_out()
        appearance.style_application()
        for layout in self.findChildren(QLayout):
            layout.invalidate()  # an inner one keeps what it measured before it had the style
        self.status = StatusBar(lab.results, lab.exports, lab.probe, lab.flow, lab.panels)
        self.setStatusBar(self.status)
        self.preloader = SlidePreloader(
            self.stage, lab.slides, lab.flow, lab.text_and_images, on_slide
        )

        sources = lab.project, lab.recovery, lab.tables, lab.panels
        for source in (
            *sources,
            lab.exports,
            lab.paper,
            lab.space,
            lab.flights,
            lab.steering,
            lab.text_and_images,
        ):
            source.failed.connect(self.show_problem)
        lab.flow.problem_changed.connect(self.show_problem)
        lab.workspace.history_changed.connect(self._dismiss)
        lab.exports.finished.connect(self._dismiss)
        lab.exports.warned.connect(self.show_problem)
        lab.figure.opened_or_closed.connect(self._watch)
        lab.project.changed.connect(self._show_name)
        lab.panels.changed.connect(self._follow_slide)
        lab.slides.changed.connect(self._follow_slides)
        menus.slides.strip.toggled.connect(self._show_parts)
        self.presenter.changed.connect(self._show_parts)
        self._slide_count = 1
        self._parts_shown_for: object = None
        self._show_name()
        self._show_parts()
        self._restore_layout()
        (self.stage.chosen or self).setFocus()

    def show_problem(self, text: str) -> None:
        say(self.banner, text)
        say(self.presenter.console.problem, text)
        self._show_notice()

    def showEvent(self, event: QShowEvent) -> None:
        self._watch()

    def hideEvent(self, event: QHideEvent) -> None:
        self.laboratory.playback.set_watched(False)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.WindowStateChange:
            self._watch()
        super().changeEvent(event)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        # An override of `event` would hold the interpreter's lock while the whole window paints.
        if event.type() in (QEvent.Type.WindowBlocked, QEvent.Type.WindowUnblocked):
            is_blocked = event.type() == QEvent.Type.WindowBlocked
            self.laboratory.player.set_held(is_blocked)
            self.laboratory.flights.set_frozen(is_blocked)
        return False

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        content = event.mimeData()
        is_usable = content.hasUrls() or content.hasText() or content.hasImage()
        event.setAccepted(is_usable and not self.laboratory.tour.is_running)

    def dropEvent(self, event: QDropEvent) -> None:
        self.menus.file.receive(event.mimeData())

    def closeEvent(self, event: QCloseEvent) -> None:
        self.presenter.stop()
        finish_typing()
        at_stake = self.laboratory.project.modified or self.laboratory.exports.activity
        if at_stake and not self._may_close:
            event.ignore()
            self.menus.file.before_quitting(self._close_for_good)
            return
        self.laboratory.recovery.discard()
        self.settings.set_look(self.appearance.theme.name, self.saveGeometry())

    def _close_for_good(self) -> None:
        self._may_close = True
        self.close()

    def _lay_out(self) -> None:
        self.banner = label(role="problem", wrap=True)
        notice = row(self.banner, push_button("Dismiss", self._dismiss))
        notice.setStretch(0, 1)
        self._notice = framed(notice, "banner")
        self._toolbar = Toolbar(self.laboratory.playback, self.menus)
        self._below = SteadyFrame(self.time_bar, self.notes_bar, self.results)
        self.results.fold.toggled.connect(self._below.forget_height)
        # The notice covers the foot of the results, so that the slide keeps its size.
        bottom = QGridLayout()
        bottom.setColumnStretch(0, 1)  # or, with both hidden in a talk, it would narrow the slide
        bottom.addWidget(self._below, 0, 0)
        bottom.addWidget(self._notice, 0, 0, Qt.AlignmentFlag.AlignBottom)
        work = column(self.welcome, self.slide_view, self.tour, bottom)
        work.setStretchFactor(self.slide_view, 1)
        # The toolbar is above the strip and the welcome, so that they never move its buttons.
        self._middle = column(
            self._toolbar, row(work, self.slides, spacing=_MARGIN), margin=_MARGIN
        )
        self._middle.setStretch(1, 1)
        centre = framed(row(self.sidebar, self._middle, spacing=0))
        self.setCentralWidget(centre)
        centre.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # a way out of a field
        self._notice.hide()

    def _restore_layout(self) -> None:
        if not self.restoreGeometry(self.settings.geometry):
            resize_within_screen(self, 1440, 860)

    def _show_notice(self) -> None:
        self._notice.setVisible(bool(self.banner.text()) and not self.presenter.active)

    def _dismiss(self) -> None:
        self.show_problem("")

    def _show_name(self) -> None:
        project = self.laboratory.project
        self.setWindowTitle(f"{project.name.replace('[*]', '')}[*] — Tanktread")
        self.setWindowModified(project.modified)

    def _follow_slides(self) -> None:
        """The strip appears by itself when the number of slides changes."""
        before, self._slide_count = (
            self._slide_count,
            len(self.laboratory.workspace.own_project.slides),
        )
        if self._slide_count > 1 and self._slide_count != before:
            self.menus.slides.strip.setChecked(True)

    def _follow_slide(self) -> None:
        slide = self.laboratory.workspace.slide
        kinds = {type(panel.view) for panel in slide.panels}
        outline = kinds, bool(slide.playing)
        if outline != self._parts_shown_for:
            self._parts_shown_for = outline
            self._show_parts()

    def _show_parts(self) -> None:
        slide, presenting = self.laboratory.workspace.slide, self.presenter.active
        for part in (self.menuBar(), self._toolbar, self._below, self.status):
            set_shown(part, not presenting)
        is_editing = self.menus.slides.strip.isChecked() and not presenting
        self._below.keep_height(self.menus.slides.strip.isChecked())
        for controls in (self.sidebar, self.results):
            policy = controls.sizePolicy()
            policy.setRetainSizeWhenHidden(is_editing)  # so that all slides have the same place
            controls.setSizePolicy(policy)
            set_shown(controls, slide.has_physics and not presenting)
        for bar in (self.slides, self.notes_bar):
            set_shown(bar, is_editing)
        self._show_notice()
        self.welcome.set_wanted(not (presenting or is_editing))
        self.time_bar.set_wanted(not presenting)
        margin = 0 if presenting else _MARGIN
        self._middle.setContentsMargins(margin, margin, margin, margin)
        self.slide_view.use_for("talk" if presenting else "editing" if is_editing else "work")
        self._watch()

    def _watch(self) -> None:
        slide = self.laboratory.workspace.slide
        moving = bool(slide.playing) or any(isinstance(p.view, FlowOptions) for p in slide.panels)
        moving |= any(panel.view.plots_flight for panel in slide.panels)
        is_seen = self.isVisible() and not (self.isMinimized() or self.laboratory.figure.is_open)
        self.laboratory.playback.set_watched(moving and is_seen)
