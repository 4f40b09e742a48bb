"""The page of boxes, composed with no painter: every letter is 0.6 ems wide."""

from dataclasses import replace
from itertools import combinations

import pytest

from tanktread.physics import Disks
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.model.figure import FigureOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import MeridianOptions, TextOptions
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.page.facts import footer_facts, solved_facts
from tanktread.viewmodels.scenes.page.journal import journal_page
from tanktread.viewmodels.scenes.page.talk import talk_page, with_panels
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.scenes.text.typesetter import Extent, Typesetter

EVEN = Typesetter(lambda run: Extent(0.6 * len(run.text)), lambda formula: "")
TALK = TalkOptions(("speed", "efficiency", "power"), ("aspect",), sentence=True)


def disks(aspect, talk=TALK):
    """They swim at exactly 1 / (2 × aspect)."""
    return slide_of(Subject(Disks(aspect)), MeridianOptions(), talk=talk)


def page_of(slide, **options):
    solved = SolvedSlide(slide)
    page = talk_page(slide, 12, solved_facts(solved), EVEN, **options)
    return with_panels(page, EVEN, page_parts(solved), 27, {slide.panels[0].key: 27})


def words(texts):
    return [each.blocks[0].runs[0].text for each in texts]


def inked(text):
    runs = text.layout.runs
    right = max(run.left + run.width for run in runs)
    return text.area._replace(left=runs[0].left, right=right)


@pytest.mark.parametrize("size", [Size(960, 540), Size(720, 540), Size(720, 1280)])
@pytest.mark.parametrize("count", [1, 2, 4])
def test_no_two_boxes_overlap_and_all_are_on_the_page(size, count):
    subjects = tuple(Subject(Disks(2 + k), letter=each) for k, each in enumerate("ABCD"[:count]))
    panels = *(Panel(MeridianOptions(), (s.letter,)) for s in subjects), Panel(TextOptions("Hi"))
    slide = Slide(subjects, panels, title="A long title " * 6, caption="A caption", talk=TALK)
    page = page_of(slide, size=size)
    boxes = [inked(each) for each in page.texts if each.role != "text"]
    boxes += [page.key, page.panels[0].key, *page.footer.sliders.values()]
    boxes += [part.area for part in page.parts]
    assert len(page.parts) == count + 1
    for box in boxes:
        assert 0 < box.left < box.right < size.width
        assert 0 < box.top < box.bottom < size.height
    for one, other in combinations(boxes, 2):
        across = min(one.right, other.right) - max(one.left, other.left)
        down = min(one.bottom, other.bottom) - max(one.top, other.top)
        assert min(across, down) < 1e-6


def test_numbers_that_gain_digits_move_nothing():
    talk = TalkOptions(("speed",), ("aspect",))
    first = page_of(disks(2, talk))
    later = page_of(disks(80.25, talk), earlier=first.footer)
    assert words(first.footer.texts) == ["Speed", "0.2500 vₛ", "Aspect s₀ =", "2"]
    assert words(later.footer.texts) == ["Speed", "0.006231 vₛ", "Aspect s₀ =", "80.25"]
    assert [t.area[:2] for t in later.footer.texts] == [t.area[:2] for t in first.footer.texts]
    assert (later.footer.sliders, later.room) == (first.footer.sliders, first.room)


def test_a_pinned_swimmers_numbers_stand_beside_those_of_a_lone_subject():
    footer = page_of(
        replace(disks(2, TalkOptions(("speed",))), pinned=(Experiment(Disks(5)),))
    ).footer
    assert words(footer.texts)[:3] == ["Speed / vₛ", "0.2500", "0.1000"]
    assert [each.colour for each in footer.texts] == ["muted", "text", "pinned", "pinned"]
    assert len({each.area.top for each in footer.texts}) == 1


def test_a_footer_that_has_grown_stays_so_while_the_slide_shows():
    slide = disks(2)
    facts = solved_facts(SolvedSlide(slide))
    short, long = (facts._replace(sentence="word " * count) for count in (3, 25))
    low, high = (talk_page(slide, 1, each, EVEN).footer for each in (short, long))
    assert high.area.top < low.area.top
    assert talk_page(slide, 1, short, EVEN, earlier=high).footer.area == pytest.approx(high.area)


def test_results_have_their_line_before_they_are_known():
    slide = disks(2, TalkOptions(("speed", "no such result")))
    waiting = talk_page(slide, 12, footer_facts(slide, {}, {}, ("", ""), slide.subjects), EVEN)
    assert words(waiting.footer.texts) == ["Speed"]
    assert waiting.footer.area == page_of(slide).footer.area


@pytest.mark.parametrize(("aspect", "shown"), [(1.0012, "1.0012"), (7 / 3, "2.333")])
def test_a_sliders_value_is_rounded_only_if_it_is_long(aspect, shown):
    slide = disks(aspect)
    assert footer_facts(slide, {}, {}, ("", ""), slide.subjects).sliders[0].value == shown


def test_a_journals_page_has_the_authors_size_and_letters_each_part():
    slide = slide_of(Subject(mode="sum"), MeridianOptions())
    page = journal_page(SolvedSlide(replace(slide, figure=FigureOptions(152.4, 50.8))))
    assert page.size == pytest.approx((6 * 72, 2 * 72))
    assert [part.title.text[:3] for part in page.parts] == ["(a)", "(b)", "(c)"]
    assert [part.area.left for part in page.parts] == pytest.approx([0, 144, 288])
