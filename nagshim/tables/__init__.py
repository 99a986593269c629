"""Whatever users pass, turned once into plain arrays and labels.

Only this package knows pandas, polars, Arrow, xarray and Dask. It imports none of them until one
of their objects turns up.
"""
