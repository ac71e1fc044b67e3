"""Enclosing the zeros of a polynomial, and the one order in which zeros are listed."""

from workbench.exact.isolation.enclosures import Isolation, isolate
from workbench.exact.isolation.order import in_order
from workbench.exact.isolation.real import RealZeros, jacobi_eigenvalues, point_of

__all__ = ["Isolation", "RealZeros", "in_order", "isolate", "jacobi_eigenvalues", "point_of"]
