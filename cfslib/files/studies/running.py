"""Run a plan, and keep its results in a file that is whole at every moment.

That file is all the state there is. Each row has a key made from its inputs, so a study resumes by
running the keys that the file lacks.
"""

import csv
import hashlib
import io
import os
import time
from collections.abc import Mapping, Sequence
from contextlib import closing
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from cfslib.collapse.job import Job, was_cut_off
from cfslib.collapse.model import Model, Options
from cfslib.collapse.simulation import SIGNS, simulate_model
from cfslib.collapse.solver import INSTALL, SolverMissingError, find_solver
from cfslib.collapse.study import between_pins
from cfslib.errors import InputError, one_of, within
from cfslib.files.grid import write_csv
from cfslib.files.raw import check_output, decode, read_file
from cfslib.files.studies.plan import (
    MEMBER_COLUMNS,
    Plan,
    Trial,
    cell,
    described,
    heading,
    trial_of,
)
from cfslib.parallel import Progress, as_finished, cores

TIME_LIMIT = 3600.0  # s: nobody is waiting, and a run cut short is wasted
PEAKED, WAITING = "collapsed", "not run yet"
_FOUND = ("P (kN)", "Mx (kN m)", "My (kN m)", "failure mode", "outcome", "warnings")

_REFUSED = ("Kx", "Ky", "Kt", "Cb", "bending")  # at most values, so mending one must change the key

Found = tuple[str, ...]  # the cells under `_FOUND`


class Outcome(NamedTuple):
    """`text` is "collapsed", "not run yet", or "failed: " and the cause."""

    name: str
    text: str
    warnings: str

    @property
    def collapsed(self) -> bool:
        return self.text == PEAKED


def run_study(
    plan: Plan,
    output: str | PathLike[str],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    retry: bool = False,
    time_limit: float = TIME_LIMIT,
    progress: Progress | None = None,
    **options: Any,
) -> list[Outcome]:
    """Run each member of a `plan` to collapse, and write the CSV file `output`. Needs CalculiX.

    Runs that the file holds already are kept, and so are its failures unless you `retry` them. The
    work goes to `jobs` processes, by default one a core, or to the Dask cluster at `scheduler`.
    `options` are the model's, and `signs`, for rows that give none. `time_limit` is in seconds for
    each run, and `progress(fraction, text)` is told as each member ends.

    Each outcome has a `name`, whether it `collapsed`, a `text` and `warnings`. `read_results` gives
    the file's specimens.

    >>> import tempfile
    >>> plan = files.Plan.of(shape="600S162-54", length=300, fy=345, depth=150)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     print(files.run_study(plan, f"{folder}/results.csv")[0].text)
    failed: depth: must be empty, since a designator gives the section's size
    """
    within("time_limit", time_limit, 0.1, 86_400, "s")
    if jobs is not None:
        within("jobs", jobs, 1, 256)
    one_of("signs", options.get("signs", SIGNS[0]), SIGNS)
    Options.of({name: value for name, value in options.items() if name != "signs"})
    results = _Results(plan, Path(output), options, retry)
    due = results.due()
    if due and not (scheduler or find_solver()):
        raise SolverMissingError(INSTALL)
    results.write()
    began, tell = time.monotonic(), progress or (lambda fraction, text: None)
    tell(*results.status())
    if due:
        keys, run = list(due), partial(_run, time_limit=time_limit)
        with closing(as_finished(run, [*due.values()], jobs=jobs, scheduler=scheduler)) as finished:
            for done, (index, found) in enumerate(finished, start=1):
                if found:
                    results.found[keys[index]] = found
                    results.write()
                fraction, text = results.status()
                # Until each worker has ended a run, the others' time is spent but not yet counted.
                counted = max(done, 1 if scheduler else min(jobs or cores(), len(due)))
                left = (time.monotonic() - began) / counted * (len(due) - done)
                tell(fraction, text + f", about {_duration(left)} left" * (done < len(due)))
    return results.outcomes()


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def _run(trial: Trial, time_limit: float) -> Found | None:
    """None if something else stopped it: then it is still to do."""
    try:
        model = Model(trial.member, trial.load, trial.options)
        result = simulate_model(
            model, lambda each: Job(each, time_limit, of_many=True).run(), trial.signs
        )
    except SolverMissingError:
        raise
    except InputError as error:
        return _failed(error)
    except Exception as error:  # One row's fault must not cost the other hundreds.
        return _failed(f"a fault of the workbook's, {error!r:.200}")
    if not result.passed_peak:
        return (
            None if was_cut_off(result) else _failed(f"it did not pass its peak: {result.ending}")
        )
    actions = trial.load.P / 1e3, trial.load.Mx / 1e6, trial.load.My / 1e6
    loads = (f"{action * result.factor:.5g}" if action else "" for action in actions)
    return *loads, result.mode, PEAKED, " ".join(result.warnings)


