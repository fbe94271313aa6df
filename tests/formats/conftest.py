import pytest

from qiskit_dqi import DQIError, load_problem


@pytest.fixture(scope="session")
def load(tmp_path_factory):
    folder = tmp_path_factory.mktemp("instances")

    def write_and_load(name, content, **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return load_problem(folder / name, **options)

    return write_and_load


@pytest.fixture(scope="session")
def refusal(load):
    def message(name, content, **options):
        with pytest.raises(DQIError, match=f"{name}: ") as caught:
            load(name, content, **options)
        assert "\n" not in str(caught.value)
        return str(caught.value)

    return message
