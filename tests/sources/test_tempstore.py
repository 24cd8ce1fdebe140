import tracemalloc
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc.sources import tempstore

# With the surrogates that stand for stray bytes in a file name.
NAMES = st.lists(st.text("ab\0é\udcff\uffff\U0001f30a", max_size=3), max_size=30)


@pytest.fixture(scope="module", autouse=True)
def _little_memory():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tempstore, "MAX_IN_MEMORY", 4)
        yield


@given(NAMES)
def test_names_are_in_the_order_of_sorted(names):
    assert list(tempstore.sorted_names(iter(names))) == sorted(names)


@given(NAMES)
def test_register_gives_the_first_note_of_a_key(keys):
    known = {}
    with closing(tempstore.SeenKeys()) as register:
        for place, key in enumerate(keys):
            assert register.enter(key, f"{key} {place}") == known.get(key)
            known.setdefault(key, f"{key} {place}")


def test_register_does_not_grow():
    with closing(tempstore.SeenKeys()) as register:
        tracemalloc.start()
        try:
            assert all(register.is_new(f"{n:0500}") for n in range(5000))
            assert tracemalloc.get_traced_memory()[1] < 500 * 5000 / 4
        finally:
            tracemalloc.stop()
