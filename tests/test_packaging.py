import json
import shutil
import subprocess
import sys
import zipfile

import pytest

from support.command import ROOT, without_display
from tanktread.resources import VERSION

SHIPPED = ("physics", "viewmodels", "ui", "resources")


def test_the_wheel_is_the_one_package_and_runs_elsewhere(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "*.egg-info")
    )
    build = [
        sys.executable,
        "-m",
        "pip",
        "wheel",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
    ]
    subprocess.run([*build, "-q", "-w", tmp_path, source], check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        packed = {name for name in wheel.namelist() if ".dist-info/" not in name}
        wheel.extractall(site)
    files = [path for folder in SHIPPED for path in (source / folder).rglob("*") if path.is_file()]
    expected = {path.relative_to(source).as_posix() for path in files if path.suffix != ".pyc"}
    assert packed == {f"tanktread/{name}" for name in {*expected, "main.py"}}

    code = (
        "import sys, tanktread.main as m; assert m.__file__.startswith(sys.argv[1]);"
        "m.main(['solve', 'torus', '--json']); assert 'PySide6' not in sys.modules"
    )
    environment = without_display(PYTHONPATH=str(site))
    output = subprocess.check_output([sys.executable, "-c", code, site], env=environment, cwd=site)
    assert json.loads(output)["speed"] == pytest.approx(0.5347, abs=5e-5)


def test_the_citation_file_and_the_changelog_name_this_version():
    assert f"\nversion: {VERSION}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\n## {VERSION}\n" in (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")
