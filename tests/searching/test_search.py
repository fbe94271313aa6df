"""``search`` at a hardness that small fields reach."""

import json
import shlex
from concurrent.futures import ThreadPoolExecutor

import pytest

from qiskit_dqi import OPI, DQIError, cli, estimate_resources, plotting, search, theory
from qiskit_dqi.resources import sweep
from qiskit_dqi.searching.families import Size, families, hard_enough

TRIALS, FIELDS = 10, [61, 64]


@pytest.fixture(scope="module")
def checkpoint(tmp_path_factory):
    return tmp_path_factory.mktemp("search") / "rows.json"


@pytest.fixture(scope="module")
def found(checkpoint):
    with ThreadPoolExecutor(1) as executor:
        return search(TRIALS, fields=FIELDS, checkpoint=checkpoint, executor=executor)


def test_each_row_has_the_least_n_that_is_hard_enough(found):
    assert {(row.q, row.sets) for row in found.rows} <= {
        (61, "random"),
        (64, "random"),
        (64, "twisted-bent"),
    }
    assert {row.q for row in found.rows} == set(FIELDS)
    for row in found.rows:
        sizes = range(2, row.n + 1, 2)
        *easier, own = (theory.family_hardness(row.q, n, sets=row.sets).at_mean for n in sizes)
        assert max((one.fewest for one in easier), default=0) < TRIALS <= own.fewest


def test_the_cheapest_row_is_the_count_of_its_circuit(found):
    best = found.cheapest
    assert best.resources.toffoli == min(row.resources.toffoli for row in found.rows)
    problem = OPI.random(best.q, best.n, sets=best.sets, seed=0)
    again = estimate_resources(problem, **best.resources.options)
    assert (again.toffoli, again.qubits) == (best.resources.toffoli, best.resources.qubits)


def test_the_command_resumes_plots_and_names_a_circuit_that_passes(
    found, checkpoint, tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(sweep, "estimate_resources", lambda **_: pytest.fail("counted again"))
    words = f"search --trials {TRIALS} --q 61 64 --json --checkpoint".split()
    assert cli.main([*words, str(checkpoint), "--plot", str(tmp_path / "cost.png")]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data == json.loads(json.dumps(found.to_dict())) and data["trials"] >= TRIALS
    assert (tmp_path / "cost.png").read_bytes().startswith(b"\x89PNG")
    assert cli.main(["verify", *shlex.split(data["flags"]), "--trials", "16"]) == 0


def test_the_table_and_the_plot_show_the_trade_off(found):
    text = str(found)
    assert "not lower bounds" in text and "cheapest" in text and "larger n" in text
    curve = plotting.plot_search(found).axes[0].lines[0]
    assert list(curve.get_ydata()) == sorted(row.cost("toffoli") for row in found.curve)


def test_a_lost_share_lowers_the_score_and_takes_a_larger_n():
    start = Size(4096, "twisted-bent", 2)
    whole, lossy = hard_enough(start, 23), hard_enough(start, 23, 0.05)
    assert whole.n < lossy.n and whole.hardness(0.05).at_mean.log10_fewest < 23


def test_the_default_fields():
    bent, binary, primes = ([size.q for size in kind] for kind in families(None, None))
    assert bent == [16, 64, 256, 1024, 4096, 16384, 65536]
    assert primes[:4] == [7, 13, 31, 61] and len(primes) == len(binary)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"trials": 0}, "above 1"),
        ({"trials": float("nan")}, "above 1"),
        ({"trials": float("inf")}, "finite"),
        ({"trials": 1e30, "fields": [16]}, "no instance"),
        ({"trials": 10, "fields": [12]}, "12"),
        ({"trials": 10, "optimize": "two-qubit"}, "toffoli, t, qubits"),
        ({"trials": 10, "ell": 3}, "ell is not free"),
        ({"trials": 10, "fields": [61], "max_failure": 2}, "max_failure = 2"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(DQIError, match=cause):
        search(**arguments)
