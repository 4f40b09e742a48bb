"""The menus stay short, and the manual's paths lead through them."""

import re

from support.command import ROOT
from support.qt import without_flow
from tanktread.ui.dialogs.exporting.dialog import KINDS

MOST_ITEMS, MOST_COMMANDS = 55, 120


def items(menu):
    """All that it has when it opens, even what is hidden or disabled just now."""
    menu.aboutToShow.emit()
    return [action for action in menu.actions() if not action.isSeparator()]


def paths(menu, place=()):
    """The path to each item, with whether that is a command or else a submenu."""
    for action in items(menu):
        path = *place, action.text().replace("&", "").rstrip("…")
        yield path, action.menu() is None
        if action.menu():
            yield from paths(action.menu(), path)


def all_paths(window):
    return [
        each
        for top in window.menuBar().actions()
        for each in paths(top.menu(), (top.text().replace("&", ""),))
    ]


def test_the_menus_keep_to_their_budget(window):
    found = all_paths(window)
    assert 30 < sum(len(path) == 2 for path, _ in found) <= MOST_ITEMS
    assert max(len(path) for path, _ in found) <= 3
    commands = sum(is_command for _, is_command in found)
    # A key with no item is a command too, so that none can be hidden from the count.
    keys = [action for action in window.actions() if not action.shortcut().isEmpty()]
    assert 60 < commands + len(keys) <= MOST_COMMANDS


@without_flow
def test_each_path_that_the_manual_or_a_message_names_exists(window):
    known = {" ▸ ".join(path) for path, _ in all_paths(window)}
    known |= {f"File ▸ Export ▸ {kind.name}" for kind in KINDS}
    tops = "|".join(top.text().replace("&", "") for top in window.menuBar().actions())
    pages = "README.md", "docs/*.md", "resources/**/*.toml", "ui/**/*.py", "viewmodels/**/*.py"
    named = [
        (page.name, found)
        for pattern in pages
        for page in ROOT.glob(pattern)
        for found in re.findall(
            rf"\b(?=((?:{tops}|Paper) ▸ .{{1,70}}))", " ".join(page.read_text("utf-8").split())
        )
    ]

    def exists(text):
        """What follows the path must be neither a further step nor the rest of a title."""
        return any(re.match(rf"{re.escape(path)}(?!\w| ▸| [A-Z0-9])", text) for path in known)

    assert len(named) > 15
    wrong = [each for each in named if not exists(each[1])]
    assert not wrong, "\n".join(map(str, wrong))
