"""Reading users' files as they are really saved, and writing ours in one step."""

from workbench.files.arrays import Column, MatrixFile, read_column, read_matrix
from workbench.files.graphs import GraphFile, read_graph
from workbench.files.writing import create_file, write_file

__all__ = [
    "Column",
    "GraphFile",
    "MatrixFile",
    "create_file",
    "read_column",
    "read_graph",
    "read_matrix",
    "write_file",
]
