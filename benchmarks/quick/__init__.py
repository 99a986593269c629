"""The sections that run by default. Together they must take under five minutes on two cores."""
