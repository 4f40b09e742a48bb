"""Builds a Tanktread that needs no Python, for the system that this runs on.

Run it as ``python scripts/bundle.py``. It works in ``build/bundle``, and leaves the program and
an archive of it in ``dist``.
"""

import os
import platform
import re
import shutil
import subprocess
import sys
import venv
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SCRATCH = ROOT / "build" / "bundle"
DIST = ROOT / "dist"
TOOLS = "pyinstaller==6.22.3", "pyinstaller-hooks-contrib==2026.11"
SOURCES = "pyproject.toml", "README.md", "LICENSE", "main.py"
SOURCE_FOLDERS = "physics", "resources", "ui", "viewmodels"

# These are imported by a name that is made at run time, which PyInstaller cannot follow.
HIDDEN_MODULES = (
    "matplotlib.backends.backend_pdf",
    "matplotlib.backends.backend_ps",
    "matplotlib.backends.backend_svg",
    "vispy.app.backends._egl",
    "vispy.app.backends._pyside6",
    "vispy.gloo.gl.gl2",
)
# VTK's modules are imported by name too, and import each other from compiled code.
VTK_READERS = "vtkIOLegacy", "vtkIOXML", "vtkFiltersCore", "util.numpy_support"
UNUSED_MODULES = (
    "PIL._avif",
    "PySide6.QtNetwork",
    "PySide6.QtUiTools",
    "readline",
    "setuptools",
    "tkinter",
)
UNUSED_FILES = re.compile(
    r"""
    /translations/ | /sample_data/
    | /plugins/(egldeviceintegrations|generic|networkinformation|tls)/
    | q(eglfs|linuxfb|minimal|minimalegl|vkkhrdisplay|vnc|gtk3|pdf|tiff|webp)\.(so|dll|dylib)$
    | qtvirtualkeyboardplugin | Qt6Egl
    # The system's graphics driver needs the system's C++ library, which may be newer than ours.
    | ^lib(stdc\+\+|gcc_s)\.so
    # A part of glibc, which works only with the rest of the same version.
    | ^libmvec\.so
    """,
    re.VERBOSE,
)
# These come with debugging symbols on Linux. Stripping is not safe for OpenBLAS and its users.
UNSTRIPPED = "libpython*", "python3*", "av", "fontTools", "kiwisolver", "matplotlib"

Entry = tuple[str, str, str]  # PyInstaller's: the name in the bundle, the source, and the kind


def main() -> None:
    shutil.rmtree(SCRATCH, ignore_errors=True)
    python = install()
    freeze(python)
    program = DIST / ("Tanktread.app" if sys.platform == "darwin" else "Tanktread")
    if sys.platform == "linux":
        strip(program / "_internal")
    archive = pack(program)
    files = [path for path in program.rglob("*") if path.is_file() and not path.is_symlink()]
    for path, parts in ((program, files), (archive, [archive])):
        print(f"{path.relative_to(ROOT)}: {sum(p.stat().st_size for p in parts) / 1e6:.0f} MB")


def install() -> Path:
    """Make an environment with a regular install, as PyInstaller cannot read an editable one."""
    environment, source = SCRATCH / "environment", SCRATCH / "source"
    venv.create(environment, with_pip=True, symlinks=os.name != "nt")
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    # A copy, because setuptools would ship whatever an earlier build left in the checkout.
    for name in SOURCE_FOLDERS:
        shutil.copytree(ROOT / name, source / name)
    for name in SOURCES:
        shutil.copy(ROOT / name, source)
    pip = python, "-m", "pip", "install", "--quiet", "--no-compile"
    run(*pip, "--only-binary", ":all:", "--requirement", ROOT / "requirements" / "run.txt", *TOOLS)
    run(*pip, "--no-deps", source)
    return python


