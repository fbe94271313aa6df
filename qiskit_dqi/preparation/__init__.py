"""State preparation: the mask, the Grover rotations and the errors."""
