"""What every worker process of a command does first."""

import multiprocessing
import os
import signal
import threading


def follow_parent() -> None:
    """Leave Ctrl+C to the command, and end when that does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Left behind by a killed command, a worker would wait for ever and hold the site's lock."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
