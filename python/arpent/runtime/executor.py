"""Run a pure function on each shard of some work: on this machine, or on a dask cluster."""

import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import Any, Self, TypeVar

from threadpoolctl import threadpool_limits

Shard = tuple[Any, ...]
Result = TypeVar("Result")

# Starting processes takes about this long, so shorter work is not worth it.
_SECONDS_BEFORE_PROCESSES = 2
_SECONDS_BETWEEN_REPORTS = 15
_SECONDS_TO_CONNECT = 10
_SECONDS_TO_WAIT_FOR_A_WORKER = 60


class ClusterError(Exception):
    """A cluster that cannot be used. The message gives the cause and the cure."""


@dataclass(frozen=True)
class Executor:
    scheduler: str | None = None

    @classmethod
    def from_settings(cls, settings: Mapping[str, Any]) -> Self:
        return cls(settings["dask_scheduler"])

    def map(
        self, task: str, function: Callable[..., Result], shards: Iterable[Shard]
    ) -> list[Result]:
        """`function(*shard)` for each shard, in order. Shards are drawn only as they are needed."""
        run = self._on_cluster if self.scheduler else _on_this_machine
        return list(with_progress(task, run(partial(_on_one_thread, function), iter(shards))))

    def problem(self) -> str | None:
        """Why the cluster cannot be used, if there is one and it cannot."""
        try:
            if self.scheduler:
                self._connect().close()
        except ClusterError as error:
            return str(error)
        return None

    def _on_cluster(
        self, function: Callable[..., Result], shards: Iterator[Shard]
    ) -> Iterator[Result]:
        """Each task carries its shard, so the scheduler can give a lost one to another worker."""
        with self._connect() as client:
            submit = partial(client.submit, pure=False)
            for future in _few_ahead(submit, function, shards, sum(client.nthreads().values())):
                while True:
                    with suppress(TimeoutError):
                        future.exception(timeout=_SECONDS_TO_CONNECT)
                        break
                    self._wait_for_a_worker(client)
                yield future.result()

    def _connect(self) -> Any:  # noqa: ANN401
        try:
            from distributed import Client
        except ImportError:
            raise ClusterError(
                "dask_scheduler needs dask: install Arpent with its [dask] extra"
            ) from None
        # dask's own timeout leaves out the handshake, which another kind of server never ends.
        clients: SimpleQueue[Any] = SimpleQueue()

        def connect() -> None:
            with suppress(OSError, ValueError):
                clients.put(
                    Client(self.scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
                )

        Thread(target=connect, daemon=True).start()
        try:
            client = clients.get(timeout=_SECONDS_TO_CONNECT)
        except Empty:
            raise ClusterError(
                f"dask_scheduler: no scheduler answers at {self.scheduler}. Start one, or unset it"
            ) from None
        self._wait_for_a_worker(client)
        return client

    def _wait_for_a_worker(self, client: Any) -> None:  # noqa: ANN401
        try:
            client.wait_for_workers(1, timeout=_SECONDS_TO_WAIT_FOR_A_WORKER)
        except TimeoutError:
            client.close()
            raise ClusterError(
                f"dask_scheduler: {self.scheduler} has no worker. Start one"
            ) from None


def with_progress(task: str, results: Iterable[Result]) -> Iterator[Result]:
    """The same results, with a line in dbt's log at regular times until the last has come."""
    count, finished = 0, Event()

    def report() -> None:
        while not finished.wait(_SECONDS_BETWEEN_REPORTS):
            # Slow to import, and `arpent value` never gets this far.
            from dbt_common.events.functions import fire_event
            from dbt_common.events.types import Note

            fire_event(Note(msg=f"Arpent: {count:,} {task} so far."))

    Thread(target=report, daemon=True).start()
    try:
        for result in results:
            count += 1
            yield result
    finally:
        finished.set()


def _on_one_thread(function: Callable[..., Result], *shard: object) -> Result:
    """On matrices this small, more threads are slower. They would also move the last digits."""
    _limit_threads(len(sys.modules))
    return function(*shard)


@lru_cache(maxsize=1)
def _limit_threads(_module_count: int) -> None:
    """For good, as models run side by side; and again after an import, which may load a library."""
    threadpool_limits(1)


def _on_this_machine(function: Callable[..., Result], shards: Iterator[Shard]) -> Iterator[Result]:
    deadline = time.monotonic() + _SECONDS_BEFORE_PROCESSES
    for shard in shards:
        yield function(*shard)
        if time.monotonic() > deadline:
            break
    else:
        return
    import loky

    pool = loky.get_reusable_executor(timeout=120)
    for future in _few_ahead(pool.submit, function, shards, loky.cpu_count()):
        yield future.result()


def _few_ahead(
    submit: Callable[..., Any],
    function: Callable[..., Result],
    shards: Iterator[Shard],
    workers: int,
) -> Iterator[Any]:
    """The shards' futures in order. Only a few are submitted ahead, which bounds the memory."""
    pending: deque[Any] = deque()
    for shard in shards:
        pending.append(submit(partial(function, *shard)))
        if len(pending) > 4 * workers:
            yield pending.popleft()
    while pending:
        yield pending.popleft()
