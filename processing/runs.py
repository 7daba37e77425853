"""The runs in progress, so that unloading the plugin can stop them."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

# Seconds that unloading waits for cancelled runs. One that takes longer ends on its own.
_PATIENCE = 10.0
_changed = threading.Condition()
_running: list[tuple[int, Any]] = []  # the thread and the feedback of each


@contextmanager
def in_progress(feedback: Any) -> Iterator[None]:
    entry = threading.get_ident(), feedback
    with _changed:
        _running.append(entry)
    try:
        yield
    finally:
        with _changed:
            _running.remove(entry)
            _changed.notify_all()


def stop_all() -> None:
    """A run in the caller's own thread is cancelled too, but cannot end until this returns."""
    own = threading.get_ident()
    with _changed:
        for _, feedback in _running:
            feedback.cancel()
        _changed.wait_for(lambda: all(thread == own for thread, _ in _running), _PATIENCE)
