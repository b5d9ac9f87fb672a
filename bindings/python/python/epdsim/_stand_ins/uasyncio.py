"""Stands in for MicroPython's `asyncio`, which is the standard one with a few more names."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Coroutine
from typing import Any, TypeVar

_T = TypeVar("_T")

_standard_run = asyncio.run
# Tasks that were made before the loop began, which MicroPython allows.
_early_loop: list[asyncio.AbstractEventLoop] = []


def __getattr__(name: str) -> Any:
    return getattr(asyncio, name)


def get_event_loop() -> asyncio.AbstractEventLoop:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        if not _early_loop or _early_loop[0].is_closed():
            _early_loop[:] = [asyncio.new_event_loop()]
        return _early_loop[0]


def create_task(coroutine: Coroutine[Any, Any, _T], **options: Any) -> asyncio.Task[_T]:
    return get_event_loop().create_task(coroutine, **options)


def run(coroutine: Coroutine[Any, Any, _T], **options: Any) -> _T:
    if _early_loop:
        return _early_loop.pop().run_until_complete(coroutine)
    return _standard_run(coroutine, **options)


async def sleep_ms(ms: int) -> None:
    await asyncio.sleep(ms / 1000)


async def wait_for_ms(awaitable: Awaitable[_T], timeout: int) -> _T:
    return await asyncio.wait_for(awaitable, timeout / 1000)


class ThreadSafeFlag:
    def __init__(self) -> None:
        self._event = asyncio.Event()
        self._loop: asyncio.AbstractEventLoop | None = None

    def set(self) -> None:
        if self._loop is None:
            self._event.set()
        else:
            self._loop.call_soon_threadsafe(self._event.set)

    def clear(self) -> None:
        self._event.clear()

    async def wait(self) -> None:
        self._loop = asyncio.get_running_loop()
        try:
            await self._event.wait()
        finally:
            self._loop = None
        self._event.clear()