def _failed(cause: object) -> Found:
    return "", "", "", "", f"failed: {cause}", ""


class _Results:
    def __init__(self, plan: Plan, path: Path, options: Mapping[str, Any], retry: bool) -> None:
        if not plan.rows:
            raise InputError("plan", "has no members")
        check_output(path)
        if path.suffix.lower() != ".csv":
            raise InputError("output", "a study's results are written as .csv")
        self._rows, self._path = plan.rows, path
        self._keys: list[str] = []
        self._trials: dict[str, Trial] = {}
        refused = {}
        for row in plan.rows:
            try:
                trial = trial_of(row, options)
                self._trials[key := _key(row, trial)] = trial
            except InputError as error:
                refused[key := _key(row, error)] = _failed(error)
            self._keys.append(key)
        kept = _read(path, self._keys) if path.exists() and path.stat().st_size else {}
        self.found = {k: cells for k, cells in kept.items() if not retry or cells[4] == PEAKED}
        self.found |= refused

    def due(self) -> dict[str, Trial]:
        return {key: trial for key, trial in self._trials.items() if key not in self.found}

    def _cells(self, key: str) -> Found:
        return self.found.get(key, ("", "", "", "", WAITING, ""))

    def outcomes(self) -> list[Outcome]:
        return [
            Outcome(row.get("name") or f"Member {number}", *self._cells(key)[4:])
            for number, (row, key) in enumerate(zip(self._rows, self._keys, strict=True), start=1)
        ]

    def status(self) -> tuple[float, str]:
        ended = [outcome for outcome in self.outcomes() if outcome.text != WAITING]
        failed = sum(not outcome.collapsed for outcome in ended)
        text = f"{len(ended)} of {len(self._rows)} members" + f", {failed} failed" * bool(failed)
        return len(ended) / len(self._rows), text

    def write(self) -> None:
        columns = [name for name in MEMBER_COLUMNS if any(name in row for row in self._rows)]
        lines = [
            ["name", "origin", "group", *map(heading, columns), "Kx", "Ky", *_FOUND, "model", "run"]
        ]
        for row, key, outcome in zip(self._rows, self._keys, self.outcomes(), strict=True):
            trial = self._trials.get(key)
            K = between_pins(trial.member, trial.options.offset).Kx if trial else None
            inputs = [*(cell(row, name) for name in columns), *[f"{K:.6g}" if K else ""] * 2]
            run = [*self._cells(key), described(trial) if trial else "", key]
            lines.append([outcome.name, "FE", row.get("group", ""), *inputs, *run])
        draft = self._path.with_name(f"{self._path.name}.part")
        try:
            with draft.open("wb") as file:
                file.write(write_csv(lines))
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._path)
        except OSError as error:
            cause = (
                f"cannot write {self._path}: {error.strerror}. If it is open elsewhere, close it"
            )
            raise InputError("output", f"{cause}, and run the study again") from error


def _key(row: Mapping[str, Any], trial: Trial | InputError) -> str:
    """A new name, group or place in the plan does not change it. It starts with a letter, so that
    no spreadsheet takes it for a number.
    """
    inputs = [(name, cell(row, name)) for name in sorted(row.keys() & {*MEMBER_COLUMNS, *_REFUSED})]
    model: object = str(trial)
    if isinstance(trial, Trial):
        load = trial.load
        model = load.P, load.Mx, load.My, described(trial), trial.options.coupon
    return "r" + hashlib.sha256(repr([inputs, model]).encode()).hexdigest()[:12]


def _read(path: Path, keys: Sequence[str]) -> dict[str, Found]:
    """What an earlier run left. Anything else is refused, so that nothing is overwritten."""
    refusal = f"{path} exists, and is not as a study left it: choose another name, or remove it"
    try:
        rows = list(csv.DictReader(io.StringIO(decode(read_file(path), "a table"), newline="")))
        found = {row["run"]: tuple(row[name] + "" for name in _FOUND) for row in rows}
        for cells in found.values():
            if cells[4] == PEAKED and not sum(abs(float(load or 0)) for load in cells[:3]) > 0:
                raise ValueError("a result has lost its load")
    except (ValueError, KeyError, TypeError, csv.Error):
        raise InputError("output", refusal) from None
    if not rows:
        raise InputError("output", refusal)
    if others := [row for row in rows if row["run"] not in keys and row["outcome"] == PEAKED]:
        count = f"{len(others)} result" + "s" * (len(others) > 1)
        cause = f"{path} holds {count} that this plan and these options do not give"
        first = f"{others[0].get('name')!r:.60}"
        raise InputError(
            "output", f"{cause}, such as {first}: delete those rows, or choose another name"
        )
    return {key: cells for key, cells in found.items() if cells[4] != WAITING}
