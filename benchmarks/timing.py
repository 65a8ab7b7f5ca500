"""Timing requests to a server. Times are in milliseconds."""

import gzip
import os
from collections.abc import Callable, Iterable
from functools import partial
from http.client import HTTPConnection
from statistics import quantiles
from time import perf_counter
from typing import Self
from urllib.parse import urldefrag, urlsplit


def milliseconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return (perf_counter() - start) * 1000


def children_seconds() -> float:
    """The processor time of all the commands that have ended. Windows does not tell."""
    times = os.times()
    return times.children_user + times.children_system


def p95(times: Iterable[float]) -> float:
    return quantiles(times, n=20, method="inclusive")[-1]


class Reader:
    """One connection, kept open and taking gzip, as a browser's."""

    def __init__(self, address: str) -> None:
        self._connection = HTTPConnection(urlsplit(address).netloc, timeout=120)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._connection.close()

    def get(self, path: str) -> bytes:
        """Follows a redirect."""
        self._connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        response = self._connection.getresponse()
        content = response.read()
        if response.status == 302:
            return self.get(urldefrag(response.headers["Location"]).url)
        if response.status != 200:
            raise RuntimeError(f"{path} gave status {response.status}")
        return gzip.decompress(content) if response.getheader("Content-Encoding") else content

    def times(self, paths: Iterable[str]) -> list[float]:
        return [milliseconds(partial(self.get, path)) for path in paths]
