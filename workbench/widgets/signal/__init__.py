"""The signal explorer: one signal, as two models extend, transform, filter and rebuild it.

All four are linear in the samples. So the kernel sends their matrices once (``operators``), and the
scripts in ``page/`` multiply and draw while a sample is dragged. The kernel is asked again only for
another model, size or typed filter (``explorer``).
"""

from workbench.widgets.signal.explorer import SignalExplorer

__all__ = ["SignalExplorer"]
