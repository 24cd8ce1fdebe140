import threading
from functools import partial

from dc2marc.readers.input import Input
from dc2marc.sources.entries import Signal
from dc2marc.sources.http.prefetch import MAX_AT_ONCE, MAX_BYTES_HELD, prefetch


def fetched(number, size=0):
    return Input(str(number), None, size=size)


def numbers(found):
    return [int(source.name) for source in found if source is not Signal.WAITING]


def test_list_grouped_by_host_keeps_every_host_busy():
    hosts, pages = 10, 300
    all_busy = threading.Barrier(2 * hosts)

    def fetch(number):
        if number % pages < 2:
            all_busy.wait(30)
        return fetched(number)

    jobs = ((f"host {n // pages}", partial(fetch, n)) for n in range(hosts * pages))
    assert numbers(prefetch(jobs)) == list(range(hosts * pages))


def test_bytes_held_for_a_slow_host_are_bounded():
    asked, may_answer = [], threading.Event()

    def fetch(number):
        asked.append(number)
        assert number or may_answer.wait(30)
        return fetched(number, MAX_BYTES_HELD // 10)

    found = prefetch(("fast" if n else "slow", partial(fetch, n)) for n in range(100))
    assert [next(found) for _ in range(5)] == [Signal.WAITING] * 5
    assert len(asked) < 20
    may_answer.set()
    assert numbers(found) == list(range(100))


def test_many_hosts_share_a_few_threads():
    asked, may_answer = [], threading.Event()

    def fetch(number):
        asked.append(number)
        assert may_answer.wait(30)
        return fetched(number)

    found = prefetch((f"host {n}", partial(fetch, n)) for n in range(500))
    assert [next(found) for _ in range(5)] == [Signal.WAITING] * 5
    assert len(asked) <= MAX_AT_ONCE
    may_answer.set()
    assert numbers(found) == list(range(500))
