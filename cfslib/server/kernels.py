"""How many kernels there may be, and stopping those that no visitor is using."""

import math
import time
import uuid
from datetime import UTC, datetime
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.web import HTTPError
from traitlets import Float, Int

_GRACE = 20  # seconds for which a kernel with no page keeps its place on a full server
_STARTING = 600  # seconds; a class's kernels all start at once, and on a small machine slowly
_REFILL_AFTER = 4  # seconds, in which a visitor's page has the processor


class CullingKernelManager(AsyncMappingKernelManager):
    """Adds a cap, and short limits for pages' kernels, to Jupyter's limit for idle ones.

    Voilà's pool of warm kernels is a subclass of this. It would replace every kernel taken,
    whatever the memory, so its sizes are kept at zero and `_refill` does that within the cap.
    """

    max_kernels = Int(36, config=True, help="The most kernels, warm ones included.")
    unclaimed_timeout = Float(60, config=True, help="Seconds for a page to connect at first.")
    abandoned_timeout = Float(120, config=True, help="Seconds for a page to connect again.")

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._pools: dict[str, list[Any]] = {}
        self._warm: dict[str, int] = {}
        self._pages: set[str] = set()
        self._claimed: set[str] = set()
        self._stopping: set[str] = set()
        self._alone_since: dict[str, float] = {}
        self._asked: dict[str, float] = {}
        self._starting: set[str] = set()
        self._last_visit = 0.0

    def keep_warm(self, least: int) -> None:
        """Take over the pools, at the sizes to which Voilà has begun to fill them, or `least`."""
        self._warm = {page: max(len(pool), least) for page, pool in self._pools.items()}
        self._size_pools({})

    def _size_pools(self, sizes: dict[str, int]) -> None:
        sizes = {"default": 0, **sizes}
        self.kernel_pools_config = {page: {"pool_size": size} for page, size in sizes.items()}

    def _pooled(self) -> list[str]:
        tasks = (task for pool in self._pools.values() for task in pool if task.done())
        return [task.result()["kernel_id"] for task in tasks if not task.exception()]

    @property
    def _room(self) -> int:
        return self.max_kernels - len((self._kernels.keys() | self._starting) - self._stopping)

    async def start_kernel(self, *, kernel_id: str | None = None, **kwargs: Any) -> str:  # type: ignore[override]
        preheat = kwargs.get("env", {}).get("VOILA_PREHEAT")  # None for a notebook's own kernel
        self._starting.add(kernel_id := kernel_id or str(uuid.uuid4()))
        try:
            if preheat == "False":
                await self._make_room()
            await super().start_kernel(kernel_id=kernel_id, **kwargs)
        finally:
            self._starting.discard(kernel_id)
        if preheat:
            self._pages.add(kernel_id)
        return kernel_id

    async def _make_room(self) -> None:
        self._last_visit = time.monotonic()
        if self._room >= 0:
            return
        left = (k for k in sorted(self._pages, key=self._alone) if self._alone(k) > _GRACE)
        spare = [k for k in (*self._pooled(), *left) if k not in self._stopping]
        if not spare:
            raise HTTPError(503, "Every kernel is in use")  # 503.html is the page for this.
        await self.shutdown_kernel(spare[-1], now=True)

    def kernel_model(self, kernel_id: str) -> Any:
        """A page that is still loading its scripts asks for this, to keep its kernel."""
        if kernel_id in self._pages - self._claimed:
            self._asked[kernel_id] = time.monotonic()
        return super().kernel_model(kernel_id)

    def notify_connect(self, kernel_id: str) -> None:
        super().notify_connect(kernel_id)
        self._claimed.add(kernel_id)
        self._last_visit = time.monotonic()

    def notify_disconnect(self, kernel_id: str) -> None:
        super().notify_disconnect(kernel_id)
        if kernel_id in self._pages:
            self._alone_since[kernel_id] = time.monotonic()

    def _alone(self, kernel_id: str) -> float:
        """Seconds for which it has had no page, and no notebook to run for one."""
        kernel = self._kernels.get(kernel_id)
        if not kernel or self._kernel_connections.get(kernel_id) or kernel_id in self._pooled():
            return 0
        alone = time.monotonic() - self._alone_since.setdefault(kernel_id, time.monotonic())
        if kernel_id in self._claimed or alone > _STARTING:
            return alone
        if kernel.execution_state != "idle":
            return 0
        idle = (datetime.now(UTC) - kernel.last_activity).total_seconds()
        return min(alone, idle, time.monotonic() - self._asked.get(kernel_id, -math.inf))

    async def shutdown_kernel(self, kernel_id: str, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        """A closing page may ask twice, or after the kernel was culled."""
        if kernel_id in self._stopping or kernel_id not in self._kernels:
            return
        self._stopping.add(kernel_id)
        try:
            await super().shutdown_kernel(kernel_id, *args, **kwargs)
        finally:
            for known in (self._stopping, self._pages, self._claimed):
                known.discard(kernel_id)
            for times in (self._alone_since, self._asked):
                times.pop(kernel_id, None)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        # Voilà calls this only for kernels that have left the warm pool.
        if not (kernel := self._kernels.get(kernel_id)) or kernel_id in self._starting:
            return
        if not getattr(kernel, "in_use", False):
            # The hours that it may have waited in the pool are not its visitor's idleness.
            kernel.in_use, kernel.last_activity = True, datetime.now(UTC)
            self._last_visit = time.monotonic()  # Its page is loading, and has yet to connect.
        limit = self.abandoned_timeout if kernel_id in self._claimed else self.unclaimed_timeout
        if kernel_id in self._pages and self._alone(kernel_id) > limit:
            await self.shutdown_kernel(kernel_id, now=True)
        else:
            await super().cull_kernel_if_idle(kernel_id)

    async def cull_kernels(self) -> None:
        await super().cull_kernels()
        if time.monotonic() - self._last_visit > _REFILL_AFTER:
            self._refill()

    def _refill(self) -> None:
        """One kernel at a time, for the page that has fewest."""
        short = [page for page, size in self._warm.items() if len(self._pools.get(page, ())) < size]
        if short and self._room > 0 and not self._starting:
            page = min(short, key=lambda page: len(self._pools.get(page, ())))
            self._size_pools({page: len(self._pools.get(page, ())) + 1})
            self.fill_if_needed(delay=0, notebook_name=page)  # type: ignore[attr-defined]
            self._size_pools({})
