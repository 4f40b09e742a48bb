# ruff: noqa: N802 (the stand-in for winreg keeps its names)
import ctypes
import importlib.util
import json
import os
import plistlib
import shutil
import subprocess
import sys
import time
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

from support.command import ROOT
from tanktread.physics import InputError
from tanktread.ui.cli.launcher import macos, program, tools

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs an XDG desktop's tools")
with_shell = pytest.mark.skipif(sys.platform == "win32", reason="it runs a shell script")
FOLDERS = ["Mes thèses à Zürich", """it's "100%" $HOME `a` \\ b"""]


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    home = tmp_path / "Zoë Müller"
    home.mkdir()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "APPDATA"):
        monkeypatch.setenv(name, str(home / name.lower()))
    return home


@pytest.fixture
def data(home):
    return home / "xdg_data_home"


def output_of(*command):
    return subprocess.check_output(command, encoding="utf-8", timeout=240)


def freeze(monkeypatch, executable):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(executable))


def recorder(folder):
    """A program that notes its arguments, and the file in which it does."""
    folder.mkdir()
    script = folder / "tanktread"
    script.write_text('#!/bin/sh\nprintf "%s\\n" "$@" >"$0.new" && mv "$0.new" "$0.heard"\n')
    script.chmod(0o755)
    return script, script.with_suffix(".heard")


def once_written(path):
    deadline = time.monotonic() + 240
    while not path.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize(("suffix", "size"), [(".ico", 256), (".icns", 1024)])
