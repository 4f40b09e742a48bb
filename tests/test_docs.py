import doctest
import re

import pytest

import tanktread.physics
from support.command import ROOT
from tanktread.viewmodels.document.formats.project_json import from_json

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_examples_give_what_they_show(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    for page in PAGES:
        blocks = re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
        runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, None, 0))
    assert runner.tries > 15
    assert runner.failures == 0
    assert doctest.testmod(tanktread.physics) == (0, 1)


def test_the_example_of_the_file_format_opens():
    page = (ROOT / "docs" / "file-format.md").read_text(encoding="utf-8")
    cover, slide = from_json(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1], "example").slides
    assert (cover.panels, slide.letters, len(slide.panels)) == ((), ["A", "B"], 2)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
