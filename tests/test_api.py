"""What programs may rely on."""

import io

import pytest

from dc2marc import Converter, RecordWriter, UsageError
from tests.support.pages import SAMPLES


def test_classes_offer_only_what_the_manual_lists():
    def members(instance):
        return [name for name in dir(instance) if not name.startswith("_")]

    assert members(Converter()) == ["convert", "convert_html"]
    assert members(RecordWriter(io.BytesIO())) == ["write"]


def test_arguments_of_the_wrong_type_are_named_at_once():
    with pytest.raises(TypeError, match="a URL or a path, not list"):
        Converter().convert([SAMPLES])
    with pytest.raises(UsageError, match="agency must be text, not 1"):
        Converter(settings={"agency": 1})
