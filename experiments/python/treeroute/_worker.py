"""Runs the library on a thread of its own, so that the caller's thread is free for Ctrl-C and for callbacks."""
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar

from . import _core

Result = TypeVar("Result")
Value = TypeVar("Value")

# The caller's thread wakes this often, since a signal that another thread receives does not end its wait.
POLL_SECONDS = 0.05
# How long an interrupted caller waits for the best design so far. Steps that cannot stop then finish unseen.
GRACE_SECONDS = 1.0


class Worker(Generic[Result]):
    """One run. The work asks for callbacks through call() and post(), and run() makes them on the caller's thread."""

    def __init__(self) -> None:
        self.stop = _core.StopToken()
        self.outcome: Future[Result] = Future()
        self._calls: SimpleQueue[Callable[[], object] | None] = SimpleQueue()
        self._abandoned = threading.Event()

    def post(self, function: Callable[[], object]) -> None:
        """Has a function called, without waiting for it."""
        self._calls.put(function)

    def call(self, function: Callable[[], Value]) -> Value:
        """Has a function called, and gives its result."""
        answer: Future[Value] = Future()
        self.post(lambda: answer.set_result(function()))
        while not wait([answer], POLL_SECONDS).done:
            if self._abandoned.is_set():
                raise RuntimeError("the caller has left")
        return answer.result()

    def run(self, work: Callable[[], Result]) -> Result:
        """An exception from a callback, or Ctrl-C, stops the work and is raised here as it is."""
        thread = threading.Thread(target=self._perform, args=(work,), name="treeroute")
        try:
            thread.start()
            self._serve()
        except BaseException:
            self.stop.request_stop()
            self._abandoned.set()
            wait([self.outcome], GRACE_SECONDS)
            raise
        thread.join()
        return self.outcome.result()

    def _perform(self, work: Callable[[], Any]) -> None:
        try:
            self.outcome.set_result(work())
        except BaseException as error:
            self.outcome.set_exception(error)
        self._calls.put(None)

    def _serve(self) -> None:
        while True:
            try:
                function = self._calls.get(timeout=POLL_SECONDS)
            except Empty:
                continue
            if function is None:
                return
            function()
