OPENQASM 3.0;
include "stdgates.inc";
gate uniform_a48403ee_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  x _gate_q_2;
  ry(pi/4) _gate_q_1;
  ry(pi/4) _gate_q_0;
  cx _gate_q_2, _gate_q_1;
  cx _gate_q_2, _gate_q_0;
  ry(-pi/4) _gate_q_1;
  ry(-pi/4) _gate_q_0;
  x _gate_q_2;
  ry(-0.9272952180016122) _gate_q_2;
}
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate uniform_a48403ee _gate_q_0, _gate_q_1, _gate_q_2 {
  ry(0.9272952180016122) _gate_q_2;
  x _gate_q_2;
  ry(pi/4) _gate_q_0;
  ry(pi/4) _gate_q_1;
  cx _gate_q_2, _gate_q_0;
  cx _gate_q_2, _gate_q_1;
  ry(-pi/4) _gate_q_0;
  ry(-pi/4) _gate_q_1;
  x _gate_q_2;
}
gate diffusion_8829e090 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  uniform_a48403ee_dg _gate_q_1, _gate_q_2, _gate_q_3;
  x _gate_q_1;
  x _gate_q_2;
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and _gate_q_5, _gate_q_3, _gate_q_6;
  cx _gate_q_0, _gate_q_6;
  p(1.0) _gate_q_6;
  cx _gate_q_0, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_3, _gate_q_6;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
  x _gate_q_3;
  x _gate_q_2;
  x _gate_q_1;
  uniform_a48403ee _gate_q_1, _gate_q_2, _gate_q_3;
}
qubit[1] control;
qubit[3] value;
qubit[3] work;
diffusion_8829e090 control[0], value[0], value[1], value[2], work[0], work[1], work[2];
