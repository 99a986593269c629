"""The summary and the plot."""
