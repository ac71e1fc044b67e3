"""Exact matrices: the interface that users and the higher floors see."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from numbers import Integral
from typing import Any

import numpy as np
import sympy
from numpy.typing import DTypeLike, NDArray

from workbench import display, limits
from workbench import stored as pickles
from workbench.display import Legend
from workbench.display.legend import UNSOLVED, Spelling
from workbench.display.sheet import ROWS_SHOWN
from workbench.errors import InputError
from workbench.exact import data, elimination, scaled
from workbench.exact.elimination import Entries, Vector
from workbench.exact.numbers import ONE, Number, Operand, as_number, rounded, total
from workbench.exact.polynomial import Polynomial
from workbench.exact.reading import number
from workbench.exact.root_arrays import Shape
from workbench.exact.scaled import Scaled, Storage
from workbench.exact.sparse import Sparse
from workbench.exact.tables import plain_array
from workbench.progress import TICKER

_LONGEST_ENTRY_SHOWN = 90
_BITS_SHOWN = 23  # six digits


class ExactMatrix(display.Grid):
    """An immutable matrix of exact numbers. Build one with ``matrix``.

    It has ``@``, ``+``, ``-`` and ``**``, and ``*`` and ``/`` by a number. ``A[i, j]`` is a SymPy
    expression, and takes slices too. ``numpy.asarray`` reads the matrix in floating point.

    ``==`` is decided exactly, also against a SymPy matrix or a list of rows.

    Attributes
    ----------
    shape : tuple of int
        The numbers of rows and of columns.
    T : ExactMatrix
        The transpose.
    H : ExactMatrix
        The conjugate transpose. A free parameter is complex unless its symbol is real.

    Methods
    -------
    inv()
        The inverse.
    to_sympy()
        The matrix as SymPy's.

    See Also
    --------
    matrix : reads one from lists, text or another library's matrix.
    SignalModel.fourier : the transform of a model, as an exact matrix.

    Examples
    --------
    >>> import sympy
    >>> Q = wb.model("DST-7", 8).fourier("orthogonal")
    >>> Q @ Q.T == sympy.eye(8)
    True
    >>> Q[0, 0]
    2*sqrt(17)*sin(pi/17)/17
    """

    # NumPy and SymPy must leave mixed arithmetic to this class, or it would not stay exact.
    __array_ufunc__ = None
    _op_priority = 20.0

    stored: Storage
    _origin: tuple[Any, str] | None = None
    _spelling: Callable[[], Spelling | None] | None = None

    def __init__(self, stored: Storage, inverse: Callable[[], ExactMatrix] | None = None) -> None:
        if not isinstance(stored, Storage):
            raise InputError(
                "Build an ExactMatrix with wb.matrix(rows). To hand one to a function of SymPy's, "
                "such as lambdify, use its to_sympy()."
            )
        self.stored = stored
        self._inverse = inverse

    def __dir__(self) -> list[str]:
        public = "H", "T", "inv", "shape", "to_latex", "to_sympy", "to_text"
        return display.completions(self, public)

    def __reduce__(self) -> pickles.Call:
        return pickles.call("matrix_from_data", data.to_data(self.stored), self._origin)

    @staticmethod
    def from_data(plain: tuple[Any, ...], origin: tuple[Any, str] | None) -> ExactMatrix:
        """Return a pickled matrix."""
        if origin is None:
            return ExactMatrix(data.from_data(plain))
        model, form = origin
        opened = ExactMatrix(data.from_data(plain), lambda: model.fourier(form).inv())
        return opened.spelled(lambda: model.fourier(form).spelling).as_transform_of(model, form)

    @property
    def spelling(self) -> Spelling | None:
        """The shorter way to show the entries, if there is one."""
        return self._spelling() if self._spelling else None

    def spelled(self, spelling: Callable[[], Spelling | None]) -> ExactMatrix:
        """Return the same matrix, which asks for this spelling when it is first shown."""
        same = ExactMatrix(self.stored, self._inverse)
        same._spelling = cache(spelling)
        return same

    def with_inverse(self, inverse: Callable[[], ExactMatrix]) -> ExactMatrix:
        """Return the same matrix, told of a short cut to its inverse."""
        same = ExactMatrix(self.stored, inverse)
        same._spelling = self._spelling
        return same

    def as_transform_of(self, model: object, form: str) -> ExactMatrix:
        """Note the model that knows a short cut to the inverse, so that a pickle keeps that."""
        if self._inverse is not None and self._origin is None:
            self._origin = model, form
        return self

    @staticmethod
    def from_entries(shape: Shape, entries: Entries) -> ExactMatrix:
        """Return the matrix with these entries, and zeros elsewhere."""
        return ExactMatrix(scaled.store(shape, entries))

    @staticmethod
    def from_rows(rows: Sequence[Vector], width: int) -> ExactMatrix:
        """Return the matrix with these sparse rows."""
        entries = {(i, j): value for i, row in enumerate(rows) for j, value in row.items()}
        return ExactMatrix.from_entries((len(rows), width), entries)

    @staticmethod
    def from_sparse(factor: Sparse) -> ExactMatrix:
        """Return a sparse factor as a matrix for the user."""
        return ExactMatrix.from_entries(factor.shape, factor.entries)

    @staticmethod
    def diagonal(values: Iterable[Operand]) -> ExactMatrix:
        """Return the diagonal matrix with these values."""
        entries = {(i, i): as_number(value) for i, value in enumerate(values)}
        return ExactMatrix.from_entries((len(entries), len(entries)), entries)

    @staticmethod
    def identity(n: int) -> ExactMatrix:
        """Return the identity matrix."""
        return ExactMatrix.diagonal([ONE] * n)

    @property
    def shape(self) -> Shape:
        """The numbers of rows and of columns."""
        return self.stored.shape

    def entries(self) -> Entries:
        """Return the entries that are not zero. The dictionary is shared: do not change it."""
        return self.stored.entries

    def entry(self, i: int, j: int) -> Number:
        """Return one entry."""
        return self.stored.entry(i, j)

    def rows(self) -> list[Vector]:
        """Return the rows as sparse vectors."""
        return elimination.row_vectors(self.shape, self.entries())

    def to_sparse(self) -> Sparse:
        """Return the matrix as a sparse factor, which knows its cost."""
        return scaled.as_sparse(self.stored)

    @property
    def parameters(self) -> frozenset[sympy.Symbol]:
        """The free parameters in the entries."""
        stored = self.stored
        values = (
            stored.rows + stored.columns if isinstance(stored, Scaled) else stored.entries.values()
        )
        return frozenset().union(*(value.parameters for value in values))

    @property
    def is_trigonometric(self) -> bool:
        """Whether the entries are sums of roots of unity, up to factors of rows and columns."""
        return isinstance(self.stored, Scaled)

    def is_zero(self) -> bool:
        """Decide whether every entry is zero."""
        return self.stored.is_zero()

    @property
    def T(self) -> ExactMatrix:
        """The transpose."""
        transpose = ExactMatrix(self.stored.transposed())
        if self._spelling is None:
            return transpose
        return transpose.spelled(lambda: self.spelling and self.spelling.transposed())

    @property
    def H(self) -> ExactMatrix:
        """The conjugate transpose. A free parameter is complex unless its symbol is real."""
        return ExactMatrix(self.stored.conjugated().transposed())

    def scaled(self, rows: Sequence[Number] = (), columns: Sequence[Number] = ()) -> ExactMatrix:
        """Return diag(rows)·self·diag(columns), where a missing side is the identity."""
        n, m = self.shape
        scales = tuple(rows) or (ONE,) * n, tuple(columns) or (ONE,) * m
        return ExactMatrix(scaled.rescale(self.stored, *scales))

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> ExactMatrix:
        """Return the submatrix with these rows and columns, in the order given."""
        left = ExactMatrix.from_rows([{i: ONE} for i in rows], self.shape[0])
        right = ExactMatrix.from_rows([{j: ONE} for j in columns], self.shape[1]).T
        if not isinstance(stored := self.stored, Scaled):
            return left @ self @ right
        core = (left @ ExactMatrix(Scaled.of(stored.core)) @ right).stored
        taken = ExactMatrix(replace(core, sines=stored.sines) if isinstance(core, Scaled) else core)
        return taken.scaled([stored.rows[i] for i in rows], [stored.columns[j] for j in columns])

    def kron(self, other: ExactMatrix) -> ExactMatrix:
        """Return the Kronecker product."""
        return ExactMatrix(scaled.kronecker(self.stored, other.stored))

    def row_products(self, other: ExactMatrix) -> list[Number]:
        """Return the diagonal of ``self @ other.T``, without computing the rest."""
        if (products := scaled.row_products(self.stored, other.stored)) is not None:
            return products
        pairs = zip(self.rows(), other.rows(), strict=True)
        return [total(v * b[j] for j, v in a.items() if j in b).simplified() for a, b in pairs]

    @TICKER.during("Finding the rank")
    def rank(self) -> int:
        """Return the rank; with free parameters, the rank for almost all their values."""
        return len(elimination.echelon_form(self.shape, self.entries()))

    def kernel(self) -> list[Vector]:
        """Return a basis of the vectors that the matrix sends to zero."""
        return elimination.kernel(self.shape, self.entries())

    def characteristic_polynomial(self) -> Polynomial:
        """Return det(x·I - self)."""
        return elimination.characteristic_polynomial(self._size("eigenvalues"), self.entries())

    def substituted_into(self, polynomial: Polynomial) -> ExactMatrix:
        """Return polynomial(self)."""
        identity = ExactMatrix.identity(self._size("powers"))
        result = identity * polynomial.leading
        for c in reversed(polynomial.coefficients[:-1]):
            result = result @ self + identity * c if c else result @ self
        return result

    def _size(self, wanted: str) -> int:
        n, m = self.shape
        if n != m:
            raise InputError(f"Only a square matrix has {wanted}; this one is {n} × {m}.")
        return n

    @TICKER.during("Inverting")
    def inv(self) -> ExactMatrix:
        """Return the inverse.

        >>> wb.matrix([[1, 1], [1, "-1/2"]]).inv().to_sympy()
        Matrix([
        [1/3,  2/3],
        [2/3, -2/3]])
        """
        self._size("an inverse")
        if self._inverse is not None:
            return self._inverse()
        if (inverse := scaled.invert(self.stored)) is None:
            raise InputError("The matrix is singular, so it has no inverse.")
        return ExactMatrix(inverse)

    @TICKER.during("Multiplying")
    def __matmul__(self, other: object) -> ExactMatrix:
        right = matrix(other)
        if self.shape[1] != right.shape[0]:
            raise InputError(f"Cannot multiply a {_size(self)} matrix by a {_size(right)} matrix.")
        return ExactMatrix(scaled.multiply(self.stored, right.stored))

    def __rmatmul__(self, other: object) -> ExactMatrix:
        left = matrix(other)
        is_vector = left.shape == (self.shape[0], 1) and np.ndim(np.array(other, dtype=object)) == 1
        return (left.T if is_vector else left) @ self

    def _plus(self, other: object, sign: int) -> ExactMatrix:
        right = matrix(other)
        if self.shape != right.shape:
            raise InputError(f"Cannot add a {_size(self)} matrix and a {_size(right)} matrix.")
        return ExactMatrix(scaled.add(self.stored, right.stored, sign))

    def __add__(self, other: object) -> ExactMatrix:
        return self._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> ExactMatrix:
        return self._plus(other, -1)

    def __rsub__(self, other: object) -> ExactMatrix:
        return -self + other

    def __neg__(self) -> ExactMatrix:
        return self * -1

    def __mul__(self, scalar: object) -> ExactMatrix:
        if _is_matrix(scalar):
            raise InputError("* multiplies by a number. Use @ for the product of two matrices.")
        return ExactMatrix.diagonal([number(scalar)] * self.shape[0]) @ self

    __rmul__ = __mul__

    def __truediv__(self, scalar: object) -> ExactMatrix:
        if not (divisor := number(scalar)):
            raise InputError("Cannot divide a matrix by zero.")
        return self * divisor.inverse()

    @TICKER.during("Multiplying")
    def __pow__(self, exponent: int) -> ExactMatrix:
        if not isinstance(exponent, Integral):
            raise InputError(
                f"The power of a matrix must be an integer, got {repr(exponent)[:60]}."
            )
        limits.EXPONENT.check(abs(exponent := int(exponent)))
        base = self.inv() if exponent < 0 else self
        result = ExactMatrix.identity(self._size("powers"))
        for bit in bin(abs(exponent))[2:]:
            result = result @ result @ base if bit == "1" else result @ result
        return result

    @TICKER.during("Comparing")
    def __eq__(self, other: object) -> bool:
        if not _is_matrix(other):
            return NotImplemented
        right = matrix(other)
        return self is right or (self.shape == right.shape and (self - right).is_zero())

    def __hash__(self) -> int:
        return hash(self.shape)

    def __getitem__(self, key: tuple[int | slice, int | slice]) -> Any:
        if not isinstance(key, tuple) or len(key) != 2:
            raise InputError("Index a matrix by row and column, as in F[0, 1] or F[0, :].")
        try:
            i, j = (range(size)[index] for size, index in zip(self.shape, key, strict=True))
        except IndexError:
            raise _OutOfRange(f"{list(key)} is outside a {_size(self)} matrix.") from None
        except (TypeError, ValueError) as error:
            raise InputError(f"An index is an integer or a slice: {error}.") from None
        if isinstance(i, int) and isinstance(j, int):
            return self.stored.expression(i, j)
        rows, columns = ([index] if isinstance(index, int) else index for index in (i, j))
        if not rows or not columns:
            raise InputError("The slice is empty.")
        return self.take(rows, columns)

    def __iter__(self) -> Iterator[list[sympy.Expr]]:
        n, m = self.shape
        return ([self[i, j] for j in range(m)] for i in range(n))

    @TICKER.during("Rounding the entries")
    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        limits.FLOAT_MATRIX_SIZE.check(min(self.shape))
        return np.asarray(self.stored.to_numpy(), dtype=dtype)

    @TICKER.during("Writing the entries")
    def to_sympy(self) -> sympy.Matrix:
        """Return the matrix as SymPy's."""
        entries = {cell: self.stored.expression(*cell) for cell in scaled.occupied(self.stored)}
        return sympy.Matrix.from_dok(*self.shape, {c: v for c, v in entries.items() if v != 0})

    def cells(self, legend: Legend, as_latex: bool, most: int | None = None) -> list[list[str]]:
        """Return the entries as strings; with ``most``, only that many rows and columns."""
        dots = (r"\ddots", r"\vdots", r"\cdots") if as_latex else ("⋱", "⋮", "⋯")
        write = display.latex if as_latex else display.text
        spelling = self.spelling

        def cell(i: int | None, j: int | None) -> str:
            if i is None or j is None:
                return dots[0 if i == j else 1 if i is None else 2]
            if spelling and (short := spelling.entry(i, j, legend, most is None)) is not None:
                return write(legend.shorten(short))
            entry = self[i, j]
            may_round = most is not None and entry.is_number
            if not (may_round and _is_surely_long(entry)):
                written = write(legend.shorten(entry))
                if not may_round or len(written) <= _LONGEST_ENTRY_SHOWN:
                    return written
            return (r"\approx " if as_latex else "≈") + write(
                rounded(self.entry(i, j), _BITS_SHOWN)
            )

        rows, columns = (display.elided(size, most or size) for size in self.shape)
        return [[cell(i, j) for j in columns] for i in rows]

    def __repr__(self) -> str:
        return self.to_text(ROWS_SHOWN)

    def __str__(self) -> str:
        return repr(self)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.to_latex(ROWS_SHOWN)}$"


