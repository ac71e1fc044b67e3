"""Every public name has help for someone who presses Shift-Tab.

pytest runs the examples themselves, as it does those of any docstring.
"""

import ast
import builtins
import doctest
import inspect
import pydoc
import re

import pytest
from manual import surface
from manual.surface import Docstring

import workbench as wb

NAMES = [name for names in surface.topics().values() for name in names]
CLASSES = {name: surface.find(name) for name in NAMES if inspect.isclass(surface.find(name))}
FUNCTIONS = {name: surface.find(name) for name in NAMES if inspect.isfunction(surface.find(name))}
METHODS = {  # With those that a kind of model overrides, since Shift-Tab shows the override.
    f"{name}.{method}": getattr(kind, method)
    for name, kind in CLASSES.items()
    for base in CLASSES.values()
    if issubclass(kind, base)
    for method in Docstring.of(base).names("Methods")
    if base is kind or getattr(kind, method) is not getattr(base, method)
}
PUBLIC = {name.removeprefix("wb.") for name in surface.everything()}


def unknown_names(examples):
    """Return the names that a user who has only ``wb`` would be missing."""
    tree = ast.parse("".join(example.source for example in examples))
    used, known = set(), {"wb", *vars(builtins)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            (used if isinstance(node.ctx, ast.Load) else known).add(node.id)
        elif isinstance(node, ast.alias):
            known.add(node.asname or node.name)
        elif isinstance(node, ast.arg):
            known.add(node.arg)
        elif isinstance(node, ast.ExceptHandler):
            known.add(node.name)
    return used - known


def faults(thing, *, is_method=False):
    doc = Docstring.of(thing)
    examples = doctest.DocTestParser().get_examples(doc.sections.get("Examples", ""))
    related = doc.names("See Also")
    checks = {
        "an example with its output": any(example.want for example in examples),
        "an example that needs only wb": not unknown_names(examples),
        "public names to see also": (is_method or related) and PUBLIC.issuperset(related),
        "a description of each item": all(
            entry.description
            for title in ("Parameters", "Returns", "Raises", "Attributes", "Methods")
            for entry in doc.entries(title)
        ),
    }
    if inspect.isclass(thing):
        checks["its members"] = issubclass(thing, Exception) or surface.members(thing)
    else:
        parameters = surface.signature(thing).parameters.values()
        expected = [str(each).partition("=")[0] for each in parameters]
        checks["the parameters of the signature"] = doc.names("Parameters") == expected
        checks["a result"] = doc.entries("Returns")
    return [demand for demand, is_met in checks.items() if not is_met]


@pytest.mark.parametrize("name", [*FUNCTIONS, *CLASSES])
def test_functions_and_classes(name):
    assert faults(surface.find(name)) == []


@pytest.mark.parametrize("name", METHODS)
def test_methods(name):
    """One without arguments needs only to say what it returns."""
    method = METHODS[name]
    assert inspect.getdoc(method)
    if surface.signature(method).parameters:
        assert faults(method, is_method=True) == []


@pytest.mark.parametrize(
    ("right", "wrong", "fault"),
    [
        ("left, right :", "left :", "the parameters of the signature"),
        ("left, right :", "right, left :", "the parameters of the signature"),
        ("left, right :", "left, right, side :", "the parameters of the signature"),
        ("Returns\n", "Result\n", "a result"),
        ("Examples\n", "Notes\n", "an example with its output"),
        (">>> wb.derive", ">>> derive", "an example that needs only wb"),
        ("classify :", "LineModel.checked :", "public names to see also"),
        ("InputError\n", "InputError\nValueError\n", "a description of each item"),
    ],
)
def test_a_near_miss_is_found(right, wrong, fault):
    def derive(shift, n, left=None, right=None, bottom=None, top=None): ...

    derive.__doc__ = inspect.getdoc(wb.derive).replace(right, wrong)
    assert faults(derive) == [fault]


@pytest.mark.parametrize("name", ["derive", "classify", "solve"])
def test_help_sees_through_overloads_and_decorators(name):
    shown = pydoc.plain(pydoc.render_doc(getattr(wb, name)))
    assert re.search(rf"^{name}\(\s*(shift|model):", shown, re.MULTILINE)
    assert "Parameters\n" in shown


STENCIL = "t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]"


@pytest.fixture(scope="module")
def results():
    dct, leaky = wb.model("DCT-3", 2), wb.derive("space", "n", left="s[-1] = a*s[0]")
    plate, story = wb.derive(STENCIL, ("n", "m")), wb.derivation(dct)
    field, fast = wb.gmrf(dct, "1/4"), wb.fast_algorithm(wb.model("DCT-2", 4))
    table, swept = wb.paper.table("X"), wb.sweep(lambda n: 1 / n, [0])
    names = "DHT", "alternative", "Legendre", "DFT x DFT", "hexagonal", "quincunx"
    return [
        dct, dct.fourier(), *dct.components, *(wb.model(name, 2) for name in names),
        wb.derive(STENCIL, (2, 2)), wb.infinite("time"), plate, *plate.spectrum,
        leaky, *leaky.spectrum, *leaky.outliers, *leaky.special_values,
        wb.rewrite("T[n]"), wb.prove("1 = 1"), story, *story.steps, wb.base_change(dct, "DCT-4"),
        wb.orthogonalize(dct), wb.orthogonalize(wb.model("DST-1", "n")),
        wb.markov_chain(dct), field, field.coding_gain("DFT"), wb.identify(dct.fourier()),
        *wb.classify("space", 3, "s[-1] = a*s[0]"), swept, *swept.failures, fast, *fast.steps,
        table, *table.differences, *wb.paper.errata(), wb.paper.derivation("k-fold shift"),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "name", [name for name, kind in CLASSES.items() if not issubclass(kind, Exception)]
)
def test_tab_offers_what_a_class_lists(name, results):
    kind = CLASSES[name]
    result = next(result for result in results if isinstance(result, kind))
    assert set(surface.members(kind)) <= set(dir(result))
