name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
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
          rustup toolchain install 1.95 --profile minimal -c clippy,rustfmt -t thumbv6m-none-eabi
          rustup default 1.95
      - run: .ci/run
