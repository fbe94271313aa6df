OPENQASM 3.0;
include "stdgates.inc";
gate dicke_mask_1745b51a _gate_q_0, _gate_q_1, _gate_q_2, _gate_q_3 {
  ry(1.6725062157551724) _gate_q_0;
  ry(pi/6) _gate_q_1;
  cx _gate_q_0, _gate_q_1;
  ry(-pi/6) _gate_q_1;
  cx _gate_q_1, _gate_q_0;
  ry(0.6154797086703874) _gate_q_2;
  cx _gate_q_1, _gate_q_2;
  ry(-0.6154797086703874) _gate_q_2;
  cx _gate_q_2, _gate_q_1;
  ry(pi/4) _gate_q_3;
  cx _gate_q_2, _gate_q_3;
  ry(-pi/4) _gate_q_3;
  cx _gate_q_3, _gate_q_2;
}
qubit[4] mask;
dicke_mask_1745b51a mask[0], mask[1], mask[2], mask[3];
// metadata: {"weights": [0.6702482314363215, 0.7421369875275611]}
