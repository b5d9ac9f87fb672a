name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # Builds and tests on each system, with that system's own compiler and Python.
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install the minimum Rust version
        run: |
          rustup toolchain install 1.95 --profile minimal -c clippy
          rustup default 1.95
      - run: cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
      - run: cargo test --locked --workspace --no-fail-fast
      - name: Run sketches, but for those that need the drivers which .ci/arduino fetches
        if: ${{ !cancelled() }}
        run: "cargo test --locked -p epdsim-conformance --test cli -- --ignored sketch:: --skip waveshare"
      - name: Test the Python package, but for the drivers that install only on Linux
        if: ${{ !cancelled() }}
        working-directory: bindings/python
        run: |
          python -m pip install . pytest setuptools gpiozero
          python -m pip install --no-deps waveshare-epaper==1.4.0
          python -m pytest --ignore tests/test_drivers.py

  # Everything else: the lints, the manual, the real window and the checks against other tools.
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # cargo cannot install from a shallow clone.
          fetch-depth: 0
      # The minimum Rust version, whose rustdoc JSON the API lister reads.
      - run: |
          rustup toolchain install 1.95 --profile minimal -c clippy,rustfmt \
            -t thumbv6m-none-eabi,wasm32-unknown-unknown,x86_64-pc-windows-msvc,aarch64-apple-darwin
          rustup default 1.95
      # .ci/platforms fetches actionlint with it.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
