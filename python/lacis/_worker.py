"""Runs the library on a thread of its own.

The library pushes matches into a handler, whereas Python pulls them from an iterator. And a thread
that is waiting on a queue feels Ctrl-C at once, whereas one inside the library would not.
"""
from __future__ import annotations

import queue
import sys
import threading
import warnings
from typing import Callable, Generic, Iterator, Optional, TypeVar

from ._errors import LacisWarning
from ._native import WarningHandler, decode

Result = TypeVar("Result")
Progress = Optional[Callable[[int, int], object]]

_BATCH = 512
_BATCHES_AHEAD = 4
_current = threading.local()


class Worker(Generic[Result]):
    """What the worker's thread tells the caller's. A method is false once the caller has left."""

    def __init__(self, progress: Progress):
        self.events: queue.Queue[tuple[list[Result], Callable[[], object] | None]]
        self.events = queue.Queue(_BATCHES_AHEAD)
        self.cancelled = False
        self._progress = progress
        self._batch: list[Result] = []

    def add(self, result: Result) -> bool:
        self._batch.append(result)
        return len(self._batch) < _BATCH or self.send(lambda: None)

    def advance(self, done: int, total: int) -> bool:
        return self.send(lambda: self._progress and self._progress(done, total))

    def send(self, action: Callable[[], object] | None) -> bool:
        """Hands over the results so far, and what to do after them. None is the end."""
        batch, self._batch = self._batch, []
        if not self.cancelled:
            self.events.put((batch, action))
        return not self.cancelled

    def fail(self, error: BaseException) -> bool:
        def throw() -> None:
            raise error

        self.send(throw)
        return False

    def run(self, work: Callable[[Worker[Result]], object]) -> None:
        _current.worker = self
        try:
            work(self)
        except BaseException as error:
            self.fail(error)
        self.send(None)


def _warn(message: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, LacisWarning, level)


def _pass_warning(_context: int, message: bytes) -> None:
    _current.worker.send(lambda: _warn(decode(message)))


on_warning = WarningHandler(_pass_warning)


def results_of(work: Callable[[Worker[Result]], object],
               progress: Progress = None) -> Iterator[Result]:
    """Yields what `work` adds. The work waits for the caller, and is cancelled if it leaves."""
    worker: Worker[Result] = Worker(progress)
    try:
        threading.Thread(target=worker.run, args=(work,), name="lacis", daemon=True).start()
        while True:
            batch, action = worker.events.get()
            yield from batch
            if action is None:
                return
            action()
    finally:
        worker.cancelled = True
        while not worker.events.empty():  # the worker may be waiting for room
            worker.events.get()


def result_of(make: Callable[[Worker[Result]], Result], progress: Progress = None) -> Result:
    def work(worker: Worker[Result]) -> None:
        worker.add(make(worker))

    (result,) = results_of(work, progress)
    return result
