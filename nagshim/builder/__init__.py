"""What only installing runs: the compiler, the loops and the hook."""
