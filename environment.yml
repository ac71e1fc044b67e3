# conda env create -f environment.yml && conda activate asp-workbench
name: asp-workbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - sympy>=1.14
  - python-flint>=0.8
  - numpy>=2.0
  - scipy>=1.13
  - networkx>=3.3
  - matplotlib>=3.11
  - ipywidgets>=8.1.2
  - anywidget>=0.9.15
  - jupyterlab>=4.2
  - typer>=0.16
  - rich>=13.7
  - openpyxl>=3.1
  - latex2mathml>=3.78
  - pip
  - pip:
      - --editable .
