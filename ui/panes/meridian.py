"""The meridian view, with the fit to a user's velocity field if it shows one."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.plot_controls import Progress, menu_button
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import say
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.field_fit import FieldFitViewModel, can_fit_spin, has_velocities


class MeridianPane(Pane):
    def __init__(
        self,
        model: PanelViewModel,
        fits: FieldFitViewModel,
        appearance: Appearance,
        view: QWidget,
        tools: Iterable[QWidget],
    ) -> None:
        self._fits = fits
        self.data = menu_button("Fit Data", self._list_fits)
        self.data.setToolTip("Fit the swimmer to the measured velocities")
        super().__init__(model, appearance, "Meridian plane", view, (self.data,), tools)
        self._progress = Progress(view, fits, appearance)
        model.changed.connect(self._show_fit)
        fits.changed.connect(self._show_fit)
        self._show_fit()

    def _show_fit(self) -> None:
        subject = self.model.subject
        self.data.setVisible(has_velocities(subject))
        self._progress.show_share(self._fits.progress(subject.letter))
        say(self.remark, self._fits.remark(subject.letter))

    def _list_fits(self, menu: QMenu) -> None:
        fits, subject = self._fits, self.model.subject
        for text, spin, centre in (
            ("Fit the Spin and the Centre", True, True),
            ("Fit the Spin", True, False),
            ("Fit the Centre", False, True),
        ):
            action = menu.addAction(
                text, partial(fits.fit, subject.letter, spin=spin, centre=centre)
            )
            action.setEnabled(can_fit_spin(subject) or not spin)
        if not can_fit_spin(subject):
            menu.addAction("A spin needs real units, in the table too").setEnabled(False)
        menu.addSeparator()
        back = menu.addAction("Put the Centre Back", partial(fits.restore_centre, subject.letter))
        back.setEnabled(any(subject.survey_centre))
