import sys
from unittest.mock import Mock

import pytest
import qiskit_ibm_runtime
from qiskit.providers.basic_provider import BasicSimulator
from qiskit.providers.exceptions import QiskitBackendNotFoundError
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime.accounts import AccountNotFoundError

from qiskit_dqi import DQIError, MissingExtraError
from qiskit_dqi.hardware import get_backend, is_real_device
from tests.hardware.devices import Line


@pytest.fixture(autouse=True)
def service(monkeypatch):
    mock = Mock()
    monkeypatch.setattr(qiskit_ibm_runtime, "QiskitRuntimeService", mock)
    return mock


@pytest.mark.parametrize(("name", "qubits"), [("fake_fez", 156), ("fake_manila", 5)])
def test_fake_backends_need_no_account(name, qubits, service):
    backend = get_backend(name)
    assert (backend.name, backend.num_qubits) == (name, qubits)
    assert get_backend(backend) is backend
    service.assert_not_called()


@pytest.mark.parametrize(
    "name", ["fake_fezz", "FakeFez", "FAKE_FEZ", "fake-fez", "fkae_fez", "fez"]
)
def test_a_slip_gets_a_hint_and_never_reaches_the_service(name, service):
    with pytest.raises(DQIError, match=r"did you mean fake_fez\?"):
        get_backend(name)
    service.assert_not_called()


@pytest.mark.parametrize("name", ["fake_", "fake_nowhere_at_all", "", "  ", None, 7])
def test_other_bad_names_never_reach_the_service(name, service):
    with pytest.raises(DQIError, match="fake_fez"):
        get_backend(name)
    service.assert_not_called()


@pytest.mark.parametrize("name", ["ibm_fez", "ibm_strasbourg"])
def test_a_real_name_is_looked_up_in_the_account(name, service):
    assert get_backend(name) is service.return_value.backend.return_value
    service.return_value.backend.assert_called_once_with(name)


def test_a_missing_account_is_named(service):
    service.side_effect = AccountNotFoundError("none")
    with pytest.raises(DQIError, match="save_account"):
        get_backend("ibm_fez")


@pytest.mark.parametrize("error", [QiskitBackendNotFoundError("no\nsuch"), OSError("no\nsuch")])
def test_errors_of_the_service_become_one_line(error, service):
    service.return_value.backend.side_effect = error
    with pytest.raises(DQIError, match=r"'ibm_fze' from your IBM Quantum account: no such$"):
        get_backend("ibm_fze")


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "qiskit_ibm_runtime.fake_provider", None)
    with pytest.raises(MissingExtraError, match=r"\[ibm\]"):
        get_backend("fake_fez")
    assert get_backend(Line(2)).name == "line"


def test_only_known_simulators_are_local(fez, service):
    for local in (fez, "fake_fez", AerSimulator(), BasicSimulator(), GenericBackendV2(2)):
        assert not is_real_device(local)
    ibm = Mock(spec=qiskit_ibm_runtime.IBMBackend)
    for real in ("ibm_fez", ibm, Line(2), Line(2, name="fake_simulator"), None):
        assert is_real_device(real)
    service.assert_not_called()
