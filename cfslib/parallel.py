"""Independent calculations, shared among this machine's cores or a Dask cluster's."""

import math
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError, as_completed
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from threadpoolctl import threadpool_limits

from cfslib.errors import InputError

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[float, str], None]

CGROUP = Path("/sys/fs/cgroup")
_WORKER_START = 1.0  # seconds
_CHUNKS_A_START = 5
_PATIENCE = 10  # seconds, for a scheduler to answer


def cores() -> int:
    """Those that this process may use. A container shows all of its host's, whatever its share."""
    if hasattr(os, "sched_getaffinity"):
        shown = len(os.sched_getaffinity(0))
    else:
        shown = min(os.cpu_count() or 1, 61)  # the most that Windows can wait on
    return max(1, int(min([shown, *_shares()])))


def _shares() -> Iterator[float]:
    with suppress(KeyError, ValueError):  # JupyterHub and Binder set this.
        if 0 < (limit := float(os.environ["CPU_LIMIT"])) < math.inf:
            yield limit
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError, ZeroDivisionError):
            quota, period = " ".join((CGROUP / name).read_text() for name in names).split()
            if int(quota) > 0:
                yield int(quota) / int(period)


def page_jobs(items: int) -> int:
    """A hub rations memory too, and a worker needs 100 MB."""
    return min(cores(), 4) if items >= 500 else 1


def spread(
    function: Callable[[T], R],
    items: Sequence[T],
    jobs: int | None = None,
    scheduler: str | None = None,
    *,
    seconds_each: float = 1 / 30,
) -> Iterator[R]:
    """`map`, in order, for short jobs. Neighbours stay together, to share caches."""
    workers = min(jobs or cores(), int(len(items) * seconds_each / _WORKER_START))
    if not scheduler and (workers < 2 or not _can_travel(function)):
        yield from map(function, items)
        return
    size = math.ceil(_WORKER_START / _CHUNKS_A_START / seconds_each)
    chunks = [items[start : start + size] for start in range(0, len(items), size)]
    early: dict[int, list[R]] = {}
    due = 0
    if scheduler:
        finished = _on_cluster(partial(_each, function), chunks, scheduler)
    else:
        finished = _on_cores(partial(_each, function), chunks, workers, own=_CHUNKS_A_START)
    with closing(finished):
        for index, results in finished:
            early[index] = results
            while due in early:
                yield from early.pop(due)
                due += 1


def _can_travel(function: object) -> bool:
    """Not if it holds a widget, an open file or a lock."""
    import cloudpickle

    try:
        cloudpickle.dumps(function)
    except Exception:
        return False
    return True


def _each(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    return [function(item) for item in items]


def as_finished(
    function: Callable[[T], R],
    items: Sequence[T],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Generator[tuple[int, R], None, None]:
    """Each item's index and result, as it ends: on `jobs` processes, or at a Dask `scheduler`."""
    if scheduler:
        return _on_cluster(function, items, scheduler)
    if (workers := min(jobs or cores(), len(items))) < 2:
        return ((index, function(item)) for index, item in enumerate(items))
    return _on_cores(function, items, workers)


def _on_cores(
    function: Callable[[T], R], items: Sequence[T], workers: int, own: int = 0
) -> Generator[tuple[int, R], None, None]:
    """This process does the first of them, its `own`, while the workers start."""
    # loky sends lambdas and a notebook's functions, and does not run the user's script again.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        workers, initializer=_start_worker, initargs=(os.getpid(),), env={"OMP_NUM_THREADS": "1"}
    )
    waiting = {}
    try:
        waiting = {
            pool.submit(function, item): index for index, item in enumerate(items[own:], own)
        }
        yield from enumerate(map(function, items[:own]))
        for future in as_completed(waiting):
            yield waiting.pop(future), future.result()
    finally:
        pool.shutdown(kill_workers=bool(waiting))


def _start_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent.
    threadpool_limits(1)
    threading.Thread(target=_die_with, args=(parent,), daemon=True).start()


def _die_with(parent: int) -> None:
    import psutil

    with suppress(psutil.Error):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    os._exit(1)


def _on_cluster(
    function: Callable[[T], R], items: Sequence[T], scheduler: str
) -> Generator[tuple[int, R], None, None]:
    """Dask gives a lost worker's items to another."""
    try:
        import distributed
    except ImportError as error:
        raise InputError("scheduler", "needs Dask: install cfslib[cluster]") from error
    try:
        client = distributed.Client(scheduler, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = f"no Dask scheduler answers at {scheduler!r:.80}"
        raise InputError("scheduler", f'{cause}; an address is like "tcp://host:8786"') from error
    with client:
        if not _can_travel(function):
            raise InputError("function", "holds something, such as a widget, that cannot be sent")
        futures = client.map(partial(_numbered, function), list(enumerate(items)), pure=False)
        finished = distributed.as_completed(futures, loop=client.loop)
        del futures  # so that the cluster may forget each result once we have it
        try:
            for future in finished:
                yield future.result()
        except distributed.KilledWorker as error:
            cause = "one job killed every worker that took it: they may need more memory"
            raise InputError("scheduler", cause) from error
        except (CancelledError, distributed.comm.CommClosedError) as error:
            raise InputError("scheduler", "the connection to it was lost") from error


def _numbered(function: Callable[[T], R], pair: tuple[int, T]) -> tuple[int, R]:
    return pair[0], function(pair[1])


def terminal_progress(fraction: float, text: str) -> None:
    """One line that rewrites itself; in a log, a line at each call."""
    end = "\r" if sys.stderr.isatty() and fraction < 1 else "\n"
    print(f"{fraction:4.0%} {text}", end=end, file=sys.stderr, flush=True)
