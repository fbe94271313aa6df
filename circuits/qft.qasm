OPENQASM 3.0;
include "stdgates.inc";
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate less_than_constant_8a5fd627 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  dqi_and _gate_q_1, _gate_q_4, _gate_q_5;
  x _gate_q_2;
  x _gate_q_5;
  dqi_and _gate_q_2, _gate_q_5, _gate_q_3;
  x _gate_q_3;
  x _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_1, _gate_q_4, _gate_q_5;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
}
gate lookup_29e5bfcb _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  dqi_and _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and _gate_q_2, _gate_q_5, _gate_q_8;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_1, _gate_q_4;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_2, _gate_q_3;
  cx _gate_q_6, _gate_q_3;
  cx _gate_q_7, _gate_q_4;
  dqi_and_dg _gate_q_2, _gate_q_5, _gate_q_8;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and_dg _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate lookup_bffc54ee _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_5, _gate_q_4;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate uniform_if_3c017ef9 _gate_q_0, _gate_q_1 {
  ry(pi/4) _gate_q_1;
  cx _gate_q_0, _gate_q_1;
  ry(-pi/4) _gate_q_1;
}
gate exact_qft_873a1a13 _gate_q_0 {
  h _gate_q_0;
}
gate to_characters_f99be2f6 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  lookup_29e5bfcb _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
  lookup_bffc54ee _gate_q_3, _gate_q_4, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_5;
  uniform_if_3c017ef9 _gate_q_0, _gate_q_3;
  uniform_if_3c017ef9 _gate_q_0, _gate_q_4;
  exact_qft_873a1a13 _gate_q_3;
  dqi_and _gate_q_3, _gate_q_4, _gate_q_5;
  p(pi/2) _gate_q_5;
  dqi_and_dg _gate_q_3, _gate_q_4, _gate_q_5;
  exact_qft_873a1a13 _gate_q_4;
}
gate phase_table_59ba436a _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  x _gate_q_2;
  dqi_and _gate_q_0, _gate_q_2, _gate_q_3;
  dqi_and _gate_q_3, _gate_q_1, _gate_q_4;
  p(2.1243706856919418) _gate_q_4;
  dqi_and_dg _gate_q_3, _gate_q_1, _gate_q_4;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_3;
  x _gate_q_1;
  dqi_and _gate_q_3, _gate_q_1, _gate_q_4;
  p(0) _gate_q_4;
  x _gate_q_1;
  cx _gate_q_3, _gate_q_4;
  p(1.0172219678978514) _gate_q_4;
  dqi_and_dg _gate_q_3, _gate_q_1, _gate_q_4;
  dqi_and_dg _gate_q_0, _gate_q_2, _gate_q_3;
}
gate exact_qft_873a1a13_dg _gate_q_0 {
  h _gate_q_0;
}
gate uniform_if_3c017ef9_dg _gate_q_0, _gate_q_1 {
  ry(pi/4) _gate_q_1;
  cx _gate_q_0, _gate_q_1;
  ry(-pi/4) _gate_q_1;
}
gate lookup_242fc1ba_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  cx _gate_q_5, _gate_q_4;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_1, _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_0, _gate_q_2;
  x _gate_q_2;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate lookup_5797e868_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  dqi_and _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and _gate_q_2, _gate_q_5, _gate_q_8;
  cx _gate_q_7, _gate_q_4;
  cx _gate_q_7, _gate_q_3;
  cx _gate_q_6, _gate_q_3;
  cx _gate_q_2, _gate_q_3;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_1, _gate_q_4;
  dqi_and_dg _gate_q_2, _gate_q_5, _gate_q_8;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and_dg _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate to_characters_4e1b69ba_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  exact_qft_873a1a13_dg _gate_q_4;
  dqi_and _gate_q_3, _gate_q_4, _gate_q_5;
  p(-pi/2) _gate_q_5;
  dqi_and_dg _gate_q_3, _gate_q_4, _gate_q_5;
  exact_qft_873a1a13_dg _gate_q_3;
  uniform_if_3c017ef9_dg _gate_q_0, _gate_q_4;
  uniform_if_3c017ef9_dg _gate_q_0, _gate_q_3;
  lookup_242fc1ba_dg _gate_q_3, _gate_q_4, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_5;
  lookup_5797e868_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate less_than_constant_8a5fd627_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  dqi_and _gate_q_1, _gate_q_4, _gate_q_5;
  x _gate_q_2;
  x _gate_q_5;
  x _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_5, _gate_q_3;
  x _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_1, _gate_q_4, _gate_q_5;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
}
gate exact_qft_cf30c3f0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  less_than_constant_8a5fd627 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_6, _gate_q_7;
  to_characters_f99be2f6 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  phase_table_59ba436a _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7;
  x _gate_q_4;
  x _gate_q_5;
  dqi_and _gate_q_3, _gate_q_4, _gate_q_6;
  dqi_and _gate_q_6, _gate_q_5, _gate_q_7;
  ry(-2.0344439357957027) _gate_q_0;
  cz _gate_q_7, _gate_q_0;
  ry(2.0344439357957027) _gate_q_0;
  dqi_and_dg _gate_q_6, _gate_q_5, _gate_q_7;
  dqi_and_dg _gate_q_3, _gate_q_4, _gate_q_6;
  x _gate_q_5;
  x _gate_q_4;
  to_characters_4e1b69ba_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  less_than_constant_8a5fd627_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_6, _gate_q_7;
}
qubit[3] value;
qubit[7] work;
exact_qft_cf30c3f0 value[0], value[1], value[2], work[0], work[1], work[2], work[3], work[4], work[5], work[6];
// metadata: {"qft_error": 0.0}
