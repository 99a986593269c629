"""The routines that statistical programs call beside G03. They have no Python or Octave face."""
