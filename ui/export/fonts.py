"""Finds, among the computer's fonts, the characters that a figure's own font lacks."""

from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text


def supply_fonts(artist: Artist) -> None:
    """Gives each text within `artist` the fonts that it needs. It may be called again."""
    for text in artist.findobj(Text):
        own = font_manager.get_font(font_manager.findfont(text.get_fontproperties()))
        lacking = {
            each for each in text.get_text() if each > "~" and not own.get_char_index(ord(each))
        }
        for entry in font_manager.fontManager.ttflist if lacking else ():
            font = font_manager.get_font(font_manager.findfont(FontProperties([entry.name])))
            found = {each for each in lacking if font.get_char_index(ord(each))}
            if (
                found
                and "Last Resort" not in entry.name
                and entry.name not in text.get_fontfamily()
            ):
                text.set_fontfamily([*text.get_fontfamily(), entry.name])
                lacking -= found
