"""Reading users' files as they are really saved, and writing ours in one step."""

from workbench.files.writing import create_file, write_file

__all__ = ["create_file", "write_file"]
