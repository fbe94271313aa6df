OPENQASM 3.0;
include "stdgates.inc";
gate unary_weight_1266e5ed _gate_q_0 {
  ry(1.6725062157551729) _gate_q_0;
}
gate uniform_if_37ada418 _gate_q_0, _gate_q_1, _gate_q_2 {
  ry(pi/4) _gate_q_1;
  ry(pi/4) _gate_q_2;
  cx _gate_q_0, _gate_q_1;
  cx _gate_q_0, _gate_q_2;
  ry(-pi/4) _gate_q_1;
  ry(-pi/4) _gate_q_2;
}
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate add_constant_if_66e317b3 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  dqi_and _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_4, _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
  cx _gate_q_0, _gate_q_1;
}
gate insert_by_rank_984a6b3a _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  add_constant_if_66e317b3 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5;
}
gate sorted_list_5a97f058 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  unary_weight_1266e5ed _gate_q_0;
  uniform_if_37ada418 _gate_q_0, _gate_q_1, _gate_q_2;
  insert_by_rank_984a6b3a _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5;
}
gate mark_used_b0d7035d _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  x _gate_q_1;
  x _gate_q_2;
  x _gate_q_3;
  dqi_and _gate_q_1, _gate_q_2, _gate_q_4;
  dqi_and _gate_q_4, _gate_q_3, _gate_q_5;
  cx _gate_q_5, _gate_q_0;
  x _gate_q_0;
  dqi_and_dg _gate_q_4, _gate_q_3, _gate_q_5;
  dqi_and_dg _gate_q_1, _gate_q_2, _gate_q_4;
  x _gate_q_3;
  x _gate_q_2;
  x _gate_q_1;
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
gate walked_row_31a5fd00 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_2;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_3;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
}
gate walked_row_4e9d9326 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_2;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_3;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
}
gate walked_row_7bd32073 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_2;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_3;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
}
gate walked_row_9c6f2836 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_2;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_5, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_3;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
}
gate qram_row_sign_58c3df9c_rc1_rq0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12 {
  x _gate_q_3;
  dqi_and _gate_q_0, _gate_q_3, _gate_q_7;
  x _gate_q_2;
  dqi_and _gate_q_7, _gate_q_2, _gate_q_8;
  dqi_and _gate_q_8, _gate_q_1, _gate_q_9;
  walked_row_31a5fd00 _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  dqi_and_dg _gate_q_8, _gate_q_1, _gate_q_9;
  x _gate_q_2;
  cx _gate_q_7, _gate_q_8;
  x _gate_q_1;
  dqi_and _gate_q_8, _gate_q_1, _gate_q_9;
  walked_row_4e9d9326 _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  x _gate_q_1;
  cx _gate_q_8, _gate_q_9;
  walked_row_7bd32073 _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  dqi_and_dg _gate_q_8, _gate_q_1, _gate_q_9;
  dqi_and_dg _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_3;
  cx _gate_q_0, _gate_q_7;
  x _gate_q_2;
  dqi_and _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_1;
  dqi_and _gate_q_8, _gate_q_1, _gate_q_9;
  walked_row_9c6f2836 _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  dqi_and_dg _gate_q_8, _gate_q_1, _gate_q_9;
  x _gate_q_1;
  dqi_and_dg _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_7;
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
gate phase_table_4202c24b _gate_q_0 {
  p(1.6124750592174744) _gate_q_0;
}
gate phase_table_ec9df8af _gate_q_0 {
  p(5.872047444857239) _gate_q_0;
}
gate walked_row_9c6f2836_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_3;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_2;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_3;
}
gate walked_row_7bd32073_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_3;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_2;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_3;
}
gate walked_row_4e9d9326_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_3;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_2;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_3;
}
gate walked_row_31a5fd00_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  dqi_and _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_2;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_1;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_3;
  dqi_and _gate_q_4, _gate_q_2, _gate_q_5;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  z _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  cx _gate_q_4, _gate_q_5;
  x _gate_q_2;
  dqi_and _gate_q_5, _gate_q_1, _gate_q_6;
  z _gate_q_6;
  cx _gate_q_5, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_5, _gate_q_1, _gate_q_6;
  x _gate_q_1;
  dqi_and_dg _gate_q_4, _gate_q_2, _gate_q_5;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_4;
  x _gate_q_3;
}
gate qram_row_sign_58c3df9c_rc1_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12 {
  dqi_and _gate_q_0, _gate_q_3, _gate_q_7;
  x _gate_q_2;
  dqi_and _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_1;
  dqi_and _gate_q_8, _gate_q_1, _gate_q_9;
  walked_row_9c6f2836_dg _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  dqi_and_dg _gate_q_8, _gate_q_1, _gate_q_9;
  x _gate_q_1;
  dqi_and_dg _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_7;
  x _gate_q_3;
  dqi_and _gate_q_7, _gate_q_2, _gate_q_8;
  dqi_and _gate_q_8, _gate_q_1, _gate_q_9;
  walked_row_7bd32073_dg _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  cx _gate_q_8, _gate_q_9;
  x _gate_q_1;
  walked_row_4e9d9326_dg _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  dqi_and_dg _gate_q_8, _gate_q_1, _gate_q_9;
  x _gate_q_1;
  cx _gate_q_7, _gate_q_8;
  x _gate_q_2;
  dqi_and _gate_q_8, _gate_q_1, _gate_q_9;
  walked_row_31a5fd00_dg _gate_q_9, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_10, _gate_q_11, _gate_q_12;
  dqi_and_dg _gate_q_8, _gate_q_1, _gate_q_9;
  dqi_and_dg _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_7;
  x _gate_q_3;
}
gate phase_table_f5528812 _gate_q_0 {
  p(1.7763652579560703) _gate_q_0;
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
gate to_characters_6e71ded1 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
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
gate to_characters_acd355da_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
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
  to_characters_6e71ded1 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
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
  to_characters_acd355da_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  less_than_constant_8a5fd627_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_6, _gate_q_7;
}
gate listed_grover_error_83034dda _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13 {
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_7;
  dqi_and _gate_q_7, _gate_q_2, _gate_q_8;
  cx _gate_q_8, _gate_q_6;
  x _gate_q_6;
  dqi_and_dg _gate_q_7, _gate_q_2, _gate_q_8;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_7;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
  uniform_a48403ee _gate_q_3, _gate_q_4, _gate_q_5;
  qram_row_sign_58c3df9c_rc1_rq0 _gate_q_6, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12;
  uniform_a48403ee_dg _gate_q_3, _gate_q_4, _gate_q_5;
  x _gate_q_3;
  x _gate_q_4;
  x _gate_q_5;
  dqi_and _gate_q_6, _gate_q_3, _gate_q_7;
  dqi_and _gate_q_7, _gate_q_4, _gate_q_8;
  dqi_and _gate_q_8, _gate_q_5, _gate_q_9;
  cx _gate_q_6, _gate_q_9;
  phase_table_4202c24b _gate_q_9;
  cx _gate_q_6, _gate_q_9;
  dqi_and_dg _gate_q_8, _gate_q_5, _gate_q_9;
  dqi_and_dg _gate_q_7, _gate_q_4, _gate_q_8;
  dqi_and_dg _gate_q_6, _gate_q_3, _gate_q_7;
  x _gate_q_5;
  x _gate_q_4;
  x _gate_q_3;
  uniform_a48403ee _gate_q_3, _gate_q_4, _gate_q_5;
  h _gate_q_7;
  qram_row_sign_58c3df9c_rc1_rq0 _gate_q_7, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13;
  h _gate_q_7;
  phase_table_ec9df8af _gate_q_7;
  h _gate_q_7;
  qram_row_sign_58c3df9c_rc1_rq0_dg _gate_q_7, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13;
  h _gate_q_7;
  phase_table_f5528812 _gate_q_6;
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_7;
  dqi_and _gate_q_7, _gate_q_2, _gate_q_8;
  x _gate_q_6;
  cx _gate_q_8, _gate_q_6;
  dqi_and_dg _gate_q_7, _gate_q_2, _gate_q_8;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_7;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
  exact_qft_cf30c3f0 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12;
}
gate qram_load_sparse_da90019a_rc9_rq0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11 {
  cx _gate_q_0, _gate_q_6;
  cx _gate_q_1, _gate_q_7;
  cx _gate_q_2, _gate_q_8;
  cx _gate_q_1, _gate_q_11;
  cx _gate_q_1, _gate_q_3;
  x _gate_q_1;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_9;
  x _gate_q_1;
  cx _gate_q_2, _gate_q_9;
  cx _gate_q_9, _gate_q_3;
}
gate add_with_carry_b505b064 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  dqi_and _gate_q_0, _gate_q_3, _gate_q_7;
  cx _gate_q_1, _gate_q_4;
  cx _gate_q_1, _gate_q_7;
  dqi_and _gate_q_4, _gate_q_7, _gate_q_8;
  cx _gate_q_1, _gate_q_8;
  cx _gate_q_2, _gate_q_5;
  cx _gate_q_2, _gate_q_8;
  dqi_and _gate_q_5, _gate_q_8, _gate_q_6;
  cx _gate_q_2, _gate_q_6;
  cx _gate_q_2, _gate_q_8;
  cx _gate_q_8, _gate_q_5;
  cx _gate_q_1, _gate_q_8;
  dqi_and_dg _gate_q_4, _gate_q_7, _gate_q_8;
  cx _gate_q_1, _gate_q_7;
  cx _gate_q_7, _gate_q_4;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_7;
  cx _gate_q_0, _gate_q_3;
}
gate add_constant_if_d15d12a0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  cx _gate_q_0, _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  dqi_and _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_0, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_0, _gate_q_5;
  dqi_and_dg _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_4, _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
  cx _gate_q_0, _gate_q_1;
}
gate less_than_d0f047e7_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  dqi_and _gate_q_3, _gate_q_0, _gate_q_7;
  cx _gate_q_4, _gate_q_1;
  cx _gate_q_4, _gate_q_7;
  dqi_and _gate_q_1, _gate_q_7, _gate_q_8;
  cx _gate_q_4, _gate_q_8;
  cx _gate_q_5, _gate_q_2;
  cx _gate_q_5, _gate_q_8;
  cx _gate_q_5, _gate_q_6;
  dqi_and_dg _gate_q_2, _gate_q_8, _gate_q_6;
  cx _gate_q_5, _gate_q_8;
  cx _gate_q_5, _gate_q_2;
  cx _gate_q_4, _gate_q_8;
  dqi_and_dg _gate_q_1, _gate_q_7, _gate_q_8;
  cx _gate_q_4, _gate_q_7;
  cx _gate_q_4, _gate_q_1;
  dqi_and_dg _gate_q_3, _gate_q_0, _gate_q_7;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
}
gate add_and_wrap_26fcfbbd _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  add_with_carry_b505b064 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
  add_constant_if_d15d12a0 _gate_q_6, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_7, _gate_q_8;
  less_than_d0f047e7_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate add_constant_if_b36829c2 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  dqi_and _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_0, _gate_q_3;
  cx _gate_q_5, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_4, _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
  cx _gate_q_0, _gate_q_1;
}
gate add_and_wrap_3d09df71 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  add_with_carry_b505b064 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
  x _gate_q_6;
  add_constant_if_b36829c2 _gate_q_6, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_7, _gate_q_8;
  x _gate_q_6;
  less_than_d0f047e7_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate add_table_to_raised_8951f0b1 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11 {
  x _gate_q_6;
  cx _gate_q_0, _gate_q_6;
  cx _gate_q_1, _gate_q_6;
  cx _gate_q_1, _gate_q_8;
  cx _gate_q_2, _gate_q_7;
  cx _gate_q_2, _gate_q_8;
  add_and_wrap_3d09df71 _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_9, _gate_q_10, _gate_q_11;
  cx _gate_q_2, _gate_q_8;
  cx _gate_q_2, _gate_q_7;
  cx _gate_q_1, _gate_q_8;
  cx _gate_q_1, _gate_q_6;
  cx _gate_q_0, _gate_q_6;
  x _gate_q_6;
}
gate dot_group_80e17b3e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_21, _gate_q_22, _gate_q_23, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38 {
  cx _gate_q_0, _gate_q_9;
  cx _gate_q_1, _gate_q_10;
  cx _gate_q_2, _gate_q_11;
  cx _gate_q_9, _gate_q_12;
  dqi_and _gate_q_10, _gate_q_12, _gate_q_13;
  x _gate_q_9;
  cx _gate_q_12, _gate_q_10;
  cx _gate_q_13, _gate_q_11;
  cx _gate_q_3, _gate_q_14;
  cx _gate_q_4, _gate_q_15;
  cx _gate_q_5, _gate_q_16;
  cx _gate_q_14, _gate_q_17;
  dqi_and _gate_q_15, _gate_q_17, _gate_q_18;
  x _gate_q_14;
  cx _gate_q_17, _gate_q_15;
  cx _gate_q_18, _gate_q_16;
  cx _gate_q_9, _gate_q_19;
  cx _gate_q_14, _gate_q_19;
  cx _gate_q_10, _gate_q_20;
  cx _gate_q_14, _gate_q_20;
  cx _gate_q_15, _gate_q_9;
  dqi_and _gate_q_20, _gate_q_9, _gate_q_21;
  cx _gate_q_9, _gate_q_20;
  cx _gate_q_15, _gate_q_9;
  cx _gate_q_16, _gate_q_9;
  cx _gate_q_15, _gate_q_10;
  cx _gate_q_9, _gate_q_21;
  cx _gate_q_9, _gate_q_10;
  dqi_and _gate_q_21, _gate_q_10, _gate_q_22;
  cx _gate_q_9, _gate_q_10;
  cx _gate_q_9, _gate_q_22;
  cx _gate_q_10, _gate_q_21;
  cx _gate_q_16, _gate_q_9;
  cx _gate_q_15, _gate_q_10;
  cx _gate_q_14, _gate_q_11;
  dqi_and _gate_q_21, _gate_q_11, _gate_q_23;
  cx _gate_q_11, _gate_q_21;
  cx _gate_q_14, _gate_q_11;
  cx _gate_q_16, _gate_q_10;
  cx _gate_q_15, _gate_q_11;
  cx _gate_q_10, _gate_q_23;
  cx _gate_q_10, _gate_q_11;
  dqi_and _gate_q_23, _gate_q_11, _gate_q_24;
  cx _gate_q_10, _gate_q_11;
  cx _gate_q_10, _gate_q_24;
  cx _gate_q_11, _gate_q_23;
  cx _gate_q_16, _gate_q_10;
  cx _gate_q_15, _gate_q_11;
  dqi_and _gate_q_23, _gate_q_22, _gate_q_25;
  cx _gate_q_22, _gate_q_23;
  cx _gate_q_16, _gate_q_11;
  cx _gate_q_11, _gate_q_25;
  cx _gate_q_11, _gate_q_24;
  dqi_and _gate_q_25, _gate_q_24, _gate_q_26;
  cx _gate_q_11, _gate_q_24;
  cx _gate_q_11, _gate_q_26;
  cx _gate_q_24, _gate_q_25;
  cx _gate_q_16, _gate_q_11;
  x _gate_q_26;
  x _gate_q_20;
  cx _gate_q_20, _gate_q_26;
  cx _gate_q_20, _gate_q_23;
  dqi_and _gate_q_26, _gate_q_23, _gate_q_27;
  cx _gate_q_20, _gate_q_23;
  cx _gate_q_20, _gate_q_27;
  cx _gate_q_23, _gate_q_26;
  x _gate_q_21;
  cx _gate_q_19, _gate_q_27;
  cx _gate_q_19, _gate_q_21;
  dqi_and _gate_q_27, _gate_q_21, _gate_q_28;
  cx _gate_q_19, _gate_q_21;
  cx _gate_q_19, _gate_q_28;
  cx _gate_q_21, _gate_q_27;
  dqi_and _gate_q_27, _gate_q_25, _gate_q_29;
  cx _gate_q_25, _gate_q_27;
  dqi_and _gate_q_29, _gate_q_28, _gate_q_30;
  cx _gate_q_28, _gate_q_29;
  x _gate_q_31;
  add_and_wrap_26fcfbbd _gate_q_26, _gate_q_27, _gate_q_31, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_32, _gate_q_33, _gate_q_34;
  dqi_and _gate_q_30, _gate_q_29, _gate_q_32;
  add_table_to_raised_8951f0b1 _gate_q_29, _gate_q_30, _gate_q_32, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38;
  dqi_and_dg _gate_q_30, _gate_q_29, _gate_q_32;
  x _gate_q_31;
  cx _gate_q_28, _gate_q_29;
  dqi_and_dg _gate_q_29, _gate_q_28, _gate_q_30;
  cx _gate_q_25, _gate_q_27;
  dqi_and_dg _gate_q_27, _gate_q_25, _gate_q_29;
  cx _gate_q_21, _gate_q_27;
  cx _gate_q_19, _gate_q_28;
  cx _gate_q_19, _gate_q_21;
  dqi_and_dg _gate_q_27, _gate_q_21, _gate_q_28;
  cx _gate_q_19, _gate_q_21;
  cx _gate_q_19, _gate_q_27;
  x _gate_q_21;
  cx _gate_q_23, _gate_q_26;
  cx _gate_q_20, _gate_q_27;
  cx _gate_q_20, _gate_q_23;
  dqi_and_dg _gate_q_26, _gate_q_23, _gate_q_27;
  cx _gate_q_20, _gate_q_23;
  cx _gate_q_20, _gate_q_26;
  x _gate_q_20;
  x _gate_q_26;
  cx _gate_q_16, _gate_q_11;
  cx _gate_q_24, _gate_q_25;
  cx _gate_q_11, _gate_q_26;
  cx _gate_q_11, _gate_q_24;
  dqi_and_dg _gate_q_25, _gate_q_24, _gate_q_26;
  cx _gate_q_11, _gate_q_24;
  cx _gate_q_11, _gate_q_25;
  cx _gate_q_16, _gate_q_11;
  cx _gate_q_22, _gate_q_23;
  dqi_and_dg _gate_q_23, _gate_q_22, _gate_q_25;
  cx _gate_q_15, _gate_q_11;
  cx _gate_q_16, _gate_q_10;
  cx _gate_q_11, _gate_q_23;
  cx _gate_q_10, _gate_q_24;
  cx _gate_q_10, _gate_q_11;
  dqi_and_dg _gate_q_23, _gate_q_11, _gate_q_24;
  cx _gate_q_10, _gate_q_11;
  cx _gate_q_10, _gate_q_23;
  cx _gate_q_15, _gate_q_11;
  cx _gate_q_16, _gate_q_10;
  cx _gate_q_14, _gate_q_11;
  cx _gate_q_11, _gate_q_21;
  dqi_and_dg _gate_q_21, _gate_q_11, _gate_q_23;
  cx _gate_q_14, _gate_q_11;
  cx _gate_q_15, _gate_q_10;
  cx _gate_q_16, _gate_q_9;
  cx _gate_q_10, _gate_q_21;
  cx _gate_q_9, _gate_q_22;
  cx _gate_q_9, _gate_q_10;
  dqi_and_dg _gate_q_21, _gate_q_10, _gate_q_22;
  cx _gate_q_9, _gate_q_10;
  cx _gate_q_9, _gate_q_21;
  cx _gate_q_15, _gate_q_10;
  cx _gate_q_16, _gate_q_9;
  cx _gate_q_15, _gate_q_9;
  cx _gate_q_9, _gate_q_20;
  dqi_and_dg _gate_q_20, _gate_q_9, _gate_q_21;
  cx _gate_q_15, _gate_q_9;
  cx _gate_q_14, _gate_q_20;
  cx _gate_q_10, _gate_q_20;
  cx _gate_q_14, _gate_q_19;
  cx _gate_q_9, _gate_q_19;
  cx _gate_q_18, _gate_q_16;
  cx _gate_q_17, _gate_q_15;
  x _gate_q_14;
  dqi_and_dg _gate_q_15, _gate_q_17, _gate_q_18;
  cx _gate_q_14, _gate_q_17;
  cx _gate_q_5, _gate_q_16;
  cx _gate_q_4, _gate_q_15;
  cx _gate_q_3, _gate_q_14;
  cx _gate_q_13, _gate_q_11;
  cx _gate_q_12, _gate_q_10;
  x _gate_q_9;
  dqi_and_dg _gate_q_10, _gate_q_12, _gate_q_13;
  cx _gate_q_9, _gate_q_12;
  cx _gate_q_2, _gate_q_11;
  cx _gate_q_1, _gate_q_10;
  cx _gate_q_0, _gate_q_9;
}
gate add_product_7a36da66 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_21, _gate_q_22, _gate_q_23, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38 {
  dot_group_80e17b3e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_21, _gate_q_22, _gate_q_23, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38;
}
gate qram_load_sparse_da90019a_rc9_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11 {
  cx _gate_q_9, _gate_q_3;
  cx _gate_q_2, _gate_q_9;
  x _gate_q_1;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_9;
  x _gate_q_1;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_1, _gate_q_11;
  cx _gate_q_2, _gate_q_8;
  cx _gate_q_1, _gate_q_7;
  cx _gate_q_0, _gate_q_6;
}
gate add_column_cab02f65 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_21, _gate_q_22, _gate_q_23, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38, _gate_q_39, _gate_q_40, _gate_q_41, _gate_q_42, _gate_q_43, _gate_q_44, _gate_q_45, _gate_q_46, _gate_q_47, _gate_q_48, _gate_q_49, _gate_q_50, _gate_q_51, _gate_q_52, _gate_q_53 {
  qram_load_sparse_da90019a_rc9_rq0 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_21, _gate_q_22, _gate_q_23;
  add_product_7a36da66 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38, _gate_q_39, _gate_q_40, _gate_q_41, _gate_q_42, _gate_q_43, _gate_q_44, _gate_q_45, _gate_q_46, _gate_q_47, _gate_q_48, _gate_q_49, _gate_q_50, _gate_q_51, _gate_q_52, _gate_q_53;
  add_product_7a36da66 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38, _gate_q_39, _gate_q_40, _gate_q_41, _gate_q_42, _gate_q_43, _gate_q_44, _gate_q_45, _gate_q_46, _gate_q_47, _gate_q_48, _gate_q_49, _gate_q_50, _gate_q_51, _gate_q_52, _gate_q_53;
  add_product_7a36da66 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_21, _gate_q_22, _gate_q_23, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_24, _gate_q_25, _gate_q_26, _gate_q_27, _gate_q_28, _gate_q_29, _gate_q_30, _gate_q_31, _gate_q_32, _gate_q_33, _gate_q_34, _gate_q_35, _gate_q_36, _gate_q_37, _gate_q_38, _gate_q_39, _gate_q_40, _gate_q_41, _gate_q_42, _gate_q_43, _gate_q_44, _gate_q_45, _gate_q_46, _gate_q_47, _gate_q_48, _gate_q_49, _gate_q_50, _gate_q_51, _gate_q_52, _gate_q_53;
  qram_load_sparse_da90019a_rc9_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18, _gate_q_19, _gate_q_20, _gate_q_21, _gate_q_22, _gate_q_23;
}
gate qram_load_sparse_9b267e52_rc6_rq0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17 {
  cx _gate_q_0, _gate_q_10;
  x _gate_q_3;
  x _gate_q_2;
  dqi_and _gate_q_3, _gate_q_2, _gate_q_15;
  x _gate_q_6;
  dqi_and _gate_q_15, _gate_q_6, _gate_q_16;
  dqi_and _gate_q_16, _gate_q_1, _gate_q_17;
  cx _gate_q_17, _gate_q_9;
  dqi_and_dg _gate_q_16, _gate_q_1, _gate_q_17;
  cx _gate_q_15, _gate_q_16;
  x _gate_q_6;
  dqi_and _gate_q_16, _gate_q_0, _gate_q_17;
  cx _gate_q_17, _gate_q_11;
  dqi_and_dg _gate_q_16, _gate_q_0, _gate_q_17;
  dqi_and_dg _gate_q_15, _gate_q_6, _gate_q_16;
  cx _gate_q_15, _gate_q_9;
  dqi_and_dg _gate_q_3, _gate_q_2, _gate_q_15;
  x _gate_q_2;
  cx _gate_q_3, _gate_q_9;
  x _gate_q_3;
  x _gate_q_6;
  dqi_and _gate_q_3, _gate_q_6, _gate_q_15;
  dqi_and _gate_q_15, _gate_q_0, _gate_q_16;
  x _gate_q_1;
  dqi_and _gate_q_16, _gate_q_1, _gate_q_17;
  cx _gate_q_17, _gate_q_9;
  dqi_and_dg _gate_q_16, _gate_q_1, _gate_q_17;
  x _gate_q_1;
  cx _gate_q_16, _gate_q_11;
  dqi_and_dg _gate_q_15, _gate_q_0, _gate_q_16;
  cx _gate_q_15, _gate_q_11;
  cx _gate_q_3, _gate_q_15;
  x _gate_q_6;
  x _gate_q_2;
  dqi_and _gate_q_15, _gate_q_2, _gate_q_16;
  cx _gate_q_16, _gate_q_9;
  dqi_and_dg _gate_q_15, _gate_q_2, _gate_q_16;
  x _gate_q_2;
  dqi_and_dg _gate_q_3, _gate_q_6, _gate_q_15;
  cx _gate_q_6, _gate_q_10;
  cx _gate_q_2, _gate_q_14;
  cx _gate_q_1, _gate_q_13;
  cx _gate_q_0, _gate_q_12;
}
gate lookup_5797e868 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  dqi_and _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and _gate_q_2, _gate_q_5, _gate_q_8;
  cx _gate_q_1, _gate_q_4;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_2, _gate_q_3;
  cx _gate_q_6, _gate_q_3;
  cx _gate_q_7, _gate_q_3;
  cx _gate_q_7, _gate_q_4;
  dqi_and_dg _gate_q_2, _gate_q_5, _gate_q_8;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and_dg _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate lookup_242fc1ba _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  x _gate_q_2;
  cx _gate_q_0, _gate_q_2;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_1, _gate_q_2;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_5, _gate_q_4;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate to_characters_acd355da _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  lookup_5797e868 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
  lookup_242fc1ba _gate_q_3, _gate_q_4, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_5;
  uniform_if_3c017ef9 _gate_q_0, _gate_q_3;
  uniform_if_3c017ef9 _gate_q_0, _gate_q_4;
  exact_qft_873a1a13 _gate_q_3;
  dqi_and _gate_q_3, _gate_q_4, _gate_q_5;
  p(pi/2) _gate_q_5;
  dqi_and_dg _gate_q_3, _gate_q_4, _gate_q_5;
  exact_qft_873a1a13 _gate_q_4;
}
gate phase_table_59ba436a_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  dqi_and _gate_q_0, _gate_q_2, _gate_q_3;
  dqi_and _gate_q_3, _gate_q_1, _gate_q_4;
  p(-1.0172219678978514) _gate_q_4;
  cx _gate_q_3, _gate_q_4;
  x _gate_q_1;
  p(0) _gate_q_4;
  dqi_and_dg _gate_q_3, _gate_q_1, _gate_q_4;
  x _gate_q_1;
  cx _gate_q_0, _gate_q_3;
  x _gate_q_2;
  dqi_and _gate_q_3, _gate_q_1, _gate_q_4;
  p(-2.1243706856919418) _gate_q_4;
  dqi_and_dg _gate_q_3, _gate_q_1, _gate_q_4;
  dqi_and_dg _gate_q_0, _gate_q_2, _gate_q_3;
  x _gate_q_2;
}
gate lookup_bffc54ee_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  cx _gate_q_5, _gate_q_4;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_0, _gate_q_2;
  x _gate_q_2;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate lookup_29e5bfcb_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_5;
  dqi_and _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and _gate_q_2, _gate_q_5, _gate_q_8;
  cx _gate_q_7, _gate_q_4;
  cx _gate_q_6, _gate_q_3;
  cx _gate_q_2, _gate_q_3;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_1, _gate_q_4;
  cx _gate_q_1, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_5, _gate_q_8;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_7;
  dqi_and_dg _gate_q_2, _gate_q_0, _gate_q_6;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_5;
}
gate to_characters_6e71ded1_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  exact_qft_873a1a13_dg _gate_q_4;
  dqi_and _gate_q_3, _gate_q_4, _gate_q_5;
  p(-pi/2) _gate_q_5;
  dqi_and_dg _gate_q_3, _gate_q_4, _gate_q_5;
  exact_qft_873a1a13_dg _gate_q_3;
  uniform_if_3c017ef9_dg _gate_q_0, _gate_q_4;
  uniform_if_3c017ef9_dg _gate_q_0, _gate_q_3;
  lookup_bffc54ee_dg _gate_q_3, _gate_q_4, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_5;
  lookup_29e5bfcb_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate exact_qft_cf30c3f0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  less_than_constant_8a5fd627 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_6, _gate_q_7;
  to_characters_acd355da _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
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
  phase_table_59ba436a_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7;
  to_characters_6e71ded1_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  less_than_constant_8a5fd627_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_6, _gate_q_7;
}
gate exact_qft_each_9d8f21d9_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15 {
  exact_qft_cf30c3f0_dg _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
  exact_qft_cf30c3f0_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
  exact_qft_cf30c3f0_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
}
bit[9] solution;
qubit[9] syndrome;
qubit[3] value;
qubit[3] position;
qubit[39] work;
sorted_list_5a97f058 work[0], position[0], position[1], position[2], work[1], work[2];
mark_used_b0d7035d work[0], position[0], position[1], position[2], work[1], work[2];
listed_grover_error_83034dda position[0], position[1], position[2], value[0], value[1], value[2], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7];
add_column_cab02f65 position[0], position[1], position[2], value[0], value[1], value[2], syndrome[0], syndrome[1], syndrome[2], syndrome[3], syndrome[4], syndrome[5], syndrome[6], syndrome[7], syndrome[8], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36], work[37], work[38];
qram_load_sparse_9b267e52_rc6_rq0_dg syndrome[0], syndrome[1], syndrome[2], syndrome[3], syndrome[4], syndrome[5], syndrome[6], syndrome[7], syndrome[8], position[0], position[1], position[2], value[0], value[1], value[2], work[0], work[1], work[2];
exact_qft_each_9d8f21d9_dg syndrome[0], syndrome[1], syndrome[2], syndrome[3], syndrome[4], syndrome[5], syndrome[6], syndrome[7], syndrome[8], work[0], work[1], work[2], work[3], work[4], work[5], work[6];
solution[0] = measure syndrome[0];
solution[1] = measure syndrome[1];
solution[2] = measure syndrome[2];
solution[3] = measure syndrome[3];
solution[4] = measure syndrome[4];
solution[5] = measure syndrome[5];
solution[6] = measure syndrome[6];
solution[7] = measure syndrome[7];
solution[8] = measure syndrome[8];
// metadata: {"p": 5, "n": 3, "m": 4, "ell": 1, "weights": [0.6702482314363214, 0.742136987527561], "mask_rate": 0.23459886689322107, "accept_chances": [], "can_fail": false, "options": {"ell": 1, "mask_rate": 0.23459886689322107, "weights": "binomial", "state_prep": "grover", "qram": "log-ancilla", "qft": "exact", "qft_error": null, "ntt": "auto", "decoder": "lookup", "errors": "sparse", "optimize": "none"}, "notes": ["54 qubits are too many for Aer's default method: optimize = 'qubits' builds the narrowest circuit, and `solve` runs it on a sparse state", "542 three-qubit gates are dear on a device: optimize = 'two-qubit' builds the circuit with the fewest two-qubit gates"]}
