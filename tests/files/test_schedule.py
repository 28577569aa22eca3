"""Schedules, through the command that users run."""

import csv
import io
import math
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cfslib.cli import main
from cfslib.errors import InputError
from cfslib.files import schedule
from cfslib.files.columns import read_table
from cfslib.files.grid import write_csv, write_xlsx
from cfslib.files.numbers import decimal_mark, to_number

HEADER = "name,shape,D (mm),t (mm),fy (MPa),E (GPa),length (m),P (kN),format"
TUBE = "chs,100,5,350,200,3"
seeded = settings(max_examples=100, derandomize=True, deadline=None)


def tube_strength():
    """AISC 360-16 Eq E3-2, in kN, for the tube above."""
    A, r = math.pi / 4 * (100**2 - 90**2), math.hypot(100, 90) / 4
    return 0.658 ** (350 / (math.pi**2 * 200_000 / (3000 / r) ** 2)) * 350 * A / 1e3


@pytest.fixture
def check(tmp_path):
    def check(text, *options, output="out.csv"):
        (tmp_path / "in").write_bytes(text.encode() if isinstance(text, str) else text)
        status = main(["check", str(tmp_path / "in"), "-o", str(tmp_path / output), *options])
        if status == 2 or output != "out.csv":
            return status, tmp_path / output
        with (tmp_path / output).open(encoding="utf-8-sig", newline="") as file:
            return status, list(csv.DictReader(file))

    return check


def test_strength_and_utilisation_are_the_codes(check):
    status, (lrfd, asd) = check(f"{HEADER}\nA,{TUBE},200,\nB,{TUBE},200,asd\n")
    assert float(lrfd["nominal P (kN)"]) == approx(tube_strength(), rel=1e-4)
    assert float(lrfd["utilisation"]) == approx(200 / (0.9 * tube_strength()), abs=1e-3)
    assert float(asd["utilisation"]) == approx(200 * 1.67 / tube_strength(), abs=1e-3)
    assert (status, lrfd["status"], asd["status"]) == (1, "ok", "overloaded")


def test_a_hair_of_overload_never_reads_as_one(check):
    _, (row,) = check(f"{HEADER}\nA,{TUBE},{0.9 * tube_strength() * 1.0002},\n")
    assert (row["status"], row["utilisation"]) == ("overloaded", "1.001")


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("chs,100,five,350,200,3,1,", 'column "t (mm)": must be a number'),
        ("chs,100,60,350,200,3,1,", 'column "t (mm)": the wall fills'),
        ("chs,,5,350,200,3,1,", 'column "D (mm)": is empty'),
        ("chs,100,5,350,200000,3,1,", 'column "E (GPa)": must lie between'),
        ("600S162-54,,2,350,200,3,1,", 'column "t (mm)": must be empty'),
        ("box,100,5,350,200,3,1,", 'column "shape": must be one of'),
        (f"{TUBE},,", 'column "P (kN)": P, Mx and My are all zero'),
        (f"{TUBE},1,LSD", 'column "format": this method gives'),
        (f"{TUBE},1,,9", "more cells than the header"),
    ],
)
def test_a_bad_row_is_named_and_the_others_still_run(check, row, problem):
    status, rows = check(f"{HEADER}\nA,{TUBE},1,\nB,{row}\nC,{TUBE},1,\n")
    assert status == 1 and [r["status"] for r in rows] == ["ok", "error", "ok"]
    assert rows[1]["error"].startswith("Row 3") and problem in rows[1]["error"]


@pytest.mark.parametrize(
    "data",
    [
        "Job\r\n\r\nMark;Section;Length [mm];FY [N/mm²];P [kN]\r\nÖ;x;2.400;345,0;1 250,5".encode(
            "cp1252"
        ),
        "name\tshape\tlength_m\tfy_MPa\tP_N\nÖ\tx\t2.4\t345\t1.2505e6\n".encode("utf-16"),
        'name,shape,length,fy,P\n,,mm,MPa,kN\nÖ,x,2.4 m,345,"1,250.5"\nTotal,,,,1250.5\n'.encode(),
        write_xlsx(
            [["name", "shape", "L (cm)", "fy (MPa)", "P (kN)"], ["Ö", "x", 240, "345", 1250.5]], "A"
        ),
    ],
    ids=["German", "UTF-16", "units row", "XLSX"],
)
def test_a_table_is_read_as_people_write_it(data):
    (row,) = read_table(data, 10).rows
    expected = {"name": "Ö", "shape": "x", "length": approx(2400), "fy": 345, "P": 1_250_500}
    assert row.values == expected


