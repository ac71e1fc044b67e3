# From the root of a clone: conda env create -f environment.yml && conda activate asp-workbench
name: asp-workbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - sympy>=1.13.3
  - python-flint>=0.8
  - numpy>=2.0
  - scipy>=1.13
  - networkx>=3.5
  - matplotlib-base>=3.10  # Matplotlib without Qt
  - ipywidgets>=8.1.2
  - anywidget>=0.9.15
  - jupyterlab>=4.2
  - typer>=0.16
  - rich>=13.7
  - openpyxl>=3.1
  # For the tests.
  - pytest>=8.2
  - pytest-xdist>=3.6.1
  - hypothesis>=6.100
  - nbclient>=0.10
  - distributed>=2024.8
  - pandas>=2.2.2
  - pip
  - pip:
      - latex2mathml>=3.78
      - playwright>=1.45  # conda-forge's package of this name is not the Python library.
      - --editable .
