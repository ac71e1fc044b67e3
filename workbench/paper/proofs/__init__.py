"""The paper's theorems and lemmas as statements for the kernel, each with its argument."""
