"""Every way out of the program gives the same number, or a refusal that names the cause.

The cases follow from what the swimmers declare, so a new swimmer, boundary or result joins by
itself. Each way takes a case, and returns the number and the unit that it shows for each result.
"""

import csv
import html
import json
import re
import shlex
import warnings
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pptx import Presentation
from pypdf import PdfReader

from support.crossing import ALL_CASES, pairwise
from support.driving import settle
from support.observing import run
from tanktread.main import main
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import surroundings_text
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.problem import need_in_words
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project
from tanktread.viewmodels.document.model.talk import MAX_RESULTS, TalkOptions
from tanktread.viewmodels.document.model.views import CurvesOptions, SketchOptions, TextOptions
from tanktread.viewmodels.document.numbers.report import label_of

NUMBER = r"−?[0-9.]+(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@cache
def solved(swimmer):
    return swimmer.solve_quietly()


def saved_slide(case, *views):
    """Return the case as a slide with these views, once it has been through a file."""
    run(f"export {case.flags} -o case.tanktread")
    (slide,) = open_project("case.tanktread").slides
    return replace(slide, panels=tuple(map(Panel, views)), layout=None)


def quotes_of(case):
    scalars = (each for each in SWIMMERS[case.kind].quantities if not each.vector)
    return TextOptions("\n\n".join(f"{each.name} is {{A.{each.name}}}" for each in scalars))


def why_lacking(quantity):
    return need_in_words(quantity.needs[0]) if quantity.needs else "with a free second body"


def quoted_in(lines, case):
    """A result that the case lacks must say what it needs."""
    said = dict(line.replace("\u00a0", " ").split(" is ", 1) for line in lines if " is " in line)
    for quantity in case.lacking:
        assert why_lacking(quantity) in said.pop(quantity.name)
    return {name: text.partition(" ")[::2] for name, text in said.items()}


def narrow_range(case):
    """Return a number of the swimmer, and a short range that starts at its value."""
    swimmer = case.swimmer
    number = next(
        each for each in swimmer.parameters if isinstance(each, Number) and not each.whole
    )
    value = swimmer.value_of(number.name)
    return number.name, (value, 1.001 * value)


def through_solve(case, request):
    rows = dict(line.split(None, 1) for line in run(f"solve {case.flags}").splitlines()[1:])
    return {name: (*text.removesuffix(" at vₛ").split(), "")[:2] for name, text in rows.items()}


def through_json(case, request):
    report = json.loads(run(f"solve {case.flags} --json"))
    shown = {each.name: (report[each.name], each.unit) for each in case.swimmer.scalar_quantities}
    return shown | {name: (it["value"], it["unit"]) for name, it in report.get("si", {}).items()}


def through_sweep(case, request):
    """The case is the second row, so that a typed length must have stayed put to get there."""
    name, (value, _) = narrow_range(case)
    swept = f"sweep {case.flags} --{name} {value + 0.25}:{value}:2"
    *_, row = csv.DictReader(run(swept).splitlines())
    for quantity in case.lacking:
        refusal = refusal_of(f"{swept} --result {quantity.name} -o curve.png", request)
        assert why_lacking(quantity) in refusal
    shown = {
        each.name: (float(row[each.name]), each.unit) for each in case.swimmer.scalar_quantities
    }
    real = (re.fullmatch(r"(\w+) \((.*)\)", heading) for heading in row)
    return shown | {each[1]: (float(row[each[0]]), each[2]) for each in real if each}


def through_data_files(case, request):
    name, span = narrow_range(case)
    quantities = case.swimmer.scalar_quantities
    views = [CurvesOptions(each.name, name, span, extras=frozenset()) for each in quantities]
    slide = saved_slide(case)
    save_project(Project(tuple(replace(slide, panels=(Panel(v),)) for v in views)), "c.tanktread")
    shown = {}
    for number, quantity in enumerate(quantities, 1):
        run(f"export c.tanktread --slide {number} -o curve.csv")
        first = next(csv.DictReader(Path("curve.csv").read_text(encoding="utf-8").splitlines()))
        unit = first["y_quantity"].partition(" / ")[2].strip("()")
        shown[quantity.name] = float(first["y"]), unit
    return shown


def through_figure(case, request):
    save_project(Project((saved_slide(case, quotes_of(case)),)), "figure.tanktread")
    capsys = request.getfixturevalue("capsys")
    with warnings.catch_warnings(action="always"):
        run("export figure.tanktread --size 300x200 -o figure.svg")
    assert ("in place of a number" in capsys.readouterr().err) == bool(case.lacking)
    texts = ElementTree.parse("figure.svg").iter("{http://www.w3.org/2000/svg}text")
    return quoted_in(("".join(each.itertext()) for each in texts), case)


