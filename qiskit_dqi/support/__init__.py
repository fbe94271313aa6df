"""What every layer may use: errors, classical F_p arithmetic and safe file output."""
