"""`make test ONLY=python` runs these with MINT, the program, and MINT_LIBRARY set."""

import os

# Before NumPy starts a thread for each core, and matplotlib looks for a screen.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["MPLBACKEND"] = "Agg"
