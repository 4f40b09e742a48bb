"""An example never replaces the user's work, and its words never describe another swimmer."""

from dataclasses import replace

import pytest

from tanktread.physics import Disks, Necklace, Torus, Wall
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES
from tanktread.viewmodels.document.examples.space import BUBBLE, NECKLACE, RACE
from tanktread.viewmodels.document.model.slide import MAX_SLIDES, Project, Slide
from tanktread.viewmodels.project.file import example_project
from tanktread.viewmodels.project.paper import PaperViewModel
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.workspace import Workspace


@pytest.fixture
def workspace():
    return Workspace()


@pytest.fixture
def paper(workspace):
    return PaperViewModel(workspace, runner=None)


def titles(workspace):
    return [slide.title for slide in workspace.project.slides]


def test_browsing_keeps_one_slide(workspace, paper):
    for example in FIGURES + EXAMPLES:
        workspace.look(framed(workspace.slide))
        paper.show(example)
        assert titles(workspace) == [example.title]


@pytest.mark.parametrize("first", [None, RACE])
@pytest.mark.parametrize("change", [{"notes": "Mine"}, {"pinned": (Experiment(Torus(3)),)}])
def test_a_slide_that_was_changed_stays(workspace, paper, first, change):
    if first:
        paper.show(first)
    workspace.edit("Test", **change)
    mine = workspace.slide
    paper.show(BUBBLE)
    paper.show(NECKLACE)
    assert (workspace.project.slides, workspace.index) == ((mine, NECKLACE), 1)


def test_an_example_in_a_saved_talk_stays(workspace, paper):
    workspace.load(Project((RACE.duplicate(),)))
    paper.show(BUBBLE)
    assert titles(workspace) == [RACE.title, BUBBLE.title]


def test_the_example_talk_joins_ones_own_in_one_step(workspace, paper):
    talk = [slide.title for slide in example_project("talk").slides]
    paper.show_talk()
    paper.show(BUBBLE)
    assert titles(workspace) == [talk[0], BUBBLE.title, *talk[1:]]
    workspace.load(Project((Slide(title="First"), Slide(title="Last"))))
    paper.show_talk()
    assert (titles(workspace), workspace.index) == (["First", *talk, "Last"], 1)
    workspace.undo()
    assert titles(workspace) == ["First", "Last"]


def test_a_full_project_refuses(workspace, paper):
    workspace.load(Project((Slide(title="Mine"),) * MAX_SLIDES))
    paper.failed.connect((reasons := []).append)
    paper.show(RACE)
    assert (set(titles(workspace)), "500 slides" in reasons[0]) == ({"Mine"}, True)


@pytest.mark.parametrize(
    "swimmer", [Necklace(), Disks(), Torus(3, "optimal"), Torus(3, surroundings=Wall(1))]
)
def test_its_words_go_with_its_swimmer_and_undo_brings_them_back(workspace, paper, swimmer):
    paper.show(BUBBLE)
    workspace.edit_subject("Test", swimmer=swimmer)
    assert (workspace.slide.title, workspace.slide.caption) == ("", "")
    workspace.undo()
    assert workspace.slide == BUBBLE


def test_a_slider_keeps_the_words_and_the_users_own_always_stay(workspace, paper):
    paper.show(BUBBLE)
    workspace.edit_subject("Test", swimmer=Torus(5))
    assert titles(workspace) == [BUBBLE.title]
    workspace.put("Test", replace(workspace.slide, title="Mine"))
    workspace.edit_subject("Test", swimmer=Necklace())
    assert (workspace.slide.title, workspace.slide.caption) == ("Mine", "")
