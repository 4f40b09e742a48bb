"""The flags that give a torus its company. Its numbers have flags as other numbers do."""

import argparse

from tanktread.physics import InputError
from tanktread.physics.base.parameters import Parameter
from tanktread.physics.core.company import CARGO_RADIUS, DISTANCE
from tanktread.physics.studies.unit_text import has_unit
from tanktread.physics.torus.company import COMPANY, KINDS, PARTNER_STROKE, Company, company_named

NONE = "none"
_REAL_FLAGS: dict[Parameter, str] = {CARGO_RADIUS: "--cargo-diameter", DISTANCE: "--real-distance"}


def add_company_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--company", choices=[NONE, *KINDS], help=f"{COMPANY.help} [default {NONE}]"
    )
    parser.add_argument("--partner-stroke", help=f"{PARTNER_STROKE.help} [default uniform]")


def given_company(options: argparse.Namespace, before: Company | None) -> Company | None:
    """Return the company that the flags ask for, with what else suits it as it was `before`."""
    name = options.company or (before.name if before else NONE)
    flagged = [*COMPANY.numbers, PARTNER_STROKE]
    given = [each for each in flagged if getattr(options, each.name) is not None]
    for parameter in given:
        owners = [kind for kind, each in KINDS.items() if parameter in each.parameters]
        if name not in owners:
            raise InputError(f"the {parameter.label.lower()} needs --company {' or '.join(owners)}")
        if parameter in _REAL_FLAGS and has_unit(getattr(options, parameter.name).split(":")[0]):
            raise InputError(
                f"the {parameter.label.lower()} is in radii a: for a real length, give "
                f"{_REAL_FLAGS[parameter]}"
            )
    if name == NONE:
        return None
    known = [each.name for each in KINDS[name].parameters]
    settings = {
        key: value for key, value in (before.arguments if before else {}).items() if key in known
    }
    if PARTNER_STROKE in given:
        settings[PARTNER_STROKE.name] = options.partner_stroke
    return company_named(name, **settings)
