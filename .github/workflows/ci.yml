name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Ubuntu's Chromium is a stub for a snap. Debian 12 has the browser itself, and Python 3.11,
    # for which the lowest versions of NumPy and SciPy were built.
    container:
      image: debian:12
      options: --init
    env:
      LANG: C.UTF-8
    steps:
      - name: Install Python, Git, make and a C compiler
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends \
            bzip2 ca-certificates gcc git libc6-dev make python3 python3-venv
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
