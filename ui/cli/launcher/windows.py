"""The launcher on Windows: a shortcut in the Start menu, and a file type in the user's registry."""

import ctypes
import os
import sys
from contextlib import suppress
from pathlib import Path

from tanktread.ui.cli.launcher import program
from tanktread.ui.cli.launcher.tools import run_tool
from tanktread.viewmodels.document.formats.storage import SUFFIX

assert sys.platform == "win32"  # which also tells mypy to check this file for Windows only

import winreg  # noqa: E402

_CLASS = "Tanktread.Project"
_CLASS_KEY = rf"Software\Classes\{_CLASS}"
_SUFFIX_KEY = rf"Software\Classes\{SUFFIX}"
_ASSOCIATIONS_CHANGED = 0x08000000

# The values come in the environment, so no path has to be quoted for PowerShell.
_MAKE_SHORTCUT = (
    "$ErrorActionPreference = 'Stop';"
    "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK_PATH);"
    "$link.TargetPath = $env:LINK_TARGET;"
    "$link.Arguments = [string]$env:LINK_ARGUMENTS;"
    "$link.IconLocation = $env:LINK_ICON;"
    "$link.Description = $env:LINK_SUMMARY;"
    "$link.WorkingDirectory = $env:USERPROFILE;"
    "$link.Save()"
)


def install() -> Path:
    target, *arguments = _windowed(program.command_line())
    shortcut, icon = _shortcut(), f"{program.icon('.ico')},0"
    shortcut.parent.mkdir(parents=True, exist_ok=True)
    run_tool(
        "powershell",
        *("-NoProfile", "-NonInteractive", "-Command", _MAKE_SHORTCUT),
        LINK_PATH=str(shortcut),
        LINK_TARGET=target,
        LINK_ARGUMENTS=_quoted(*arguments),
        LINK_ICON=icon,
        LINK_SUMMARY=program.SUMMARY,
    )
    values = {
        _CLASS_KEY: program.PROJECT_KIND,
        rf"{_CLASS_KEY}\DefaultIcon": icon,
        rf"{_CLASS_KEY}\shell\open\command": _quoted(target, *arguments, "%1"),
        _SUFFIX_KEY: _CLASS,
    }
    for key, value in values.items():
        winreg.SetValue(winreg.HKEY_CURRENT_USER, key, winreg.REG_SZ, value)
    _refresh()
    return shortcut


def remove() -> bool:
    found = _shortcut().exists()
    _shortcut().unlink(missing_ok=True)
    with suppress(FileNotFoundError):
        # The user may since have given the ending to another program.
        if winreg.QueryValue(winreg.HKEY_CURRENT_USER, _SUFFIX_KEY) == _CLASS:
            _delete_tree(_SUFFIX_KEY)
    with suppress(FileNotFoundError):
        _delete_tree(_CLASS_KEY)
        found = True
    _refresh()
    return found


def _windowed(command: list[str]) -> list[str]:
    """Return the command with the variant of its program that opens no console, if any."""
    name = f"{program.NAME}.exe" if program.is_frozen() else "pythonw.exe"
    twin = Path(command[0]).with_name(name)
    return [str(twin), *command[1:]] if twin.exists() else command


def _quoted(*arguments: str) -> str:
    return " ".join(f'"{argument}"' for argument in arguments)  # no path can hold a quote


def _shortcut() -> Path:
    roaming = Path(os.getenv("APPDATA") or Path.home() / "AppData" / "Roaming")
    return roaming / "Microsoft" / "Windows" / "Start Menu" / "Programs" / f"{program.NAME}.lnk"


def _delete_tree(path: str) -> None:
    with winreg.OpenKey(winreg.HKEY_CURRENT_USER, path) as key:
        children = [winreg.EnumKey(key, index) for index in range(winreg.QueryInfoKey(key)[0])]
    for child in children:
        _delete_tree(rf"{path}\{child}")
    winreg.DeleteKey(winreg.HKEY_CURRENT_USER, path)


def _refresh() -> None:
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)
