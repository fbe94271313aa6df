OPENQASM 3.0;
include "stdgates.inc";
gate add_constant_if_1ae81e79 _gate_q_0, _gate_q_1 {
  cx _gate_q_0, _gate_q_1;
}
gate dqi_and _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_2 {
  ccx _gate_q_0, _gate_q_1, _gate_q_2;
}
gate add_constant_if_acfb10b6 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3 {
  dqi_and _gate_q_0, _gate_q_1, _gate_q_3;
  cx _gate_q_3, _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_3;
  cx _gate_q_0, _gate_q_1;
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
gate less_than_constant_80567d37 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  cx _gate_q_1, _gate_q_4;
  dqi_and _gate_q_2, _gate_q_4, _gate_q_3;
  cx _gate_q_1, _gate_q_4;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
}
gate less_than_constant_80567d37_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4 {
  x _gate_q_0;
  x _gate_q_1;
  x _gate_q_2;
  cx _gate_q_1, _gate_q_4;
  dqi_and_dg _gate_q_2, _gate_q_4, _gate_q_3;
  cx _gate_q_1, _gate_q_4;
  x _gate_q_2;
  x _gate_q_1;
  x _gate_q_0;
}
gate add_constant_if_66e317b3_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5 {
  cx _gate_q_0, _gate_q_1;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_4;
  cx _gate_q_4, _gate_q_2;
  dqi_and _gate_q_2, _gate_q_4, _gate_q_5;
  cx _gate_q_5, _gate_q_3;
  dqi_and_dg _gate_q_2, _gate_q_4, _gate_q_5;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_4;
}
gate add_constant_if_acfb10b6_dg _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3 {
  cx _gate_q_0, _gate_q_1;
  dqi_and _gate_q_0, _gate_q_1, _gate_q_3;
  cx _gate_q_3, _gate_q_2;
  dqi_and_dg _gate_q_0, _gate_q_1, _gate_q_3;
}
gate add_constant_if_1ae81e79_dg _gate_q_0, _gate_q_1 {
  cx _gate_q_0, _gate_q_1;
}
gate trim_58c31ca5 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3, _gate_q_4, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9, _gate_q_10 {
  add_constant_if_1ae81e79 _gate_q_0, _gate_q_5;
  add_constant_if_acfb10b6 _gate_q_1, _gate_q_5, _gate_q_6, _gate_q_9;
  add_constant_if_acfb10b6 _gate_q_2, _gate_q_5, _gate_q_6, _gate_q_9;
  add_constant_if_66e317b3 _gate_q_3, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_9, _gate_q_10;
  less_than_constant_80567d37 _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  cx _gate_q_8, _gate_q_4;
  less_than_constant_80567d37_dg _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_8, _gate_q_9;
  add_constant_if_66e317b3_dg _gate_q_3, _gate_q_5, _gate_q_6, _gate_q_7, _gate_q_9, _gate_q_10;
  add_constant_if_acfb10b6_dg _gate_q_2, _gate_q_5, _gate_q_6, _gate_q_9;
  add_constant_if_acfb10b6_dg _gate_q_1, _gate_q_5, _gate_q_6, _gate_q_9;
  add_constant_if_1ae81e79_dg _gate_q_0, _gate_q_5;
}
qubit[4] mask;
qubit[1] flag;
qubit[6] work;
trim_58c31ca5 mask[0], mask[1], mask[2], mask[3], flag[0], work[0], work[1], work[2], work[3], work[4], work[5];
// metadata: {"ell": 1}
