"""What a fit to a user's velocity field leaves with its subject."""

import hashlib
from dataclasses import dataclass

from tanktread.physics.studies.fitting.field_fit import AT_ORIGIN, Centre


@dataclass(frozen=True)
class SurveyFit:
    centre: Centre = AT_ORIGIN
    """The swimmer lies here among the table's points: in m if they are real, and else in a."""
    statement: str = ""
    """This gives the fitted values with their errors."""
    basis: str = ""
    """The `statement` holds only for the swimmer, the mode and the frame that have this digest."""


def digest_of(*settings: object) -> str:
    return hashlib.sha256(repr(settings).encode()).hexdigest()[:16]
