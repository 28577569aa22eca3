"""Voilà sends on the socket on which it awaits a reply."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import zmq.asyncio
from jupyter_client.session import Session

from cfslib.server.client import WakefulClient


def test_a_reply_that_comes_just_before_a_send_is_not_missed():
    async def exchange():
        with zmq.asyncio.Context() as context, context.socket(zmq.PAIR) as ours:
            ours.bind("inproc://shell")
            with zmq.Context.shadow(context.underlying).socket(zmq.PAIR) as kernel:
                kernel.connect("inproc://shell")
                session = Session()
                channel = WakefulClient().shell_channel_class(ours, session)
                waiting = asyncio.ensure_future(channel.get_msg(timeout=2))
                await asyncio.sleep(0.05)
                session.send(kernel, "execute_reply")
                channel.send(session.msg("comm_msg"))
                return await asyncio.wait_for(waiting, 1)

    with ThreadPoolExecutor() as pool:  # Playwright may have a loop running in this thread.
        assert pool.submit(asyncio.run, exchange()).result()["msg_type"] == "execute_reply"
