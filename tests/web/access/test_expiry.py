import pytest

from dc2marc.web.access.password import Password
from dc2marc.web.access.sessions import Sessions
from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError


class Clock:
    now = 0

    def __call__(self):
        return self.now


def test_a_session_ends_when_idle_and_at_the_latest_after_its_lifetime():
    clock = Clock()
    sessions = Sessions(Limits(session_idle_seconds=10, session_seconds=25), clock)
    busy, idle = sessions.start(), sessions.start()
    clock.now = 9
    assert sessions.resume(busy)
    clock.now = 18
    assert (sessions.resume(busy), sessions.resume(idle)) == (True, False)
    clock.now = 25
    assert not sessions.resume(busy)


def test_one_session_too_many_ends_the_one_that_was_idle_longest():
    sessions = Sessions(Limits(sessions=2))
    first, second = sessions.start(), sessions.start()
    sessions.resume(first)
    third = sessions.start()
    assert list(map(sessions.resume, (first, second, third))) == [True, False, True]


def test_a_client_may_try_again_when_retry_after_says():
    clock = Clock()
    password = Password("marée", Limits(wrong_passwords_per_client=1), clock)
    with pytest.raises(ProblemError, match="not the password"):
        password.verify("maree", "client")
    clock.now = 100
    with pytest.raises(ProblemError, match="in 14 minutes") as refused:
        password.verify("marée", "client")
    clock.now += int(refused.value.headers["Retry-After"])
    password.verify("mare\u0301e", "client")
