"""The ``workbench`` command. Each command has a module, and none holds any mathematics."""

from workbench.cli.application import app, main

__all__ = ["app", "main"]
