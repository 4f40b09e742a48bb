"""Removes an example's title and caption once the swimmers that they describe are replaced."""

from dataclasses import replace

from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.document.model.slide import Slide


def without_outdated_words(before: Slide, after: Slide) -> Slide:
    """Clear an example's title and caption in `after` if the edit replaced one of its swimmers.

    A new kind of swimmer, stroke or surroundings counts as a replacement. A new number does not,
    because the examples are there to be varied. Text that the user has changed is kept.
    """
    old, new = _identities(before), _identities(after)
    if old.items() <= new.items() or not (after.title or after.caption):
        return after
    from tanktread.viewmodels.document.examples.gallery import EXAMPLES, FIGURES  # slow to build

    for example in FIGURES + EXAMPLES:
        own = _identities(example).items()
        if own <= old.items() and not own <= new.items():
            if after.title == example.title:
                after = replace(after, title="")
            if after.caption == example.caption:
                after = replace(after, caption="")
    return after


def _identities(slide: Slide) -> dict[str, tuple[object, ...]]:
    swimmers = {subject.letter: subject.swimmer for subject in slide.subjects}
    return {
        letter: (type(swimmer), getattr(swimmer, STROKE.name, None), type(swimmer.boundary))
        for letter, swimmer in swimmers.items()
    }
