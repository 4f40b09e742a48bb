"""The launcher on macOS: a small application in ~/Applications that starts this copy."""

import plistlib
import shlex
import shutil
from pathlib import Path

from tanktread.physics import InputError
from tanktread.resources import VERSION
from tanktread.ui.cli.launcher import program
from tanktread.ui.cli.launcher.tools import run_if_present
from tanktread.viewmodels.document.formats.storage import SUFFIX

IDENTIFIER = "org.tanktread.Tanktread"
_PROJECT_TYPE = "org.tanktread.project"
_SCRIPT = "tanktread-launcher"
_REGISTER = (
    "/System/Library/Frameworks/CoreServices.framework"
    "/Frameworks/LaunchServices.framework/Support/lsregister"
)

# The part of Info.plist that the downloadable application shares with the launcher.
PROPERTIES = {
    "CFBundleName": program.NAME,
    "CFBundlePackageType": "APPL",
    "CFBundleShortVersionString": VERSION,
    "CFBundleIconFile": "tanktread.icns",
    "LSMinimumSystemVersion": "14.4",  # which the locked version of Qt is built for
    "NSHighResolutionCapable": True,
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": program.PROJECT_KIND,
            "CFBundleTypeRole": "Editor",
            "CFBundleTypeIconFile": "tanktread.icns",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_PROJECT_TYPE],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _PROJECT_TYPE,
            "UTTypeDescription": program.PROJECT_KIND,
            "UTTypeConformsTo": ["public.json"],
            "UTTypeTagSpecification": {
                "public.filename-extension": [SUFFIX.removeprefix(".")],
                "public.mime-type": program.MEDIA_TYPE,
            },
        }
    ],
}


def install() -> Path:
    application = _application()
    script, resources = _script(application), application / "Contents" / "Resources"
    if application.exists() and not script.exists():
        raise InputError(f"{application} is not a launcher, so it is left as it is")
    script.parent.mkdir(parents=True, exist_ok=True)
    script.write_bytes(f'#!/bin/sh\nexec {shlex.join(program.command_line())} "$@"\n'.encode())
    script.chmod(0o755)
    resources.mkdir(exist_ok=True)
    shutil.copyfile(program.icon(".icns"), resources / "tanktread.icns")
    own = {
        "CFBundleIdentifier": f"{IDENTIFIER}.launcher",
        "CFBundleExecutable": _SCRIPT,
        # A script names no processor, and Apple silicon would start it under Rosetta.
        "LSArchitecturePriority": ["arm64", "x86_64"],
    }
    (application / "Contents" / "Info.plist").write_bytes(plistlib.dumps(PROPERTIES | own))
    run_if_present(_REGISTER, "-f", application)
    return application


def remove() -> bool:
    application = _application()
    # The downloaded application has the same name, and may have been put in the same place.
    if not _script(application).exists():
        return False
    shutil.rmtree(application)  # Launch Services forgets an application that has gone
    return True


def _application() -> Path:
    return Path.home() / "Applications" / f"{program.NAME}.app"


def _script(application: Path) -> Path:
    return application / "Contents" / "MacOS" / _SCRIPT
