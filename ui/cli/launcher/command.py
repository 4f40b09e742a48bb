"""``tanktread install-launcher`` lets a double click start the window."""

import argparse
import sys

from tanktread.physics import InputError
from tanktread.ui.cli.flags import Commands
from tanktread.viewmodels.document.files import reason_of


def add_to(commands: Commands) -> None:
    parser = commands.add_parser(
        "install-launcher",
        help="add a menu entry, an icon and the .tanktread file type",
        description="It is for the current user, and starts this copy from where it now is.",
    )
    parser.add_argument("--remove", action="store_true", help="Take them away again.")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if sys.platform == "win32":
        from tanktread.ui.cli.launcher.windows import install, remove
    elif sys.platform == "darwin":
        from tanktread.ui.cli.launcher.macos import install, remove
    else:
        from tanktread.ui.cli.launcher.linux import install, remove

    try:
        if options.remove:
            print("Removed the launcher." if remove() else "There is no launcher to remove.")
        else:
            print(f"Installed {install()}")
    except OSError as error:
        deed = "removed" if options.remove else "installed"
        place = f" ({error.filename})" if error.filename else ""
        raise InputError(f"the launcher cannot be {deed}: {reason_of(error)}{place}") from None
    return 0
