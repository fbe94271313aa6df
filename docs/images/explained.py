"""Draws explained.png from the statevector of the example's circuit. Run it from this folder."""

import matplotlib.pyplot as plt
import numpy as np
from qiskit import QuantumRegister
from qiskit.quantum_info import Statevector

from qiskit_dqi import MaxLinSat, SyndromeCode, builders

B = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]
problem = MaxLinSat(2, B, sets=[[0], [0], [0], [1]])
errors = [builders.dicke_mask(4, [0.5**0.5] * 2), builders.error_stage(problem)]
syndrome, decode = builders.syndrome_stage(problem), builders.decoder_stage(problem, ell=1)
fourier = builders.fourier_stage(problem)


def amplitudes(*stages):
    """Indexed by the register `rest` and then `syndrome`, where all other qubits are zero."""
    return Statevector(builders.chain(*stages)).data[: 2**8 : 2**4].reshape(2, 8)


def bits(value, size):
    return f"{value:0{size}b}"[::-1]


figure, panels = plt.subplots(2, 2, figsize=(9, 5.4), layout="constrained")
(first, second), (undecoded, decoded) = panels
words = amplitudes(*errors).real.ravel()
held = np.flatnonzero(np.abs(words) > 1e-9)
slots = SyndromeCode(problem).slots
terms = sorted(("".join(bits(word, 4)[slot] for slot in slots), words[word]) for word in held)
first.bar(*zip(*terms[:1], *terms[:0:-1], strict=True))
first.set(title="1. Errors of weight at most 1, with signs", xlabel="error y", ylabel="amplitude")
strings = [bits(value, 3) for value in range(8)]
second.bar(strings, amplitudes(*errors, syndrome, decode)[0].real)
second.set(title="2. Their syndromes, with y erased", xlabel="syndrome s", ylabel="amplitude")

scores = [problem.satisfied([int(bit) for bit in string]) for string in strings]
labels = [f"{string}\n{score}" for string, score in zip(strings, scores, strict=True)]
colours = ["tab:green" if score == 3 else "tab:grey" for score in scores]
# The syndrome stage works in place. To keep all of y, the syndrome needs qubits of its own.
kept = builders.chain(*errors)
kept.add_register(copy := QuantumRegister(3))
for row, column in np.argwhere(B):
    kept.cx(4 + slots[row], copy[column])
kept.h(copy)
without = Statevector(kept).probabilities([kept.find_bit(qubit).index for qubit in copy])
whole = np.abs(amplitudes(*errors, syndrome, decode, fourier)[0]) ** 2
for axes, chances, title in [
    (undecoded, without, "3a. The output if y is kept"),
    (decoded, whole, "3b. The output after decoding"),
]:
    axes.bar(labels, chances, color=colours)
    axes.set(title=f"{title}: mean {chances @ scores:.1f}", ylim=(0, 0.28))
    axes.set(xlabel="solution x, and its score", ylabel="probability")
for axes in panels.flat:
    axes.axhline(0, color="black", linewidth=0.8)
    axes.spines[["top", "right"]].set_visible(False)
figure.savefig("explained.png", dpi=110)
