OPENQASM 3.0;
include "stdgates.inc";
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
qubit[3] value;
uniform_a48403ee value[0], value[1], value[2];
