name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.x"]  # the oldest that is supported, and the newest
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: sudo apt-get update && sudo apt-get install --no-install-recommends -y pari-gp
      - run: make test
  # Users' generators need POSIX, and their tests need Linux. These are the tests of everything else that can differ.
  elsewhere:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - run: pip install --editable ".[dev]"
      - run: pytest tests/test_anywhere.py tests/test_paper.py tests/test_plot.py tests/checking/test_audit.py
