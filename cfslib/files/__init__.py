"""Files that users bring and take away. docs/file-formats.md describes them.

Readers take bytes, bound their work before starting it, and raise only `InputError`.
"""

from cfslib.files.columns import read_table
from cfslib.files.cufsm import read_cufsm, write_cufsm
from cfslib.files.schedule import check as check_schedule
from cfslib.files.strip_file import StripFile

__all__ = ["StripFile", "check_schedule", "read_cufsm", "read_table", "write_cufsm"]
