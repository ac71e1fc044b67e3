"""The equations and remarks."""

from workbench.paper.assertion import Assertion

EQUATIONS: tuple[Assertion, ...] = ()
