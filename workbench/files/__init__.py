"""Reading users' files as they are really saved, and writing ours in one step.

Every reader takes the same road. ``source`` gets the bytes and the text, and ``formats`` tells
what they are. Where a file holds several arrays or sheets, ``npy``, ``matlab`` and ``workbook``
list them and ``parts`` chooses one. ``table``, ``pasted``, ``market`` and ``sound`` find numbers,
and ``edges`` and ``networks`` find graphs. ``arrays`` and ``graphs`` then make of either what a
command needs.
"""

from workbench.files.arrays import Column, MatrixFile, adjacency, read_column, read_matrix
from workbench.files.graphs import read_graph
from workbench.files.networks import GraphFile, warn_of_unread
from workbench.files.writing import create_file, write_file

__all__ = [
    "Column",
    "GraphFile",
    "MatrixFile",
    "adjacency",
    "create_file",
    "read_column",
    "read_graph",
    "read_matrix",
    "warn_of_unread",
    "write_file",
]
