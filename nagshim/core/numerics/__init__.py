"""What every method shares: row blocks, factors, summaries, rank and threads."""
