import pytest

from dc2marc.dc.text.cache import MAX_SHORT_LENGTH, MAX_SHORT_TEXTS, cached_if_short, clear_caches


@pytest.fixture(params=["one argument", "with a flag"])
def counted(request):
    """A cached function, and the texts that have reached it."""
    calls = []

    def upper(text):
        calls.append(text)
        return text.upper()

    def with_flag(text, *, flag=False):
        return upper(text)

    yield cached_if_short(upper if request.param == "one argument" else with_flag), calls
    clear_caches(keep_short=False)


def test_only_a_short_text_is_kept_for_the_next_description(counted):
    upper, calls = counted
    short, long = "a" * MAX_SHORT_LENGTH, "a" * (MAX_SHORT_LENGTH + 1)
    for _ in range(2):
        assert [*map(upper, (short, long, long))] == [short.upper(), long.upper(), long.upper()]
        clear_caches()
    assert calls == [short, long, long]


def test_the_number_of_short_texts_is_bounded(counted):
    upper, calls = counted
    for number in range(MAX_SHORT_TEXTS + 1):
        upper(str(number))
    clear_caches()
    upper("0")
    assert calls.count("0") == 2


def test_the_other_arguments_are_part_of_the_key():
    repeated = cached_if_short(lambda text, times=1: text * times)
    assert [repeated("a"), repeated("a", 2), repeated("a", times=3)] == ["a", "aa", "aaa"]
