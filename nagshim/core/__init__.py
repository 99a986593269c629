"""The statistics. Private: the public faces are `nagshim` and its vendor modules."""
