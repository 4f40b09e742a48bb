"""The surface of a slide. Places are in points from its top left corner."""

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.common import slide_sizes

WIDTH, HEIGHT = 960.0, 540.0
LEAST_TYPE = slide_sizes.LEAST_SIZE * HEIGHT
GAP = 10.0
WHOLE = Area(0, 0, WIDTH, HEIGHT)


def blank_sheet() -> Axes:
    """Axes that cover a new figure, over all its others, and whose data are points."""
    figure = Figure((WIDTH / 72, HEIGHT / 72), 144)
    FigureCanvasAgg(figure)
    sheet = figure.add_axes(position_of(WHOLE), zorder=1)
    sheet.set(xlim=(0, WIDTH), ylim=(HEIGHT, 0))
    sheet.set_axis_off()
    return sheet


def position_of(box: Area) -> tuple[float, float, float, float]:
    """As matplotlib places axes."""
    width, height = size_of(box)
    return box.left / WIDTH, 1 - box.bottom / HEIGHT, width / WIDTH, height / HEIGHT


def size_of(box: Area) -> tuple[float, float]:
    return box.right - box.left, box.bottom - box.top


def share_of(box: Area, shares: Area, gap: float = 0.0) -> Area:
    """With `gap` between it and its neighbours."""
    width, height = (side + gap for side in size_of(box))
    return Area(
        box.left + shares.left * width,
        box.top + shares.top * height,
        box.left + shares.right * width - gap,
        box.top + shares.bottom * height - gap,
    )
