#!/usr/bin/env bash
# Times `epdsim convert` beside sigrok-cli's SPI decoder and beside unpacking alone, and measures its
# memory on a billion samples. Needs sigrok-cli, unzip and GNU time.
#
#   captures.sh EPDSIM [SESSION.sr DECODER-OPTIONS]...
#   captures.sh target/release/epdsim st7735.sr clk=SCLK:mosi=MOSI:cs=CS
set -euo pipefail

epdsim=${1:?give the path of a release build of the epdsim command}
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The least processor time of some runs, in seconds: cpu_seconds RUNS COMMAND...
cpu_seconds() {
    local TIMEFORMAT='%3U %3S' run
    : >"$work/times"
    for ((run = 0; run < $1; run++)); do
        { time "${@:2}" >/dev/null 2>&1; } 2>>"$work/times" || { echo "failed: ${*:2}" >&2; return 1; }
    done
    awk '{ print $1 + $2 }' "$work/times" | sort -g | head -n 1
}

# A session at 100 MHz in which a frame of 15 000 bytes is sent every 0.1 s: session FRAMES FILE
session() {
    awk -v frames="$1" 'BEGIN {
        srand(1)
        while (frames--) {
            printf "cmd 13"
            for (i = 0; i < 15000; i++) printf " %02X", int(rand() * 256)
            print "\ndelay 70ms"
        }
    }' >"$work/made.epd"
    "$epdsim" convert "$work/made.epd" -o "$work/made.vcd"
    sigrok-cli -I vcd -i "$work/made.vcd" -o "$2"
}

if (($# == 0)); then
    session 5 "$work/five-frames.sr"
    set -- "$work/five-frames.sr" clk=SCK:mosi=SDA:cs=CS
fi

printf '%-20s %10s %12s %14s %8s\n' session 'epdsim, s' 'unzip -t, s' 'sigrok-cli, s' ratio
while (($# >= 2)); do
    ours=$(cpu_seconds 9 "$epdsim" convert "$1" -o "$work/out.epd")
    unpacking=$(cpu_seconds 9 unzip -t "$1")
    theirs=$(cpu_seconds 3 sigrok-cli -i "$1" -P "spi:$2" -A spi=mosi-data)
    ratio=$(awk -v a="$theirs" -v b="$ours" 'BEGIN { printf "%.0f", a / b }')
    printf '%-20s %10s %12s %14s %8s\n' "$(basename "$1")" "$ours" "$unpacking" "$theirs" "$ratio"
    shift 2
done

printf '\n%-20s %10s %12s\n' samples 'CPU, s' 'peak, MiB'
for frames in 10 100; do
    session "$frames" "$work/$frames.sr"
    command time -o "$work/used" -f '%U %S %M' "$epdsim" convert "$work/$frames.sr" -o "$work/out.epd"
    awk -v samples="${frames}0000000" '{ printf "%-20s %10.2f %12.1f\n", samples, $1 + $2, $3 / 1024 }' "$work/used"
done
