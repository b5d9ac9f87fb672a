# A tag such as v0.2.0 makes a draft release with the programs and the wheels. Nothing is published.
# Started by hand on a branch, it only builds them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # Each is built on its own kind of machine, so that it can be tried there.
        include:
          # The older the Linux that a program is built on, the more of them it runs on.
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: windows-2025, target: x86_64-pc-windows-msvc }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      NAME: epdsim-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal
          rustup default 1.95

      - name: Build the command
        run: cargo install --locked --no-track --root staged --target-dir target --path conformance
      - name: Build the window
        run: cargo install --locked --no-track --root staged --target-dir target --path sim-gui
      - name: Try them
        run: |
          staged/bin/epdsim check fixtures/traces/hello.epd --expect fixtures/golden/hello.png
          staged/bin/epdsim-gui --version
      - name: Check that the tag is their version
        if: github.ref_type == 'tag'
        run: test "$(staged/bin/epdsim --version)" = "epdsim ${GITHUB_REF_NAME#v}"
      - name: Pack them
        run: |
          mv staged/bin "$NAME"
          cp README.md LICENSE-APACHE LICENSE-MIT "$NAME"
          mkdir dist
          if [[ $RUNNER_OS == Windows ]]; then
            python -m zipfile --create "dist/$NAME.zip" "$NAME"
          else
            tar -czf "dist/$NAME.tar.gz" "$NAME"
          fi

      - name: Build the wheel
        run: |
          python -m pip install maturin==1.16.0
          maturin build --release --out dist --manifest-path bindings/python/Cargo.toml
      - name: Try it
        working-directory: bindings/python/tests/programs
        run: |
          python -m pip install ../../../../dist/*.whl
          python -m epdsim --panel GDEY0154D67 --expect raw_spidev.png raw_spidev.py

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum -- epdsim-* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes SHA256SUMS epdsim-*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
