OPENQASM 3.0;
include "stdgates.inc";
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate less_than_d0f047e7 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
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
  dqi_and _gate_q_2, _gate_q_8, _gate_q_6;
  cx _gate_q_5, _gate_q_6;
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
gate add_constant_if_b36829c2_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  cx _gate_q_0, _gate_q_1;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  cx _gate_q_4, _gate_q_2;
  dqi_and _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  cx _gate_q_0, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_4, _gate_q_5;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
}
gate add_with_carry_b505b064_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  cx _gate_q_0, _gate_q_3;
  dqi_and _gate_q_0, _gate_q_3, _gate_q_7;
  cx _gate_q_7, _gate_q_4;
  cx _gate_q_1, _gate_q_7;
  dqi_and _gate_q_4, _gate_q_7, _gate_q_8;
  cx _gate_q_1, _gate_q_8;
  cx _gate_q_8, _gate_q_5;
  cx _gate_q_2, _gate_q_8;
  cx _gate_q_2, _gate_q_6;
  dqi_and_dg _gate_q_5, _gate_q_8, _gate_q_6;
  cx _gate_q_2, _gate_q_8;
  cx _gate_q_2, _gate_q_5;
  cx _gate_q_1, _gate_q_8;
  dqi_and_dg _gate_q_4, _gate_q_7, _gate_q_8;
  cx _gate_q_1, _gate_q_7;
  cx _gate_q_1, _gate_q_4;
  dqi_and_dg _gate_q_0, _gate_q_3, _gate_q_7;
}
gate add_and_wrap_3d09df71_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  less_than_d0f047e7 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8;
  x _gate_q_6;
  add_constant_if_b36829c2_dg _gate_q_6, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_7, _gate_q_8;
  x _gate_q_6;
  add_with_carry_b505b064_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate add_constant_35f51001_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  x _gate_q_0;
  cx _gate_q_0, _gate_q_3;
  cx _gate_q_3, _gate_q_1;
  x _gate_q_3;
  dqi_and _gate_q_1, _gate_q_3, _gate_q_4;
  x _gate_q_4;
  cx _gate_q_4, _gate_q_2;
  x _gate_q_4;
  dqi_and_dg _gate_q_1, _gate_q_3, _gate_q_4;
  x _gate_q_3;
  x _gate_q_1;
  cx _gate_q_0, _gate_q_3;
}
gate mod_add_515c371e_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  add_and_wrap_3d09df71_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
  add_constant_35f51001_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7;
}
gate add_constant_8efb2d6f _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  cx _gate_q_0, _gate_q_4;
  x _gate_q_1;
  x _gate_q_4;
  dqi_and _gate_q_1, _gate_q_4, _gate_q_5;
  x _gate_q_5;
  dqi_and _gate_q_2, _gate_q_5, _gate_q_6;
  x _gate_q_3;
  cx _gate_q_6, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_5, _gate_q_6;
  cx _gate_q_5, _gate_q_2;
  x _gate_q_5;
  dqi_and_dg _gate_q_1, _gate_q_4, _gate_q_5;
  x _gate_q_4;
  cx _gate_q_4, _gate_q_1;
  cx _gate_q_0, _gate_q_4;
  x _gate_q_0;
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
gate mod_double_30519143 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6 {
  swap _gate_q_3, _gate_q_2;
  swap _gate_q_2, _gate_q_1;
  swap _gate_q_1, _gate_q_0;
  add_constant_8efb2d6f _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6;
  add_constant_if_b36829c2 _gate_q_3, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_0, _gate_q_3;
  x _gate_q_3;
}
gate add_constant_35f51001 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  cx _gate_q_0, _gate_q_3;
  x _gate_q_1;
  x _gate_q_3;
  dqi_and _gate_q_1, _gate_q_3, _gate_q_4;
  x _gate_q_4;
  cx _gate_q_4, _gate_q_2;
  x _gate_q_4;
  dqi_and_dg _gate_q_1, _gate_q_3, _gate_q_4;
  x _gate_q_3;
  cx _gate_q_3, _gate_q_1;
  cx _gate_q_0, _gate_q_3;
  x _gate_q_0;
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
gate add_and_wrap_3d09df71 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  add_with_carry_b505b064 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
  x _gate_q_6;
  add_constant_if_b36829c2 _gate_q_6, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_7, _gate_q_8;
  x _gate_q_6;
  less_than_d0f047e7_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate mod_add_515c371e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8 {
  add_constant_35f51001 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7;
  add_and_wrap_3d09df71 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate butterfly_19cefa85 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  mod_add_515c371e_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8;
  mod_double_30519143 _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  mod_add_515c371e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8;
}
gate pair_58fa8f8e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  butterfly_19cefa85 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  swap _gate_q_0, _gate_q_3;
  swap _gate_q_1, _gate_q_4;
  swap _gate_q_2, _gate_q_5;
}
gate write_multiple_6b78e78f _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_6;
  dqi_and _gate_q_2, _gate_q_0, _gate_q_7;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_8;
  dqi_and _gate_q_2, _gate_q_6, _gate_q_9;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_1, _gate_q_5;
  cx _gate_q_6, _gate_q_3;
  cx _gate_q_6, _gate_q_4;
  cx _gate_q_6, _gate_q_5;
  cx _gate_q_2, _gate_q_3;
  cx _gate_q_2, _gate_q_4;
  cx _gate_q_7, _gate_q_3;
  cx _gate_q_8, _gate_q_3;
  cx _gate_q_8, _gate_q_5;
  cx _gate_q_9, _gate_q_4;
  dqi_and_dg _gate_q_2, _gate_q_6, _gate_q_9;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_8;
  dqi_and_dg _gate_q_2, _gate_q_0, _gate_q_7;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_6;
}
gate write_multiple_124c928a_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  dqi_and _gate_q_1, _gate_q_0, _gate_q_6;
  dqi_and _gate_q_2, _gate_q_0, _gate_q_7;
  dqi_and _gate_q_2, _gate_q_1, _gate_q_8;
  dqi_and _gate_q_2, _gate_q_6, _gate_q_9;
  cx _gate_q_9, _gate_q_5;
  cx _gate_q_9, _gate_q_4;
  cx _gate_q_7, _gate_q_3;
  cx _gate_q_2, _gate_q_4;
  cx _gate_q_6, _gate_q_5;
  cx _gate_q_6, _gate_q_4;
  cx _gate_q_1, _gate_q_3;
  cx _gate_q_0, _gate_q_4;
  cx _gate_q_0, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_6, _gate_q_9;
  dqi_and_dg _gate_q_2, _gate_q_1, _gate_q_8;
  dqi_and_dg _gate_q_2, _gate_q_0, _gate_q_7;
  dqi_and_dg _gate_q_1, _gate_q_0, _gate_q_6;
}
gate scale_fa2fe458 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9 {
  write_multiple_6b78e78f _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  write_multiple_124c928a_dg _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  swap _gate_q_0, _gate_q_3;
  swap _gate_q_1, _gate_q_4;
  swap _gate_q_2, _gate_q_5;
}
gate scale_each_62be5a2f _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18 {
  scale_fa2fe458 _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18;
}
gate cooley_tukey_a9038d1b _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18 {
  pair_58fa8f8e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
  pair_58fa8f8e _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
  scale_each_62be5a2f _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15, _gate_q_16, _gate_q_17, _gate_q_18;
  pair_58fa8f8e _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
  pair_58fa8f8e _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10, _gate_q_11, _gate_q_12, _gate_q_13, _gate_q_14, _gate_q_15;
  swap _gate_q_3, _gate_q_6;
  swap _gate_q_4, _gate_q_7;
  swap _gate_q_5, _gate_q_8;
}
qubit[12] values;
qubit[7] work;
cooley_tukey_a9038d1b values[0], values[1], values[2], values[3], values[4], values[5], values[6], values[7], values[8], values[9], values[10], values[11], work[0], work[1], work[2], work[3], work[4], work[5], work[6];
// metadata: {"root": 2}
