"""Work on every core. The workers are forks, so they share the cases, and only they ever start JAX."""

import multiprocessing
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar, cast

Item = TypeVar("Item")
Result = TypeVar("Result")

CORES = int(os.environ.get("EUPNEA_JOBS", os.cpu_count() or 1))
JOBS: list[Callable[[int], object]] = []  # A fork inherits them, where a pipe could not carry them.


def do_job(index: int) -> object:
    return JOBS[-1](index)


def in_parallel(work: Callable[[Item], Result], items: Sequence[Item], workers: int = CORES) -> list[Result]:
    JOBS.append(lambda index: work(items[index]))
    try:
        with ProcessPoolExecutor(
            max(1, min(workers, len(items))), multiprocessing.get_context("fork")
        ) as pool:
            return cast(
                list[Result], list(pool.map(do_job, range(len(items)), chunksize=1 + len(items) // 200))
            )
    finally:
        JOBS.pop()
