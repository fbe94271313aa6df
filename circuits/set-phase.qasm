OPENQASM 3.0;
include "stdgates.inc";
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate qram_read_data_354f791b_rc1_rq0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  x _gate_q_2;
  x _gate_q_1;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_0;
  dqi_and _gate_q_4, _gate_q_0, _gate_q_5;
  x _gate_q_0;
  cx _gate_q_4, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  dqi_and_dg _gate_q_4, _gate_q_0, _gate_q_5;
  x _gate_q_1;
  cx _gate_q_2, _gate_q_4;
  x _gate_q_0;
  dqi_and _gate_q_4, _gate_q_0, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  x _gate_q_0;
  cx _gate_q_4, _gate_q_5;
  dqi_and_dg _gate_q_4, _gate_q_0, _gate_q_5;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_2;
  x _gate_q_1;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_0;
  dqi_and _gate_q_4, _gate_q_0, _gate_q_5;
  dqi_and_dg _gate_q_4, _gate_q_0, _gate_q_5;
  x _gate_q_0;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_1;
}
gate qram_read_data_354f791b_rc1_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  x _gate_q_1;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_0;
  dqi_and _gate_q_4, _gate_q_0, _gate_q_5;
  dqi_and_dg _gate_q_4, _gate_q_0, _gate_q_5;
  x _gate_q_0;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_1;
  x _gate_q_2;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_4;
  dqi_and _gate_q_4, _gate_q_0, _gate_q_5;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_0;
  cx _gate_q_5, _gate_q_3;
  dqi_and_dg _gate_q_4, _gate_q_0, _gate_q_5;
  x _gate_q_0;
  cx _gate_q_2, _gate_q_4;
  x _gate_q_1;
  dqi_and _gate_q_4, _gate_q_0, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_0;
  dqi_and_dg _gate_q_4, _gate_q_0, _gate_q_5;
  x _gate_q_0;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_4;
  x _gate_q_1;
  x _gate_q_2;
}
gate set_phase_7e035001 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  qram_read_data_354f791b_rc1_rq0 _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  dqi_and _gate_q_0, _gate_q_4, _gate_q_5;
  p(1.0) _gate_q_5;
  dqi_and_dg _gate_q_0, _gate_q_4, _gate_q_5;
  qram_read_data_354f791b_rc1_rq0_dg _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
}
qubit[1] control;
qubit[3] value;
qubit[3] work;
set_phase_7e035001 control[0], value[0], value[1], value[2], work[0], work[1], work[2];
