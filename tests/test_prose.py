"""Our own sentences keep their LaTeX, and read well on a terminal."""

import pytest
import sympy

from workbench.display import Formula, formula, prose, words


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"C_{n+1} = 2xC_n - C_{n-1}", "C_(n+1) = 2xC_n − C_(n−1)"),
        (r"-x^2 + (-1)^k", "−x² + (−1)^k"),
        (r"T_nU_{n-1}(x)", "T_n·U_(n−1)(x)"),
        (r"\frac{a+b}{2n}", "(a + b)/(2n)"),
        (r"\frac12 x", "(1/2)x"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"1/\frac{a}{b}", "1/(a/b)"),
        (r"\frac{a}{b}^2", "(a/b)²"),
        (r"x^{1/2} y", "x^(1/2)y"),
        (r"2\cos\frac{(k+1)\pi}{n}", "2·cos((k + 1)π/n)"),
        (r"\sin\theta \ne 0", "sin θ ≠ 0"),
        (r"\sqrt{2}x + \sqrt{1-x^2}", "√2·x + √(1 − x²)"),
        (r"\sum_{k=0}^{n-1} s_k", "∑_(k=0)^(n−1) s_k"),
        (r"\mathcal{F}^{-1} A^T", "F⁻¹Aᵀ"),
        (r"\mathbb{C}[x]/p(x)", "ℂ[x]/p(x)"),
        (r"a \not\equiv b \pmod{p}", "a ≢ b (mod p)"),
        (r"\operatorname{diag}(1, \dots, -1)", "diag(1, …, −1)"),
        (r"\text{DCT-2}_n", "DCT-2_n"),
        (r"\begin{bmatrix} 2 & -2 \\ 0 & 0 \end{bmatrix}", "[2, −2; 0, 0]"),
        (r"\left| a \right| \le 1", "|a| ≤ 1"),
    ],
)
def test_the_text_is_derived_from_the_latex(latex, text):
    assert formula(latex) == Formula(text, latex)


def test_parts_that_are_not_literal_strings_pass_through():
    typed = ("costs $5",)
    assert prose("At $n = 2$, ", sympy.pi, typed) == (
        "At ", Formula("n = 2", "n = 2"), ", ", sympy.pi, typed,
    )  # fmt: skip
    assert prose("words alone") == "words alone"
    assert words.is_formula(prose("$x$"))


@pytest.mark.parametrize("written", ["$x", r"$\nothing$", r"$\frac{a}$", "$x_{1$", "$x}$", "$α$"])
def test_a_slip_of_the_pen_is_an_error(written):
    with pytest.raises(ValueError, match=r"\$"):
        prose(written)
