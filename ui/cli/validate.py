"""``tanktread validate`` recomputes the paper's claims and our reference values."""

import argparse
import json
import textwrap
from dataclasses import asdict

from tanktread.resources import VERSION
from tanktread.ui.cli.flags import Commands


def add_to(commands: Commands) -> None:
    parser = commands.add_parser("validate", help="recompute the paper's claims and our references")
    parser.add_argument("--json", action="store_true", help="One object, at full precision.")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from tanktread.physics.paper.claims import claims
    from tanktread.physics.paper.references import comparisons

    checked, compared = list(claims()), list(comparisons())
    passed = all(c.agrees_with_reference for c in checked) and all(c.agrees for c in compared)
    if options.json:
        report = {
            "version": VERSION,
            "passed": passed,
            "claims": [
                asdict(c) | {"verdict": c.verdict, "agrees_with_reference": c.agrees_with_reference}
                for c in checked
            ],
            "references": [c._asdict() | {"agrees": c.agrees} for c in compared],
        }
        print(json.dumps(report, indent=2))
        return 0 if passed else 1

    print(f"{'Claim':<46}{'Preprint':>14}{'Tanktread':>16}  Verdict")
    for c in checked:
        alarm = "" if c.agrees_with_reference else f"  (BUT OUR REFERENCE IS {c.reference})"
        print(f"{c.claim:<46}{c.paper_text:>14}{c.our_text:>16}  {c.verdict}{alarm}")
    for note in dict.fromkeys(c.note for c in checked if c.note and c.verdict != "holds"):
        print("", textwrap.fill(note, 88), sep="\n")
    print(f"\n{'Reference table':<20}{'Rows':>5}{'Worst miss':>12}{'Allowed':>9}")
    for each in compared:
        verdict = "agrees" if each.agrees else "DISAGREES"
        print(f"{each.table:<20}{each.rows:>5}{each.worst:>12.1e}{each.limit:>9.0e}  {verdict}")
    print(f"\nTanktread {'agrees' if passed else 'DISAGREES'} with its references.")
    return 0 if passed else 1
