"""The pictures of a slide, as figures that carry their own pixels and their descriptions."""

import io
from xml.etree.ElementTree import Element

from matplotlib.figure import Figure
from PIL import Image as Pillow

from tanktread.ui.export.axes.painter import width_of
from tanktread.ui.export.descriptions import description
from tanktread.ui.export.figure.raster import pixels_of
from tanktread.ui.export.footage import Cutout, cutouts, stills
from tanktread.ui.export.page.talk import TalkFigure
from tanktread.ui.export.web.markup import element, in_base64, placed
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.scenes.meridian.key import lay_out_key
from tanktread.viewmodels.scenes.page.talk import GAP, KEY_PIXEL, SLIDE

_QUALITY = 80
_NARROW_KEY = 480.0  # points, which an upright phone shows at about the size of a panel


def pictured(drawn: TalkFigure) -> list[Cutout]:
    """List the key, the drawn panels, the photographs, and what is drawn over a text."""
    of_panels = {each.panel.key: each for each in cutouts(drawn) if each.panel}
    found = [each for each in cutouts(drawn) if not (each.panel or each.moves)]
    for panel, _, _, body, _ in drawn.page.panels:
        is_photograph = isinstance(panel.view, PictureOptions) and panel.view.picture
        if panel.key in of_panels:
            found.append(of_panels[panel.key]._replace(area=body))  # its name stays text
        elif is_photograph or panel.annotations:
            found.append(Cutout(body, panel.view.label, panel))
    return found


def part_name(drawn: TalkFigure, cutout: Cutout) -> str:
    return f"picture-{drawn.slide.place_of(cutout.panel)}" if cutout.panel else "key"


def figures(drawn: TalkFigure, wanted: list[Cutout], width: int) -> dict[str, Element]:
    """Draw a page that is `width` pixels wide, and return each cutout under its part's name."""
    made = {}
    for space in drawn.spaces:
        space.frame_as_in_a_movie()  # so that nothing jumps as a still takes a movie's place
    for cutout, area, picture, _ in stills(drawn, wanted, width):
        image = element("img", alt=description(drawn, cutout), src=_address(picture))
        if not cutout.panel:
            narrow = _address(_narrow_key(drawn, width))
            source = element("source", media="(orientation: portrait)", srcset=narrow)
            image = element("picture", source, image)
        made[part_name(drawn, cutout)] = element("figure", image, style=placed(area))
    return made


def _narrow_key(drawn: TalkFigure, page_width: int) -> Pillow.Image:
    """Draw the key again, in as many rows as a narrow screen needs."""
    key = lay_out_key(*drawn.common_key, drawn.page.theme, _NARROW_KEY / KEY_PIXEL, width_of)
    width, height = _NARROW_KEY + GAP, max(KEY_PIXEL * key.height, GAP)
    figure = Figure((width / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    drawn.painter.draw_flat(axes, key.primitives, GAP / 2, KEY_PIXEL)
    return pixels_of(figure, 72 * page_width / SLIDE.width, transparent=False)


def _address(picture: Pillow.Image) -> str:
    picture.save(webp := io.BytesIO(), "WEBP", quality=_QUALITY)
    return f"data:image/webp;base64,{in_base64(webp.getvalue())}"
