import re

import numpy as np
import pytest

import workbench as wb
from workbench.models import FORMS


@pytest.fixture
def assert_as_exact():
    """Check every form and its inverse against the exact matrix, or against its refusal."""

    def check(model):
        identity = np.eye(model.n)
        for form in FORMS:
            try:
                exact = np.asarray(model.fourier(form), complex)
            except (wb.InputError, wb.NoFourierTransform, wb.Undecided) as error:
                with pytest.raises(wb.InputError if type(error) is wb.Undecided else type(error)):
                    wb.transform(model, identity, 0, form)
                continue
            assert np.allclose(wb.transform(model, identity, 0, form), exact, 1e-9, 1e-10), form
            assert np.allclose(wb.transform(model, exact, 0, form, True), identity, 0, 1e-8), form

    return check


@pytest.fixture
def no_exact_matrix(monkeypatch):
    def refuse(*_):
        raise AssertionError("An exact matrix was built.")

    monkeypatch.setattr(wb.ExactMatrix, "__init__", refuse)


@pytest.fixture
def stated_condition():
    return lambda caught: float(re.search(r"about (\S+),", str(caught[0].message))[1])
