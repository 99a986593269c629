"""The statistical computations. Private: use `nagshim` or its vendor modules."""
