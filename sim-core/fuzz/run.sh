#!/usr/bin/env bash
# Fuzzes each parser in turn: run.sh [SECONDS [TARGET...]]. Needs `cargo install cargo-fuzz` and a
# C++ compiler. There is no unsafe code to sanitise, so stable Rust will do.
set -euo pipefail
cd "$(dirname "$0")"

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/../../target}/fuzz
seconds=${1:-300}
targets=("${@:2}")
((${#targets[@]})) || mapfile -t targets < <(cargo fuzz list)

for target in "${targets[@]}"; do
    mkdir -p "corpus/$target"
    cargo fuzz run --sanitizer none --debug-assertions "$target" "corpus/$target" "seeds/$target" -- \
        -max_total_time="$seconds" -max_len=8192 -timeout=10 -rss_limit_mb=512
done
