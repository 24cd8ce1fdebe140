import os
from operator import itemgetter

import psutil
import pytest

from dc2marc.web.limits import Limits
from dc2marc.web.problems import INTERNAL, ProblemError
from dc2marc.web.workers import Workers


@pytest.fixture
def workers():
    """A worker's context is its process id, which the job `int` returns."""
    pool = Workers(1, Limits(), os.getpid)
    yield pool
    pool.close()


def test_a_fault_is_not_told_to_the_caller_and_the_worker_goes_on(workers):
    first = workers.run(int)
    with pytest.raises(ProblemError) as raised:
        workers.run(itemgetter("key"))
    assert (raised.value.status, raised.value.detail) == (500, INTERNAL)
    assert workers.run(int) == first


def test_a_worker_that_dies_in_a_job_is_replaced(workers):
    first = workers.run(int)
    with pytest.raises(ProblemError, match="internal error"):
        workers.run(os._exit)
    assert workers.run(int) != first


def test_a_worker_that_dies_while_idle_costs_no_job(workers):
    first = psutil.Process(workers.run(int))
    first.kill()
    while first.is_running() and first.status() != psutil.STATUS_ZOMBIE:
        pass
    assert workers.run(int) != first.pid
