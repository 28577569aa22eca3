"""Independent calculations, shared among the cores."""

import math
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from threadpoolctl import threadpool_limits

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[float, str], None]

CGROUP = Path("/sys/fs/cgroup")
_WORTH_A_WORKER = 30  # items; a worker takes about a second to start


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


def spread(function: Callable[[T], R], items: Sequence[T], jobs: int | None = None) -> Iterator[R]:
    """`map`, in order, on up to `jobs` processes. Neighbours stay together, to share caches."""
    workers = min(jobs or cores(), len(items) // _WORTH_A_WORKER)
    if workers < 2:
        yield from map(function, items)
        return
    # A kernel has threads, which a fork would copy in mid-step.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield from pool.map(function, items, chunksize=10)
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent.
    threadpool_limits(1)
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def terminal_progress(fraction: float, text: str) -> None:
    """One line that rewrites itself; in a log, a line at each call."""
    end = "\r" if sys.stderr.isatty() and fraction < 1 else "\n"
    print(f"{fraction:4.0%} {text}", end=end, file=sys.stderr, flush=True)