def freeze(python: Path) -> None:
    spec = SCRATCH / "tanktread.spec"
    this_file = str(Path(__file__).resolve())
    spec.write_text(f"import runpy\nrunpy.run_path({this_file!a})['assemble']()\n")
    run(python, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", "--distpath", DIST, spec)


def assemble() -> None:
    """The body of the spec file. PyInstaller calls it in the scratch environment."""
    from PyInstaller.building.api import COLLECT, EXE, PYZ
    from PyInstaller.building.build_main import Analysis
    from PyInstaller.building.osx import BUNDLE
    from PyInstaller.utils.hooks import collect_data_files, copy_metadata

    from tanktread.ui.cli.launcher import macos, program

    # Away from the sources, so that their folders are not taken for top-level packages.
    script = shutil.copy(ROOT / "main.py", SCRATCH)
    analysis = Analysis(
        [script],
        datas=[
            (str(ROOT / "LICENSE"), "."),
            *collect_data_files("tanktread.resources"),
            *collect_data_files("vispy"),
            *copy_metadata("tanktread", recursive=True),  # which holds the libraries' licences
        ],
        hiddenimports=[*HIDDEN_MODULES, *vtk_modules()],
        excludes=list(UNUSED_MODULES),
        # It reads "oxml/../templates", which on Linux and macOS needs the first folder too.
        module_collection_mode={"pptx": "pyz+py"},
        hooksconfig={"matplotlib": {"backends": ["Agg"]}},
    )
    code = PYZ(analysis.pure)
    # A Windows program either has a console or cannot print, so there are two.
    consoles = {
        "win32": {program.NAME: False, "tanktread-cli": True},
        "darwin": {"tanktread": False},
    }.get(sys.platform, {"tanktread": True})
    icon = str(program.icon(".ico")) if sys.platform == "win32" else None
    executables = [
        EXE(code, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
        for name, console in consoles.items()
    ]
    binaries = used(analysis.binaries)
    if sys.platform == "linux":
        binaries = without_orphans(binaries)
    folder = COLLECT(*executables, binaries, used(analysis.datas), name=program.NAME)
    if sys.platform == "darwin":
        BUNDLE(
            folder,
            name=f"{program.NAME}.app",
            icon=str(program.icon(".icns")),
            bundle_identifier=macos.IDENTIFIER,
            info_plist=macos.PROPERTIES,
        )


def vtk_modules() -> list[str]:
    """Import the readers, to learn which modules of VTK they bring with them."""
    package = "cvista" if find_spec("cvista") else "vtkmodules"
    for name in VTK_READERS:
        import_module(f"{package}.{name}")
    return [name for name in sys.modules if name.startswith(f"{package}.")]


def used(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if not UNUSED_FILES.search(Path(entry[0]).as_posix())]


def without_orphans(binaries: list[Entry]) -> list[Entry]:
    """Drops the system's libraries, such as GTK, that only the unused plugins linked to."""
    from PyInstaller.depend.bindepend import get_imports

    ours = {entry for entry in binaries if "/" in entry[0] or entry[0].startswith("libpython")}
    ours |= {entry for entry in binaries if entry[2] == "EXTENSION"}
    linked = {name for _, source, _ in ours for name, _ in get_imports(source)}
    return [entry for entry in binaries if entry in ours or entry[0] in linked]


def strip(contents: Path) -> None:
    for pattern in UNSTRIPPED:
        for path in contents.glob(pattern):
            for library in path.rglob("*.so") if path.is_dir() else [path]:
                run("strip", "--strip-unneeded", library)


def pack(program: Path) -> Path:
    system = "macos" if sys.platform == "darwin" else platform.system().lower()
    stem = DIST / f"Tanktread-{system}-{platform.machine().lower()}"
    if sys.platform == "darwin":
        # Python's zip would lose the links, and with them the application's signature.
        run("ditto", "-c", "-k", "--keepParent", program, stem.with_suffix(".zip"))
        return stem.with_suffix(".zip")
    kind = "zip" if sys.platform == "win32" else "gztar"
    return Path(shutil.make_archive(str(stem), kind, DIST, program.name))


def run(*command: str | Path) -> None:
    if subprocess.run(command, cwd=SCRATCH).returncode:
        raise SystemExit(f"bundle: this failed: {' '.join(map(str, command))}")


if __name__ == "__main__":
    main()
