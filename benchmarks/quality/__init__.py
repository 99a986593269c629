"""How good the iterative routines' answers are on public data, beside their peers."""
