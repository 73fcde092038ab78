"""Settings, and running a search so that Ctrl-C stops it.

Python handles a signal between two bytecodes of the main thread. In a callback from C, ctypes
would discard the exception and hand C an undefined result. So a search runs in a thread of its
own, and the caller's thread waits in Python, where any signal handler may raise."""

from __future__ import annotations

import _thread
import os
import queue
import sys
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _library as c
from ._values import whole

T = TypeVar("T")
Progress = Callable[[str, float, float], object]
Report = tuple[str, float, float]


def thread_count(jobs: object) -> int:
    return len(os.sched_getaffinity(0)) if jobs is None else whole(jobs, "jobs", 1)


def new_settings(values: Mapping[str, Any]) -> c.Handle:
    """`values` has checked values under the names of libmint's setters."""
    settings = c.made(c.lib.mint_settings_free, c.lib.mint_settings_new)
    for name, value in values.items():
        arguments = (value,) if name in c.SETTINGS else (len(value), c.address(value))
        c.call(getattr(c.lib, f"mint_settings_set_{name}"), settings, *arguments)
    return settings


def in_thread(
    work: Callable[[], T],
    stop: Callable[[], None] = lambda: None,
    poll: Callable[[], None] = lambda: None,
) -> T:
    """Waits for `work`, and polls meanwhile. `work` holds all that the library reads, so a second
    Ctrl-C may leave it behind."""
    outcome: list[Any] = []
    done: queue.SimpleQueue[bool] = queue.SimpleQueue()

    def run() -> None:
        try:
            outcome.append(work())
        except BaseException as error:  # noqa: BLE001 - raised again below
            outcome.append(error)
        done.put(True)

    def has_ended(seconds: float) -> bool:
        try:
            return bool(outcome) or done.get(timeout=seconds)
        except queue.Empty:
            return False

    try:
        _thread.start_new_thread(run, ())  # threading.Thread would wait for it to start, too
        while not has_ended(0.05):
            poll()
    except BaseException:
        stop()
        has_ended(1)
        raise
    if isinstance(outcome[0], BaseException):
        raise outcome.pop()
    result: T = outcome.pop()
    return result


class _ProgressLine:
    """One line on standard error, which is wiped at the end."""

    width = 0

    def __call__(self, stage: str, seconds: float, limit: float) -> None:
        text = f"{stage}: {seconds:.1f} s" + (f" of at most {limit:g} s" if limit else "")
        self.width = max(self.width, len(text))
        print(f"\r{text:{self.width}}", end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        if self.width:
            print(f"\r{'':{self.width}}\r", end="", file=sys.stderr, flush=True)


def search(work: Callable[[], T], settings: c.Handle, progress: Progress | bool | None = None) -> T:
    """Runs `work`, which uses `settings`. `progress` is called in the caller's thread."""

    def stop() -> None:
        c.lib.mint_settings_set_stop(settings, True)

    if progress is None or progress is False:
        return in_thread(work, stop)
    if progress is True:
        line = _ProgressLine()
        try:
            return search(work, settings, line)
        finally:
            line.wipe()
    if not callable(progress):
        raise TypeError(f"progress must be True or a function, not {progress!r}")
    latest: list[Report] = []

    def listen(_context: None, stage: bytes, seconds: float, limit: float) -> bool:
        latest[:] = [(stage.decode(), seconds, limit)]
        return True

    def poll() -> None:
        if latest:
            answer = progress(*latest.pop())
            if answer is not None and not answer:
                stop()

    settings.listener = c.ProgressFunction(listen)  # lives as long as the settings
    c.call(c.lib.mint_settings_set_progress, settings, settings.listener, None)
    return in_thread(work, stop, poll)