def test_an_ambiguous_number_is_not_guessed():
    (row,) = read_table(b"shape;length (mm);fy (MPa)\nchs;2.400;350\n", 10).rows
    assert "could be 2400 or a decimal" in str(row.error)


@seeded
@given(st.floats(-1e9, 1e9), st.sampled_from([".,", ",.", ", "]))
def test_numbers_read_back_in_any_locale(value, marks):
    text = f"{value:,.2f}".translate(str.maketrans(".,", marks))
    assert to_number("x", text, decimal_mark([text])) == float(f"{value:.2f}")


SPELLINGS = {  # each heading, and how it writes the value in N, mm and MPa
    "P": [
        *((h, lambda x: f"{x / 1e3:.9g}") for h in ("NEd (kN)", "N* [kN]", "N,Ed (kN)", "Nu kN")),
        *((h, lambda x: f"{x / 4448.2216:.9g}") for h in ("Pu (kips)", "Axial load (k)")),
        ("P, lbs", lambda x: f"{x / 4.4482216:,.4f}"),
        ("Pu", lambda x: f"{abs(x) / 4448.2216:.9g} k ({'T' if x < 0 else 'C'})"),
    ],
    "Mx": [
        *((h, lambda x: f"{x / 1e6:.9g}") for h in ("M (kNm)", "M* (kN.m)", "My,Ed [kN·m]")),
        *((h, lambda x: f"{x / 1355817.9:.9g}") for h in ("Mu (k-ft)", "Mux (ft-kips)")),
        ("Moment (in-k)", lambda x: f"{x / 112984.83:.9g}"),
        ("Mu", lambda x: f"{x / 1355.8179:.9g} ft-lbs"),
    ],
    "length": [
        ("Span (m)", lambda x: f"{x / 1e3:.9g}"),
        ("Height", lambda x: "{}'-{}\"".format(*divmod(round(x / 25.4), 12))),
        ("Ht (ft)", lambda x: "{} ft {} in".format(*divmod(round(x / 25.4), 12))),
        ("L (in)", lambda x: f"{round(x / 25.4)}"),
    ],
    "fy": [("Fy (ksi)", lambda x: f"{x / 6.8947573:.9g}"), ("fy N/mm2", str)],
    "shape": [("Size", str), ("Section", str), ("Member", str)],
    "name": [("Mark", str), ("ID", str)],
    "other": [("Qty", lambda _: "12"), ("Level", lambda _: "2"), ("Notes", lambda _: "G60")],
}
MEMBERS = st.fixed_dictionaries(
    {
        "P": st.integers(-90_000, 90_000),
        "Mx": st.integers(1000, 9_000_000),
        "length": st.integers(24, 300).map(lambda inches: 25.4 * inches),
        "fy": st.sampled_from([228, 345]),
        "shape": st.sampled_from(["600S162-54", "C20015"]),
        "name": st.sampled_from(["S1", "P", "Wall M"]),
    }
)


@seeded
@given(st.lists(st.lists(MEMBERS, min_size=1, max_size=3), min_size=1, max_size=2), st.randoms())
def test_a_schedule_reads_back_in_any_dialect(tables, random):
    rows = [["Job 1234"], []]
    for members in tables:
        columns = [(k, *random.choice(SPELLINGS[k])) for k in random.sample([*SPELLINGS], 7)]
        rows += [[heading for _, heading, _ in columns], ["Second floor"]]
        rows += [[write(member.get(key)) for key, _, write in columns] for member in members]
        rows += [[{"name": "Subtotal", "P": "9"}.get(key, "") for key, _, _ in columns], []]
    rows.append(["Notes: all studs G60", "unless noted"])
    data = write_xlsx(rows, "A") if random.random() < 0.1 else write_csv(rows)
    found = read_table(data, 100).rows
    assert not any(row.error for row in found)
    expected = [
        {key: x if isinstance(x, str) else approx(x, 1e-6, 1e-3) for key, x in member.items()}
        for members in tables
        for member in members
    ]
    assert [row.values for row in found] == expected


