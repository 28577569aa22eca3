"""Tables in CSV and XLSX: finding the header in a user's file, and writing ours."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from cfslib.errors import InputError
from cfslib.files.raw import MB, check_size, decode

Cell = str | float
Line = tuple[int, list[Cell]]  # its number, as a spreadsheet shows it, and its cells
Namer = Callable[[str], str | None]  # the column that a heading names

MAX_UNPACKED = 30 * MB
MAX_FORMATTED = 300 * MB  # with the rows that hold nothing but formats
MAX_COLUMNS = 100
_LAST_ROW = 2**20
_HEADER_WITHIN = 50  # rows
_UNSAVED = "a formula with no saved value"
_PLAIN_NUMBER = re.compile(r"-[0-9.]+(e[+-]?[0-9]+)?( [^\W\d_]+(·[a-z]+)?)?")  # and its unit
_BLANK_ROW = re.compile(rb'<row r="\d+"[^<>]*+(?:(?<=/)>|>(?:<c [^<>]*+(?<=/)>)*+</row>)')
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Grid:
    header: list[str]
    lines: list[Line]
    usual_mark: str  # the decimal mark to assume where no cell shows it
    notes: list[str] = field(default_factory=list)
    remarks: list[tuple[int, str]] = field(default_factory=list)  # titles and comments, by row
    cut_short: int = 0  # the number of a last line that stops before its last column


def read_grids(data: bytes, known: Namer, max_rows: int) -> list[Grid]:
    """The table under each row that has three `known` headings."""
    check_size(len(data))
    grids = (_read_xlsx if data.startswith(b"PK") else _read_csv)(data, known, max_rows)
    if not grids:
        cause = f"has no header in its first {_HEADER_WITHIN} rows: start from the template"
        raise InputError("file", cause)
    if not any(grid.lines for grid in grids):
        raise InputError("file", "has a header, but no rows under it")
    return grids


def _tables(rows: Iterable[Line], known: Namer, max_rows: int, mark: str) -> list[Grid]:
    grids: list[Grid] = []
    remarks, count, known = [], 0, lru_cache(maxsize=4096)(known)
    for number, cells in rows:
        if not grids and number > _HEADER_WITHIN:
            break
        if not any(cell != "" for cell in cells):
            continue
        if (count := count + bool(grids)) > max_rows:
            raise InputError("file", f"has too many rows: the limit is {max_rows:,}")
        words = (c for c in cells[:MAX_COLUMNS] if isinstance(c, str) and c[:1].isalpha())
        if len(set(filter(None, (known(" ".join(word.split())) for word in words)))) >= 3:
            grids.append(Grid([" ".join(str(cell).split()) for cell in _trimmed(cells)], [], mark))
        elif not grids or _is_remark(_trimmed(cells)):
            remarks.append((number, " ".join(map(str, cells))))
        else:
            grids[-1].lines.append((number, cells))
    if grids:
        grids[0].remarks = remarks
    return grids


def _is_remark(cells: list[Cell]) -> bool:
    return len(cells) == 1 and str(cells[0]).startswith(("#", "```"))


def _trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    if len(cells) > MAX_COLUMNS:
        raise InputError("file", f"has too many columns: the limit is {MAX_COLUMNS}")
    return cells


def _clean(text: str) -> str:
    text = re.sub("[\u200b\u200e\u200f\u2060]", "", text).strip()
    return text[2:-1] if re.fullmatch('="[^"]*"', text) else text  # Excel's way to keep text


def _read_csv(data: bytes, known: Namer, max_rows: int) -> list[Grid]:
    notes: list[str] = []
    text = decode(data, "a CSV or XLSX table", notes)
    if any(len(line) > 50_000 for line in io.StringIO(text, newline="")):
        raise InputError("file", "has a line of over 50,000 characters, so it is not a table")
    for delimiter in ",;\t|":
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True
        )
        rows: Iterator[list[Cell]] = ([_clean(cell) for cell in row[:1000]] for row in reader)
        try:
            grids = _tables(enumerate(rows, start=1), known, max_rows, "." * (delimiter == ","))
        except csv.Error as error:
            raise InputError("file", f"is damaged at line {reader.line_num}: {error}") from None
        if grids:
            for grid in grids:
                _check_quotes(grid, delimiter)
            grid, last = grids[-1], re.split("[\r\n]", text[-50_000:])[-1]
            width = len(next(csv.reader([last], delimiter=delimiter), []))
            if 1 < width < len(grid.header) and grid.lines and not last.startswith("#"):
                grid.cut_short = grid.lines[-1][0]
            grid.notes = notes
            return grids
    return []


def _check_quotes(grid: Grid, delimiter: str) -> None:
    """An unclosed quote swallows the rows after it, which would then go unchecked."""
    for number, cells in grid.lines:
        for cell in map(str, cells):
            if re.search("[\r\n]", cell) and cell.count(delimiter) >= len(grid.header) - 1:
                raise InputError("file", f"row {number} opens a quotation mark and never closes it")


def _read_xlsx(data: bytes, known: Namer, max_rows: int) -> list[Grid]:
    import openpyxl

    found: dict[str, list[Grid]] = {}
    try:
        data = _without_blank_rows(data)
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            _check_archive(archive)
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved)
                for saved in (True, False)
            )
            for sheet in values.worksheets:
                rows = _rows(archive, sheet, formulas[sheet.title])
                if grids := _tables(rows, known, max_rows, ""):
                    found[sheet.title] = grids
                if len(found) > 1:
                    cause = f"has tables on several sheets ({', '.join(found):.80}): keep one"
                    raise InputError("file", cause)
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have their own.
        raise InputError("file", "is cut short or damaged, or is not an XLSX workbook") from error
    return next(iter(found.values()), [])


def _without_blank_rows(data: bytes) -> bytes:
    """A sheet that is formatted to its last row holds a million, which would take minutes."""
    file, room = io.BytesIO(), MAX_UNPACKED
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
        entries = old.infolist()
        if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
            raise InputError("file", "is a zip archive, but not an XLSX workbook")
        if not MB < sum(entry.file_size for entry in entries) <= MAX_FORMATTED:
            return data
        for entry in entries[:501]:
            with old.open(entry) as source, new.open(entry.filename, "w") as copy:
                while block := source.read(MB):  # The row that two blocks share stays.
                    room -= copy.write(_BLANK_ROW.sub(b"", block))
                    if room < 0:
                        return data
    return file.getvalue()


def _check_archive(archive: zipfile.ZipFile) -> None:
    # zipfile never unpacks more than an entry declares.
    entries = archive.infolist()
    # Styles and shared text are held in memory whole, at many times their size.
    held = sum(e.file_size for e in entries if not e.filename.startswith("xl/worksheets/sheet"))
    if sum(e.file_size for e in entries) > MAX_UNPACKED or held > 4 * MB or len(entries) > 500:
        raise InputError("file", "is too large once unpacked: save the table alone, or as CSV")
    for entry in entries:
        # A row is parsed whole.
        if entry.file_size > MB and entry.filename.startswith("xl/worksheets/"):
            with archive.open(entry) as part:
                while len(block := part.read(MB // 2)) == MB // 2:
                    if b"row>" not in block and b"<row " not in block:
                        raise InputError("file", "has a row that is too large")


def _rows(archive: zipfile.ZipFile, values: Any, formulas: Any) -> Iterator[Line]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs declare a wrong size.
    merges, above = _merges(archive.read(values._worksheet_path)), list[Cell]()
    pairs = zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=True)
    reach: dict[int, int] = {}  # the last row of the merged cell that each column is in
    for number, (saved, typed) in enumerate(pairs, start=1):
        if number > _LAST_ROW:
            raise InputError("file", "has more rows than a worksheet can")
        if not saved and number > _HEADER_WITHIN:
            continue
        row = [_cell(cell, source) for cell, source in zip(saved[:1000], typed, strict=False)]
        if any(cell != "" for cell in row):
            for column in (c for c, last in reach.items() if number <= last and c < len(above)):
                row += [""] * (column + 1 - len(row))
                row[column] = above[column]
            above = list(row)
        reach |= merges.get(number, {})
        yield number, row


def _merges(xml: bytes) -> dict[int, dict[int, int]]:
    """By first row and column, the last row of each cell that is merged downward.

    A load merged over three rows is meant for all three, but is stored in the first alone.
    """
    from openpyxl.utils import column_index_from_string

    merges: dict[int, dict[int, int]] = {}
    for found in re.finditer(rb"mergeCell\s+ref=.([A-Z]+)(\d+):[A-Z]+(\d+)", xml):
        column, first, last = (
            column_index_from_string(found[1].decode()),
            *map(int, found.groups()[1:]),
        )
        if last > first and column <= MAX_COLUMNS:
            merges.setdefault(first, {})[column - 1] = last
    return merges


def _cell(cell: Any, source: object) -> Cell:
    if cell.value is None:
        # Read as empty, a load that a formula gives would be taken as zero.
        return "" if source is None or cell.data_type in ("s", "str") else _UNSAVED
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        return float(cell.value)
    return _clean(str(cell.value))


def write_csv(rows: Iterable[Sequence[object]], *, marked: bool = True) -> bytes:
    """`marked` begins it with the byte-order mark by which Excel knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig" if marked else "utf-8")


def _inert(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    if not isinstance(cell, str):
        return cell
    cell = _CONTROLS.sub("", cell)
    runs = cell.lstrip().startswith(tuple("=+-@＝＋－＠")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if runs and not _PLAIN_NUMBER.fullmatch(cell) else cell


def write_xlsx(rows: Iterable[Sequence[object]], title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet, bold = book.create_sheet(title), Font(bold=True)
    sheet.freeze_panes = "A2"
    for number, row in enumerate(rows):
        cells = []
        for column, value in enumerate(row, start=1):
            value = _CONTROLS.sub("", value) or None if isinstance(value, str) else value
            cell = WriteOnlyCell(sheet, value)
            if isinstance(value, str):
                cell.data_type = "s"  # or openpyxl takes "=…" for a formula
            if number == 0:
                cell.font = bold
                sheet.column_dimensions[get_column_letter(column)].width = len(str(value)) + 9
            cells.append(cell)
        sheet.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
