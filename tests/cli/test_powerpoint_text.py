"""Lists and other scripts in a text panel, as PowerPoint gets them."""

import pptx

from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import TextOptions


def test_a_list_counts_on_past_a_picture_and_hebrew_runs_from_the_right(tanktread):
    text = TextOptions("1. One\n2. Two $\\sqrt{2}$\n3. Three\n\nאחת $x$ שתיים")
    save_project(Project((slide_of(Subject(), text),)), "talk.tanktread")
    assert tanktread("export talk.tanktread -o talk.pptx")[0] == 0
    found = pptx.Presentation("talk.pptx").slides[0].element.xpath
    assert found(".//a:buAutoNum/@startAt") == ["1", "2", "3"]
    assert found(".//a:p[a:pPr/@rtl='1']//a:t/text()") == ["אחת ", "x", " שתיים"]
