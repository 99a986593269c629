The search has begun
The least is -2.1723e-01 at 4.49341
