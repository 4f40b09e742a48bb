"""The launcher on desktops that follow the XDG specifications."""

import os
import re
from pathlib import Path

from tanktread.physics import InputError
from tanktread.ui.cli.launcher import program
from tanktread.ui.cli.launcher.tools import run_if_present
from tanktread.viewmodels.document.formats.storage import SUFFIX

_ENTRY = "applications/tanktread.desktop"
_ICON = "icons/hicolor/scalable/apps/tanktread.svg"
_FILE_TYPE = "mime/packages/tanktread.xml"

_FILE_TYPE_TEXT = f"""\
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="{program.MEDIA_TYPE}">
    <comment>{program.PROJECT_KIND}</comment>
    <icon name="tanktread"/>
    <glob pattern="*{SUFFIX}"/>
  </mime-type>
</mime-info>
"""


def install() -> Path:
    data = _data_home()
    contents = {
        _ICON: program.icon(".svg").read_bytes(),
        _FILE_TYPE: _FILE_TYPE_TEXT.encode(),
        _ENTRY: _entry(program.command_line()).encode(),
    }
    for name, content in contents.items():
        (data / name).parent.mkdir(parents=True, exist_ok=True)
        (data / name).write_bytes(content)
    _refresh(data)
    return data / _ENTRY


def remove() -> bool:
    data = _data_home()
    present = [data / name for name in (_ENTRY, _FILE_TYPE, _ICON) if (data / name).exists()]
    for path in present:
        path.unlink()
    if present:
        _refresh(data)
    return bool(present)


def _data_home() -> Path:
    chosen = Path(os.getenv("XDG_DATA_HOME", ""))
    return chosen if chosen.is_absolute() else Path.home() / ".local" / "share"


def _entry(command: list[str]) -> str:
    if "%" in command[0]:
        command = ["env", *command]  # GLib looks for the program before it reads %% as %
    return f"""\
[Desktop Entry]
Type=Application
Name={program.NAME}
Comment={program.SUMMARY}
Exec={" ".join(map(_quoted, command))} %f
Icon=tanktread
Terminal=false
Categories=Science;Physics;
Keywords=Stokes;flow;swimmer;torus;
MimeType={program.MEDIA_TYPE};
StartupWMClass={program.NAME}
"""


def _quoted(argument: str) -> str:
    """Quote an argument, escaping it once as an argument and again as a value, as XDG asks."""
    if re.search(r"[\x00-\x1f\ud800-\udfff]", argument):
        raise InputError(f"a menu entry cannot name {argument!a}: use a folder with a plainer name")
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", argument)
    return '"{}"'.format(escaped.replace("\\", "\\\\").replace("%", "%%"))


def _refresh(data: Path) -> None:
    if (data / _FILE_TYPE).parent.is_dir():
        run_if_present("update-mime-database", data / "mime")
    if (data / _ENTRY).parent.is_dir():
        run_if_present("update-desktop-database", data / "applications")
    if (data / _ICON).parent.is_dir():
        (data / "icons" / "hicolor").touch()  # a newer folder makes its icon cache stale
