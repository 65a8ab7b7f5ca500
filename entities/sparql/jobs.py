"""What passes between the server and a query worker."""

from typing import NamedTuple


class Job(NamedTuple):
    query: str
    prefixes: dict[str, str]
    """For the Turtle of a result."""
    base: str
    table_type: str
    """The media type wanted from SELECT or ASK, or "" if the client accepts none."""
    graph_type: str
    """The same, from CONSTRUCT or DESCRIBE."""
    seconds: float
    memory_mb: int
    rows: int
    snapshot: str = ""
    endpoint: str = ""
    """Of an outside store. With neither this nor a snapshot, the dataset is empty."""
    graph: str = ""
    """The site's graph in the outside store."""


class Answer(NamedTuple):
    media_type: str
    content: bytes


class QueryError(Exception):
    """What the visitor is told."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message, status)
        self.message, self.status = message, status


class DamagedStoreError(Exception):
    pass


def out_of_time(job: Job) -> QueryError:
    return QueryError(
        f"The query was stopped at this site's time limit of {job.seconds:g} seconds."
        " Narrow it, or download the graph and query that."
    )


def out_of_memory(job: Job) -> QueryError:
    return QueryError(
        f"The query was stopped at this site's memory limit of {job.memory_mb:,} MB."
        " Narrow it, or download the graph and query that."
    )