STUD = "Mark,Size,Fy (ksi),L (ft),P (kips)"


def test_every_fault_is_reported_at_once():
    text = f"{STUD},Wind (psf),Mx (kN/m),Bracing\nS1,600S162-54,5O,ten,2,20,1,mid-height\n"
    with pytest.raises(InputError, match="has 5 faults") as caught:
        read_table(text.encode(), 9)
    assert [*caught.value.open] == ["Wind (psf)", "Mx (kN/m)", "Bracing"]
    assert "begin it with #" not in str(caught.value)
    error = read_table(f"{STUD}\nS1,600S162-54,5O,ten,2\n".encode(), 9).rows[0].error
    assert "'5O'" in error.cause and "'ten'" in error.cause


def test_an_unknown_column_is_mapped_without_editing_the_file(check, capsys):
    text = f"{HEADER.replace('P (kN)', 'Thrust')},Cost\nA,{TUBE},200,,7\n"
    assert check(text)[0] == 2
    _, (row,) = check(text, "--column", "Thrust=P (kN)", "--column", "Cost=ignore")
    assert float(row["utilisation"]) == approx(200 / (0.9 * tube_strength()), abs=1e-3)
    assert '"Thrust": P, in kN; "format": format; "Cost": not used' in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        "Loads are ASD\n{0}\n{1}\n",
        "{0}\n{1}\nNote: service loads\n",
        "{0},Remarks\n{1},ASD\n",
    ],
)
def test_a_word_of_service_loads_anywhere_needs_a_format(check, text):
    text = text.format(HEADER.removesuffix(",format"), f"A,{TUBE},200")
    assert check(text)[0] == 2
    _, (row,) = check(text, "--format", "ASD")
    assert float(row["utilisation"]) == approx(200 * 1.67 / tube_strength(), abs=1e-3)


def test_a_load_headed_for_asd_is_checked_by_it(check):
    _, rows = check(f"{HEADER.replace('P (kN)', 'Pa (kN)')}\nA,{TUBE},200,\nB,{TUBE},200,LRFD\n")
    assert rows[0]["format"] == "ASD" and "clashes" in rows[1]["error"]


@pytest.mark.parametrize("header", ["Pos,Profil,Güte,Länge (m),Last (kN)", ",,MPa,m,kN"])
def test_rows_under_a_header_that_is_not_understood_are_not_read_under_the_first(header):
    text = f"{STUD}\nS1,600S162-54,50,10,2\n{header}\nS2,600S162-54,50,3,9\n"
    with pytest.raises(InputError, match="row 3: looks like a header"):
        read_table(text.encode(), 9)


def test_a_grade_in_a_name_gives_the_steel_or_clashes(check):
    lines = (
        f"S,362S162-33{grade},{fy},8,1" for grade, fy in (("", 50), (" (50)", ""), ("(50)", 33))
    )
    _, (plain, graded, clash) = check("\n".join([STUD, *lines, ""]))
    assert graded["utilisation"] == plain["utilisation"] and "clashes" in clash["error"]


def repacked(data, name, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", 8) as new:
        for entry in old.namelist():
            new.writestr(entry, change(old.read(entry)) if name in entry else old.read(entry))
    return file.getvalue()


BOOK = write_xlsx(schedule.template(), "A")


def test_a_sheet_with_every_row_formatted_is_read():
    blank = b'<row r="%d" s="1" customFormat="1" spans="1:21" ht="15"><c r="A%d" s="1"/></row>'
    rows = b"".join(blank % (n, n) for n in range(8, 400_000))
    data = repacked(
        BOOK, "sheet1", lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>")
    )
    assert len(rows) > 30e6 and len(read_table(data, 10).rows) == 6


ENTITY = b'<!DOCTYPE w [<!ENTITY a "aaaa">]><worksheet'


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"\x89PNG\r\n", "is a picture"),
        (lambda: b"a" * 8_000_001, "too large"),
        (lambda: b"a,b,c\n1,2,3\n", "no header"),
        (lambda: BOOK[:-100], "cut short"),
        (lambda: repacked(BOOK, "sheet1", lambda xml: xml + b" " * 31_000_000), "once unpacked"),
        (
            lambda: repacked(BOOK, "sheet1", lambda xml: xml.replace(b"<worksheet", ENTITY)),
            "damaged",
        ),
        (lambda: f"{HEADER}\n" + f"A,{TUBE},1,\n" * 11, "too many rows"),
        (lambda: f"{HEADER},Mz (kN m)\nA,{TUBE},1,,5\n", r"Mz \(kN m\): is no known column"),
        (lambda: f"{HEADER},Mx\nA,{TUBE},1,,5\n", "needs a unit of moment"),
        (lambda: f"{HEADER},Mx (kN)\nA,{TUBE},1,,5\n", "needs a unit of moment"),
        (lambda: f"{HEADER},P (kip)\nA,{TUBE},1,,5\n", "repeats the column"),
        (lambda: f'{HEADER}\n"A,{TUBE},1,\nB,{TUBE},1,\n', "never closes"),
    ],
)
def test_an_unusable_file_is_refused_whole(make, cause):
    data = make()
    with pytest.raises(InputError, match=cause):
        read_table(data.encode() if isinstance(data, str) else data, 10)


