import pytest

from dc2marc.dc.values.places import is_place, is_surely_place


@pytest.mark.parametrize(
    "text",
    [
        "Tanzania",
        "Ontario",
        "Soviet Union",
        "Côte d'Ivoire",
        "Africa, Southern",
        "Washington (State)",
        "Developing countries",
        "Orm River (N.H. and Me.)",
        "Orm, Lake",
        "Orm Castle National Monument (Ariz.)",
    ],
)
def test_sure_place(text):
    assert is_surely_place(text)
    assert is_place(text)


@pytest.mark.parametrize("text", ["Lincoln", "Washington", "Ormby, Scotland", "Ormby, PA"])
def test_place_only_where_one_is_expected(text):
    assert is_place(text)
    assert not is_surely_place(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "turkey",
        "Reading",
        "Commerce",
        "Sea-power",
        "Coral islands",
        "Mercury (Planet)",
        "Orm Library (Denver, Colo.)",
        "Orm Fair (1901 : Denver, Colo.)",
    ],
)
def test_not_a_place(text):
    assert not is_place(text)