def talk_of(case):
    """Save slides that between them have every result in their footers."""
    slide = replace(saved_slide(case, SketchOptions()), is_held=True)  # or a flight is filmed
    names = [each.name for each in case.swimmer.scalar_quantities]
    groups = zip_longest(*[iter(names)] * MAX_RESULTS)
    slides = [replace(slide, talk=TalkOptions(tuple(filter(None, each)))) for each in groups]
    save_project(Project((*slides, replace(slide, panels=()))), "talk.tanktread")
    return slides


def in_footers(text, case):
    text, units = " ".join(text.split()), open_project("case.tanktread").slides[0].subjects[0].units
    labels = {each.name: label_of(each, units) for each in case.swimmer.scalar_quantities}
    another = "|".join(map(re.escape, labels.values()))
    found = {
        name: re.search(rf"{re.escape(label)} ?({NUMBER}) ?((?:(?!{another})\S)*)", text)
        for name, label in labels.items()
    }
    return {name: match.groups() for name, match in found.items() if match}


def through_pdf(case, request):
    talk_of(case)
    run("export talk.tanktread -o talk.pdf")
    return in_footers(" ".join(page.extract_text() for page in PdfReader("talk.pdf").pages), case)


def through_powerpoint(case, request):
    talk_of(case)
    run("export talk.tanktread -o talk.pptx")
    shapes = (shape for slide in Presentation("talk.pptx").slides for shape in slide.shapes)
    return in_footers(" ".join(each.text for each in shapes if each.has_text_frame), case)


def through_web_page(case, request):
    talk_of(case)
    run("export talk.tanktread -o talk.html --pixels 320x180")
    footers = re.findall("<footer>.*?</footer>", Path("talk.html").read_text(encoding="utf-8"))
    return in_footers(html.unescape(re.sub("<.*?>", " ", " ".join(footers))), case)


def through_window(case, request):
    window, lab = map(request.getfixturevalue, ("window", "lab"))
    lab.workspace.load(Project((saved_slide(case, SketchOptions()),)))
    settle(lab)
    window.results.fold.setChecked(True)
    cells = [cell for cell in window.results.cells if cell.isVisible()]
    shown = {}
    for cell, reading in zip(cells, lab.results.readings, strict=True):
        number, _, percent = cell.value.text().partition(" ")
        unit = cell.name.text().partition(" / ")[2].strip("()")
        shown[reading.quantity.name] = number, percent or unit
    return shown


def through_live_text(case, request):
    lab, text = request.getfixturevalue("lab"), quotes_of(case)
    lab.workspace.load(Project((saved_slide(case, text),)))
    settle(lab)
    offered = {f"{{A.{each.name}}}" for each in case.swimmer.scalar_quantities}
    assert offered <= set(lab.text_and_images.quotable.values())
    lines = ("".join(run.text for run in block.runs) for block in lab.text_and_images.blocks(text))
    return quoted_in(lines, case)


WAYS = {
    name.removeprefix("through_"): way
    for name, way in dict(globals()).items()
    if name.startswith("through_")
}


@pytest.mark.parametrize(("way", "case"), pairwise(WAYS), ids=str)
def test_every_way_gives_the_same_numbers(way, case, request):
    shown = WAYS[way](case, request)
    for quantity in case.checked:
        case.check(quantity, *shown[quantity.name], solved(case.swimmer))


def refusal_of(line, request):
    capsys = request.getfixturevalue("capsys")
    assert main(shlex.split(line)) == 2
    return capsys.readouterr().err


@pytest.mark.parametrize("case", [each for each in ALL_CASES if not each.has_solver], ids=str)
def test_every_way_names_what_has_no_solver(case, request, lab):
    cause = f"no solver for the {case.kind} with {surroundings_text(case.surroundings)}"
    numbers = (each for each in SWIMMERS[case.kind].parameters if isinstance(each, Number))
    name = next(each.name for each in numbers if not each.whole)
    lines = [f"solve {case.flags}", f"sweep {case.flags} --{name} 3:3:1"]
    lines += [f"export {case.flags} -o out.{end}" for end in ("csv", "svg", "pptx", "tanktread")]
    swimmer = {"kind": case.kind, "surroundings": {"kind": case.surroundings}}
    project = {
        "format": "tanktread",
        "version": 3,
        "slides": [{"subjects": [{"swimmer": swimmer}]}],
    }
    Path("typed.tanktread").write_text(json.dumps(project), encoding="utf-8")
    refusals = [refusal_of(line, request) for line in (*lines, "export typed.tanktread -o out.pdf")]
    lab.parameters.refused.connect(lambda _, reason, __: refusals.append(reason))
    lab.parameters.choose(case.kind)
    lab.parameters.surround(case.surroundings)
    assert [cause in each for each in refusals] == [True] * (len(lines) + 2)
