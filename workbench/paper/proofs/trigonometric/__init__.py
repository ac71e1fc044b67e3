"""The theorems on the DTTs, the skew DTTs and the DFTs, whose entries are formulas."""
