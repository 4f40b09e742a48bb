"""What the program is, and whose work it shows."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from tanktread.resources import VERSION

_TEXT = f"""<h3>Tanktread {VERSION}</h3>
<p>Exact Stokes flows of Purcell's toroidal swimmer and its relatives.</p>
<p>After A. M. Leshansky and O. Kenneth, <i>Surface tank-treading: propulsion of Purcell's toroidal
swimmer</i>, Physics of Fluids (2008),
<a href="https://doi.org/10.1063/1.2939069">doi:10.1063/1.2939069</a>; preprint
<a href="https://arxiv.org/abs/0709.1148">arXiv:0709.1148</a>.</p>
<p>Free software under the MIT licence.</p>"""


def show_about(parent: QWidget) -> None:
    box = QMessageBox(parent)
    box.setWindowTitle("About Tanktread")
    box.setText(_TEXT)
    box.setIconPixmap(parent.windowIcon().pixmap(64, 64))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
