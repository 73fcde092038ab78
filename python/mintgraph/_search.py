"""Settings, and running a search so that it shows progress and Ctrl-C stops it."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _library as c
from ._values import whole

T = TypeVar("T")
Progress = Callable[[str, float, float], object]


def thread_count(jobs: object) -> int:
    return len(os.sched_getaffinity(0)) if jobs is None else whole(jobs, "jobs", 1)


def new_settings(values: Mapping[str, Any]) -> c.Handle:
    """`values` has checked values under the names of libmint's setters."""
    settings = c.made(c.lib.mint_settings_free, c.lib.mint_settings_new)
    for name, value in values.items():
        arguments = (value,) if name in c.SETTINGS else (len(value), c.address(value))
        c.call(getattr(c.lib, f"mint_settings_set_{name}"), settings, *arguments)
    return settings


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
    """Runs `work`, which uses `settings`, and raises whatever `progress` or a signal handler does.

    Python runs signal handlers in the main thread, as soon as libmint's progress callback is
    entered, which is too early for a `try` in it. ctypes hands such an exception to
    sys.unraisablehook, so that is where it is caught."""
    if progress is True:
        line = _ProgressLine()
        try:
            return search(work, settings, line)
        finally:
            line.wipe()
    if not (progress is None or progress is False or callable(progress)):
        raise TypeError(f"progress must be True or a function, not {progress!r}")
    raised: list[BaseException] = []

    def stop(error: BaseException) -> None:
        raised.append(error)
        c.lib.mint_settings_set_stop(settings, True)

    def listen(_context: None, stage: bytes, seconds: float, limit: float) -> bool:
        try:
            answer = progress(stage.decode(), seconds, limit) if callable(progress) else None
            return answer is None or bool(answer)
        except BaseException as error:  # noqa: BLE001 - raised again below
            stop(error)
            return False

    def catch(event: sys.UnraisableHookArgs) -> None:
        where = event.exc_traceback
        if event.exc_value and where and where.tb_frame.f_code is listen.__code__:
            stop(event.exc_value)
        else:
            usual_hook(event)

    has_signals = threading.current_thread() is threading.main_thread()
    listener = c.ProgressFunction(listen) if has_signals or progress else c.ProgressFunction()
    c.call(c.lib.mint_settings_set_progress, settings, listener, None)
    usual_hook = sys.unraisablehook
    try:
        if has_signals:
            sys.unraisablehook = catch
        result = work()
    except TimeoutError:  # a method was stopped before it had an answer
        if not raised:
            raise
    finally:
        if has_signals:
            sys.unraisablehook = usual_hook
        c.call(c.lib.mint_settings_set_progress, settings, c.ProgressFunction(), None)
    if raised:
        raise raised.pop(0)
    return result
