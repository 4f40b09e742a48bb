"""A project as JSON text."""

import json
import re

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.resources import VERSION
from tanktread.viewmodels.document.model.slide import Project

FORMAT = "tanktread"


def to_json(project: Project, *, compact: bool = False) -> str:
    """Return the project as JSON. `compact` gives one line of ASCII, for a figure's metadata."""
    # The schemas are slow to import, and the first picture does not need them.
    from tanktread.viewmodels.document.formats.conversion import project_data
    from tanktread.viewmodels.document.formats.migration import LATEST_VERSION

    data = {"format": FORMAT, "version": LATEST_VERSION, "written_by": f"Tanktread {VERSION}"}
    data |= project_data(project)
    if compact:
        return json.dumps(data, separators=(",", ":"), allow_nan=False)
    text = json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False)
    # A list of numbers reads better on one line. Only the layout has real line breaks.
    return re.sub(r"\[\n[-+0-9.enul,\s]*\]", lambda match: " ".join(match[0].split()), text) + "\n"


def from_json(text: str | bytes, name: str) -> Project:
    from tanktread.viewmodels.document.formats.conversion import project_from
    from tanktread.viewmodels.document.formats.migration import LATEST_VERSION

    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        if FORMAT in str(text[:800]).replace(r"\x00", ""):  # in any of JSON's encodings
            raise InputError(f"{name} is damaged: {error}") from None
        data = None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f"{name} is not a Tanktread project or figure")
    version, writer = data.get("version", 0), _release(data.get("written_by"))
    is_number = type(version) in (int, float)
    if is_number and version > LATEST_VERSION:
        raise InputError(
            f"{name} is from a newer Tanktread (format {quote(version)}, and this one reads "
            f"{LATEST_VERSION}): update to open it"
        )
    try:
        if not (is_number and version >= 1 and version % 1 == 0):
            raise InputError(f"its version is {quote(data.get('version'))}")
        return project_from(data, int(version))
    except InputError as error:
        if writer > _release(VERSION):  # a later release may add keys and words to a format
            raise InputError(
                f"{name} is from a newer Tanktread ({'.'.join(map(str, writer))}, and this is "
                f"{VERSION}): update to open it. This one cannot read: {error}"
            ) from None
        raise InputError(f"{name} is damaged: {error}") from None


def _release(text: object) -> tuple[int, ...]:
    """Return the release numbers in a text such as "Tanktread 1.2.0", or () if it has none."""
    match = re.search(r"[0-9]{1,9}(\.[0-9]{1,9}){1,3}", text) if isinstance(text, str) else None
    return tuple(map(int, match[0].split("."))) if match else ()
