"""Small backends with known calibrations, and exact runs of transpiled circuits."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Delay, IfElseOp, Measure, Parameter
from qiskit.circuit.library import CZGate, RZGate, SXGate, XGate
from qiskit.providers import BackendV2, Options, QubitProperties
from qiskit.transpiler import InstructionProperties, Target
from qiskit_aer import AerSimulator

from qiskit_dqi import theory


class Line(BackendV2):
    """Another provider's device: a line of qubits, calibrated only where it is told."""

    max_circuits = None

    def __init__(self, size, *, cz=None, readout=None, seconds=None, t1=None, name="line"):
        super().__init__(name=name)
        lives = None if t1 is None else [QubitProperties(t1=t1, t2=t1)] * size
        self._target = Target(num_qubits=size, qubit_properties=lives, dt=1e-9)
        singles, pairs = [(q,) for q in range(size)], [(q, q + 1) for q in range(size - 1)]
        for gate, places, error in [
            *((gate, singles, None) for gate in (RZGate(Parameter("a")), SXGate(), XGate())),
            (CZGate(), pairs + [pair[::-1] for pair in pairs], cz),
            (Measure(), singles, readout),
        ]:
            known = None if error is seconds is None else InstructionProperties(seconds, error)
            self._target.add_instruction(gate, dict.fromkeys(places, known))
        self._target.add_instruction(Delay(Parameter("t")), dict.fromkeys(singles))
        self._target.add_instruction(IfElseOp, name="if_else")

    @property
    def target(self):
        return self._target

    @classmethod
    def _default_options(cls):
        return Options()

    def run(self, circuits, **options):
        raise AssertionError("a job was sent")


def noiseless(circuit):
    """The chance of each value of the classical bits, for a circuit that measures last."""
    used = sorted({circuit.find_bit(q).index for item in circuit.data for q in item.qubits})
    compact, read = QuantumCircuit(len(used)), {}
    for item in circuit.data:
        qubits = [used.index(circuit.find_bit(qubit).index) for qubit in item.qubits]
        assert not set(qubits) & set(read.values())
        if item.name == "measure":
            read[circuit.find_bit(item.clbits[0]).index] = qubits[0]
        else:
            compact.append(item.operation, qubits)
    compact.save_probabilities([read[bit] for bit in range(circuit.num_clbits)])
    return AerSimulator(method="statevector").run(compact).result().data()["probabilities"]


def distance_from_reference(circuit, problem):
    """For p = 2: the total variation between the accepted shots and theory."""
    accepted = noiseless(circuit)[-(2**problem.n) :]
    table = (accepted / accepted.sum()).reshape((2,) * problem.n).T
    reference = theory.reference_distribution(problem, circuit.metadata["weights"])
    return np.abs(table - reference).sum() / 2