def test_a_row_cut_short_is_not_checked_with_less_load(check):
    _, rows = check(f"{HEADER}\nA,{TUBE},200,\nB,{TUBE},20")
    assert "stops in the middle" in rows[1]["error"]


def test_a_formula_with_no_saved_value_is_not_taken_as_no_load(check):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append([*HEADER.split(","), "Mx (kN m)"])
    book.active.append(["A", "chs", 100, 5, 350, 200, 3, 1, None, "=2*50"])
    book.save(file)
    assert "a formula with no saved value" in check(file.getvalue())[1][0]["error"]


def test_a_load_merged_over_two_rows_acts_on_both():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["shape", "length (m)", "fy (MPa)", "Mx (ft-kip)"])
    for moment in (2, None, None):
        book.active.append(["chs", 3, 350, moment])
    book.active.merge_cells("D2:D3")
    book.save(file)
    moments = [row.values.get("Mx") for row in read_table(file.getvalue(), 9).rows]
    assert moments == [approx(2 * 1.355818e6), approx(2 * 1.355818e6), None]


def test_a_negative_force_is_said_to_be_tension(check):
    _, (row,) = check("shape,fy (MPa),length (m),P (kN)\n600S162-54,345,3,-20\n")
    assert "checked in tension" in row["warnings"]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1+1", "@SUM(A1)"])
def test_a_name_like_a_formula_stays_text(check, name):
    text = f"{HEADER}\n{name},{TUBE},1,\n"
    assert check(text)[1][0]["name"] == f"'{name}"
    cell = openpyxl.load_workbook(check(text, output="out.xlsx")[1]).active["B2"]
    assert (cell.value, cell.data_type) == (name, "s")


@seeded
@given(st.integers(0, 400), st.integers(0, 20), st.binary(max_size=6))
def test_a_damaged_table_is_read_or_refused_but_never_crashes(at, cut, junk):
    data = write_csv(schedule.template())
    try:
        assert read_table(data[:at] + junk + data[at + cut :], 20).rows
    except InputError as error:
        assert error.cause


@pytest.mark.parametrize(("units", "name"), [("SI", "t.xlsx"), ("US", "t.csv")])
def test_the_template_checks_in_its_own_units(check, tmp_path, units, name):
    assert main(["check", "--template", "--units", units, str(tmp_path / name)]) == 0
    status, rows = check((tmp_path / name).read_bytes())
    assert status == 0 and ("design P (kip)" in rows[0]) == (units == "US")


def test_two_processes_keep_each_result_with_its_row(check):
    lines = (f"T{n},chs,{200 - n},5,350,200,3,100," for n in range(101))
    _, rows = check("\n".join([HEADER, *lines, ""]), "--jobs", "2")
    strengths = [float(row["nominal P (kN)"]) for row in rows]
    assert [row["name"] for row in rows] == [f"T{n}" for n in range(101)]
    assert strengths == sorted(strengths, reverse=True)
    assert strengths[-1] == approx(tube_strength(), rel=1e-4)


def test_the_results_never_overwrite_the_schedule(check):
    assert check(f"{HEADER}\nA,{TUBE},1,\n", output="in")[0] == 2
