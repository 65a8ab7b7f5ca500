"""Running the web server."""

import errno
import multiprocessing
import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.db import connections
from granian.constants import Interfaces
from granian.log import LogLevels
from granian.server import MPServer

from bifolium.folder import SiteError
from bifolium.terminal import interrupts_ignored

# Python runs one thread at a time; the others wait on images, SPARQL workers and slow readers.
_THREADS = 4
_MAX_PROCESSES = 4
# How this machine reaches a server that listens on all its addresses.
_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class _Server(MPServer):
    def _spawn_workers(self, spawn_target: object, target_loader: object) -> None:
        with interrupts_ignored():
            super()._spawn_workers(spawn_target, target_loader)  # type: ignore[no-untyped-call]


def take_address(host: str, port: int) -> tuple[str, int]:
    """The IP address and port to listen on, which from now on are the site's own address."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        # The server shares its port between processes, so it would not notice another site's.
        with socket.create_server(address, family=family) as probe:
            ip, port = probe.getsockname()[:2]
    except (OSError, OverflowError) as error:
        cause = str(error).partition(" (while")[0].rpartition("] ")[2]
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            cause = "Address already in use"  # Windows speaks of the usage of sockets.
        advice = "Choose another --port or --host."
        raise SiteError(f"Cannot listen on {host}, port {port}: {cause}. {advice}") from error
    name = _LOOPBACK.get(host, host)
    origin = f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"
    settings.LISTENING_AT = os.environ["BIFOLIUM_LISTENING_AT"] = origin
    return ip, port


def serve(ip: str, port: int, started: Callable[[], object]) -> None:
    """Until interrupted. `started` is called once a request would be answered."""
    connections.close_all()
    # Fresh interpreters, since the threads of the index and the graph do not survive a fork.
    multiprocessing.set_start_method("spawn", force=True)
    server = _Server(
        "bifolium.wsgi:application",
        address=ip,
        port=port,
        interface=Interfaces.WSGI,
        workers=min(os.cpu_count() or 1, _MAX_PROCESSES),
        blocking_threads=_THREADS,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
        log_level=LogLevels.error,
    )
    # No sooner, since the server first tries the port by listening on it for an instant.
    server.on_startup(
        threading.Thread(target=_await_listening, args=(ip, port, started), daemon=True).start
    )
    server.serve()


def _await_listening(ip: str, port: int, started: Callable[[], object]) -> None:
    """The workers open the port, a moment after the server has begun."""
    while True:
        with suppress(OSError), socket.create_connection((_LOOPBACK.get(ip, ip), port), timeout=1):
            break
        time.sleep(0.05)
    started()
