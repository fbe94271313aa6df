OPENQASM 3.0;
include "stdgates.inc";
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate qram_read_c4104f8f_rc1_rq0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13 {
  x _gate_q_2;
  x _gate_q_1;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_12;
  x _gate_q_0;
  dqi_and _gate_q_12, _gate_q_0, _gate_q_13;
  ccx _gate_q_13, _gate_q_4, _gate_q_3;
  x _gate_q_0;
  cx _gate_q_12, _gate_q_13;
  ccx _gate_q_13, _gate_q_5, _gate_q_3;
  dqi_and_dg _gate_q_12, _gate_q_0, _gate_q_13;
  x _gate_q_1;
  cx _gate_q_2, _gate_q_12;
  x _gate_q_0;
  dqi_and _gate_q_12, _gate_q_0, _gate_q_13;
  ccx _gate_q_13, _gate_q_6, _gate_q_3;
  x _gate_q_0;
  cx _gate_q_12, _gate_q_13;
  ccx _gate_q_13, _gate_q_7, _gate_q_3;
  dqi_and_dg _gate_q_12, _gate_q_0, _gate_q_13;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_12;
  x _gate_q_2;
  x _gate_q_1;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_12;
  x _gate_q_0;
  dqi_and _gate_q_12, _gate_q_0, _gate_q_13;
  ccx _gate_q_13, _gate_q_8, _gate_q_3;
  x _gate_q_0;
  cx _gate_q_12, _gate_q_13;
  ccx _gate_q_13, _gate_q_9, _gate_q_3;
  dqi_and_dg _gate_q_12, _gate_q_0, _gate_q_13;
  x _gate_q_1;
  cx _gate_q_2, _gate_q_12;
  x _gate_q_0;
  dqi_and _gate_q_12, _gate_q_0, _gate_q_13;
  ccx _gate_q_13, _gate_q_10, _gate_q_3;
  x _gate_q_0;
  cx _gate_q_12, _gate_q_13;
  ccx _gate_q_13, _gate_q_11, _gate_q_3;
  dqi_and_dg _gate_q_12, _gate_q_0, _gate_q_13;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_12;
}
qubit[3] address;
qubit[1] interface;
qubit[8] memory;
qubit[2] work;
qram_read_c4104f8f_rc1_rq0 address[0], address[1], address[2], interface[0], memory[0], memory[1], memory[2], memory[3], memory[4], memory[5], memory[6], memory[7], work[0], work[1];
