"""What a running `cfslib serve` gives out, and what it does not."""

import asyncio
import gzip
import json
import os
import re
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.error import HTTPError
from urllib.parse import urljoin
from urllib.request import ProxyHandler, Request, build_opener

import pytest
import websocket

from cfslib.server.kernels import CullingKernelManager
from tests.browser import driver
from tests.server.visitor import Visitor, stress_in

fetch = build_opener(ProxyHandler({})).open


def status(url):
    try:
        return fetch(url).status
    except HTTPError as error:
        return error.code


def kernel_of(page):
    return re.search(r'"kernelId": "([\w-]+)"', fetch(page).read().decode())[1]


def test_the_root_leads_to_the_index(workbook):
    assert fetch(workbook).url == f"{workbook}voila/render/index.ipynb"


@pytest.mark.parametrize(
    "path",
    [
        "voila/files/index.ipynb",
        "voila/tree",
        "voila/api/contents/",
        "voila/render/missing.ipynb",
        "voila/render/../README.md",
        "api/kernels",
    ],
)
def test_nothing_but_the_pages_is_served(workbook, path):
    assert status(workbook + path) == 404


def test_plotly_is_compressed_and_cached(workbook):
    page = fetch(f"{workbook}voila/render/sections-and-buckling.ipynb").read().decode()
    url = urljoin(workbook, re.search(r'"(/[^"]*plotly-[^"]*\.js)"', page)[1])
    reply = fetch(Request(url, headers={"Accept-Encoding": "gzip"}))
    sent = reply.read()
    assert "immutable" in reply.headers["Cache-Control"]
    assert len(sent) < 2e6
    assert gzip.decompress(sent) == fetch(url).read()


def test_a_request_to_run_code_is_dropped(workbook, tmp_path):
    kernel = kernel_of(workbook)
    url = f"{workbook.replace('http', 'ws', 1)}api/kernels/{kernel}/channels"
    marker = tmp_path / "ran"

    def message(kind, content):
        header = {"msg_id": str(uuid.uuid4()), "msg_type": kind, "session": "s", "version": "5.3"}
        parts = {"header": header, "parent_header": {}, "metadata": {}, "content": content}
        return {**parts, "channel": "shell"}

    execute = message("execute_request", {"code": f"open({str(marker)!r}, 'w')", "silent": False})
    allowed = message("comm_info_request", {})
    with closing(websocket.create_connection(url, timeout=driver.PATIENCE)) as channel:
        channel.send(json.dumps(execute))
        channel.send(json.dumps(allowed))
        # A kernel answers in order, so the code would have run before this reply.
        while json.loads(channel.recv())["header"]["msg_type"] != "comm_info_reply":
            pass
    assert not marker.exists()


def test_two_visitors_do_not_see_each_others_inputs(workbook):
    async def visit():
        arrivals = (Visitor.arrive(workbook.rstrip("/"), "sections-and-buckling") for _ in "ab")
        first, second = await asyncio.gather(*arrivals)
        await first.send({"steel.fy": "512"})
        return stress_in(await second.send({})), stress_in(await first.send({}))

    # In a thread of its own, as the browser's driver holds this one's event loop.
    with ThreadPoolExecutor() as pool:
        assert pool.submit(asyncio.run, visit()).result() == ("350", "512")


def is_stopped_soon(kernel):
    deadline = time.monotonic() + driver.PATIENCE
    while status(kernel) != 404 and time.monotonic() < deadline:
        time.sleep(0.2)
    return status(kernel) == 404


@pytest.mark.browser
def test_an_idle_kernel_is_stopped():
    with driver.running("serve", "--warm=0", "--idle-minutes=0.05") as origin:
        assert is_stopped_soon(f"{origin}/api/kernels/{kernel_of(origin)}")


@pytest.mark.browser
def test_a_full_server_says_that_it_is_busy_and_admits_the_next_when_one_leaves():
    with driver.running("serve", "--warm=0", "--max-kernels=1") as origin:
        kernel = kernel_of(origin)
        with pytest.raises(HTTPError) as refusal:
            fetch(origin)
        assert refusal.value.code == 503 and b"The workbook is busy" in refusal.value.read()
        headers = {"Cookie": "_xsrf=a", "X-XSRFToken": "a"}
        fetch(Request(f"{origin}/voila/api/shutdown/{kernel}", b"", headers))
        assert kernel_of(origin) != kernel


def test_a_kernel_whose_page_never_connects_is_stopped_but_a_notebooks_is_not():
    async def left():
        manager = CullingKernelManager(unclaimed_timeout=0.1, cull_idle_timeout=600)
        notebook = await manager.start_kernel()
        page = await manager.start_kernel(env={**os.environ, "VOILA_PREHEAT": "False"})
        try:
            client = manager.get_kernel(page).client()
            client.start_channels()
            await client.wait_for_ready()
            deadline = time.monotonic() + driver.PATIENCE
            while page in manager and time.monotonic() < deadline:
                client.execute("pass")  # as Voilà runs the cells
                await asyncio.sleep(0.4)
                await manager.cull_kernels()
            client.stop_channels()
            return manager.list_kernel_ids() == [notebook]
        finally:
            await manager.shutdown_all(now=True)

    with ThreadPoolExecutor() as pool:
        assert pool.submit(asyncio.run, left()).result()


def test_leaving_a_page_stops_its_kernel(browser, workbook):
    with closing(driver.Dashboard(browser, workbook, watch=False)) as tab:
        with tab.page.expect_websocket() as opening:
            tab.page.goto(f"{workbook}voila/render/index.ipynb")
        tab.page.locator("#rendered_cells h1").wait_for()
        kernel = workbook + re.search(r"api/kernels/[\w-]+", opening.value.url)[0]
        assert status(kernel) == 200
        tab.page.goto("about:blank")
        assert is_stopped_soon(kernel)
