"""Which rows are data, and what their cells show."""

import numpy as np
import pytest

from support.command import ROOT
from support.tables import measured
from tanktread.physics import InputError
from tanktread.viewmodels.tables.choices import SheetLayout
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import open_sheet, parse_sheet
from tanktread.viewmodels.tables.strokes import read_samples

BOOKS = ROOT / "tests" / "data" / "tables" / "workbooks"
ASPECTS, SPEEDS = [1.25, 2, 3, 4.5, 6], [7.6, 6.4, 5.2, 4.1, 3.3]
MEANS, DEVIATIONS = "3.35,5.32", "1.917,1.728"


def table(footer, line="{run},{aspect},{speed}", header="run,aspect,speed"):
    rows = zip(range(1, 6), ASPECTS, SPEEDS, strict=True)
    lines = (line.format(run=run, aspect=aspect, speed=speed) for run, aspect, speed in rows)
    return "\n".join([header, *lines, footer])


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (table("Mean,3,5\nSD,1,1"), "lines 7-8"),
        (table("\nAverage:,3,5\nStd. Dev.,1,1\nn,5,5"), "lines 8-10"),
        (table("Min,1,3\nMax,6,7\nMean (n=5),3,5", "r{run},{aspect},{speed}"), "lines 7-9"),
        (table("SD,1,1"), "line 7"),
        (table("mean,5.3\nstdev,1.7", "{aspect},{speed}", "aspect,speed"), "lines 7-8"),
        (table("Mean 3 5\nStd dev 1 1", "{aspect} {speed}", "aspect speed"), "lines 7-8"),
        (table("Mittelwert;3,3;5,3", "{run};{aspect};{speed}", "Nr;aspect;speed"), "line 7"),
        (table("Moyenne,3,5\nÉcart-type,1,1"), "lines 7-8"),
        (table("", header="run,aspect,speed\nMean,3,5"), "line 2"),
        (table("", "{aspect},1,{speed}\n{aspect},mean,9", "aspect,trial,speed"), "lines 3, 5, 7"),
        # These are known by their values alone.
        (table(f"Keskiarvo,{MEANS}"), "line 7"),
        (table(f",{MEANS}\n,{DEVIATIONS}"), "lines 7-8"),
        (table(f"\n{MEANS},<- mean", "{aspect},{speed},ok", "aspect,speed,note"), "line 8"),
    ],
)
def test_summaries_are_left_out_and_named(text, lines):
    found = measured(text)
    assert found.columns["speed"].tolist() == SPEEDS
    assert found.notes[0].startswith(f"left out as means or other summaries: {lines}")


@pytest.mark.parametrize(
    "text",
    [
        table("SD,7,3", "JK,{aspect},{speed}", "who,aspect,speed"),
        table("7,3,average", "{aspect},{speed},good", "aspect,speed,quality"),
        table("mean,7,3", "mean,{aspect},{speed}"),
        table("avg_6.tif,7,3", "{run}.tif,{aspect},{speed}"),
        table("7,3,,Mean,5.3", "{aspect},{speed}", "aspect,speed"),
    ],
)
def test_data_are_not_taken_for_a_summary(text):
    found = measured(text)
    assert (found.columns["speed"].tolist(), found.notes) == ([*SPEEDS, 3], ())


@pytest.mark.parametrize("line", ["7,N/A,3", "7,ERR,3", "7,7,max"])
def test_a_bad_cell_is_no_label(line):
    with pytest.raises(InputError, match=r"line 7.*is not a number"):
        measured(table(line))


def test_a_round_middle_value_that_was_measured_last_is_kept():
    assert len(measured("rpm,speed\n1,10\n2,20\n4,40\n5,50\n3,30\n")) == 5


def test_a_stroke_has_its_summary_left_out():
    reading = TableReading(parse_sheet("theta,u\n0,1\n120,2\n240,4\nmean,2.33\n", "t"))
    assert read_samples(reading, None)[1].tolist() == [1, 2, 4]
    assert reading.omissions() == ["left out as means or other summaries: line 5"]


def test_sets_of_unequal_length_side_by_side():
    text = "A,,,B,\naspect,speed,error,aspect,speed\n2,8,1,2,6\n3,7,1,3,5\n4,6,1\n5,5,1\n"
    with pytest.raises(InputError, match="could mean the same"):
        measured(text)
    with pytest.raises(InputError, match=r"follows.*not of 'speed' in column 5"):
        measured(text, "aspect=4 speed=5")
    assert measured(text, "aspect=4 speed=5 error=none").columns["speed"].tolist() == [6, 5]
    assert measured(text, "aspect=1 speed=2 error=3").columns["speed"].tolist() == [8, 7, 6, 5]
    first_is_short = "X,Y,X,Y\n2,8,2,6\n,,3,5\n,,4,4\n,,5,2\n"
    assert measured(first_is_short, "aspect=1 speed=2").columns["speed"].tolist() == [8]
    assert len(measured(first_is_short, "aspect=3 speed=4")) == 4
    shared = measured("aspect,old,new\n2,8,6\n3,7,5\n4,6,\n", "speed=new")
    assert shared.notes == ("left out as empty in these columns: line 4",)
    with pytest.raises(InputError, match=r"line 3.*empty"):
        measured("aspect,speed\n2,8\n3,\n4,6\n", "speed=2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("aspect,speed,error\n2,8,2%\n3,7,0.02\n", "line 3.*other cells are in %"),
        ("aspect,speed\n2,8 mm/s\n3,7 cm/s\n", "line 3.*other cells are in mm/s"),
        ("aspect,speed (mm/s)\n2,8%\n3,7%\n", "says mm/s, but its cells are in %"),
    ],
)
def test_cells_must_agree_on_their_unit(text, cause):
    with pytest.raises(InputError, match=cause):
        measured(text)


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
class TestOneWorkbookAsLibreOfficeSavesIt:
    def test_hidden_sheets_rows_and_columns_and_merged_cells(self, ending):
        found = measured(open_sheet(BOOKS / f"bench.{ending}", SheetLayout("Runs")))
        assert found.columns["aspect"].tolist() == [1.25, 2, 2, 4.5]
        assert found.scaled("speed") == pytest.approx(
            [7.649248e-3, 6.4e-3, 6.5e-3, 4.125e-3], 1e-12
        )
        assert found.scaled("error") / found.scaled("speed") == pytest.approx(0.02125, 1e-12)
        assert found.notes == (
            "left out as hidden or filtered: lines 7-8",
            "left out as means or other summaries: lines 11-12",
            "left out as hidden: column 3 ('speed (mm/s)')",
        )

    def test_a_hidden_sheet_is_read_only_if_it_is_chosen(self, ending):
        with pytest.raises(InputError, match=r"sheets 'Runs', 'Per cent', 'Sign', 'Unit'\. "):
            open_sheet(BOOKS / f"bench.{ending}")
        assert len(measured(open_sheet(BOOKS / f"bench.{ending}", SheetLayout("Old")))) == 2

    @pytest.mark.parametrize(
        ("title", "column", "size"),
        [("Per cent", "efficiency", 0.01), ("Sign", "efficiency", 0.01), ("Unit", "speed", 1e-3)],
    )
    def test_a_cell_is_read_as_shown_with_all_its_digits(self, ending, title, column, size):
        found = measured(open_sheet(BOOKS / f"bench.{ending}", SheetLayout(title)))
        assert found.columns[column].tolist() == [8.8, 7.125, 0.5123456]
        assert found.scaled(column) == pytest.approx(size * np.array([8.8, 7.125, 0.5123456]))
