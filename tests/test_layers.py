from support.command import ROOT


def test_view_models_use_no_widgets():
    """import-linter cannot tell the parts of PySide6 apart."""
    sources = list((ROOT / "viewmodels").rglob("*.py"))
    assert len(sources) > 20
    assert [path.name for path in sources if b"QtWidgets" in path.read_bytes()] == []
