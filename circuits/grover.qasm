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
gate set_phase_330ae9f6 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  cx _gate_q_0, _gate_q_4;
  h _gate_q_4;
  qram_read_data_354f791b_rc1_rq0 _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  h _gate_q_4;
  cx _gate_q_0, _gate_q_4;
}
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
gate diffusion_65ea1f66 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  uniform_a48403ee_dg _gate_q_1, _gate_q_2, _gate_q_3;
  x _gate_q_1;
  x _gate_q_2;
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and _gate_q_5, _gate_q_3, _gate_q_6;
  cx _gate_q_0, _gate_q_6;
  p(1.6124750592174744) _gate_q_6;
  cx _gate_q_0, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_3, _gate_q_6;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
  x _gate_q_3;
  x _gate_q_2;
  x _gate_q_1;
  uniform_a48403ee _gate_q_1, _gate_q_2, _gate_q_3;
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
gate set_phase_ac87f228 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  qram_read_data_354f791b_rc1_rq0 _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  dqi_and _gate_q_0, _gate_q_4, _gate_q_5;
  p(5.872047444857239) _gate_q_5;
  dqi_and_dg _gate_q_0, _gate_q_4, _gate_q_5;
  qram_read_data_354f791b_rc1_rq0_dg _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
}
gate exact_grover_f7968fc3 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  set_phase_330ae9f6 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  diffusion_65ea1f66 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  set_phase_ac87f228 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  p(1.7763652579560703) _gate_q_0;
}
gate grover_state_bafe6d13 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  uniform_a48403ee _gate_q_1, _gate_q_2, _gate_q_3;
  exact_grover_f7968fc3 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
}
qubit[1] control;
qubit[3] value;
qubit[3] work;
grover_state_bafe6d13 control[0], value[0], value[1], value[2], work[0], work[1], work[2];
