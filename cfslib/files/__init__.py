"""Files that users bring and take away. docs/file-formats.md describes them.

Readers take bytes, bound their work before starting it, and raise only `InputError`.
"""

from cfslib.files.columns import read_table
from cfslib.files.cufsm import read_cufsm, write_cufsm
from cfslib.files.measurements import read_measurements as read_results
from cfslib.files.schedule import check as check_schedule
from cfslib.files.strip_file import StripFile
from cfslib.files.studies.coupon import read_coupon
from cfslib.files.studies.plan import Plan
from cfslib.files.studies.running import run_study

__all__ = [
    "Plan",
    "StripFile",
    "check_schedule",
    "read_coupon",
    "read_cufsm",
    "read_results",
    "read_table",
    "run_study",
    "write_cufsm",
]