class _OutOfRange(InputError, IndexError):
    pass


def _is_surely_long(entry: sympy.Expr) -> bool:
    """Whether the entry is too long to show, seen without the cost of writing it."""
    length, nodes = 0, sympy.preorder_traversal(entry)
    for node in nodes:
        if isinstance(node, UNSOLVED):
            nodes.skip()
            length += len("alpha0")
        elif node.is_Rational:
            length += (abs(node.p) * node.q).bit_length() // 4
        if length > _LONGEST_ENTRY_SHOWN:
            return True
    return False


def _size(shown: ExactMatrix) -> str:
    return f"{shown.shape[0]} × {shown.shape[1]}"


def _is_matrix(value: object) -> bool:
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return is_array or isinstance(value, ExactMatrix | sympy.MatrixBase | list | tuple)


def matrix(rows: object) -> ExactMatrix:
    """Return an exact matrix.

    Parameters
    ----------
    rows : list of lists, or matrix
        Rows of integers, fractions, decimals, SymPy numbers or text such as ``"cos(pi/8)"``; or a
        SymPy, NumPy or SciPy sparse matrix. A flat list is a column. A decimal means what it says,
        so 0.1 is 1/10. A letter is a free parameter.

    Returns
    -------
    ExactMatrix
        The matrix, whose equality with another is decided exactly.

    Raises
    ------
    InputError
        If the rows differ in length, or an entry cannot be read as a number.

    See Also
    --------
    from_matrix : the signal model that has a matrix as its shift.

    Examples
    --------
    >>> wb.matrix([[1, 0.1], ["cos(pi/8)", "a"]])
    [        1  1/10]
    [cos(pi/8)     a]
    >>> wb.matrix([["cos(2pi/7) + cos(4pi/7) + cos(6pi/7) + 1/2"]])[0, 0]
    0
    """
    if isinstance(rows, ExactMatrix):
        return rows
    cells: Iterable[tuple[Shape, object]]
    if hasattr(rows, "tocoo") and len(shape := (sparse := rows.tocoo(copy=True)).shape) == 2:
        limits.SPARSE_SIZE.check(max(shape))
        sparse.sum_duplicates()
        cells = zip(
            zip(sparse.row.tolist(), sparse.col.tolist(), strict=True), sparse.data, strict=True
        )
    elif isinstance(rows, sympy.MatrixBase):
        shape, cells = rows.shape, rows.todok().items()
    else:
        table = _table(rows)
        shape = len(table), len(table[0]) if table else 0
        cells = (((i, j), value) for i, row in enumerate(table) for j, value in enumerate(row))
    if not min(shape):
        raise InputError("A matrix needs at least one row and one column.")
    entries = {}
    for (i, j), value in cells:
        if type(value) in (int, float, Fraction) and not value:
            continue
        try:
            entries[i, j] = number(value)
        except InputError as error:
            raise InputError(f"Entry [{i}, {j}]: {error}") from None
    return ExactMatrix.from_entries((int(shape[0]), int(shape[1])), entries)


def _is_sequence(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | dict | set)


def _table(rows: Any) -> list[list[object]]:
    if hasattr(rows, "__array__"):
        rows = plain_array(rows)
    if not _is_sequence(rows):
        raise InputError(f"Expected a matrix as a list of rows, got {type(rows).__name__}.")
    limits.DENSE_SIZE.check(len(rows := rows if hasattr(rows, "__len__") else list(rows)))
    table = [list(row) if _is_sequence(row) else [row] for row in rows]
    for i, row in enumerate(table):
        limits.DENSE_SIZE.check(len(row))
        if len(row) != len(table[0]):
            raise InputError(f"Row {i} has {len(row)} entries, but row 0 has {len(table[0])}.")
    return table
