#!/usr/bin/env bash
# Runs `check`, `render` and an animation on a trace and on one with ten times its refreshes, and compares their
# processor time and peak memory. Needs GNU time.
#
#   scaling.sh target/release/epdsim
set -euo pipefail

epdsim=${1:?give the path of a release build of the epdsim command}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A full refresh, and then partial ones that each change ten random lines: trace REFRESHES FILE
trace() {
    awk -v refreshes="$1" 'BEGIN {
        srand(1)
        print "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 24 FF*4000\ncmd 26 FF*4000"
        print "cmd 22 F7\ncmd 20\nwait\ncmd 22 FF"
        while (--refreshes) {
            above = 16 * (1 + int(rand() * 238))
            printf "cmd 24 FF*%d", above
            for (i = 0; i < 160; i++) printf " %02X", int(rand() * 256)
            printf " FF*%d\ncmd 20\nwait\n", 4000 - 160 - above
        }
    }' >"$2"
}

# The least processor time of three runs in seconds, and their greatest memory in MiB: measure COMMAND...
measure() {
    for _ in 1 2 3; do
        command time -o "$work/used" -f '%U %S %M' "$epdsim" "$@" >/dev/null 2>&1
        cat "$work/used"
    done | awk 'NR == 1 || $1 + $2 < time { time = $1 + $2 } $3 > kib { kib = $3 } END { print time, kib / 1024 }'
}

# compare TITLE REFRESHES COMMAND [OPTION]...
compare() {
    trace "$2" "$work/short.epd"
    trace "$((10 * $2))" "$work/long.epd"
    local short long
    short=$(measure "$3" "$work/short.epd" "${@:4}")
    long=$(measure "$3" "$work/long.epd" "${@:4}")
    echo "$short $long" | awk -v title="$1" -v count="$2" '{
        printf "%-10s %6d refreshes: %6.2f s, %5.1f MiB; ten times as many: %.1fx the time, %.2fx the memory\n",
            title, count, $1, $2, $3 / $1, $4 / $2
    }'
}

compare check 3000 check
compare render 3000 render -o "$work/glass.png"
compare animation 100 render -o "$work/glass.gif"