def test_the_icons_are_drawn(suffix, size):
    with Image.open(program.icon(suffix)) as icon:
        assert icon.size == (size, size)
        assert icon.convert("RGBA").getpixel((size * 7 // 8, size // 2)) == (0x14, 0x31, 0x5B, 255)


def test_a_command_runs_with_no_streams(tmp_path):
    code = (
        "import sys; from tanktread.main import main; sys.stdout = sys.stderr = None;"
        "sys.exit(main(['solve', 'torus']) or sys.stdout.write('') + sys.stderr.write(''))"
    )
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True, timeout=240)


def test_a_tool_that_fails_gives_one_line():
    with pytest.raises(InputError, match=r"failed: no room$"):
        tools.run_tool(sys.executable, "-c", "raise SystemExit('no room\\nat all')")


@on_linux
class TestLinux:
    def test_the_desktop_knows_the_file_type_until_it_is_removed(self, tanktread, data):
        entry, project = data / "applications/tanktread.desktop", "a.tanktread"
        shutil.copy(ROOT / "resources/examples/talk.tanktread", project)
        for _ in range(2):
            assert tanktread("install-launcher") == (0, f"Installed {entry}\n", "")
        assert output_of("desktop-file-validate", entry) == ""
        assert "Terminal=false" in entry.read_text(encoding="utf-8")
        assert f"content-type: {program.MEDIA_TYPE}" in output_of("gio", "info", project)
        assert entry.name in output_of("gio", "mime", program.MEDIA_TYPE).splitlines()[0]
        assert (data / "icons/hicolor/scalable/apps/tanktread.svg").exists()

        assert tanktread("install-launcher --remove") == (0, "Removed the launcher.\n", "")
        assert program.MEDIA_TYPE not in output_of("gio", "info", project)
        left = [path for path in data.rglob("*") if path.is_file()]
        assert [p for p in left if b"tanktread" in p.name.encode() + p.read_bytes()] == []

    def test_removing_nothing_writes_nothing(self, tanktread, home):
        assert tanktread("install-launcher --remove")[:2] == (
            0,
            "There is no launcher to remove.\n",
        )
        assert list(home.iterdir()) == []

    def test_a_checkout_is_started_with_its_own_python(self, tmp_path, data):
        checkout = tmp_path / FOLDERS[0]
        for name in ("physics", "resources", "ui", "viewmodels"):
            shutil.copytree(ROOT / name, checkout / name)
        shutil.copy(ROOT / "main.py", checkout)
        output_of(sys.executable, checkout / "main.py", "install-launcher")
        (checkout / "ui/launch.py").write_text(
            "import json, sys\ndef launch(file):\n    print(json.dumps([sys.prefix, file]))\n"
        )
        project = checkout / "été 1.tanktread"
        heard = output_of("gio", "launch", data / "applications/tanktread.desktop", project)
        assert json.loads(heard) == [sys.prefix, str(project)]

    @pytest.mark.parametrize("folder", FOLDERS)
    def test_a_bundle_is_started_from_any_folder(
        self, tanktread, tmp_path, monkeypatch, data, folder
    ):
        script, heard = recorder(tmp_path / folder)
        freeze(monkeypatch, script)
        assert tanktread("install-launcher")[0] == 0
        entry, project = data / "applications/tanktread.desktop", script.with_name("é 1.tanktread")
        assert output_of("desktop-file-validate", entry) == ""
        output_of("gio", "launch", entry, project)
        assert once_written(heard) == f"{project}\n"

    def test_it_needs_neither_tools_nor_settings(self, tanktread, monkeypatch, home):
        monkeypatch.setenv("PATH", "")
        monkeypatch.setenv("XDG_DATA_HOME", "relative")
        assert tanktread("install-launcher")[0] == 0
        assert (home / ".local/share/applications/tanktread.desktop").exists()

    def test_a_folder_that_cannot_be_written_gives_one_line(self, tanktread, data):
        data.touch()
        status, output, message = tanktread("install-launcher")
        assert (status, output, message.count("\n")) == (2, "", 1)
        assert "cannot be installed: not a directory" in message

    @pytest.mark.parametrize("name", [b"two\nlines", b"latin \xe9"])
    def test_a_path_that_no_entry_can_hold_gives_one_line(self, tanktread, monkeypatch, data, name):
        freeze(monkeypatch, os.fsdecode(b"/" + name))
        status, _, message = tanktread("install-launcher")
        assert (status, message.count("\n"), data.exists()) == (2, 1, False)


@with_shell
class TestMacos:
    @pytest.fixture(autouse=True)
    def unregistered(self, monkeypatch):
        monkeypatch.setattr(macos, "run_if_present", lambda *_: None)

    @pytest.mark.parametrize("folder", FOLDERS)
    def test_the_application_starts_this_copy(self, tmp_path, monkeypatch, home, folder):
        script, heard = recorder(tmp_path / folder)
        freeze(monkeypatch, script)
        assert macos.install() == macos.install() == home / "Applications/Tanktread.app"
        contents = home / "Applications/Tanktread.app/Contents"
        properties = plistlib.loads((contents / "Info.plist").read_bytes())
        assert (contents / "Resources" / properties["CFBundleIconFile"]).exists()
        tags = properties["UTExportedTypeDeclarations"][0]["UTTypeTagSpecification"]
        assert tags["public.filename-extension"] == ["tanktread"]
        output_of(contents / "MacOS" / properties["CFBundleExecutable"], "é 1.tanktread")
        assert once_written(heard) == "é 1.tanktread\n"
        assert (macos.remove(), macos.remove(), contents.parent.exists()) == (True, False, False)

    def test_the_downloaded_application_is_left_alone(self, home):
        download = home / "Applications/Tanktread.app/Contents/MacOS/tanktread"
        download.parent.mkdir(parents=True)
        download.touch()
        with pytest.raises(InputError, match="not a launcher"):
            macos.install()
        assert not macos.remove()
        assert download.exists()


class Registry(dict):
    """As much of `winreg` as the launcher uses: each key's default value, by its path."""

    HKEY_CURRENT_USER, REG_SZ = "HKCU", 1

    def __missing__(self, path):
        raise FileNotFoundError(path)

    def children(self, path):
        return [key.rpartition("\\")[2] for key in self if key.rpartition("\\")[0] == path]

    def SetValue(self, root, path, kind, value):
        self[path] = value
        while path := path.rpartition("\\")[0]:
            self.setdefault(path, "")

    def QueryValue(self, root, path):
        return self[path]

    def OpenKey(self, root, path):
        self.QueryValue(root, path)
        return nullcontext(path)

    def QueryInfoKey(self, key):
        return len(self.children(key)), 1, 0

    def EnumKey(self, key, index):
        return self.children(key)[index]

    def DeleteKey(self, root, path):
        if self.children(path):
            raise PermissionError(path)
        del self[path]


class TestWindows:
    COMMAND = r"Software\Classes\Tanktread.Project\shell\open\command"
    SUFFIX = r"Software\Classes\.tanktread"

    @pytest.fixture
    def windows(self, monkeypatch):
        """The module, with stand-ins for the registry, Explorer and PowerShell."""
        spec = importlib.util.find_spec("tanktread.ui.cli.launcher.windows")
        module = importlib.util.module_from_spec(spec)
        with monkeypatch.context() as importing:
            importing.setattr(sys, "platform", "win32")
            importing.setitem(sys.modules, "winreg", Registry())
            spec.loader.exec_module(module)
        explorer = SimpleNamespace(shell32=SimpleNamespace(SHChangeNotify=lambda *_: None))
        monkeypatch.setattr(ctypes, "windll", explorer, raising=False)
        module.run_tool = lambda *_, **link: Path(link["LINK_PATH"]).write_text(json.dumps(link))
        return module

    def test_python_is_started_with_no_console(self, windows, monkeypatch, home):
        windowed, main = home / "pythonw.exe", program.command_line()[1]
        windowed.touch()
        monkeypatch.setattr(sys, "executable", str(home / "python.exe"))
        shortcut = windows.install()
        assert shortcut == home / "appdata/Microsoft/Windows/Start Menu/Programs/Tanktread.lnk"
        link = json.loads(shortcut.read_text())
        assert (link["LINK_TARGET"], link["LINK_ARGUMENTS"]) == (str(windowed), f'"{main}"')
        assert windows.winreg[self.COMMAND] == f'"{windowed}" "{main}" "%1"'
        assert windows.winreg[self.SUFFIX] == "Tanktread.Project"

        assert (windows.remove(), windows.remove(), shortcut.exists()) == (True, False, False)
        assert sorted(windows.winreg) == ["Software", r"Software\Classes"]

    def test_a_bundle_is_started_with_no_console(self, windows, monkeypatch, home):
        (home / "Tanktread.exe").touch()
        freeze(monkeypatch, home / "tanktread-cli.exe")
        windows.install()
        assert windows.winreg[self.COMMAND] == f'"{home / "Tanktread.exe"}" "%1"'

    def test_an_ending_given_to_another_program_stays(self, windows):
        windows.install()
        windows.winreg[self.SUFFIX] = "Another.Program"
        windows.remove()
        assert windows.winreg[self.SUFFIX] == "Another.Program"

    @pytest.mark.skipif(sys.platform != "win32", reason="it needs PowerShell")
    def test_powershell_writes_the_shortcut(self, windows):
        windows.run_tool = tools.run_tool
        assert windows.install().read_bytes().startswith(b"L\0\0\0")
