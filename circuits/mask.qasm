OPENQASM 3.0;
include "stdgates.inc";
gate product_mask_aadfa369 _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3 {
  ry(1.0112494101617764) _gate_q_0;
  ry(1.0112494101617764) _gate_q_1;
  ry(1.0112494101617764) _gate_q_2;
  ry(1.0112494101617764) _gate_q_3;
}
qubit[4] mask;
product_mask_aadfa369 mask[0], mask[1], mask[2], mask[3];
// metadata: {"mask_rate": 0.23459886689322107}
