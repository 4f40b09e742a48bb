"""The flags of an experiment's real amounts, made from the table of real quantities."""

import argparse

from tanktread.physics.studies.real_quantities import OUTER_DIAMETER, RADIUS, REALS, Real, meant_by
from tanktread.physics.studies.unit_text import has_unit
from tanktread.viewmodels.document.numbers.units import PRESETS

FLAGS = {name: f"--{each.argument.replace('_', '-')}" for name, each in REALS.items()}
_PRESETS = dict(zip(("cell", "bench"), PRESETS.values(), strict=True))


def add_amount_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "real units",
        "Give a preset, or a size and a speed or spin. The fluid is water unless it is given, "
        "as it must be with a body's density, a load or a mass offset.",
    )
    group.add_argument("--preset", choices=_PRESETS, help=f"{' or '.join(PRESETS)}.".capitalize())
    for name, real in REALS.items():
        if not real.alias:  # or its flag is that of a dimensionless number
            group.add_argument(FLAGS[name], metavar="AMOUNT", help=f"{real.help} [{real.example}]")


def amount_texts(options: argparse.Namespace) -> dict[Real, tuple[str, str]]:
    """Return the destination and the text of each flag that gives an amount, or a range of them."""
    texts = {}
    for real in REALS.values():
        if (text := getattr(options, real.argument)) is not None:
            first = text.partition(":")[0]
            if not real.alias or has_unit(first):
                meant = meant_by(real, first)
                is_free = getattr(options, meant.argument) is None
                texts[meant if is_free else real] = real.argument, text
    return texts


def given_amounts(options: argparse.Namespace) -> dict[str, object]:
    """Return the amounts of the flags, after those of a preset that they leave standing."""
    given = {real.name: text for real, (_, text) in amount_texts(options).items()}
    if not options.preset:
        return dict(given)
    replaced = {rival for name in given for rival in REALS[name].excludes}
    preset: dict[str, object] = {
        name: each for name, each in _PRESETS[options.preset].items() if name not in replaced
    }
    unsized = RADIUS if OUTER_DIAMETER.name in given else OUTER_DIAMETER
    return preset | {unsized.name: None} | given
