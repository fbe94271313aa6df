OPENQASM 3.0;
include "stdgates.inc";
gate rotation_table_39f1f6b4 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3 {
  ry(pi/2) _gate_q_0;
  ry(pi/4) _gate_q_1;
  cx _gate_q_0, _gate_q_1;
  ry(-pi/4) _gate_q_1;
  ry(pi/4) _gate_q_2;
  cx _gate_q_0, _gate_q_2;
  ry(-pi/4) _gate_q_2;
  ry(pi/4) _gate_q_3;
  cx _gate_q_0, _gate_q_3;
  ry(-pi/4) _gate_q_3;
}
gate rotation_table_683e8ee5 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  rz(-pi) _gate_q_4;
  cx _gate_q_0, _gate_q_4;
  rz(pi/4) _gate_q_4;
  cx _gate_q_1, _gate_q_4;
  rz(-pi/4) _gate_q_4;
  cx _gate_q_2, _gate_q_4;
  rz(3*pi/4) _gate_q_4;
  cx _gate_q_1, _gate_q_4;
  rz(pi/4) _gate_q_4;
  cx _gate_q_3, _gate_q_4;
  rz(-pi/4) _gate_q_4;
  cx _gate_q_1, _gate_q_4;
  rz(pi/4) _gate_q_4;
  cx _gate_q_2, _gate_q_4;
  rz(pi/4) _gate_q_4;
  cx _gate_q_1, _gate_q_4;
  rz(-pi/4) _gate_q_4;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_3, _gate_q_4;
}
gate rotation_table_4dc85827 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_1, _gate_q_5;
  cx _gate_q_2, _gate_q_6;
  cx _gate_q_3, _gate_q_7;
}
gate rotation_table_4dc85827_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  cx _gate_q_3, _gate_q_7;
  cx _gate_q_2, _gate_q_6;
  cx _gate_q_1, _gate_q_5;
  cx _gate_q_0, _gate_q_4;
}
gate exact_qft_873a1a13_dg _gate_q_0 {
  h _gate_q_0;
}
gate exact_qft_each_3f496f43_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3 {
  exact_qft_873a1a13_dg _gate_q_3;
  exact_qft_873a1a13_dg _gate_q_2;
  exact_qft_873a1a13_dg _gate_q_1;
  exact_qft_873a1a13_dg _gate_q_0;
}
bit[4] solution;
qubit[4] syndrome;
qubit[4] position;
qubit[1] work;
rotation_table_39f1f6b4 position[0], position[1], position[2], position[3];
rotation_table_683e8ee5 position[0], position[1], position[2], position[3], work[0];
rotation_table_4dc85827 position[0], position[1], position[2], position[3], syndrome[0], syndrome[1], syndrome[2], syndrome[3];
rotation_table_4dc85827_dg syndrome[0], syndrome[1], syndrome[2], syndrome[3], position[0], position[1], position[2], position[3];
exact_qft_each_3f496f43_dg syndrome[0], syndrome[1], syndrome[2], syndrome[3];
solution[0] = measure syndrome[0];
solution[1] = measure syndrome[1];
solution[2] = measure syndrome[2];
solution[3] = measure syndrome[3];
// metadata: {"p": 2, "n": 4, "m": 8, "ell": 1, "weights": [0.7071067811865475, 0.7071067811865475], "mask_rate": null, "accept_chances": [], "can_fail": false, "options": {"ell": 1, "mask_rate": null, "weights": "optimal", "state_prep": "direct", "qram": "log-ancilla", "qft": "exact", "qft_error": null, "ntt": "auto", "decoder": "lookup", "errors": "sparse", "optimize": "two-qubit"}, "notes": []}
