OPENQASM 3.0;
include "stdgates.inc";
gate dicke_mask_7e2c515c _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  ry(pi/2) _gate_q_0;
  ry(0.36136712390670783) _gate_q_1;
  cx _gate_q_0, _gate_q_1;
  ry(-0.36136712390670783) _gate_q_1;
  cx _gate_q_1, _gate_q_0;
  ry(0.3875966866551805) _gate_q_2;
  cx _gate_q_1, _gate_q_2;
  ry(-0.3875966866551805) _gate_q_2;
  cx _gate_q_2, _gate_q_1;
  ry(0.420534335283965) _gate_q_3;
  cx _gate_q_2, _gate_q_3;
  ry(-0.420534335283965) _gate_q_3;
  cx _gate_q_3, _gate_q_2;
  ry(0.46364760900080615) _gate_q_4;
  cx _gate_q_3, _gate_q_4;
  ry(-0.46364760900080615) _gate_q_4;
  cx _gate_q_4, _gate_q_3;
  ry(pi/6) _gate_q_5;
  cx _gate_q_4, _gate_q_5;
  ry(-pi/6) _gate_q_5;
  cx _gate_q_5, _gate_q_4;
  ry(0.6154797086703874) _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  ry(-0.6154797086703874) _gate_q_6;
  cx _gate_q_6, _gate_q_5;
  ry(pi/4) _gate_q_7;
  cx _gate_q_6, _gate_q_7;
  ry(-pi/4) _gate_q_7;
  cx _gate_q_7, _gate_q_6;
}
gate binary_errors_63aaa68e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  z _gate_q_0;
  z _gate_q_3;
  z _gate_q_4;
  z _gate_q_5;
  z _gate_q_7;
}
gate mod_add_4b656292 _gate_q_0, _gate_q_1 {
  cx _gate_q_0, _gate_q_1;
}
gate add_multiple_4963cc04 _gate_q_0, _gate_q_1 {
  mod_add_4b656292 _gate_q_0, _gate_q_1;
}
gate linear_map_5fea10d7 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  add_multiple_4963cc04 _gate_q_3, _gate_q_0;
  add_multiple_4963cc04 _gate_q_6, _gate_q_2;
  add_multiple_4963cc04 _gate_q_2, _gate_q_0;
  add_multiple_4963cc04 _gate_q_4, _gate_q_1;
  add_multiple_4963cc04 _gate_q_5, _gate_q_1;
  add_multiple_4963cc04 _gate_q_7, _gate_q_1;
  add_multiple_4963cc04 _gate_q_1, _gate_q_0;
  add_multiple_4963cc04 _gate_q_4, _gate_q_2;
  add_multiple_4963cc04 _gate_q_5, _gate_q_3;
  add_multiple_4963cc04 _gate_q_6, _gate_q_3;
  add_multiple_4963cc04 _gate_q_7, _gate_q_2;
  add_multiple_4963cc04 _gate_q_7, _gate_q_3;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate qram_load_sparse_d5a871d2_rc4_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  cx _gate_q_7, _gate_q_4;
  cx _gate_q_7, _gate_q_5;
  cx _gate_q_7, _gate_q_6;
  dqi_and_dg _gate_q_2, _gate_q_3, _gate_q_6;
  dqi_and_dg _gate_q_1, _gate_q_3, _gate_q_5;
  dqi_and_dg _gate_q_3, _gate_q_4, _gate_q_7;
  dqi_and_dg _gate_q_1, _gate_q_2, _gate_q_4;
}
gate lookup_decoder_f15a5161 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7 {
  qram_load_sparse_d5a871d2_rc4_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7;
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
qubit[4] rest;
dicke_mask_7e2c515c syndrome[0], syndrome[1], syndrome[2], rest[0], syndrome[3], rest[1], rest[2], rest[3];
binary_errors_63aaa68e syndrome[0], syndrome[1], syndrome[2], rest[0], syndrome[3], rest[1], rest[2], rest[3];
linear_map_5fea10d7 syndrome[0], syndrome[1], syndrome[2], syndrome[3], rest[0], rest[1], rest[2], rest[3];
lookup_decoder_f15a5161 syndrome[0], syndrome[1], syndrome[2], syndrome[3], rest[0], rest[1], rest[2], rest[3];
exact_qft_each_3f496f43_dg syndrome[0], syndrome[1], syndrome[2], syndrome[3];
solution[0] = measure syndrome[0];
solution[1] = measure syndrome[1];
solution[2] = measure syndrome[2];
solution[3] = measure syndrome[3];
// metadata: {"p": 2, "n": 4, "m": 8, "ell": 1, "weights": [0.7071067811865475, 0.7071067811865475], "mask_rate": null, "options": {"ell": 1, "mask_rate": null, "weights": "optimal", "state_prep": "direct", "qram": "log-ancilla", "qft": "exact", "qft_error": null, "ntt": "auto", "decoder": "lookup", "errors": "stored", "optimize": "two-qubit"}, "notes": []}
