import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from operator import itemgetter

import psutil
import pytest

from dc2marc.web.limits import Limits
from dc2marc.web.problems import INTERNAL, ProblemError
from dc2marc.web.workers import LimitedPool


@pytest.fixture
def workers():
    """A worker's context is its process id, which the job `int` returns."""
    pool = LimitedPool(1, Limits(), os.getpid)
    yield pool
    pool.close()


def test_a_fault_is_not_told_to_the_caller_and_the_worker_goes_on(workers, caplog):
    first = workers.run(int)
    with pytest.raises(ProblemError) as raised:
        workers.run(itemgetter("key"))
    assert (raised.value.status, raised.value.detail) == (500, INTERNAL)
    assert "not subscriptable" in caplog.text
    assert workers.run(int) == first


def test_a_worker_that_dies_in_a_job_is_replaced(workers):
    first = workers.run(int)
    with pytest.raises(ProblemError, match="internal error"):
        workers.run(os._exit)
    assert workers.run(int) != first


def test_a_job_that_takes_too_long_is_stopped(workers):
    with pytest.raises(ProblemError, match=r"limit of 0\.1 seconds"):
        workers.run(time.sleep, 0.1)  # for as many seconds as its process id


def test_a_wait_for_a_turn_ends_and_so_does_a_job_when_the_server_stops(caplog):
    has_turn = threading.Event()

    class Endless:
        def __reduce__(self):
            has_turn.set()
            return getattr, (time.sleep, "__call__")

    pool = LimitedPool(1, Limits(seconds=0.1), os.getpid)
    with ThreadPoolExecutor() as threads:
        first = threads.submit(pool.run, Endless(), 60)
        assert has_turn.wait(60)
        with pytest.raises(ProblemError, match="busy"):
            pool.run(int)
        pool.close()
        assert (first.exception().status, first.exception().detail) == (
            503,
            "the server is stopping",
        )
    with pytest.raises(ProblemError, match="stopping"):
        pool.run(int)
    assert caplog.text == ""


def test_a_worker_that_dies_while_idle_costs_no_job(workers):
    first = psutil.Process(workers.run(int))
    first.kill()
    while first.is_running() and first.status() != psutil.STATUS_ZOMBIE:
        pass
    assert workers.run(int) != first.pid
