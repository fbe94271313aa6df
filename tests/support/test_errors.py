import numpy as np
import pytest

from qiskit_dqi.support.errors import (
    DQIError,
    MissingExtraError,
    import_extra,
    one_of,
    whole_number,
)


def test_whole_number_gives_a_plain_int():
    assert type(whole_number("k", np.int8(3), 3, 3)) is int


@pytest.mark.parametrize(
    ("value", "high", "message"),
    [
        (True, None, "k must be a whole number"),
        (2.5, None, "k must be a whole number"),
        (0, None, "k = 0 must be at least 1"),
        (5, 4, "k = 5 is outside 1 … 4"),
    ],
)
def test_whole_number_names_the_fault(value, high, message):
    with pytest.raises(DQIError, match=message):
        whole_number("k", value, 1, high)


def test_one_of():
    assert one_of("mode", "b", ["a", "b"]) == "b"
    with pytest.raises(DQIError, match="mode = 'c' is not one of a, b"):
        one_of("mode", "c", ["a", "b"])


def test_import_extra():
    assert import_extra("numpy", "plot") is np
    with pytest.raises(MissingExtraError, match=r"absent_module .*pip install .*\[plot\]"):
        import_extra("absent_module.part", "plot")
